package compass

// A scanner walks along an operand field. Past the end of the card it sees blanks.
type scanner struct {
	*assembler
	text      string
	at        int
	variables []factor // those read whose values change from place to place: * and what SET defines
}

func (a *assembler) scan(s *statement) *scanner {
	return &scanner{assembler: a, text: s.text, at: s.operandAt}
}

func (s *scanner) peekAt(n int) byte {
	if s.at+n < len(s.text) {
		return s.text[s.at+n]
	}
	return ' '
}

func (s *scanner) peek() byte { return s.peekAt(0) }

func (s *scanner) accept(c byte) bool {
	if s.peek() != c {
		return false
	}
	s.at++
	return true
}

func (s *scanner) span(wanted func(byte) bool) string {
	start := s.at
	for wanted(s.peek()) {
		s.at++
	}
	if s.at == start {
		return ""
	}
	return s.text[start:s.at]
}

func (s *scanner) expect(c byte) {
	if !s.accept(c) {
		s.fail(s.at, "%q is missing", c)
	}
}

// finish checks that the operand field is used up.
func (s *scanner) finish() {
	if s.peek() != ' ' {
		s.fail(s.at, "%q is out of place", s.peek())
		return
	}
	s.checkRemark()
}

func isDigit(c byte) bool    { return c >= '0' && c <= '9' }
func isLetter(c byte) bool   { return c >= 'A' && c <= 'Z' }
func startsName(c byte) bool { return isLetter(c) || c == '.' }
func inName(c byte) bool     { return startsName(c) || isDigit(c) || c == '$' }
