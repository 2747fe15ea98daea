package punch

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"strings"
)

// Limits on a deck file. Anything larger is refused before it is punched.
const (
	maxCards     = 250_000
	maxFileBytes = 48 << 20
	maxTextBytes = 32 << 20 // of free-form text, as UTF-8
)

// Read reads a deck file in any [Format], which it tells from the contents.
// A fault in the file's contents is an [*Error] that carries name.
func Read(name string, r io.Reader) (File, error) {
	read, err := Encoding{}.Read(name, r)
	return read.File, err
}

// ReadText is like [Read] for input whose lines may have any length and any
// characters, and have no escapes. It returns UTF-8 with "\n" line ends.
func ReadText(name string, r io.Reader) (string, error) { return Encoding{}.ReadText(name, r) }

// A Reading is a deck, and what was learnt in reading its file.
type Reading struct {
	File
	Format Format
	// Omitted tells of the first holes in columns 0 and 81 of an H82 file, which no card reader sees.
	Omitted *Error
}

// Read is [Read] for a file in this encoding.
func (e Encoding) Read(name string, r io.Reader) (Reading, error) {
	read := Reading{File: File{Name: name}}
	data, err := e.load(r)
	if err == nil {
		read.Format = e.Format
		read.Deck, read.Omitted, err = e.unmarshal(data)
	}
	if read.Omitted != nil {
		read.Omitted.File = name
	}
	return read, inFile(name, err)
}

// ReadText is [ReadText] for a file in this encoding.
func (e Encoding) ReadText(name string, r io.Reader) (string, error) {
	data, err := e.load(r)
	if err != nil {
		return "", inFile(name, err)
	}
	if e.Format == TextFormat {
		text, err := freeText(data)
		return text, inFile(name, err)
	}
	deck, _, err := e.unmarshal(data)
	if err == nil {
		data, err = deck.characters(e.Code)
	}
	if err != nil {
		return "", inFile(name, err)
	}
	return string(data), nil
}

func freeText(data []byte) (string, error) {
	var text strings.Builder
	text.Grow(min(len(data), maxTextBytes))
	lines := 0
	for piece := range typedPieces(data) {
		lines += bytes.Count(piece, []byte("\n"))
		switch {
		case lines > maxCards:
			return "", tooManyCards()
		case text.Len()+len(piece) > maxTextBytes:
			return "", faultAt(lines+1, 0, "the text is larger than the limit of %d MB", maxTextBytes>>20)
		}
		text.Write(piece)
	}
	return text.String(), nil
}

// load reads a whole file, and settles its format.
func (e *Encoding) load(r io.Reader) ([]byte, error) {
	data, err := readAtMost(r, maxFileBytes+1)
	switch {
	case err != nil:
		return nil, err
	case len(data) > maxFileBytes:
		return nil, faultAt(0, 0, "the file is larger than the limit of %d MB", maxFileBytes>>20)
	case e.Format == AnyFormat:
		e.Format = FormatOf(data)
	}
	return data, nil
}

// readAtMost makes room only once for a file whose size is known.
func readAtMost(r io.Reader, most int64) ([]byte, error) {
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			data := bytes.NewBuffer(make([]byte, 0, min(info.Size(), most)+bytes.MinRead))
			_, err = data.ReadFrom(io.LimitReader(r, most))
			return data.Bytes(), err
		}
	}
	return io.ReadAll(io.LimitReader(r, most))
}

func inFile(name string, err error) error {
	if fault, ok := errors.AsType[*Error](err); ok {
		fault.File = name
	}
	return err
}

func tooManyCards() error {
	return faultAt(maxCards+1, 0, "the deck is longer than the limit of %d cards", maxCards)
}
