package asm

import (
	"maps"
	"slices"

	"glasshouse/emu360"
	"glasshouse/emu360/internal/cpu"
	"glasshouse/punch"
)

// A Program is the result of an assembly.
type Program struct {
	// Object is the object deck. It is nil if the source has errors.
	Object punch.Deck
	// Absolute says that the program addresses itself with base register 0, and
	// so works only where it was assembled.
	Absolute bool
	// Supervised says that a library macro made an SVC instruction, so that the program needs a supervisor.
	Supervised bool
	// Warnings are things that assembled, but perhaps not as their writer meant, in the order of the deck.
	Warnings punch.Errors

	assembly *assembler
	pages    func() map[cpu.Address][]extent
}

// A Symbol is a name that the program defines.
type Symbol struct {
	Name   string // in upper case
	Value  int    // with each section at its assembled address
	Length int    // its length attribute
	// InSection says that the value is an address in the control section named Section, and
	// moves with it. Private code has no name. A field of a DSECT or a COM is in no such section.
	InSection bool
	Section   string
}

// Symbols gives the program's symbols, in order of name.
func (p *Program) Symbols() []Symbol {
	var all []Symbol
	for _, name := range slices.Sorted(maps.Keys(p.assembly.symbols)) {
		s := p.assembly.symbols[name]
		symbol := Symbol{Name: name, Value: int(s.assembled()), Length: int(s.length)}
		if home := s.section(); home != nil && home.holdsText() {
			symbol.InSection, symbol.Section = true, home.name
		}
		all = append(all, symbol)
	}
	return all
}

// CardAt is the number of the source card that made the byte at an assembled
// address, or 0 if none did.
func (p *Program) CardAt(address emu360.Address) int {
	for _, made := range slices.Backward(p.pages()[address/pageSize]) {
		if address-made.address < made.length {
			return made.card
		}
	}
	return 0
}

const pageSize = 64

// An extent is bytes that one card made.
type extent struct {
	address, length cpu.Address
	card            int
}

// extentsByPage is the index behind CardAt.
func (a *assembler) extentsByPage() map[cpu.Address][]extent {
	pages := map[cpu.Address][]extent{}
	for _, s := range a.statements {
		for _, p := range s.pieces {
			made := extent{p.address, cpu.Address(len(p.bytes)), s.firstCard}
			for page := made.address / pageSize; page*pageSize < made.address+made.length; page++ {
				pages[page] = append(pages[page], made)
			}
		}
	}
	return pages
}
