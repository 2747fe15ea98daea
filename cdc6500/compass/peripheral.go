package compass

import "glasshouse/cdc6500/internal/pp"

// peripheralCodes gives the first word of each peripheral instruction.
var peripheralCodes = func() map[string]uint64 {
	codes := map[string]uint64{}
	for code, opcode := range pp.Opcodes {
		codes[opcode.Name] = uint64(code) << 6
	}
	for name, word := range pp.Variants {
		codes[name] = uint64(word)
	}
	return codes
}()

func (a *assembler) peripheralInstruction(s *statement) {
	a.forceUpper()
	word, ok := peripheralCodes[s.operation]
	if !ok {
		a.unknownOperation(s, "peripheral processors")
		return
	}
	a.label(s)
	a.noteCode()
	format := pp.Opcodes[word>>6].Format
	d, m := a.scan(s).peripheralOperands(format)
	if format.Long() {
		a.emit((word|d)<<peripheralBits|m, 2*peripheralBits)
	} else {
		a.emit(word|d, peripheralBits)
	}
}

func (s *scanner) peripheralOperands(format pp.Format) (d, m uint64) {
	switch {
	case format == pp.Bare, format == pp.Central && s.peek() == ' ':
		return 0, 0
	case format == pp.Constant:
		c := s.field(s.expression(addressBits), addressBits)
		d, m = c>>peripheralBits, c&(1<<peripheralBits-1)
	case format == pp.Shift:
		d = s.signed(0, "the count")
	case format == pp.Relative:
		d = s.signed(int64(s.location), "the distance")
	case format.Long():
		m = s.field(s.expression(peripheralBits), peripheralBits)
		if format == pp.Paired || s.peek() == ',' {
			s.expect(',')
			d = s.short()
		}
	default:
		d = s.short()
	}
	s.finish()
	return d, m
}

func (s *scanner) short() uint64 {
	e := s.expression(characterBits)
	d := s.evaluate(e)
	if d < 0 || d > 63 {
		s.fail(e.at, "%d is not from 0 to 63", d)
	}
	return uint64(d & 63)
}

// signed reads a value, takes a base from it, and gives six bits in one's complement.
func (s *scanner) signed(base int64, what string) uint64 {
	e := s.expression(peripheralBits)
	n := s.evaluate(e) - base
	if abs(n) > 31 {
		s.fail(e.at, "%s, %d, is more than 31 either way", what, n)
	}
	if n < 0 {
		n += 63
	}
	return uint64(n & 63)
}
