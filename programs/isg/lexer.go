package isg

import (
	"strconv"
	"strings"
	"unicode"

	"glasshouse/programs/internal/parse"
	"glasshouse/programs/internal/source"
)

// signs are the operators and the reserved words, with the report's own spellings.
var signs = parse.Spell(
	"-> → ::=", `and ∧ & && /\`, `or ∨ | || \/`, "not ¬ ~ !", "= ==", "<> ≠ != /= ¬=", "< ⊂", "> ⊃", "<= ≤ ⊆ subset", ">= ≥ ⊇",
	"in ∈", "∉", "+ ∪ ⋃ union", "* ∩ ⋂ × intersect", `- − – \`, "/", "mod %", "∅ φ ϕ", "size", "min", "max",
	"(", ")", "[", "]", "{", "}", ",", ":", ";", "@",
	"terminal terminals", "nonterminal nonterminals", "start", "include", "priority", "subsume", "by", "parse", "delete",
)

// lex serves grammars and token files. A word is a name, in lower case.
func lex(l *parse.Lexer) (parse.Kind, string) {
	inNumber := func(r rune) bool { return source.IsDigit(r) || r == '.' }
	switch first := l.Peek(); {
	case l.Sees("--") || first == '#':
		return parse.Comment, l.TakeUntil("\n")
	case source.IsDigit(first):
		return parse.Number, l.TakeWhile(inNumber)
	case unicode.IsLetter(first):
		word := strings.ToLower(l.TakeWhile(func(r rune) bool { return unicode.IsLetter(r) || inNumber(r) || r == '_' }))
		if keyword, reserved := signs[word]; reserved {
			return parse.Sign, keyword
		}
		return parse.Word, word
	}
	return l.Sign(signs)
}

// A cursor reads what grammars and token files both have.
type cursor struct{ *parse.Cursor }

func newCursor(file, text string) cursor {
	return cursor{parse.NewCursor(parse.NewLexer(file, text, lex), deepestNested)}
}

func (c cursor) name() parse.Token { return c.Need(parse.Word, "a name") }

// number is the digits' token, with any minus sign before them in its text.
func (c cursor) number() parse.Token {
	negative := c.Accept("-")
	digits := c.Need(parse.Number, "a number")
	if negative {
		digits.Text = "-" + digits.Text
	}
	return digits
}

func (c cursor) integer() int64 {
	digits := c.number()
	n, err := strconv.ParseInt(digits.Text, 10, 64)
	if err != nil {
		parse.Fail(digits.At, "%v is not an integer of 64 bits", digits)
	}
	return n
}
