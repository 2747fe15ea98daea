package parse_test

import (
	"fmt"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"glasshouse/programs/internal/parse"
	"glasshouse/programs/internal/source"
)

var signs = parse.Spell("- −", "-> →", "*", "(", ")", "[", "]", ",", ";")

func rules(l *parse.Lexer) (parse.Kind, string) {
	switch {
	case l.Sees("{"):
		return l.Comment("{", "}")
	case unicode.IsLetter(l.Peek()):
		return parse.Word, strings.ToUpper(l.TakeWhile(unicode.IsLetter))
	}
	return l.Sign(signs)
}

// A toy reads expressions that end in semicolons, and brackets each operation.
type toy struct{ *parse.Cursor }

func joined(operator parse.Token, left, right string) string {
	return "(" + left + operator.Text + right + ")"
}

func (p toy) sum() string     { return parse.Infix(p.Cursor, p.product, joined, "-", "->") }
func (p toy) product() string { return parse.Infix(p.Cursor, p.operand, joined, "*") }

func (p toy) operand() string {
	switch {
	case p.Sees("("):
		return parse.Nested(p.Cursor, func() string { return parse.Parenthesised(p.Cursor, p.sum) })
	case p.Sees("["):
		return fmt.Sprint(parse.List(p.Cursor, "[", "]", p.sum))
	}
	return p.Need(parse.Word, "a name").Text
}

func read(text string) (results []string) {
	p := toy{parse.NewCursor(parse.NewLexer("f", text, rules), 3)}
	for !p.AtEnd() {
		fault := p.Attempt(func() {
			sum := p.sum()
			p.Expect(";")
			results = append(results, sum)
		})
		if fault != nil {
			results = append(results, fmt.Sprintf("%d:%d %s", fault.Card, fault.Column, fault.Message))
			for !p.AtEnd() && !p.Take().Is(";") {
				continue
			}
		}
	}
	return results
}

func TestParsingAndRecovering(t *testing.T) {
	for text, want := range map[string][]string{
		"a − b*c -> {note} d; [] * [a, b→c];": {"((A-(B*C))->D)", "([]*[A (B->C)])"},
		"a b;\n − ; c;":                       {`1:3 expected ";", not "b"`, `2:2 expected a name, not "−"`, "C"},
		"[a; a ? b;":                          {`1:3 expected "," or "]", not ";"`, `1:7 "?" is not part of the notation`},
		"ab  {note}\n":                        {`1:3 expected ";", not the end of the file`},
		"a {; b;":                             {"1:3 this comment has no closing }"},
		"(((; (((a))) - (b);":                 {`1:4 expected a name, not ";"`, "(A-B)"},
		"((((a)))); b;":                       {"1:4 this is nested deeper than the limit of 3"},
	} {
		assert.Equal(t, want, read(text), text)
	}
}

func TestTokensKnowWhatTheyTouch(t *testing.T) {
	var touching []bool
	for l := parse.NewLexer("f", "a-b *{note}c", rules); l.Next().Kind != parse.End; {
		touching = append(touching, l.Previous.Joined)
	}
	assert.Equal(t, []bool{false, true, true, false, false}, touching)
}

func TestLookingAheadChangesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringOf(rapid.RuneFrom([]rune("ab->→ \n?{}\xff"))).Draw(t, "text")
		lexer, want := parse.NewLexer("f", text, rules), make([]parse.Token, len(text)+20)
		for k := range want {
			want[k] = lexer.Next()
		}
		c := parse.NewCursor(parse.NewLexer("f", text, rules), 1)
		for k := range len(text) {
			ahead := rapid.IntRange(0, 19).Draw(t, "ahead")
			require.Equal(t, want[k+ahead], c.Ahead(ahead))
			require.Equal(t, want[k], c.Take())
			require.Equal(t, want[k], c.Last())
		}
		require.True(t, c.AtEnd())
	})
}

func TestTryCatchesOnlyFailures(t *testing.T) {
	require.EqualError(t, parse.Try(func() { parse.Fail(source.Place{File: "f"}, "no") }), "f: no")
	assert.PanicsWithValue(t, "a bug", func() { _ = parse.Try(func() { panic("a bug") }) })
}
