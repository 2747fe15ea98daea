// Package syntax reads a program: the statements of the paper, in a host language
// after PL/I. Each procedure comes out as a flat list of statements, with IF and DO
// turned into jumps and every name bound to its place.
package syntax

import (
	"glasshouse/programs/internal/source"
	"glasshouse/programs/tree/internal/store"
)

// Limits on a program's text.
const (
	maxNesting    = 200  // of statements, and of operators and parentheses
	maxMetastring = 1000 // constituents
	MaxCharacters = 32_767
)

// A Procedure is one, or the program as a whole, or what an ON statement does.
type Procedure struct {
	Level      int // of nesting; 0 for the program
	Parameters []*Symbol
	Variables  []*Symbol // by slot, the parameters among them
	Code       []Step
	// Reentered says that an inner procedure may GO TO a label of this one.
	Reentered bool
}

// A Step is a statement and its place.
type Step struct {
	At source.Place
	Statement
}

// A Type of scalar.
type Type uint8

// The types. A variable that is not declared takes whichever it is given.
const (
	Undeclared Type = iota
	Fixed
	Bit
	Character
)

// A Symbol is a variable, a label or a procedure.
type Symbol struct {
	Name  string
	At    source.Place
	Owner *Procedure
	Slot  int

	Kind    store.Kind // 0 for a scalar
	Type    Type
	Length  int // of a string that is not VARYING, or 0
	Initial Expression

	Label     *Label
	Procedure *Procedure
	assigned  bool
}

// A Label is a place in a procedure's code.
type Label struct{ Step int }

// A Name is a use of a symbol.
type Name struct {
	*Symbol
	Kind store.Kind
	text string
	at   source.Place
}

// An Expression gives a scalar.
type Expression interface{ expression() }

// The expressions, with [*Name] and [*Call].
type (
	// An Integer constant.
	Integer int64
	// Bits are a constant of 0s and 1s.
	Bits string
	// Characters are a constant.
	Characters string
	// An Operation is an operator or a built-in function.
	Operation struct {
		At       source.Place
		Operator Operator
		Operands []Expression
	}
	// A Property of a variable.
	Property struct {
		Quality Quality
		Of      *Name
	}
	// A Question is an assignment that is asked and not made.
	Question struct {
		Assignment
		Extract bool
	}
	// An Equality is the three-bit test.
	Equality struct{ Left, Right *Name }
)

// An Operator is what an [Operation] does.
type Operator uint8

// The operators and the built-in functions.
const (
	Add Operator = iota
	Subtract
	Multiply
	Divide
	Power
	Mod
	Min
	Max
	Abs
	Sign
	DigitOf

	Equal
	Unequal
	Less
	Greater
	AtMost
	AtLeast
	Within // a DO's variable has yet to pass its limit, given its step
	Endfile

	Not
	And
	Or

	Join
	Length
	Index
	Substring
)

// A Quality is what a [Property] asks.
type Quality uint8

// The paper's three numerical properties, and its questions AUTONOMY and CREATE.
const (
	NumberOf Quality = iota
	WeightOf
	TagOf
	IsAutonomous
	HasNoValue
)

// A Verb is what a [Command] does.
type Verb uint8

// The verbs.
const (
	Create Verb = iota
	Autonomy
	Delete
	Detach
)

// A Statement is one of those below.
type Statement interface{ statement() }

// The host language's statements.
type (
	// A Call is a statement or an expression.
	Call struct {
		Procedure *Name
		Arguments []Expression
	}
	// Set assigns to scalars.
	Set struct {
		Targets []*Name
		Value   Expression
	}
	// Jump is taken unless there is a condition and it is true.
	Jump struct {
		To     *Label
		Unless Expression
	}
	// GoTo may leave procedures.
	GoTo struct{ Label *Name }
	// Return may have no value.
	Return struct{ Value Expression }
	// Stop ends the run.
	Stop struct{}
	// OnEndfile says what a GET does that finds no more data.
	OnEndfile struct{ Unit *Procedure }
	// Get reads a value for each.
	Get struct{ Targets []*Name }
	// Put prints one line, after any paper motion. Draw prints each tree as a picture.
	Put struct {
		Items             []Expression
		Skip              Expression
		Page, Draw, Named bool
	}
)

// The paper's statements.
type (
	// An Assignment to a lexical, string or tree variable. The keyword says which of the other fields it has.
	Assignment struct {
		Target    *Name
		Keyword   Keyword
		Relation  store.Relation
		Argument  *Name
		Numbers   []Expression
		Operands  []Operand
		Pattern   []Constituent
		Reference *Name
	}
	// A Command takes just a variable.
	Command struct {
		Verb Verb
		Of   *Name
	}
	// Pushup erases values.
	Pushup struct {
		Of    *Name
		Count Expression
	}
	// Attach inserts data in a tree.
	Attach struct {
		Data, To *Name
		Side     store.Side
	}
	// Rewrite transforms a string.
	Rewrite struct {
		Pattern   []Constituent
		Couples   [][]Operand
		Bracketed bool
		Reference *Name
	}
)

// A Keyword says which assignment it is.
type Keyword uint8

// The assignments.
const (
	Lexical Keyword = iota
	IndexVector
	Left
	Right
	Associative
	Relative
	Tag
	Concatenate
	Level
	String
	Structure
	Tree
	Parent
	Pushdown
)

// An Operand is a variable, or a lexical value and its tag, or a description of one. In a rewrite indication it may be only a number.
type Operand struct {
	Variable *Name
	Text     Expression // nil for any
	Tag      Expression // of a value
	Digits   []Digit    // of a description
	Number   int        // a STRUCTURE's depth, or a constituent of the metastring
	InTree   bool       // it is one of a STRUCTURE
}

// A Digit of a tag pattern is one of some, or any but those.
type Digit struct {
	Among  []Expression
	Except bool
}

// A Constituent of a metastring.
type Constituent struct {
	Choices []Choice
	Except  bool
}

// A Choice is $, or $n, or else an operand.
type Choice struct {
	Any   bool
	Count Expression
	Operand
}

func (Integer) expression()    {}
func (Bits) expression()       {}
func (Characters) expression() {}
func (*Operation) expression() {}
func (*Property) expression()  {}
func (*Question) expression()  {}
func (*Equality) expression()  {}
func (*Name) expression()      {}
func (*Call) expression()      {}

func (*Call) statement()       {}
func (*Set) statement()        {}
func (*Jump) statement()       {}
func (*GoTo) statement()       {}
func (*Return) statement()     {}
func (*Stop) statement()       {}
func (*OnEndfile) statement()  {}
func (*Get) statement()        {}
func (*Put) statement()        {}
func (*Assignment) statement() {}
func (*Command) statement()    {}
func (*Pushup) statement()     {}
func (*Attach) statement()     {}
func (*Rewrite) statement()    {}
