package punch

import (
	"slices"
	"unicode/utf8"
)

// Recode punches the characters of a deck again in another code. Holes that are no character stay as they are, and so do
// whole binary cards. A character that the new code lacks is an [*Error].
func (d Deck) Recode(from, to Code) (Deck, error) {
	recoded, old, keys := slices.Clone(d), from.keyboard(), to.keyboard()
	for i := range recoded {
		if from == to || recoded[i].isBinary() {
			continue
		}
		for j, column := range &recoded[i] {
			r := old.character(column)
			if from == Commercial026 && r == lozenge {
				r = '<' // which took its place
			}
			if holes, ok := keys.typed(r); ok {
				recoded[i][j] = holes
			} else if r != utf8.RuneError {
				return nil, faultAt(i+1, j+1, "%s", to.lacks(r))
			}
		}
	}
	return recoded, nil
}

// isBinary knows the 360's object cards, the column binary of CDC and the 7090, and any card with more than a few columns that are not text.
func (c *Card) isBinary() bool {
	const objectMark, mostStrays = Row12 | Row2 | Row9, 3
	separator := c[0] == EndOfRecord || c[0] == EndOfFile || c[0] == EndOfInformation
	if !separator && c[0]&BinaryMark == BinaryMark || c[0] == objectMark {
		return true
	}
	keys, strays := IBM029.keyboard(), 0
	for _, column := range c {
		if keys.character(column) > '¬' { // no key of the 029 comes later in Unicode
			strays++
		}
	}
	return strays > mostStrays
}
