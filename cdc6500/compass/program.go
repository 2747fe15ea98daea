package compass

import (
	"glasshouse/cdc6500"
	"glasshouse/cdc6500/internal/cp"
)

// A Program is an absolute program.
type Program struct {
	Name       string // from IDENT
	Peripheral bool   // it is for a peripheral processor, and its words have 12 bits
	// Words is the image from address 0, which for a central program is RA.
	Words   []cdc6500.Word
	Entry   int            // the address at which it starts
	Symbols map[string]int // the value of each name

	cards [][cp.ParcelsInWord]int32 // what filled each parcel of each word
	rows  []*row
	table map[string]*symbol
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
