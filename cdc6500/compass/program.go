package compass

import (
	"glasshouse/cdc6500"
	"glasshouse/cdc6500/internal/cp"
	"glasshouse/punch"
)

// A Program is an absolute program.
type Program struct {
	Name       string // from IDENT
	Peripheral bool   // it is for a peripheral processor, and its words have 12 bits
	// Words is the image from address 0, which for a central program is RA.
	Words   []cdc6500.Word
	Entry   int            // the address at which it starts
	Symbols map[string]int // the value of each name
	// Warnings are things that assembled, but perhaps not as their writer meant, in the order of the deck.
	Warnings punch.Errors

	cards [][cp.ParcelsInWord]int32 // what filled each parcel of each word
	rows  []*row
	table map[string]*symbol
}

// IsLabel tells whether a name marks a place in the program: it labels a statement, or is equated to *.
func (p *Program) IsLabel(name string) bool {
	s, ok := p.table[name]
	return ok && s.place
}

// CardAt is the number of the first source card that put something in a word, or 0.
func (p *Program) CardAt(address int) int { return p.CardAtParcel(address, 0) }

// CardAtParcel is the number of the source card that filled a quarter of a word, or 0.
func (p *Program) CardAtParcel(address, parcel int) int {
	if address < 0 || address >= len(p.cards) || parcel < 0 || parcel >= cp.ParcelsInWord {
		return 0
	}
	return int(p.cards[address][parcel])
}
