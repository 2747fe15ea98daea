package mdpn

import (
	"fmt"
	"strings"
	"unicode"

	"glasshouse/punch"
)

// Limits on a picture.
const (
	maxPictureBytes = 32 << 20
	maxPages        = 250_000
)

// A Point is a cell of scan-space. X grows to the east, Y to the south and Z with each page, all from 0.
type Point struct{ X, Y, Z int }

// String leaves out a Z of 0.
func (p Point) String() string {
	if p.Z == 0 {
		return fmt.Sprintf("(%d,%d)", p.X, p.Y)
	}
	return fmt.Sprintf("(%d,%d,%d)", p.X, p.Y, p.Z)
}

// A Picture is a text laid out in scan-space, a character to a cell.
type Picture struct {
	file       string
	pages      [][]row
	size       cell // of the least block that holds every character
	characters int
}

type row struct {
	text   []rune
	line   int // of the file
	before int // characters in earlier rows
}

// NewPicture lays out a text whose first character is the origin. A line feed starts a row and a form feed a page.
// A text past the limits is a [*punch.Error].
func NewPicture(file, text string) (*Picture, error) {
	if len(text) > maxPictureBytes || strings.Count(text, "\f") >= maxPages {
		return nil, &punch.Error{File: file, Message: fmt.Sprintf("the picture passes the limit of %d MB or of %d pages", maxPictureBytes>>20, maxPages)}
	}
	p, line := &Picture{file: file}, 1
	for page := range strings.SplitSeq(strings.TrimSuffix(text, "\f"), "\f") {
		var rows []row
		for typed := range strings.Lines(page) {
			body, ended := strings.CutSuffix(typed, "\n")
			characters := []rune(strings.TrimSuffix(body, "\r"))
			rows = append(rows, row{characters, line, p.characters})
			p.size[0], p.characters = max(p.size[0], int32(len(characters))), p.characters+len(characters)
			if ended {
				line++
			}
		}
		p.pages, p.size[1] = append(p.pages, rows), max(p.size[1], int32(len(rows)))
	}
	p.size[2] = int32(len(p.pages))
	return p, nil
}

// At is the character in a cell, which is a blank anywhere outside the text.
func (p *Picture) At(at Point) rune {
	if text := p.row(at).text; uint(at.X) < uint(len(text)) {
		return text[at.X]
	}
	return ' '
}

func (p *Picture) row(at Point) row {
	if uint(at.Z) < uint(len(p.pages)) && uint(at.Y) < uint(len(p.pages[at.Z])) {
		return p.pages[at.Z][at.Y]
	}
	return row{}
}

// Fault places a message at a cell's line and column in the file, as far as the cell has them.
func (p *Picture) Fault(at Point, message string) *punch.Error {
	line := p.row(at).line
	if line == 0 && at.Z == len(p.pages)-1 && at.Y >= 0 { // below the last line
		line = max(p.row(Point{Z: at.Z}).line, 1) + at.Y
	}
	return &punch.Error{File: p.file, Card: line, Column: max(at.X+1, 0), Message: message}
}

func isBlank(r rune) bool { return r == ' ' || (r < ' ' || r > '~') && unicode.IsSpace(r) }

func (p *Picture) holds(at cell) bool {
	return uint32(at[0]) < uint32(p.size[0]) && uint32(at[1]) < uint32(p.size[1]) && uint32(at[2]) < uint32(p.size[2])
}

// recedes reports whether a pointer that was already past an edge has gone further,
// or has grown a stride that was already longer than the picture.
func (p *Picture) recedes(from, to pointer) bool {
	for axis, size := range p.size {
		was, is := from.at[axis], to.at[axis]
		if was >= size && is > was || was < 0 && is < was {
			return true
		}
	}
	longest := max(p.size[0], p.size[1], p.size[2])
	for axis, was := range from.scale {
		if was > longest && to.scale[axis] > was && from.at == to.at {
			return true
		}
	}
	return false
}
