package ir

import (
	"encoding/binary"
	"slices"

	"glasshouse/emu360/internal/object"
)

// An Expr is a typed expression.
type Expr interface {
	Type() Type
	// Calls reports whether evaluating it calls a procedure, which destroys the floating-point registers.
	Calls() bool
}

type node struct {
	typ   Type
	calls bool
}

func (n node) Type() Type  { return n.typ }
func (n node) Calls() bool { return n.calls }

func over(t Type, operands ...Expr) node {
	return node{t, slices.ContainsFunc(operands, func(e Expr) bool { return e != nil && e.Calls() })}
}

// An Op is the operation of a Unary or a Binary.
type Op uint8

// The operations.
const (
	Add Op = iota
	Subtract
	Multiply
	Divide
	Remainder // of integers

	Less
	LessOrEqual
	Equal
	NotEqual
	Greater
	GreaterOrEqual

	And
	Or
	Not

	Negate
	Abs
	Truncate // a REAL*8 towards zero
	Convert  // between INTEGER, REAL*4 and REAL*8
)

// Relational reports whether the operation compares.
func (op Op) Relational() bool { return Less <= op && op <= GreaterOrEqual }

type (
	// A Const is a constant as it lies in storage.
	Const struct {
		node
		Bytes []byte
	}

	// A Ref is storage at Offset + Index bytes from a symbol or, if there is
	// a Base, from the address that that holds. Index may be nil.
	Ref struct {
		node
		Symbol *Symbol
		Index  Expr
		Offset int
		Base   *Symbol
	}

	// An Origin is the address Offset bytes from a symbol, as an integer.
	Origin struct {
		node
		Symbol *Symbol
		Offset int
	}

	// A Unary applies an operation to one operand.
	Unary struct {
		node
		Op Op
		X  Expr
	}

	// A Binary applies an operation to operands of one kind and precision.
	Binary struct {
		node
		Op   Op
		L, R Expr
	}

	// A Choice is Then if Test is true, and otherwise Else.
	Choice struct {
		node
		Test, Then, Else Expr
	}

	// A Let is Value, after some temporaries have been set.
	Let struct {
		node
		Setup []*Assign
		Value Expr
	}

	// A Call passes addresses. Each argument is a Const, a Ref, a Let whose value is a Ref,
	// a Routine, an Address, or nil for an address of zero.
	Call struct {
		node
		Routine *Routine
		Args    []Expr
		Effect  Effect
	}

	// A Routine is a procedure: an external name, or else a dummy argument.
	Routine struct {
		node
		Name  string
		Dummy *Symbol
	}

	// An Address is where a labelled statement or format is, as an integer.
	Address struct {
		node
		Label *Label
	}
)

// An Effect is what a call may do to the caller's variables.
type Effect uint8

// The effects.
const (
	ChangesAnything Effect = iota // among its arguments, and what is in COMMON or shared
	SparesArguments
	ChangesNothing
)

// ItemRoutine transfers a stretch of an input or output list. Its first arguments are the start and the bytes.
const ItemRoutine = "ITEM#"

// NewConst makes a constant from its bytes.
func NewConst(t Type, bytes []byte) *Const { return &Const{node{typ: t}, bytes} }

// Int makes an INTEGER*4 constant.
func Int[T int | int32](n T) *Const {
	return NewConst(Integer4, binary.BigEndian.AppendUint32(nil, uint32(n)))
}

// Float makes a real constant from the bits of a long number.
func Float(t Type, bits uint64) *Const {
	return NewConst(t, binary.BigEndian.AppendUint64(nil, bits)[:t.Size])
}

// IntValue is the value of an INTEGER*4 constant, if e is one.
func IntValue(e Expr) (int32, bool) {
	if c, ok := e.(*Const); ok && c.typ == Integer4 {
		return int32(object.Get(c.Bytes)), true
	}
	return 0, false
}

// Variable refers to a scalar, or to the start of an array.
func Variable(s *Symbol) *Ref { return NewRef(s.Type, s, nil, 0) }

// NewRef refers to storage within a symbol.
func NewRef(t Type, s *Symbol, index Expr, offset int) *Ref {
	return &Ref{node: over(t, index), Symbol: s, Index: index, Offset: offset}
}

// OriginOf is an address within a symbol.
func OriginOf(s *Symbol, offset int) Expr { return &Origin{node{typ: Integer4}, s, offset} }

// Margin is how far short of its storage a base address falls. Subscripts start
// at 1, so offsets are often a little below zero, and a displacement cannot be.
const Margin = 256

// Window is the offset of a base address that serves this offset and its neighbours.
func Window(offset int) int { return (offset+Margin)&^2047 - Margin }

// NewChoice picks between two values of one kind and precision.
func NewChoice(test, then, otherwise Expr) Expr {
	return &Choice{over(then.Type().Whole(), test, then, otherwise), test, then, otherwise}
}

// NewLet evaluates value after the assignments. The result is a value even if value is a variable.
func NewLet(setup []*Assign, value Expr) *Let {
	n := over(value.Type(), value)
	for _, a := range setup {
		n.calls = n.calls || a.To.Calls() || a.From.Calls()
	}
	return &Let{n, setup, value}
}

// NewCall calls a routine that returns a value of type t.
func NewCall(t Type, routine *Routine, args ...Expr) *Call {
	return &Call{node: node{t, true}, Routine: routine, Args: args}
}

// AddressOf is a label's address.
func AddressOf(label *Label) Expr { return &Address{node{typ: Integer4}, label} }
