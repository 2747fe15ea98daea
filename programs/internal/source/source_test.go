package source_test

import (
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"glasshouse/programs/internal/source"
)

func TestScanner(t *testing.T) {
	s := source.NewScanner("f", "\uFEFFgröße 12\n→x")
	assert.Equal(t, "größe", s.TakeWhile(unicode.IsLetter))
	assert.False(t, s.Accept("12"))
	assert.True(t, s.Accept(" 1"))
	assert.Equal(t, source.Place{File: "f", Line: 1, Column: 8}, s.At)
	assert.Equal(t, "2\n", s.TakeUntil("x→"))
	assert.Equal(t, '→', s.Peek())
	assert.Equal(t, "→", s.TakeRune())
	require.EqualError(t, s.At.Fault("no %s", "x"), "f: card 2, column 2: no x")
	assert.Equal(t, "x", s.TakeUntil(";"))
	assert.Empty(t, s.TakeRune())
}

func TestLinesHaveThePlacesOfTheWholeText(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringOf(rapid.RuneFrom([]rune("aé \n"))).Draw(t, "text")
		whole := source.NewScanner("f", text)
		for _, line := range slices.Collect(source.Lines("f", text)) {
			require.Equal(t, whole.At, line.At)
			require.Equal(t, whole.TakeUntil("\n"), line.Rest)
			whole.Accept("\n")
		}
		require.Empty(t, whole.Rest)
	})
}

func TestFaultsAreSortedAndBounded(t *testing.T) {
	var faults source.Faults
	require.NoError(t, faults.Err())
	assert.True(t, faults.Sound())
	for line := 100; line > 0; line-- {
		faults.Report(source.Place{Line: line}, "wrong")
	}
	assert.True(t, faults.Full() && !faults.Sound())
	require.Len(t, faults.Sorted(), source.MaxFaults)
	assert.Equal(t, 51, faults.Sorted()[0].Card)
}

func TestCheckGrammarSize(t *testing.T) {
	text := strings.Repeat("abc\n", 1<<18)
	require.NoError(t, source.CheckGrammarSize("f", text))
	assert.EqualError(t, source.CheckGrammarSize("f", text+"d"), "f: card 262145: the grammar is larger than the limit of 1 MB")
}

func TestOneOf(t *testing.T) {
	assert.Equal(t, []string{"", "a", "a or b", "a, b or c"}, []string{source.OneOf(), source.OneOf("a"), source.OneOf("a", "b"), source.OneOf("a", "b", "c")})
}
