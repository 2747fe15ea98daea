package mdpn

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"glasshouse/punch"
)

// load takes a bare pattern for a production of its own.
func load(t require.TestingT, grammar, text string) (*Grammar, *Picture) {
	if !strings.Contains(grammar, "::=") {
		grammar = "it ::= " + grammar + "."
	}
	g, err := Compile("g", grammar)
	require.NoError(t, err, grammar)
	picture, err := NewPicture("p", text)
	require.NoError(t, err)
	return g, picture
}

func match(t require.TestingT, grammar, text string) *Result {
	g, picture := load(t, grammar, text)
	result, err := g.Match(picture, Options{})
	require.NoError(t, err, grammar)
	return result
}

func find(t require.TestingT, grammar, text string, options Options) *Result {
	g, picture := load(t, grammar, text)
	result, err := g.Find(picture, options)
	require.NoError(t, err, grammar)
	return result
}

func must(text string, err error) string {
	if err != nil {
		panic(err)
	}
	return text
}

var (
	boxGrammar  = must(Builtin("box"))
	zuseGrammar = must(Builtin("plankalkul"))
	zusePicture = must(Sample("plankalkul"))
)

func TestEachFormMatchesOnePictureAndNotAnother(t *testing.T) {
	const ring = `< "+" {"-"} r(-90) "+" {"|"} r(-90) "+" {"-"} r(-90) "+" {"|"} r(-90) !>`
	for _, c := range [][3]string{
		// EBNF
		{`foo ::= "bar".`, "barn", "baz"},
		{`foo ::= Foo FOO. Foo ::= "a". FOO ::= "b".`, "ab", "aa"},
		{`"foo" | "bar"`, "bar", "far"},
		{`"a" ("b" | "c") "d"`, "acd", "ab"},
		{`"a" "b" | "c" "d"`, "cd", "ad"},
		{`"bar" ["baz"] "!"`, "bar!", "barbazbaz!"},
		{`it ::= "bar" {baz "quuz"} "!". baz ::= "z".`, "barzquuzzquuz!", "barzquuzz!"},
		{`"h" "e" "l" "l" "o"`, "hello", "help"},
		{`{"a"} "ab"`, "aaab", "b"},
		{`it ::= two "c". two ::= "a" | "ab".`, "abc", "abb"},
		{`("" | "a" |) "\" "b"`, `a\b`, "ab"},
		{`Größe ::= "ü" t(-1,1) "→".`, "ü\n→", "ü\n →"},
		// scan-space
		{`"a b"`, "a\tb", "a\t\tb"},
		{`"a" " " {" "} "b"`, "a \t b", "ab"},
		{`"a  " t(-9,-9) " "`, "a", "a b"},
		{`" a"`, " a", "a"},
		{`"a" t(-1,1) "b"`, "a\r\nb", "ab"},
		{`"a" t(0,1,1) "b"`, "a\n\fx\nxb", "a\nxb"},
		// constraints
		{`{"X"} ^ (5) " "`, "XXXXX", "XXXX"},
		{`{"X"} ^ (5) " "`, "XXXXX", "XXXXXX"},
		{`{"+"}^(x) {"-"}^(x*2) " "`, "++----", "++---"},
		{`{"+"}^(x*2) {"-"}^(x) " "`, "++++--", "+++--"},
		{`{"a"}^(2+3*2-(1+3)) " "`, "aaaa", "aaaaaa"},
		{`{"a"}^(-7/2+5) {"b"}^(-7%3+2) " "`, "aab", "abbbb"},
		{`{"a"}^(n+2) " "`, "aa", "a"},
		{`{"a"}^(5-n) {"b"}^(n) " "`, "aabbb", "aabb"},
		{`{"a"}^(n) {"b"}^(n-2) " "`, "aa", "a"},
		{`{"a"}^(n/2) {"b"}^(n) " "`, "aabbbbb", "aabbbbbb"},
		{`{"a"}^(n%3) " "`, "aa", "aaa"},
		{`{"a"}^(n*n) " "`, "aaaaaaaaa", "aaaaaaaa"},
		{`{"a"}^(n) {"b"}^(6/n) " "`, "aabbb", "bbbbbb"},
		{`{"a"}^(x+y) {"b"}^(x) {"c"}^(y) " "`, "aaabcc", "aaabc"},
		{`{"a"}^(x+y) {"b"}^(x-y) " "`, "aaaaab", "aaaab"},
		{`{"a"}^(x/y) {"b"}^(x%y) {"c"}^(y) " "`, "aaabbccc", "aaabbcc"},
		{`{ {"a"}^(n) "," }^(n) " "`, "aa,aa,", "aa,a,"},
		{`it ::= {"a"}^(n) sub {"c"}^(n) " ". sub ::= {"b"}^(n).`, "abbbc", "abbbcc"},
		{`it ::= {"("}^(n) ["x" it] {")"}^(n) <" " | ")">.`, "((x()))", "((x()"},
		{`({"a"}^(n) "x" | "a" {"a"}^(n)) {"b"}^(n) " "`, "aab", "aabb"},
		{`{"x"}^(n) t(-n,1) {" "}^(n) {" "}^(9)`, "xxx", "xxx\n      y"},
		{`"a" {" "}^(n+3)`, "a", "a  b"},
		{`"a" {" " r(0)}^(n+3)`, "a", "a  b"},
		// the pointer
		{`"." t(-1,1) "!" t(0,-1) "x"`, ".x\n!", ".x\n !"},
		{`t(0,1) "a" t (0,-1) "b"`, " b\na", "b\na"},
		{`r(-90) "a" t(1,0) "b"`, "a\n b", "a\n\nb"},
		{`t(2) "a"`, "  a", "a"},
		{`">" r(-90) "+^"`, ">+\n ^", ">+\n^"},
		{`t(0,1) r(90) "ab"`, "b\na", "\nab"},
		{`t(1,0) r(180) "ab"`, "ba", " ab"},
		{`t(1,0) r(z,180) "ab"`, "ba", " ab"},
		{`t(1,0) r(2,180) "ab"`, "ba", " ab"},
		{`r(270) r(+720) "ab"`, "a\nb", "ab"},
		{`r(y,90) "ab"`, "a\fb", "ab"},
		{`r(x,90) "ab"`, "ab", "a\fb"},
		{`r(-90) r(0,-90) "ab"`, "a\fb", "a\nb"},
		{`r(1,90) r(x,90) "ab"`, "a\nb", "a\fb"},
		{`<"ab"> "a"`, "ab", "aa"},
		{`<r(-90) S(2) "ab"> "ac"`, "ac\n\nb", "a\n\nb\nc"},
		{`<"a" | "b"> "b"`, "b", "ab"},
		{`<"a" <"b"> "b"> "a"`, "ab", "aa"},
		{`< "x" ("a" > | "b" >) "x"`, "xb", "xc"},
		{`it ::= < "a" sub "b". sub ::= >.`, "ab", "b"},
		{`"ab" T (0,0) "a" T(1,1) "c"`, "ab\n c", "ab\n  c"},
		{`t(0,0,1) "b" T(0,0) "a"`, "a\fb", "b\fb"},
		{`r(180) R(270) "ab"`, "a\nb", "ab"},
		{`r(90) R(y,90) "ab" R(0) "cd"`, "a\fb\fcd", "a\fb\fc\fd"},
		{`S(3) S(2) "abc"`, "a.b.c", "abc"},
		{`S(y,2) "ab" r(-90) "cd"`, "abc\n\n  d", "abc\n  d"},
		{`s(1) s(1) "ab" s(-2) "cd"`, "a..b..cd", "a.b.cd"},
		{`S(2) s(-2) "ab"`, "a.b", "ab"},
		{`s(0,1) "a" r(-90) "bc"`, "a b\n  c", "a b\n\n  c"},
		{`S(z,2) r(y,90) "ab"`, "a\f\fb", "a\fb"},
		{ring, "+-+\n| |\n+-+", "+-+\n  |\n ++"},
		{`< ("a" | "b" r(90) | "c" S(2)) t(-1,0) !>`, "a", "b"},
		{`< ("a" | "b" r(90) | "c" S(2)) t(-1,0) !>`, "a", "c"},
		// exclusivity
		{`it ::= <bar> [t(3,0)] quuz. bar - bar quuz ::= foo {"a"} baz. foo ::= "f". baz ::= "z". quuz ::= "f" | "z".`, "fazf", "faz"},
		{`it ::= bar t(-1,0) (bar | t(1,0) bar). bar - bar ::= "aa".`, "aaaa", "aaa"},
		{`it ::= <one> (two | "b" two). one - two ::= "a" | "b". two ::= sub. sub ::= "a".`, "ba", "a"},
		{`it ::= <two> <one> one. one - two ::= "a". two ::= "a".`, "a", "b"},
		{`it ::= <one> "x" | two. one - two ::= "a". two ::= "a".`, "a", "b"},
		{`it ::= one two. one - two ::= "a" (<"b"> | "c"). two ::= "b".`, "acb", "ab"},
		{`bar - bar ::= <"a" [bar]> "a".`, "aa", "b"},
		// the examples
		{boxGrammar, "+------+\n|      |\n|      |\n+------+", "+-+\n+-+"},
		{boxGrammar, "++\n||\n||\n++", "+-|-+\n|   |\n*    \n|   |\n+-|-+"},
		{zuseGrammar, zusePicture, strings.Replace(zusePicture, "2", " ", 1)},
		// our additions
		{`'"' (* a comment *) ~"ab " ~""`, `"c`, `"b`},
		{`~" "`, "a", "\t"},
	} {
		assert.Len(t, match(t, c[0], c[1]).Matches, 1, "%s should match %q", c[0], c[1])
		assert.Empty(t, match(t, c[0], c[2]).Matches, "%s should not match %q", c[0], c[2])
	}
}

