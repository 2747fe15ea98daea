package front

import (
	"fmt"
	"math"
	"strconv"

	"glasshouse/emu360/fortran/internal/ir"
	"glasshouse/punch"
)

// A scanner walks along one statement. No word is reserved, so the parser asks
// for what it expects.
type scanner struct {
	text []character
	next int
	end  ir.Position
}

func newScanner(s *statement) scanner {
	end := ir.Position{Card: s.firstCard, Column: continuationColumn}
	if len(s.text) > 0 {
		end = s.text[len(s.text)-1].Position
	}
	end.Column++
	return scanner{text: s.text, end: end}
}

func (s *scanner) atEnd() bool { return s.next >= len(s.text) }

func (s *scanner) position() ir.Position {
	if s.atEnd() {
		return s.end
	}
	return s.text[s.next].Position
}

// at is the character at an index, or 0 past the end.
func (s *scanner) at(index int) rune {
	if index >= len(s.text) {
		return 0
	}
	return s.text[index].rune
}

func (s *scanner) peek() rune { return s.at(s.next) }

// expected is the fault for not finding something at this point.
func (s *scanner) expected(what string) *punch.Error {
	found := fmt.Sprintf("found %q", s.peek())
	switch s.peek() {
	case '!':
		found += "; a comment needs a card of its own, with C in column 1"
	case 0:
		found = "the statement ends"
	case textMark:
		found = "found text"
	}
	return faultAt(s.position(), "%s is expected, but %s", what, found)
}

func (s *scanner) sees(word string) bool {
	for k, r := range word {
		if s.at(s.next+k) != r {
			return false
		}
	}
	return true
}

func (s *scanner) accept(word string) bool {
	if !s.sees(word) {
		return false
	}
	s.next += len(word)
	return true
}

func (s *scanner) expect(word string) {
	if !s.accept(word) {
		panic(s.expected("'" + word + "'"))
	}
}

func (s *scanner) expectEnd() {
	if !s.atEnd() {
		panic(s.expected("the end of the statement"))
	}
}

func (s *scanner) takeWhile(matches func(rune) bool) string {
	start := s.next
	for matches(s.peek()) {
		s.next++
	}
	return spell(s.text[start:s.next])
}

func (s *scanner) name() string {
	if !isLetter(s.peek()) {
		panic(s.expected("a name"))
	}
	return s.takeWhile(isNameCharacter)
}

func (s *scanner) unsigned() int {
	at := s.position()
	if !isDigit(s.peek()) {
		panic(s.expected("an integer"))
	}
	n, err := strconv.ParseInt(s.takeWhile(isDigit), 10, 32)
	if err != nil {
		panic(faultAt(at, "the integer is larger than %d", math.MaxInt32))
	}
	return int(n)
}

// list calls item for each of a list of things with commas between.
func (s *scanner) list(item func()) {
	for item(); s.accept(","); {
		item()
	}
}

// nameAt is the name that starts at an index, or "" if none does.
func (s *scanner) nameAt(index int) string { return spell(s.text[index:s.pastName(index)]) }

// pastName is the index after the name that starts at an index.
func (s *scanner) pastName(index int) int {
	for isNameCharacter(s.at(index)) {
		index++
	}
	return index
}

// outside is the index of the first r from an index on that no parenthesis
// opened since encloses, or -1. It looks no further than an unmatched ')'.
func (s *scanner) outside(index int, r rune) int {
	for depth := 0; index < len(s.text) && depth >= 0; index++ {
		switch c := s.at(index); {
		case c == r && depth == 0:
			return index
		case c == '(':
			depth++
		case c == ')':
			depth--
		}
	}
	return -1
}

// isAssignment tells DO10I=1.5 and IF(K)=2 from the statements that they resemble.
func (s *scanner) isAssignment() bool {
	index := s.pastName(s.next)
	if s.at(index) == '(' {
		index = s.outside(index+1, ')') + 1
	}
	return isLetter(s.peek()) && s.at(index) == '=' && s.outside(index, ',') < 0
}

func isDigit(r rune) bool         { return '0' <= r && r <= '9' }
func isLetter(r rune) bool        { return 'A' <= r && r <= 'Z' || r == '$' }
func isNameCharacter(r rune) bool { return isLetter(r) || isDigit(r) || r == '_' }
