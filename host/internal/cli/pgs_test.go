package cli

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func decoded[T any](t *testing.T, r result) (value T) {
	require.NoError(t, json.Unmarshal([]byte(r.stdout), &value))
	return value
}

func TestBuildGivesItsFiguresAsJSON(t *testing.T) {
	assert.JSONEq(t, `{"productions": 16, "normal_rules": 28, "contexts": 116, "ambiguities": [], "entries": 37, "half_words": 44,
		"driver_words": 44, "table_words": 22, "link_words": 11, "total_words": 77, "compression": "paper", "errors": []}`,
		glasshouse("", "pgs build @expr --compression paper --json").must(t, Done).stdout)

	ambiguous := glasshouse("<E> ::= <E> '+' <E> | NAME", "pgs build - --json").must(t, InputErrors)
	assert.Len(t, decoded[buildJSON](t, ambiguous).Ambiguities, 1)
	assert.Contains(t, ambiguous.stderr, "standard input: card 1, column 1: apparent ambiguity")
	assert.Contains(t, glasshouse("<E> ::= <F>", "pgs build - --json").must(t, InputErrors).stdout, `<F> is undefined`)
	assert.Contains(t, glasshouse("", "pgs build @pl1").must(t, WrongUsage).stderr, "there are @algol60, @expr, @xpl")
}

func TestParseReadsItsResultFromThePaper(t *testing.T) {
	type parsed struct {
		Accepted     bool
		Generators   []string
		Errors       []struct{ Card, Column int }
		Cards        int
		Instructions int
		ParserShare  float64 `json:"parser_share"`
	}
	for _, on := range []string{"6500", "native", "both"} {
		r := glasshouse("< A = 1;\r\n B = * 2 >", "pgs parse @expr - --json --on "+on).must(t, InputErrors)
		got := decoded[parsed](t, r)
		assert.Equal(t, on != "native", got.Instructions > 0 && got.ParserShare > 0 && got.ParserShare < 1)
		got.Instructions, got.ParserShare = 0, 0
		assert.Equal(t, parsed{Generators: []string{"CONST", "STORE"}, Errors: []struct{ Card, Column int }{{2, 6}}, Cards: 2}, got)
		assert.Contains(t, r.stderr, "standard input: card 2, column 6: SYNTAX ERROR")
	}
}

func TestAParseErrorShowsItsLine(t *testing.T) {
	said := func(source string) string {
		return glasshouse(source, "pgs parse @expr - --on both").must(t, InputErrors).stderr
	}
	assert.Contains(t, said("< a = 1;\n\tb = * 2 >"), "column 6: SYNTAX ERROR\n     b = * 2 >\n         ^\n")
	assert.Equal(t, 5, strings.Count(said("<"+strings.Repeat(" A = 1 + 2 + * 3;\n", 30)+">"), "^\n"))
	assert.NotContains(t, said(""), "^")
	assert.NotContains(t, glasshouse("< * >", "pgs parse @expr - --json").must(t, InputErrors).stdout, "^")

	a, b := strings.Repeat("a", 36), strings.Repeat("b", 35)
	assert.Equal(t, "    ..."+a+"*"+b+"...\n"+strings.Repeat(" ", 43)+"^", markColumn(a+a+"*"+b+b, 73))
	assert.Equal(t, "    日本 *\n         ^", markColumn("日本\x1b*", 4))
}

func TestAPunchedParserRunsByItself(t *testing.T) {
	workIn(t, nil)
	glasshouse("", "pgs build @xpl --punch xpl.cmp").must(t, Done)
	assert.Equal(t, glasshouse("", "pgs parse @xpl @sieve").must(t, Done).stdout, glasshouse("", "cdc run xpl.cmp @sieve").must(t, Done).stdout)
}
