// Package pdl has the two programs of the memo "Algorithms for Transforming
// PDL-expressions into Standard Form and into a Primitive Connection Matrix",
// on Shaw's Picture Description Language.
//
// Each program exists twice. [Program.Source] is a reconstruction in FORTRAN IV
// for the System/360, and [ReadListing] reads its results back from the paper.
// [Program.Run] is a separate implementation in Go that prints the same listing.
package pdl

import (
	"fmt"
	"slices"

	"glasshouse/punch"
)

// A Program is one of the memo's two.
type Program uint8

// The memo calls them A and B.
const (
	Standard Program = iota // transformation into standard form
	Matrix                  // transformation into a primitive connection matrix
)

func (p Program) String() string {
	if p == Standard {
		return "standard"
	}
	return "matrix"
}

// A Picture is what a program found for one picture of a deck.
type Picture struct {
	Name string
	// Standard is the total expression in standard form. Only [Standard] sets it.
	Standard string
	// Vertices and Edges are the picture's graph. Only [Matrix] sets them.
	Vertices int
	Edges    []Edge

	Errors, Warnings []Message
}

// An Edge is a primitive that is drawn. Vertices count from 1.
type Edge struct {
	Name  string `json:"name"`
	Label string `json:"label"`
	Tail  int    `json:"tail"`
	Head  int    `json:"head"`
	// Number is the primitive's place in the total expression, blanked ones included. The matrix holds these.
	Number int `json:"number"`
	// Chain is the number of the next edge with the same tail and head, or 0.
	Chain int `json:"chain"`
}

// A Message is one of the programs' messages, with where it applies and why.
type Message struct {
	Text   string `json:"message"`
	Card   int    `json:"card"`
	Column int    `json:"column"`
	Reason string `json:"reason"`
}

func (m Message) String() string {
	return fmt.Sprintf("card %d, column %d: %s: %s", m.Card, m.Column, m.Text, m.Reason)
}

// Limits bound what [Program.Run] takes on. A picture past one is refused before it is expanded.
type Limits struct {
	Vertices       int // in a picture's graph; 0 for any number
	Primitives     int // in a picture; 0 for the default
	DeckPrimitives int // in all the pictures together; 0 for the default
}

// The default limits.
const (
	DefaultPrimitives     = 500_000
	DefaultDeckPrimitives = 2_000_000
)

// The limits of the FORTRAN programs: the width of the paper, and the size of their arrays.
const (
	PaperVertices     = 40
	MachinePrimitives = 999
)

// Repunch returns a deck as PDL is punched: in capitals, with & for a tilde and a point for ×.
// A card that has nothing but a sequence number becomes a blank one.
func Repunch(deck punch.Deck) punch.Deck {
	typed := punch.CardOf(punch.Bytes("abcdefghijklmnopqrstuvwxyz~×"))
	meant := punch.CardOf(punch.Bytes("ABCDEFGHIJKLMNOPQRSTUVWXYZ&."))
	var replacement [punch.Row12 << 1]punch.Column
	for k, column := range typed {
		replacement[column] = meant[k]
	}
	repunched := slices.Clone(deck)
	for k := range repunched {
		if onlyNumbered(&repunched[k]) {
			repunched[k] = punch.Card{}
		}
		for j, column := range repunched[k] {
			if int(column) < len(replacement) && replacement[column] != 0 {
				repunched[k][j] = replacement[column]
			}
		}
	}
	return repunched
}
