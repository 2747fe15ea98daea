package parse

import (
	"fmt"
	"slices"

	"glasshouse/programs/internal/source"
)

// A Kind of token.
type Kind uint8

// The kinds.
const (
	End Kind = iota // of the text; it stands just after the last token
	Word
	Number
	Quoted
	Sign
	Faulty  // its Text says why, when a parser finds it in the way
	Comment // which no parser sees
	Special // is for a language's own use
)

// A Token is a word, number or sign of a text.
type Token struct {
	At   source.Place
	Kind Kind
	// Joined says that no blank or comment comes before it.
	Joined bool
	// Text is in the one spelling that the parser knows, and Typed as the file has it.
	Text, Typed string
}

// End is the place just after the token.
func (t Token) End() source.Place {
	s := source.Scanner{At: t.At, Rest: t.Typed}
	s.Take(len(t.Typed))
	return s.At
}

// Is reports whether the token is a word or sign with one of some texts.
func (t Token) Is(texts ...string) bool {
	return (t.Kind == Word || t.Kind == Sign) && slices.Contains(texts, t.Text)
}

// String is the token as a message names it.
func (t Token) String() string {
	switch t.Kind {
	case End:
		return "the end of the file"
	case Quoted:
		return fmt.Sprintf("the quotation %.40q", t.Text)
	}
	return fmt.Sprintf("%.40q", t.Typed)
}
