package compass

import (
	"strings"
)

// A statement is a line divided into fields. Offsets count from 0.
type statement struct {
	line
	comment     bool
	label       string
	operation   string
	labelAt     int
	operationAt int
	operandAt   int    // the length of the text if there is no operand
	following   []line // a directive may take some
	failed      bool   // its one fault has been reported
	defined     bool   // its location field has been dealt with
}

// remarkOffset is column 30. A field that starts there or later, after a gap, is a remark.
const remarkOffset = 29

func parseStatement(l line) *statement {
	s, end := &statement{line: l}, 0
	if at := nextField(l.text, 0); at == len(l.text) || l.text[0] == '*' {
		s.comment = true
		return s
	} else if at < 2 {
		s.labelAt, s.label = at, firstWord(l.text[at:])
		end = at + len(s.label)
	}
	s.operationAt = nextField(l.text, end)
	s.operation = firstWord(l.text[s.operationAt:])
	s.operandAt = nextField(l.text, s.operationAt+len(s.operation))
	return s
}

func nextField(text string, from int) int {
	at := len(text) - len(strings.TrimLeft(text[from:], " "))
	if at >= remarkOffset && at > from+1 {
		return len(text)
	}
	return at
}

func firstWord(text string) string {
	word, _, _ := strings.Cut(text, " ")
	return word
}

// operand is the operand field, where it cannot hold a blank.
func (s *statement) operand() string { return firstWord(s.text[s.operandAt:]) }
