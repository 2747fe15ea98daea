// Package source has what every reader of free-form text needs: places in it, a
// scanner that keeps its place, and the faults found there. In a fault, a card is a line.
package source

import (
	"fmt"
	"slices"
	"strings"

	"glasshouse/punch"
)

// A Place is in a file. Lines and columns count from 1, and are 0 for the whole file.
type Place struct {
	File         string
	Line, Column int
}

// Fault is an error at the place.
func (p Place) Fault(format string, args ...any) *punch.Error {
	return &punch.Error{File: p.File, Card: p.Line, Column: p.Column, Message: fmt.Sprintf(format, args...)}
}

// MaxFaults is how many are reported from one text.
const MaxFaults = 50

// Faults keeps the first [MaxFaults] that it is given.
type Faults struct{ list punch.Errors }

// Add notes a fault.
func (f *Faults) Add(fault *punch.Error) {
	if !f.Full() {
		f.list = append(f.list, fault)
	}
}

// Report notes a fault at a place.
func (f *Faults) Report(at Place, format string, args ...any) { f.Add(at.Fault(format, args...)) }

// Sound reports whether there are none.
func (f *Faults) Sound() bool { return len(f.list) == 0 }

// Full reports whether it is useless to look for more.
func (f *Faults) Full() bool { return len(f.list) == MaxFaults }

// Sorted is the faults in the order of the text.
func (f *Faults) Sorted() punch.Errors {
	sorted := slices.Clone(f.list)
	sorted.Sort()
	return sorted
}

// Err is the faults as [punch.Errors], or nil.
func (f *Faults) Err() error { return slices.Clone(f.list).Err() }

// CheckGrammarSize refuses a text of more than a megabyte, at the line which passes that.
func CheckGrammarSize(file, text string) error {
	const megabyte = 1 << 20
	if len(text) <= megabyte {
		return nil
	}
	return punch.Errors{Place{File: file, Line: strings.Count(text[:megabyte], "\n") + 1}.Fault("the grammar is larger than the limit of 1 MB")}
}

// OneOf lists choices for a message: "a, b or c".
func OneOf(choices ...string) string {
	if last := len(choices) - 1; last > 0 {
		return strings.Join(choices[:last], ", ") + " or " + choices[last]
	}
	return strings.Join(choices, "")
}
