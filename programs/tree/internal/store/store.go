// Package store holds the language's data: variables, their lists of values, the
// strings and trees that values are connected to, and the transformations that
// keep those connections true. It knows nothing of how statements are written.
package store

import (
	"fmt"

	"glasshouse/programs/internal/treetext"
	"glasshouse/programs/tree/internal/forest"
)

// A Kind of variable or of data.
type Kind uint8

// The kinds.
const (
	Lexical Kind = iota + 1
	String
	Tree
)

func (k Kind) String() string { return [...]string{"numeric", "lexical", "string", "tree"}[k] }

// An element is one of a tree or a constituent of a string. Each autonomous datum hangs from one more, its holder.
type element = forest.Node[contents]

type contents struct {
	treetext.Word
	holds    Kind // 0 but in a holder
	deleted  bool
	watchers *watchers
}

// A Fault is why a statement cannot be carried out. The store panics with it, and the statement's place is added where that is recovered.
type Fault string

// Fail stops the run.
func Fail(format string, args ...any) { panic(Fault(fmt.Sprintf(format, args...))) }

// A Store is all the data of one run.
type Store struct {
	steps, maxSteps int
	made, maxCells  int // made counts cells since the last census

	variables  []*Variable
	hasLevels  bool   // a LEVEL has been assigned
	levelReach int    // the greatest k of one in a subtree
	spared     *Value // the string being rewritten
	listing    listing
}

// New makes a store with limits on the steps of work, and on the elements and values held at once.
func New(maxSteps, maxCells int) *Store {
	return &Store{maxSteps: maxSteps, maxCells: maxCells}
}

// Spend counts work.
func (s *Store) Spend(steps int) {
	if s.steps += steps; s.steps > s.maxSteps {
		Fail("the run passes its limit of %d steps; is there an endless loop?", s.maxSteps)
	}
}

// Steps is the work so far.
func (s *Store) Steps() int { return s.steps }

// Fit refuses a number of cells that is past the limit.
func (s *Store) Fit(cells int) {
	if cells > s.maxCells {
		Fail("the run passes its limit of %d elements and values held at once", s.maxCells)
	}
}

// cellSteps is what it costs to make an element or a value.
const cellSteps = 5

// reserve comes before cells are made. Data are freed by being forgotten, so now and then it counts what can still be reached.
func (s *Store) reserve(cells int) {
	s.Spend(cells * cellSteps)
	if s.made += cells; s.made < s.maxCells/4 {
		return
	}
	s.made = 0
	counted := map[*element]bool{}
	for _, variable := range s.variables {
		for v := variable.top; v != nil; v = v.below {
			cells += 1 + len(v.list)
			if holder := v.holder(); holder != nil && !counted[holder] {
				counted[holder] = true
				cells += holder.Size()
			}
		}
	}
	s.Fit(cells)
}

// build makes a new autonomous datum, and returns its holder.
func (s *Store) build(kind Kind, data treetext.Data) *element {
	s.reserve(len(data))
	holder := forest.Build(len(data), func(k int) (contents, int) { return contents{Word: data[k].Word}, data[k].Depth })
	holder.Value.holds = kind
	return holder
}

// visible turns a holder into nil.
func visible(e *element) *element {
	if e == nil || e.Value.holds != 0 {
		return nil
	}
	return e
}

func inTree(e *element) bool { return e.Root().Value.holds == Tree }
