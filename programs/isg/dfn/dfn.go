// Package dfn parses the data flow networks of Gillett and Kimura's "The Syntax
// and Parsing of Two-Dimensional Languages" (1986).
//
// A [Session] obeys the report's command language, and prints its output. It
// parses with an [Engine], which runs the report's grammars in package isg, or
// with [Direct], a graph algorithm that shares no logic with it.
package dfn

import (
	"embed"

	"glasshouse/programs/internal/builtin"
	"glasshouse/programs/isg"
)

//go:embed samples
var files embed.FS

// Sample is the text of the script "figure-a4", "figure-a6" or "factorial".
func Sample(name string) (string, error) { return builtin.Read(files, "samples/*", "script", name) }

// A Body is what a network has besides its heads. Each set is ascending.
type Body struct {
	Internal []Box   `json:"internal"`
	Tails    []Box   `json:"tails"`
	Arcs     []Arrow `json:"arcs"`
	// Serial is the engine's number for the instance, or 0.
	Serial int `json:"-"`
}

// A DFN is a box and all that can be reached from it.
type DFN struct {
	Head Box `json:"head"`
	Body
}

// An MDFN is a connected network without cycles.
type MDFN struct {
	Heads []Box `json:"heads"`
	Body
}

// A Complex is a box with the boxes and arrows that are directly inside it.
type Complex struct {
	Box   Box     `json:"box"`
	Boxes []Box   `json:"boxes"`
	Arcs  []Arrow `json:"arcs"`
}

// A Round is the result of one parse. Its lists are ascending, and their sets may be shared with other rounds.
type Round struct {
	DFNs         []DFN     `json:"dfns"`
	MDFNs        []MDFN    `json:"mdfns"`
	Delete       []Arrow   `json:"delete"` // the arrows that close cycles
	UnusedBoxes  []Box     `json:"unused_boxes"`
	UnusedArrows []Arrow   `json:"unused_arrows"`
	Complexes    []Complex `json:"complex_boxes"`
	Fired        int       `json:"rules_fired"` // in all rounds so far
}

// A Parser parses a network, again after each change. If it fires rules, it tells trace of them unless that is nil.
// A network that is not as [Network] describes is an error.
type Parser interface {
	Parse(n Network, trace func(isg.Event)) (Round, error)
}
