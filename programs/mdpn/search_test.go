package mdpn

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"runtime/debug"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"glasshouse/punch"
)

// outline is a tree on one line, with the text of each leaf.
func outline(r *Result, in *Instance) string {
	if len(in.Children) == 0 {
		return r.text(in.Cells)
	}
	var parts []string
	for _, child := range in.Children {
		parts = append(parts, outline(r, child))
	}
	return "(" + strings.Join(parts, " ") + ")"
}

func texts(r *Result) (all []string) {
	for _, m := range r.Matches {
		all = append(all, fmt.Sprint(m.Start, r.text(m.Cells)))
	}
	return all
}

func TestTheResultHasTreeCellsUnknownsAndPath(t *testing.T) {
	r := match(t, `it ::= {"a"}^(n) t(-1,1) sub. sub ::= r(-90) {"b"}^(x*y) {"c"}^(x+y).`, "aa\n b\n b\n c\n c\n c")
	root := r.Matches[0]
	assert.Equal(t, map[string]int{"n": 2}, root.Unknowns)
	assert.Equal(t, []Point{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {1, 2, 0}, {1, 3, 0}, {1, 4, 0}, {1, 5, 0}}, root.Cells)
	assert.Equal(t, []Move{{Point{}, Point{X: 2}, 2}, {Point{X: 2}, Point{1, 1, 0}, 0}, {Point{1, 1, 0}, Point{1, 6, 0}, 5}}, root.Path)
	require.Len(t, root.Children, 1)
	sub := root.Children[0]
	assert.Equal(t, &Instance{"sub", Point{1, 1, 0}, Point{1, 6, 0}, map[string]int{"x": 1, "y": 2}, root.Cells[2:], nil, 2, 5}, sub)
}

func TestAFailureGivesTheFurthestCell(t *testing.T) {
	for _, c := range [][3]string{
		{boxGrammar, "+-|-+", `card 1, column 3: no match: the furthest cell reached is (2,0), where Box expected "-" or "+", and found "|"`},
		{boxGrammar, "+-+\n| |\n* |\n+-+", `card 3, column 1: no match: the furthest cell reached is (0,2), where Box expected "|", and found "*"`},
		{boxGrammar, "+-+\n+-+", `card 2, column 3`},
		{`"a" t(-1,1,1) "b"`, "a\n\fx\nc", `card 3, column 1: no match: the furthest cell reached is (0,1,1)`},
		{`"a" t(0,2) "b"`, "a\n", `card 3, column 2: no match`},
		{`{"a"}^(2*n) " "`, "aaa", `a count that fits ^(2*n)`},
		{`<"a" !>`, "a", `expected the pointer to be back as < saved it`},
		{`it ::= <one> one. one - one ::= "a".`, "a", `expected "a" that no one has claimed`},
		{`it ::= it.`, "a", `expected a way to match that ends`},
	} {
		require.ErrorContains(t, match(t, c[0], c[1]).Err(), c[2])
	}
	r := match(t, `it ::= "a" sub. sub ::= r(-90) "bcd".`, "ab\n c")
	assert.Equal(t, []Move{{Point{}, Point{X: 1}, 1}, {Point{X: 1}, Point{1, 2, 0}, 2}}, r.Failure.Path)
	assert.ErrorContains(t, find(t, boxGrammar, "text", Options{}).Err(), `(0,0), where Box expected "+"`)
}

func TestFind(t *testing.T) {
	const crossword = "CAT\nA\nT CAT"
	for _, c := range []struct {
		grammar, text string
		options       Options
		want          []string
	}{
		{`[r(-90)] "CAT"`, crossword, Options{}, []string{"(0,0)CAT", "(0,0)CAT", "(2,2)CAT"}},
		{`[r(-90)] "CAT"`, crossword, Options{FirstOnly: true}, []string{"(0,0)CAT", "(2,2)CAT"}},
		{`it - it ::= [r(-90)] "CAT".`, crossword, Options{}, []string{"(0,0)CAT", "(2,2)CAT"}},
		{`{r(90)} "TAC"`, crossword, Options{}, []string{"(2,0)TAC", "(0,2)TAC", "(4,2)TAC"}},
		{`{"a"}`, "aab\fa", Options{}, []string{"(0,0)aa", "(1,0)a", "(0,0,1)a"}},
		{`it - it ::= "aa".`, "aaaaa", Options{}, []string{"(0,0)aa", "(2,0)aa"}},
		{`" " t(-1,1) "x"`, "\n  x", Options{}, []string{"(2,0) x"}},
		{`one - two ::= "bc". two ::= "a" | "b".`, "abc", Options{Start: []string{"one", "two"}}, []string{"(1,0)bc", "(0,0)a"}},
	} {
		assert.Equal(t, c.want, texts(find(t, c.grammar, c.text, c.options)), c.grammar)
	}
}

