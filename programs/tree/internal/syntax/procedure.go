package syntax

import (
	"glasshouse/programs/internal/parse"
	"glasshouse/programs/internal/source"
)

// within reads the inside of a new procedure.
func (p *parser) within(procedure *Procedure, read func()) {
	outer := p.scope
	defer func() { p.scope = outer }()
	procedure.Level, p.scope = outer.procedure.Level+1, &scope{outer: outer, procedure: procedure}
	read()
}

func (p *parser) on(at source.Place) {
	p.Expect("ENDFILE")
	p.fileName()
	unit := &Procedure{}
	p.within(unit, p.statement)
	p.emit(at, &OnEndfile{unit})
}

func (p *parser) procedure(labels []parse.Token) {
	at := p.Take().At
	if labels == nil {
		parse.Fail(at, "a procedure needs a label for its name, as in P: PROCEDURE;")
	}
	procedure := &Procedure{}
	var symbol *Symbol
	for _, l := range labels {
		symbol = p.define(l, &Symbol{Procedure: procedure})
	}
	p.within(procedure, func() {
		procedure.Parameters = parse.List(p.Cursor, "(", ")", func() *Symbol { return p.declare(p.Need(parse.Word, "a parameter"), false) })
		isMain := false
		for p.Accept("OPTIONS", "RECURSIVE", "RETURNS", "REORDER", "FIXED", "BINARY", "BIN", "DECIMAL", "DEC", "BIT") {
			isMain = isMain || p.Ahead(1).Is("MAIN")
			p.skipParentheses()
		}
		p.Expect(";")
		if procedure.Level == 1 && procedure.Parameters == nil && (isMain || p.main == nil) {
			p.main, p.mainIsNamed = &Name{Symbol: symbol, at: at}, isMain
		}
		p.body(group{at: at, labels: labels})
	})
}
