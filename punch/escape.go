package punch

import (
	"strings"
	"unicode"
)

const (
	escapeLength = 4
	rawEscape    = "~raw"
	binEscape    = "~bin"
	octalDigits  = 4 // for a column
)

// escapes gives the holes that each escape puts in column 1.
var escapes = map[string]Column{"~eor": EndOfRecord, "~eof": EndOfFile, "~eoi": EndOfInformation, binEscape: BinaryMark, rawEscape: 0}

// escapeOf is the escape that a line starts with, if any. A longer word, such as ~binary, is plain text.
func escapeOf(line []rune) string {
	if len(line) < escapeLength || line[0] != '~' || len(line) > escapeLength && unicode.IsLetter(line[escapeLength]) {
		return ""
	}
	word := strings.ToLower(string(line[:escapeLength]))
	if _, known := escapes[word]; !known {
		return ""
	}
	return word
}

// punchOctal punches the groups of digits that follow an escape, from a column on.
func (c *Card) punchOctal(first int, digits []rune) *Error {
	var holes Column
	for k, digit := range digits {
		column := first + k/octalDigits
		switch {
		case column >= CardColumns:
			return pastTheEdge(column, digit)
		case digit < '0' || digit > '7':
			return faultAt(0, column+1, "%q is not one of the column's four octal digits", digit)
		}
		holes = (holes<<3 | Column(digit-'0')) & allRows
		c[column] = holes
	}
	if len(digits)%octalDigits != 0 {
		return faultAt(0, first+len(digits)/octalDigits+1, "the column has %d of its four octal digits", len(digits)%octalDigits)
	}
	return nil
}

// appendEscaped writes any card.
func appendEscaped(text []byte, card *Card) []byte {
	if card[0] != 0 && *card == (Card{card[0]}) {
		for word, holes := range escapes {
			if holes == card[0] && word != binEscape {
				return append(text, word...)
			}
		}
	}
	text = append(text, rawEscape...)
	for _, c := range card {
		text = append(text, '0'+byte(c>>9&7), '0'+byte(c>>6&7), '0'+byte(c>>3&7), '0'+byte(c&7))
	}
	return text
}