func TestLeftRecursionMatches(t *testing.T) {
	for grammar, want := range map[string]string{
		`sum ::= sum "-" num | num. num ::= "1" | "2" | "3".`:                          "(((1) 2) 3)",
		`it ::= sum " ". sum ::= num | sum "-" num. num ::= "1" | "2" | "3".`:          "((((1) 2) 3))",
		`sum ::= more | num. more ::= sum "-" num. num ::= "1" | "2" | "3".`:           "(((((1) 2)) 3))",
		`sum - sum ::= sum "-" num | num. num - num ::= "1" | "2" | "3".`:              "(((1) 2) 3)",
		`it ::= sum " ". sum ::= sum | r(90) r(-90) sum "-" num | num. num ::= ~" -".`: "((((1) 2) 3))",
	} {
		r := match(t, grammar, "1-2-3")
		require.NoError(t, r.Err(), grammar)
		assert.Equal(t, want, outline(r, r.Matches[0].Instance), grammar)
	}
}

func TestWhatCouldGoOnForEverEndsSoon(t *testing.T) {
	for _, endless := range []string{
		`{}`, `{""}`, `{{["a"]}}`, `{<"a">}`, `{<"a">}^(n)`, `{r(90)}`, `{r(90)}^(n)`, `{"a" t(-1,0)}`, `{< "a" t(-1,0)}`,
		`"a" {" "}`, `"a" {" "}^(n)`, `r(90) "a" {" "}`, `r(y,90) "a" {"  "}`, `{t(1,1)}`, `{t(-1,0) | t(0,-1)}`, `{s(1)}`,
		`"a" {" " s(1)}`, `t(5,5) {" " r(90)}`, `"a" {" " [r(90)]}`, `{~"x"}`,
		`"a" sub. sub ::= " " sub | ""`, `"a" sub. sub ::= sub " " | ""`, `sub. sub ::= [r(90) sub]`, `sub. sub ::= [s(1) sub]`,
		`sub. sub ::= [t(0,1) two]. two ::= sub`, `sub. sub ::= [two t(0,1)]. two ::= sub`, `sub. sub - sub ::= sub | "a"`,
	} {
		assert.Len(t, match(t, "it ::= "+endless+".", "a \n").Matches, 1, endless)
		r := match(t, `top ::= it "never". it ::= `+endless+".", "a \n")
		assert.Empty(t, r.Matches, endless)
		assert.Less(t, r.Steps, int64(20_000), endless)
	}
}

func TestBlanksRunToTheEdgeOfThePictureAndNotOfTheirLine(t *testing.T) {
	for _, blanks := range []string{`{" "}`, `{" " r(0)}`} {
		assert.Equal(t, Point{X: 4}, match(t, `"a" `+blanks, "a\n   b").Matches[0].End)
		assert.Len(t, match(t, `"a" `+blanks+` t(0,1) "b"`, "a\n   b").Matches, 1)
	}
}

func TestARingIsWalkedOnce(t *testing.T) {
	for _, exclusivity := range []string{"", "- side"} {
		r := find(t, `it ::= {side}^(n+4). side `+exclusivity+` ::= "**" r(-90).`, "***\n* *\n***", Options{})
		require.Len(t, r.Matches, 1)
		assert.Len(t, r.Matches[0].Cells, 8)
	}
}