func TestTheSecondExampleAsPrintedMissesItsOwnPicture(t *testing.T) {
	printed := strings.Replace(zuseGrammar, "t(0,1) Structure t(1,-2)", "t(-1,1) Structure t(0,-2)", 1)
	assert.ErrorContains(t, match(t, printed, zusePicture).Err(), `p: card 3, column 2: no match: the furthest cell reached is (1,2), where Digit expected "0", "1"`)
}

func TestGrammarErrorsHaveLineAndColumn(t *testing.T) {
	for grammar, want := range map[string]string{
		"":                            "card 1, column 1: the grammar has no productions",
		`ab ::= "a"`:                  "card 1, column 11: the production ab does not end with a period",
		"ab ::= cd\ncd ::= \"a\".":    "card 1, column 10: the production ab does not end with a period",
		"ab ::= \"a\".\n  cd ::= ef.": "card 2, column 10: ef is not defined",
		`ab ::= AB.`:                  "card 1, column 8: AB is not defined; case matters",
		`ab - cd ::= "a".`:            "card 1, column 6: cd is not defined",
		`ab - ::= "a".`:               "card 1, column 6: expected the name of a production to exclude",
		"ab ::= .\nab ::= .":          "card 2, column 1: ab is already defined on line 1",
		`a ::= "a".`:                  `card 1, column 1: "a" cannot be a name`,
		`ab = "a".`:                   `card 1, column 4: expected "::="`,
		`ab ::= "é" x.`:               `card 1, column 12: "x" is none of the operators`,
		`ab ::= "a.`:                  "card 1, column 8: this terminal has no closing quote",
		`ab ::= ("a"].`:               `card 1, column 12: expected ")" to close the "(" of line 1, column 8`,
		`ab ::= "a"}.`:                "card 1, column 11: expected more of the pattern",
		`ab ::= ? .`:                  `card 1, column 8: "?" is not part of the notation`,
		`ab ::= (* .`:                 "card 1, column 8: this comment has no closing",
		`ab ::= ["a"]^(2).`:           "card 1, column 13: a constraint can only follow a closing brace",
		`ab ::= {"a"}^2.`:             `card 1, column 14: expected "("`,
		`ab ::= {"a"}^(N).`:           "card 1, column 15: expected a number or an unknown",
		`ab ::= {"a"}^(1/0).`:         "card 1, column 15: this expression divides by zero",
		`ab ::= {"a"}^(99999999999).`: `card 1, column 15: "99999999999" passes the limit`,
		`ab ::= r(45).`:               "card 1, column 10: the angle 45 is not a multiple of 90",
		`ab ::= R(3,90).`:             "card 1, column 10: an axis is x, y, z, 0, 1 or 2",
		`ab ::= r(x).`:                "card 1, column 10: an angle or a scale must be a number",
		`ab ::= S(0).`:                "card 1, column 10: a scale must be at least 1",
		`ab ::= S(1.5).`:              `card 1, column 11: expected ")"`,
		`ab ::= t(1,2,3,4).`:          "card 1, column 16: a vector has at most three components",
		`ab ::= t(n,0).`:              "card 1, column 10: a vector can only use an unknown that an earlier constraint",
		"ab ::= r(1).\ncd ::= S(0).":  "not a multiple of 90\ng: card 2, column 10: a scale",

		"ab ::= " + strings.Repeat("(", 100_000):   "card 1, column 1008: this is nested deeper than the limit",
		"ab ::= " + strings.Repeat("<", 100_000):   "card 1, column 1008: this is nested deeper than the limit",
		"ab ::= t" + strings.Repeat("(", 100_000):  "the expression is longer than the limit",
		"ab ::= " + strings.Repeat(" ", 1_100_000): "larger than the limit of 1 MB",
	} {
		_, err := Compile("g", grammar)
		require.ErrorAs(t, err, new(*punch.Error), "%.40s", grammar)
		assert.ErrorContains(t, err, want)
	}
}

func TestUnbalancedPushesAndPopsAreWarnings(t *testing.T) {
	for pattern, columns := range map[string][]int{
		`<"a"> <"b" !>`:     nil,
		`< ("a" > | "b" >)`: nil,
		`< "a"`:             {8},
		`"a" > !>`:          {12, 14},
		`{<} >`:             {9, 12},
		`< ["a" >]`:         {8},
	} {
		g, _ := load(t, pattern, "")
		var got []int
		for _, warning := range g.Warnings() {
			got = append(got, warning.Column)
		}
		assert.Equal(t, columns, got, pattern)
	}
}
