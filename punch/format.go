package punch

import "fmt"

// A Format is a way of keeping cards in a file.
type Format string

// The formats. Only EBCDICFormat cannot hold every pattern of holes.
const (
	AnyFormat    Format = ""       // told from the contents when reading, and text when writing
	TextFormat   Format = "text"   // a line a card, with the escapes of SIMH and DtCyber
	EBCDICFormat Format = "ebcdic" // 80 bytes a card
	BinFormat    Format = "bin"    // a little-endian 16-bit word a column
	CBNFormat    Format = "cbn"    // two bytes a column, with parity and card marks
	H80Format    Format = "h80"    // Douglas Jones's, with two columns in three bytes
)

// An Encoding says how a file stands for cards. The zero Encoding reads any format, and text as an 029 punches it.
type Encoding struct {
	Format Format
	// Code gives the characters of text their holes. The other formats keep holes, and not characters.
	Code Code
}

// Marshal makes the file of a deck. Holes that the format cannot hold are an [*Error].
func (e Encoding) Marshal(deck Deck) ([]byte, error) {
	if err := deck.checkRows(); err != nil {
		return nil, err
	}
	switch e.Format {
	case AnyFormat, TextFormat:
		return marshalText(deck, e.Code)
	case EBCDICFormat:
		return deck.EBCDIC()
	case BinFormat:
		return marshalBin(deck), nil
	case CBNFormat:
		return marshalCBN(deck), nil
	case H80Format:
		return marshalH80(deck, e.Code), nil
	}
	return nil, e.Format.unknown()
}

func (e Encoding) unmarshal(data []byte) (deck Deck, omitted *Error, err error) {
	switch e.Format {
	case TextFormat:
		deck, err = parseText(data, e.Code)
	case EBCDICFormat:
		deck, err = ParseEBCDIC(data)
	case BinFormat:
		deck, err = parseBin(data)
	case CBNFormat:
		deck, err = parseCBN(data)
	case H80Format:
		return parseH80(data)
	default:
		err = e.Format.unknown()
	}
	return deck, nil, err
}

func (f Format) unknown() error { return fmt.Errorf("there is no deck format %q", string(f)) }

func (d Deck) checkRows() error {
	for i := range d {
		for j, column := range &d[i] {
			if column > allRows {
				return faultAt(i+1, j+1, "%#x is more than the 12 rows of a card", uint16(column))
			}
		}
	}
	return nil
}

// blankCards makes the deck for a file of cards that have one size. The format comes with its article, for the message.
func blankCards(data []byte, size int, format string) (Deck, error) {
	cards, rest := len(data)/size, len(data)%size
	switch {
	case cards > maxCards:
		return nil, tooManyCards()
	case rest != 0:
		return nil, faultAt(cards+1, rest*CardColumns/size+1, "the file is not text, and as %s deck it ends in the middle of a card", format)
	}
	return make(Deck, cards), nil
}
