package object

import (
	"bytes"

	"glasshouse/punch"
)

// DataLength is the most bytes that a card carries.
const DataLength = 56

// The columns at which a card's fields start.
const (
	kindColumn    = 2
	addressColumn = 6
	countColumn   = 11
	idColumn      = 15
)

const (
	cardMark = 0x02 // the 12-2-9 punch in column 1

	dataStart     = 16
	sequenceStart = 72
	lastColumn    = 71 // of a card that is punched by hand

	symbolLength    = 16
	symbolsPerCard  = 3
	relocationBytes = 8

	offsetFlag   = 0x20
	branchFlag   = 0x10
	lengthShift  = 2
	subtractFlag = 0x02
	sameIDsFlag  = 0x01 // the next item leaves out its two IDs
)

// A record is one card of an object deck.
type record []byte

func newRecord(kind string) record {
	r := record(bytes.Repeat([]byte{punch.Blank}, punch.CardColumns))
	r[0] = cardMark
	copy(r.kind(), punch.Bytes(kind))
	return r
}

func (r record) kind() []byte    { return r[kindColumn-1:][:3] }
func (r record) address() []byte { return r[addressColumn-1:][:3] }
func (r record) count() []byte   { return r[countColumn-1:][:2] }
func (r record) id() []byte      { return r[idColumn-1:][:2] }
func (r record) data() []byte    { return r[dataStart : dataStart+DataLength] }

// A symbolItem is one symbol of an ESD card.
type symbolItem []byte

const kindOffset = NameLength

func (s symbolItem) name() []byte    { return s[:NameLength] }
func (s symbolItem) address() []byte { return s[9:12] }

// length holds, for a label, the number of its section.
func (s symbolItem) length() []byte { return s[13:16] }

// What fields of two and three blanks read as.
const (
	blankID      = 0x4040
	blankAddress = 0x404040
)

// isCard reports whether a card is punched like one of an object deck.
func isCard(card punch.Card) bool { return card[0] == punch.Holes(cardMark) }

// IsDeck reports whether a deck starts as an object module does.
func IsDeck(deck punch.Deck) bool {
	if len(deck) == 0 || !isCard(deck[0]) {
		return false
	}
	kind := string([]rune{deck[0][1].Rune(), deck[0][2].Rune(), deck[0][3].Rune()})
	return kind == "ESD" || kind == "SYM"
}
