package dfn

import (
	"cmp"
	"unicode"

	"glasshouse/programs/internal/source"
)

// A command is an edit, which takes the numbers of boxes and arrows.
type command struct {
	echo     string
	operands []string
	edit     func(e *editor, at origin, n [2]int64) error
}

func attaching(echo string, s side) command {
	return command{echo, []string{"an arrow", "a box"}, func(e *editor, at origin, n [2]int64) error {
		return e.attach(at, connection{Arrow(n[0]), s, Box(n[1])})
	}}
}

func detaching(echo string, s side) command {
	return command{echo, []string{"an arrow", "a box"}, func(e *editor, _ origin, n [2]int64) error {
		return e.detach(connection{Arrow(n[0]), s, Box(n[1])})
	}}
}

var commands = map[string]command{
	"ab":    {"add box", []string{"a box"}, func(e *editor, at origin, n [2]int64) error { return e.addBox(at, Box(n[0])) }},
	"aa":    {"add arrow", []string{"an arrow"}, func(e *editor, at origin, n [2]int64) error { return e.addArrow(at, Arrow(n[0])) }},
	"db":    {"delete box", []string{"a box"}, func(e *editor, _ origin, n [2]int64) error { return e.deleteBox(Box(n[0])) }},
	"da":    {"delete arrow", []string{"an arrow"}, func(e *editor, _ origin, n [2]int64) error { return e.deleteArrow(Arrow(n[0])) }},
	"abatb": attaching("add batb", base),
	"aeatb": attaching("add eatb", end),
	"dbatb": detaching("delete batb", base),
	"deatb": detaching("delete eatb", end),
	"ain": {"add inside", []string{"a box", "the box around it"}, func(e *editor, at origin, n [2]int64) error {
		return e.putInside(at, Box(n[0]), Box(n[1]))
	}},
	"din": {"delete inside", []string{"a box", "the box around it"}, func(e *editor, _ origin, n [2]int64) error {
		return e.takeOut(Box(n[0]), Box(n[1]))
	}},
}

// traces are a set of the report's three switches.
type traces uint8

const (
	ruleTrace traces = 1 << iota
	memoryTrace
	debugTrace
)

var switches = map[string]struct {
	echo  string
	trace traces
	on    bool
}{
	"rton": {"R trace on", ruleTrace, true}, "rtoff": {"R trace off", ruleTrace, false},
	"wton": {"WM trace on", memoryTrace, true}, "wtoff": {"WM trace off", memoryTrace, false},
	"dbon": {"debug on", debugTrace, true}, "dboff": {"debug off", debugTrace, false},
	"dfoff": {"debug off", debugTrace, false}, // as the report's program spells it
}

const endOfFile = 0x1A // as DOS marks it

func isSeparator(r rune) bool {
	return unicode.IsSpace(r) || r == ',' || r == ';' || r == '\uFEFF' || r == endOfFile
}

// nextWord is empty at the end of the line, or at a comment. It may be in double quotes.
func nextWord(line *source.Scanner) (string, source.Place) {
	line.TakeWhile(isSeparator)
	at := line.At
	if line.Accept(`"`) {
		word := line.TakeUntil("\"\r\n")
		line.Accept(`"`)
		return cmp.Or(word, `""`), at
	}
	if line.Sees("#") || line.Sees("--") || line.Sees("*") && at.Column == 1 {
		line.Rest = ""
	}
	return line.TakeWhile(func(r rune) bool { return !isSeparator(r) && r != '#' }), at
}
