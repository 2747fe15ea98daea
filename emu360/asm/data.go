package asm

import (
	"bytes"

	"glasshouse/emu360/internal/object"
)

func (a *assembler) defineStorage(s *scanner) {
	var bits bitString
	for first := true; first || s.accept(','); first = false {
		c := a.parseConstant(s, false)
		if c.bits == 0 {
			a.emitBits(&bits, nil)
			a.reserve(int64(a.padding(c.boundary())))
		}
		if first {
			a.label(c.lengthAttribute())
		}
		if c.bits == 0 {
			a.reserve(c.size())
		} else {
			bits.used += c.bitCount()
		}
	}
	a.emitBits(&bits, nil)
}

func (a *assembler) defineConstants(s *scanner) {
	var bits bitString
	defer a.emitBits(&bits, nil) // even before a faulty operand, so that they count against the limit
	for first := true; first || s.accept(','); first = false {
		c := a.parseConstant(s, true)
		if c.bits == 0 {
			a.emitBits(&bits, nil)
			a.align(c.boundary())
		}
		if first {
			a.label(c.lengthAttribute())
		}
		if c.bits == 0 {
			a.emitConstant(c, nil)
		} else {
			a.pack(&bits, c, nil)
		}
	}
}

// emitConstant makes a constant's text. For a literal, * is the instruction that used it.
func (a *assembler) emitConstant(c *constant, from *literal) {
	if c.bits != 0 {
		var bits bitString
		a.pack(&bits, c, from)
		a.emitBits(&bits, from)
		return
	}
	a.checkRoom(c.size())
	made := piece{address: a.here()}
	if !a.final || !a.section.holdsText() {
		a.reserve(c.size())
		a.declareExternals(c)
		return
	}
	made.bytes = bytes.Repeat(bytes.Join(c.data, nil), int(c.duplication))
	a.emit(made.bytes)
	for k := range int(c.duplication) * len(c.addresses) {
		made.bytes = append(made.bytes, a.emitAddress(c, c.addresses[k%len(c.addresses)], from)...)
	}
	a.addPiece(made, from)
}

// declareExternals gives the names in a V-type or Q-type constant their external symbols.
func (a *assembler) declareExternals(c *constant) {
	for _, s := range c.addresses {
		switch {
		case !isLetter(s.peek()):
		case c.letter == 'V':
			a.external(s.name(), s.position(), object.Reference)
		case c.letter == 'Q':
			a.external(s.name(), s.position(), object.ExternalDummy)
		}
	}
}

func (a *assembler) emitAddress(c *constant, s scanner, from *literal) []byte {
	at, field := s.position(), make([]byte, c.lengthAttribute())
	var v value
	switch c.letter {
	case 'S':
		a.storageOperand(&s, 0, baseOnly, field[max(len(field)-2, 0):])
		a.current.addresses[0] = nil
	case 'Q':
		v = a.offsetOf(&s)
	case 'V':
		v = location{section: a.external(s.name(), at, object.Reference)}.value(4)
	default:
		v = a.addressExpression(&s, from)
		a.checkFits(at, int64(v.assembled()), 8*len(field))
		object.Put(field, v.assembled())
	}
	if s.peek() != ',' {
		s.expect(')')
	}
	a.relocate(v, len(field), c.letter)
	a.emit(field)
	return field
}

func (a *assembler) channelCommandWord(s *scanner) {
	a.align(8)
	a.label(8)
	if !a.final {
		a.reserve(8)
		return
	}
	word, at := make([]byte, 8), a.here()
	word[0] = byte(a.number(s, anySymbol, "the command", 0, 255))
	s.expect(',')
	data := a.expression(s, anySymbol)
	object.Put(word[1:4], data.assembled())
	s.expect(',')
	word[4] = byte(a.number(s, anySymbol, "the flags", 0, 255))
	s.expect(',')
	object.Put(word[6:], a.number(s, anySymbol, "the count", 0, 65535))
	a.emit(word[:1])
	a.relocate(data, 3, 'A')
	a.emit(word[1:])
	a.addPiece(piece{address: at, bytes: word}, nil)
}
