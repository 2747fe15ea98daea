package ir

import "fmt"

// A Kind is a family of types.
type Kind uint8

// The kinds. The numeric ones are in the order in which mixed arithmetic promotes them.
const (
	Integer Kind = iota
	Real
	Complex
	Logical
	Text // a Hollerith or quoted constant
)

// A Type is a kind and a size in bytes.
type Type struct {
	Kind Kind
	Size int
}

// The types of FORTRAN IV.
var (
	Integer2  = Type{Integer, 2}
	Integer4  = Type{Integer, 4}
	Real4     = Type{Real, 4}
	Real8     = Type{Real, 8}
	Complex8  = Type{Complex, 8}
	Complex16 = Type{Complex, 16}
	Logical1  = Type{Logical, 1}
	Logical4  = Type{Logical, 4}
)

func (t Type) String() string {
	if t.Kind == Text {
		return "text"
	}
	return fmt.Sprintf("%s*%d", [...]string{"INTEGER", "REAL", "COMPLEX", "LOGICAL"}[t.Kind], t.Size)
}

// Numeric reports whether arithmetic applies.
func (t Type) Numeric() bool { return t.Kind <= Complex }

// Part is the type of a complex number's halves. For another type it is the type itself.
func (t Type) Part() Type {
	if t.Kind == Complex {
		return Type{Real, t.Size / 2}
	}
	return t
}

// Whole is the type in which a register holds a value: a halfword or a byte fills a word.
func (t Type) Whole() Type {
	t.Size = max(t.Size, 4)
	return t
}
