package punch

import (
	"fmt"
	"strconv"
	"strings"
)

// CardColumns is the width of a card.
const CardColumns = 80

// A Column is the holes in one card column, a bit for each row.
type Column uint16

// The rows of a card, from its top edge down.
const (
	Row12 Column = 0x800 >> iota
	Row11
	Row0
	Row1
	Row2
	Row3
	Row4
	Row5
	Row6
	Row7
	Row8
	Row9
)

// Holes in column 1 that tell a card's kind, in Control Data's decks.
const (
	BinaryMark       = Row7 | Row9 // a card of column binary, which may have other holes there too
	EndOfRecord      = Row7 | Row8 | Row9
	EndOfFile        = Row6 | Row7 | Row9
	EndOfInformation = Row6 | Row7 | Row8 | Row9 // the end of a job
)

const allRows = Row12<<1 - 1

// String names the holes from the top down, as in "12-3-8".
func (c Column) String() string {
	var rows []string
	for i, row := range [...]int{12, 11, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9} {
		if c&(Row12>>i) != 0 {
			rows = append(rows, strconv.Itoa(row))
		}
	}
	if rows == nil {
		return "no holes"
	}
	return strings.Join(rows, "-")
}

// A Card is a punched card. The zero Card is blank.
type Card [CardColumns]Column

// A Deck is a stack of cards, the first to be read first.
type Deck []Card

// A File is a deck under the name that messages about it should give.
type File struct {
	Name string
	Deck Deck
}

// CardOf punches EBCDIC bytes from column 1 on. It takes the first 80.
func CardOf(ebcdic []byte) Card {
	var card Card
	for i := range min(len(ebcdic), CardColumns) {
		card[i] = Holes(ebcdic[i])
	}
	return card
}

// EBCDIC reads the card as a System/360 does. A column whose holes are outside
// the card code reads as a blank, and the first such column is an [*Error].
func (c *Card) EBCDIC() ([CardColumns]byte, error) {
	var (
		record [CardColumns]byte
		first  error
	)
	for i, column := range c {
		code, ok := column.EBCDIC()
		if !ok && first == nil {
			first = &Error{Column: i + 1, Message: fmt.Sprintf("the holes %v are not an EBCDIC character", column)}
		}
		record[i] = code
	}
	return record, first
}

// String is the card's text without trailing blanks. A column that has no
// printable character shows as U+FFFD.
func (c Card) String() string {
	var text strings.Builder
	for _, column := range c {
		text.WriteRune(column.Rune())
	}
	return strings.TrimRight(text.String(), " ")
}