func TestMemoisingKeepsAmbiguousGrammarsPolynomial(t *testing.T) {
	many := strings.Repeat("a", 60)
	for grammar, text := range map[string]string{
		`{"a" | "aa" | {"a"}} "b"`:                      many,
		`{"a" | "aa"}^(n) "b"`:                          many,
		`{"a" | "aa"}^(40) "b"`:                         many,
		strings.Repeat(`["a"] `, 60) + `"b"`:            many,
		strings.Repeat(`{"a"} `, 12) + `"b"`:            many,
		`it ::= aa "b". aa ::= aa aa | "a".`:            many,
		`ee ::= tt "+" ee | tt. tt ::= "(" ee ")"|"a".`: strings.Repeat("(", 60) + "a",
	} {
		r := match(t, grammar, text)
		assert.Empty(t, r.Matches)
		assert.Less(t, r.Steps, int64(2_000_000), grammar)
	}
}

func TestLimitsStopTheRest(t *testing.T) {
	doubling := `it ::= aa0.`
	for k := range 60 {
		doubling += fmt.Sprintf(" aa%d ::= <aa%d> <aa%[2]d>.", k, k+1)
	}
	for _, grammar := range []string{`{<T(0,0) "a"> t(1,0)}`, `{""}^(999999999)`, `{" " | "a"}^(999999999)`, doubling + ` aa60 ::= "a".`} {
		g, picture := load(t, grammar, "a")
		r, err := g.Match(picture, Options{Limits: Limits{Steps: 100_000}})
		require.ErrorIs(t, err, ErrStepLimit, grammar)
		require.ErrorContains(t, r.Err(), "by the step limit of 100000")
		assert.Empty(t, r.Matches)
	}
	g, picture := load(t, `{t(999999999,0)}^(2)`, "a")
	_, err := g.Match(picture, Options{})
	assert.ErrorContains(t, err, "place or scale passes the limit")
}

func TestAMatchTooLargeToUnfoldIsRefusedAtOnce(t *testing.T) {
	grammar := `it ::= aa0. aa40 ::= "a".`
	for k := range 40 {
		grammar += fmt.Sprintf(" aa%d ::= <aa%d> <aa%[2]d>.", k, k+1)
	}
	g, picture := load(t, grammar, "a")
	r, err := g.Match(picture, Options{})
	require.ErrorIs(t, err, ErrStepLimit)
	assert.Less(t, r.Steps, int64(10_000))
}

func TestDepthDoesNotUseTheStack(t *testing.T) {
	const depth = 30_000
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	for _, grammar := range []string{`it ::= "a" [it].`, `it ::= [it] "a".`, `it ::= {one}^(n). one ::= "a".`} {
		r := match(t, grammar, strings.Repeat("a", depth))
		assert.Len(t, r.Matches[0].Cells, depth)
		assert.Greater(t, len(r.Listing()), depth)
		_, err := json.Marshal(r)
		assert.NoError(t, err)
	}
}

func TestAWidePictureIsPrintedWhole(t *testing.T) {
	printed := 0
	for _, line := range match(t, `"%"`, "%"+strings.Repeat("#", 500)+"\n#\f#").Listing() {
		assert.LessOrEqual(t, utf8.RuneCountInString(line.Text), punch.PaperColumns)
		printed += strings.Count(line.Text, "#")
	}
	assert.Equal(t, 502, printed)
}

func TestTheSVGKeepsTextAsTextAndShowsThePath(t *testing.T) {
	drawing, err := match(t, `"<&" t(-1,1) "b"`, "<&\x01\n b").SVG()
	require.NoError(t, err)
	var svg struct {
		Groups []struct {
			Texts []string `xml:"text"`
			Paths []struct {
				Dashes string `xml:"stroke-dasharray,attr"`
			} `xml:"path"`
			Cells []struct{} `xml:"rect"`
		} `xml:"g"`
	}
	require.NoError(t, xml.Unmarshal(drawing, &svg))
	require.Len(t, svg.Groups, 3)
	assert.Len(t, svg.Groups[0].Cells, 3)
	require.Len(t, svg.Groups[1].Paths, 6, "a line and a barb for each move")
	assert.NotEmpty(t, svg.Groups[1].Paths[2].Dashes)
	assert.Equal(t, []string{"<", "&", "\ufffd", "b"}, svg.Groups[2].Texts)
}
