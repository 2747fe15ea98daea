package asm

// A bitString gathers constants whose lengths are given in bits, which follow each other with no gaps.
type bitString struct {
	bytes []byte
	used  int64
}

// add appends count bits of data, from its left end or up to its right.
func (b *bitString) add(data []byte, count int32, fromLeft bool) {
	first := 8*len(data) - int(count)
	if fromLeft {
		first = 0
	}
	for k := first; k < first+int(count); k++ {
		if b.used%8 == 0 {
			b.bytes = append(b.bytes, 0)
		}
		b.bytes[b.used/8] |= data[k/8] >> (7 - k%8) & 1 << (7 - b.used%8)
		b.used++
	}
}

func (c *constant) bitCount() int64 {
	return int64(c.bits) * int64(c.duplication) * int64(max(len(c.data), len(c.addresses), 1))
}

// pack adds a constant's values to a string of bits.
func (a *assembler) pack(b *bitString, c *constant, from *literal) {
	a.checkRoom((b.used + c.bitCount() + 7) / 8)
	if !a.final || !a.section.holdsText() {
		b.used += c.bitCount()
		return
	}
	values := c.data
	for _, s := range c.addresses {
		at, v := s.position(), a.addressExpression(&s, from)
		if s.peek() != ',' {
			s.expect(')')
		}
		if !v.isAbsolute() {
			panic(faultAt(at, "a constant whose length is in bits must be absolute"))
		}
		values = append(values, []byte{byte(v.number >> 24), byte(v.number >> 16), byte(v.number >> 8), byte(v.number)})
	}
	for k := range int(c.duplication) * len(values) {
		b.add(values[k%len(values)], c.bits, c.kind.leftAligned)
	}
}

// emitBits fills out the last byte with zeros, and leaves the string empty.
func (a *assembler) emitBits(b *bitString, from *literal) {
	if b.bytes == nil {
		a.reserve((b.used + 7) / 8)
	} else {
		a.addPiece(piece{address: a.here(), bytes: b.bytes}, from)
		a.emit(b.bytes)
	}
	*b = bitString{}
}
