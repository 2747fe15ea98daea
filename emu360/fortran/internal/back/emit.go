package back

import (
	"glasshouse/emu360/internal/cpu"
	"glasshouse/emu360/internal/object"
)

type register uint8

// Registers with a fixed use.
const (
	resultRegister   register = 0
	listRegister     register = 1
	firstWorking     register = 2
	firstHeld        register = 5 // in a loop
	lastWorking      register = 10
	saveAreaRegister register = 13
	linkRegister     register = 14
	entryRegister    register = 15

	lastFloating register = 6
)

const (
	pageSize        = 4096
	maxDisplacement = pageSize - 1
)

// A memory operand is a label of this unit or else a base register, plus a displacement and an index register.
type memory struct {
	label        *label
	base, index  register
	displacement int
}

func at(l *label) memory { return memory{label: l} }
func based(displacement int, base register) memory {
	return memory{base: base, displacement: displacement}
}

func (m memory) plus(bytes int) memory {
	m.displacement += bytes
	return m
}

// A mask selects condition codes for a branch.
type mask uint8

const (
	high   mask = 2
	low    mask = 4
	equal  mask = 8
	always mask = 15
)

func opcode(mnemonic string) byte { return cpu.Lookup(mnemonic).Code }

func (g *generator) rr(mnemonic string, r1, r2 register) {
	if mnemonic == "LR" && r1 == r2 {
		return
	}
	g.code.add(item{card: g.card, boundary: 2, bytes: []byte{opcode(mnemonic), byte(r1<<4 | r2)}})
}

// withOperand adds an instruction, of which the halfword at the given place addresses m.
func (g *generator) withOperand(bytes []byte, place int, m memory) {
	i := item{card: g.card, boundary: 2, bytes: bytes, at: place}
	if m.label != nil {
		i.operand = address{label: m.label, plus: m.displacement}
	} else {
		putOperand(bytes[place:], m)
	}
	g.code.add(i)
}

func putOperand(field []byte, m memory) { object.Put(field[:2], int(m.base)<<12|m.displacement) }

func (g *generator) rx(mnemonic string, r register, m memory) { g.rs(mnemonic, r, m.index, m) }

func (g *generator) rs(mnemonic string, r1, r3 register, m memory) { g.si(mnemonic, m, byte(r1<<4|r3)) }

func (g *generator) si(mnemonic string, m memory, immediate byte) {
	g.withOperand([]byte{opcode(mnemonic), immediate, 0, 0}, 2, m)
}

func (g *generator) shift(mnemonic string, r register, places int) {
	g.rx(mnemonic, r, based(places, 0))
}

// move copies bytes. Neither operand has an index, and at most one is a label.
func (g *generator) move(to, from memory, length int) {
	bytes := []byte{opcode("MVC"), byte(length - 1), 0, 0, 0, 0}
	if to.label != nil {
		putOperand(bytes[4:], from)
		g.withOperand(bytes, 2, to)
	} else {
		putOperand(bytes[2:], to)
		g.withOperand(bytes, 4, from)
	}
}

func (g *generator) branch(m mask, to *label) { g.rx("BC", register(m), at(to)) }
