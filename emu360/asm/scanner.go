package asm

import (
	"strings"
	"unicode"
)

// A scanner walks along a statement's operands. Its faults abandon the statement.
type scanner struct {
	text  field
	next  int
	after character // where a missing operand would be
}

func newScanner(f *fields) *scanner { return scannerOf(f.operands, f.operation[len(f.operation)-1]) }

// scannerOf scans any field. If that is empty, its faults lie just past another character.
func scannerOf(text field, last character) *scanner {
	if len(text) > 0 {
		last = text[len(text)-1]
	}
	last.column++
	return &scanner{text: text, after: last}
}

// finish checks that nothing is left.
func (s *scanner) finish() {
	if !s.atEnd() {
		s.fail("%q is not expected here", s.peek())
	}
}

func (s *scanner) atEnd() bool { return s.next >= len(s.text) }

// skipRest treats what is left as a remark.
func (s *scanner) skipRest() { s.next = len(s.text) }

// omitted reports that there are no operands, and passes the comma that may stand for none.
func (s *scanner) omitted() bool {
	return s.atEnd() || len(s.text) == 1 && s.accept(',')
}

func (s *scanner) position() character {
	if s.atEnd() {
		return s.after
	}
	return s.text[s.next]
}

func (s *scanner) fail(format string, args ...any) { panic(faultAt(s.position(), format, args...)) }

// ahead is a later character in upper case, or 0 past the end.
func (s *scanner) ahead(distance int) rune {
	if s.next+distance >= len(s.text) {
		return 0
	}
	return unicode.ToUpper(s.text[s.next+distance].rune)
}

func (s *scanner) peek() rune { return s.ahead(0) }

func (s *scanner) accept(r rune) bool {
	if s.peek() != r {
		return false
	}
	s.next++
	return true
}

func (s *scanner) expect(r rune) {
	if !s.accept(r) {
		s.fail("%q is expected", r)
	}
}

func (s *scanner) takeWhile(matches func(rune) bool) string {
	start := s.next
	for matches(s.peek()) {
		s.next++
	}
	return s.text[start:s.next].upper()
}

func (s *scanner) name() string {
	if !isLetter(s.peek()) {
		s.fail("a symbol is expected")
	}
	return s.takeWhile(isNameCharacter)
}

// quoted reads a string, in which two quotes or two ampersands stand for one.
func (s *scanner) quoted() string {
	opening := s.position()
	if !s.accept('\'') {
		s.fail("a value in quotes is expected")
	}
	var text strings.Builder
	for !s.atEnd() {
		r := s.text[s.next].rune
		s.next++
		if r == '\'' && !s.accept(r) {
			return text.String()
		}
		if r == '&' {
			s.accept(r)
		}
		text.WriteRune(r)
	}
	panic(faultAt(opening, "the quote is never closed"))
}

func (s *scanner) variableName() string {
	if !s.accept('&') {
		s.fail("a variable symbol, such as &NAME, is expected")
	}
	return s.name()
}

func (s *scanner) skipBlanks() {
	for s.peek() == ' ' {
		s.next++
	}
}

// acceptWord passes over any blanks, and a word if it is next.
func (s *scanner) acceptWord(word string) bool {
	s.skipBlanks()
	for k, r := range word {
		if s.ahead(k) != r {
			return false
		}
	}
	if isLetter(s.ahead(len(word))) {
		return false
	}
	s.next += len(word)
	return true
}

// atAttribute tells whether the quote that comes next is that of an attribute.
func (s *scanner) atAttribute() bool { return isAttribute(s.text[:s.next], s.text[s.next+1:]) }

// skipList passes over a list in parentheses, and gives a scanner at the start of each value.
func (s *scanner) skipList() (values []scanner) {
	s.expect('(')
	values = append(values, *s)
	for depth := 1; depth > 0; {
		switch {
		case s.atEnd():
			s.expect(')')
		case s.peek() == '\'' && !s.atAttribute():
			s.quoted()
		case s.accept('('):
			depth++
		case s.accept(')'):
			depth--
		case depth == 1 && s.accept(','):
			values = append(values, *s)
		default:
			s.next++
		}
	}
	return values
}
