package tree_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"glasshouse/programs/tree"
)

// An outcome is all that a run printed, and the trees that it got and put.
type outcome struct {
	Lines    []string
	Got, Put []tree.Tree
}

func run(text, data string, limits tree.Limits) (r outcome, _ error) {
	program, err := tree.Compile("p", text)
	if err != nil {
		return r, err
	}
	_, err = program.Run("d", data, tree.Options{
		Limits: limits,
		Print:  func(line string) { r.Lines = append(r.Lines, line) },
		Got:    func(t tree.Tree) { r.Got = append(r.Got, t) },
		Put:    func(t tree.Tree) { r.Put = append(r.Put, t) },
	})
	return r, err
}

var codeSpan = regexp.MustCompile("`([^`]*)`")

// manual is the page's examples, each a whole program and what it prints.
func manual(t testing.TB) map[string][]string {
	page, err := os.ReadFile("../../docs/tree.md")
	require.NoError(t, err)
	_, rest, _ := strings.Cut(string(page), "```pl1\n")
	prelude, rest, _ := strings.Cut(rest, "```")
	rest, _, _ = strings.Cut(rest, "## Our readings")
	examples := map[string][]string{}
	for line := range strings.Lines(rest) {
		if spans := codeSpan.FindAllStringSubmatch(line, -1); strings.HasPrefix(line, "|") && spans != nil {
			for _, span := range spans[1:] {
				examples[prelude+spans[0][1]] = append(examples[prelude+spans[0][1]], span[1])
			}
		}
	}
	return examples
}

func TestTheManualsExamples(t *testing.T) {
	examples := manual(t)
	require.Greater(t, len(examples), 60)
	for text, want := range examples {
		result, err := run(text, "", tree.Limits{})
		require.NoError(t, err, text)
		assert.Equal(t, want, result.Lines, text)
	}
}

// A case in testdata is a title after "== ", a program, lines of data after "<", and after ">" what is printed and any faults.
func TestCases(t *testing.T) {
	files, err := os.ReadDir("testdata")
	require.NoError(t, err)
	for _, file := range files {
		if file.IsDir() {
			continue
		}
		all, err := os.ReadFile("testdata/" + file.Name())
		require.NoError(t, err)
		for _, each := range strings.Split("\n"+string(all), "\n== ")[1:] {
			title, body, _ := strings.Cut(each, "\n")
			t.Run(title, func(t *testing.T) {
				var text, data string
				var want []string
				for line := range strings.Lines(body) {
					switch line[0] {
					case '<':
						data += strings.TrimPrefix(line[1:], " ")
					case '>':
						want = append(want, strings.TrimSpace(line[1:]))
					default:
						text += line
					}
				}
				result, err := run(text, data, tree.Limits{Steps: 100_000, Calls: 100, Cells: 1000, Lines: 50})
				if err != nil {
					result.Lines = append(result.Lines, strings.Split(err.Error(), "\n")...)
				}
				for k, line := range result.Lines {
					result.Lines[k] = strings.TrimSpace(line)
				}
				assert.Equal(t, want, result.Lines)
			})
		}
	}
}

func TestTheBuiltInTransformations(t *testing.T) {
	for name, want := range map[string][]string{
		"passive":  {"A CAT IS SEEN BY THE DOG", "THE CARDS WERE PUNCHED BY HER ON MONDAY", "THEY WILL BE READ BY THE MACHINE", "THE RULE DOES NOT APPLY"},
		"question": {"WILL THE DOG SEE A CAT ?", "WHAT DOES THE DOG SEE ?", "WHO DROPPED THE DECK ?", "IS THE PRINTER READY ?", "DID SHE WRITE THE PROGRAM ?"},
	} {
		text, err := tree.Builtin(name)
		require.NoError(t, err)
		data, err := tree.Sample(name)
		require.NoError(t, err)
		result, err := run(text, data, tree.Limits{})
		require.NoError(t, err)
		assert.Subset(t, result.Lines, want)
		assert.Len(t, result.Got, len(want))
	}
}

func TestNestingHasALimit(t *testing.T) {
	for _, text := range []string{
		"X = " + strings.Repeat("(", 1000), "X = " + strings.Repeat("-", 1000), strings.Repeat("DO;", 1000),
		strings.Repeat("IF 1 THEN ", 1000), strings.Repeat("P: PROC;", 1000), strings.Repeat("ON ENDFILE ", 1000),
	} {
		_, err := tree.Compile("p", text)
		require.ErrorContains(t, err, "nested deeper than the limit of 200")
	}
}

func TestEndlessRecursionIsStoppedBeforeGosStackOverflows(t *testing.T) {
	for _, body := range []string{"CALL P;", "B L1 = /(1/(P())) (IN S1);"} {
		_, err := run("P: PROCEDURE; "+body+" END;", "", tree.Limits{})
		require.ErrorContains(t, err, "endless recursion")
	}
}

func FuzzProgram(f *testing.F) {
	for text := range manual(f) {
		f.Add(text)
	}
	f.Add("P: PROC OPTIONS(MAIN); DCL (I, L1), B BIT(3) INIT('1'B); ON ENDFILE GO TO E; DO I = 1 TO 3, 5 WHILE (I < 9); GET T1, S1; IF ^B THEN DRAW T1; ELSE PUT F(I); END; E: F: PROC (X); RETURN (X ** 2); END P;")
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := run(text, "A(B C/1)\nD E\n(F (G H))", tree.Limits{Steps: 20_000, Calls: 50, Cells: 500, Lines: 100}); err != nil {
			assert.Regexp(t, `^[pd]: card \d+, column \d+: `, err.Error())
		}
	})
}

// What GET reads, PUT must write so that GET reads the same.
func FuzzData(f *testing.F) {
	f.Add(`S(NP/7("THE ""DOG"""/1) "(" 1\/2 12/05)`)
	f.Add("( (S (NP (PRP$ its) ('' '')) (VP barks)) )")
	f.Fuzz(func(t *testing.T, data string) {
		const echo = "IF ENDFILE THEN STOP; GET T1; PUT T1; DRAW T1;"
		first, err := run(echo, data, tree.Limits{})
		if err != nil || first.Got == nil {
			return
		}
		second, err := run(echo, first.Lines[0], tree.Limits{})
		require.NoError(t, err)
		assert.Equal(t, first.Got, second.Got)
	})
}
