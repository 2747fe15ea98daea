// Package isg parses with the index set grammars of Gillett and Kimura's "The
// Syntax and Parsing of Two-Dimensional Languages" (1986).
//
// [Compile] reads a grammar. A [Parser] takes added and deleted tokens and
// chains forward from them, keeping only the instances that no other subsumes.
// [Grammar.Run] does the same for a file of tokens, and prints a listing.
// The package knows nothing of any one language; docs/isg.md has the notation.
package isg

import (
	"cmp"
	"embed"
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"glasshouse/programs/internal/builtin"
)

//go:embed grammars samples
var files embed.FS

// Builtin is the text of the grammar "dfn", "mdfn", "network" or "regions".
func Builtin(name string) (string, error) { return builtin.Read(files, "grammars/*", "grammar", name) }

// Sample is the text of the token file "example-3.2", "example-3.3" or "islands".
func Sample(name string) (string, error) { return builtin.Read(files, "samples/*", "token file", name) }

// An Index is an integer or a set of integers.
type Index struct {
	IsSet   bool
	Integer int64
	Members []int64 // ascending
}

// Int makes an integer index.
func Int(n int64) Index { return Index{Integer: n} }

// Set makes a set index.
func Set(members ...int64) Index {
	return Index{IsSet: true, Members: slices.Compact(slices.Sorted(slices.Values(members)))}
}

func (x Index) String() string {
	if !x.IsSet {
		return strconv.FormatInt(x.Integer, 10)
	}
	return "{" + joined(x.Members, ",", func(n int64) string { return strconv.FormatInt(n, 10) }) + "}"
}

// MarshalJSON writes a number or an array.
func (x Index) MarshalJSON() ([]byte, error) {
	if x.IsSet {
		return json.Marshal(append([]int64{}, x.Members...))
	}
	return json.Marshal(x.Integer)
}

func (x Index) compare(y Index) int {
	return cmp.Or(cmp.Compare(x.Integer, y.Integer), slices.Compare(x.Members, y.Members))
}

// An Instance is a token, or something derived from tokens. Its indices are shared, and must not be changed.
type Instance struct {
	Class   string  `json:"class"`
	Indices []Index `json:"indices"`
	// Serial numbers the derived instances in the order of their making. It is 0 for a token.
	Serial int `json:"-"`
}

// String is the report's notation: DFN[3,{},{4,5},{5,6}].
func (i Instance) String() string {
	if len(i.Indices) == 0 {
		return i.Class
	}
	return i.Class + "[" + joined(i.Indices, ",", Index.String) + "]"
}

// A Change is what an [Event] does to its instance.
type Change uint8

// The changes.
const (
	Derived   Change = iota // by a rule
	Subsumed                // by a larger instance
	Withdrawn               // because what it was derived from has changed
)

// An Event is a step of a parse.
type Event struct {
	Change   Change
	Instance Instance
	Rule     string     // that derived it
	From     []Instance // the rule's right part
}

// String gives a derivation's step as the report's section 4.2 does.
func (e Event) String() string {
	switch e.Change {
	case Subsumed:
		return "subsumed: " + e.Instance.String()
	case Withdrawn:
		return "withdrawn: " + e.Instance.String()
	}
	return "(" + e.Rule + ") " + strings.TrimLeft(joined(e.From, " ", Instance.String)+" => ", " ") + e.Instance.String()
}

func joined[T any](list []T, between string, text func(T) string) string {
	texts := make([]string, len(list))
	for k, each := range list {
		texts[k] = text(each)
	}
	return strings.Join(texts, between)
}
