// Package notation reads the text of an MDPN grammar into productions, and checks them.
package notation

import (
	"glasshouse/programs/internal/source"
	"glasshouse/programs/mdpn/internal/algebra"
)

// A Production is a named pattern.
type Production struct {
	Name
	Excludes []*Name
	Pattern  Pattern
}

// A Pattern is one of the types below.
type Pattern interface{ isPattern() }

// An Axis is x, y or z, as 0, 1 or 2.
type Axis int8

// The axes. EveryAxis is for a scale that names none.
const (
	X Axis = iota
	Y
	Z
	EveryAxis
)

type (
	// A Sequence is patterns one after another.
	Sequence []Pattern
	// Alternatives are tried in order. [p] is p or an empty Sequence.
	Alternatives []Pattern
	// A Terminal is characters to be matched one after another.
	Terminal []rune
	// AnyBut matches one character that is none of these.
	AnyBut []rune

	// A Name is the use of a nonterminal.
	Name struct {
		source.Place
		Text  string
		Index int // of its production
	}
	// A Repetition is {Body}, with its constraint if it has one.
	Repetition struct {
		Body      Pattern
		Count     *algebra.Expr
		CountText string
	}
	// A Translation is t or T.
	Translation struct {
		Absolute bool
		Vector   [3]*algebra.Expr
	}
	// A Rotation is r or R.
	Rotation struct {
		Absolute bool
		Axis     Axis
		Quarters int // counterclockwise, from 0 to 3
	}
	// A Scaling is s or S.
	Scaling struct {
		Absolute bool
		Axis     Axis
		Factor   int32
	}
	// A Push is <.
	Push struct{ source.Place }
	// A Pop is >, or !> if it asserts.
	Pop struct {
		source.Place
		Asserts bool
	}
)

func (Sequence) isPattern()     {}
func (Alternatives) isPattern() {}
func (Terminal) isPattern()     {}
func (AnyBut) isPattern()       {}
func (*Name) isPattern()        {}
func (Repetition) isPattern()   {}
func (Translation) isPattern()  {}
func (Rotation) isPattern()     {}
func (Scaling) isPattern()      {}
func (Push) isPattern()         {}
func (Pop) isPattern()          {}
