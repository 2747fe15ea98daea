package front

import (
	"glasshouse/emu360/fortran/internal/ir"
)

// A symbol is a name with what only the front end needs to know of it.
type symbol struct {
	*ir.Symbol
	at       ir.Position // its first mention
	typed    bool        // by a type statement
	used     bool        // in an executable statement
	builtin  bool        // as the name of a supplied function
	assigned bool        // it holds a statement number
	// mentions less passes is how often it appears other than as a whole argument.
	mentions, passes int

	extents []extent
	// strides[k] is the bytes between elements along dimension k; the last is the whole size.
	strides []ir.Expr
	common  *common
	formula *formula
}

// An extent is a constant, or else the variable that gives an adjustable dimension.
type extent struct {
	constant int
	variable *symbol
	assumed  bool // written as *
}

func (p *parser) implicitType(name string) ir.Type {
	first := rune(name[0])
	if t, ok := p.implicit[first]; ok {
		return t
	}
	if 'I' <= first && first <= 'N' {
		return ir.Integer4
	}
	return ir.Real4
}

// symbol reads a name, and enters it if it is new.
func (p *parser) symbol() *symbol {
	at, name := p.position(), p.name()
	s := p.symbols[name]
	if s == nil {
		s = &symbol{Symbol: &ir.Symbol{Name: name, Type: p.implicitType(name)}, at: at}
		p.symbols[name] = s
		p.ordered = append(p.ordered, s)
	}
	return s
}

// declared reads a name whose properties are about to change.
func (p *parser) declared() *symbol {
	at, s := p.position(), p.symbol()
	if s.used {
		panic(faultAt(at, "%s is declared after it has been used", s.Name))
	}
	return s
}
