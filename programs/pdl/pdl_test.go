package pdl_test

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"glasshouse/programs/pdl"
	"glasshouse/punch"
)

func cards(t require.TestingT, text string) punch.Deck {
	deck, err := punch.ParseText(text)
	require.NoError(t, err)
	return deck
}

func contents(t require.TestingT, path string) string {
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(data)
}

func TestKnownPictures(t *testing.T) {
	for deckFile, answerFile := range map[string]string{
		"../../assets/decks/memo.txt":  "testdata/memo.json",
		"../../assets/decks/k4.txt":    "testdata/k4.json",
		"../../assets/decks/forty.txt": "testdata/forty.json",
		"testdata/mixed.txt":           "testdata/mixed.json",
	} {
		var want struct{ Pictures []pdl.Picture }
		require.NoError(t, json.Unmarshal([]byte(contents(t, answerFile)), &want))
		deck := cards(t, contents(t, deckFile))
		got := pdl.Matrix.Run(deck, pdl.Limits{Vertices: pdl.PaperVertices}, nil)
		for k, picture := range pdl.Standard.Run(deck, pdl.Limits{}, nil) {
			got[k].Standard, got[k].Warnings = picture.Standard, nil
			for j := range got[k].Edges {
				got[k].Edges[j].Number, got[k].Edges[j].Chain = 0, 0
			}
		}
		assert.Equal(t, want.Pictures, got, deckFile)
	}
}

func TestEachFaultIsReportedAndTheNextPictureRead(t *testing.T) {
	var got []string
	for _, picture := range pdl.Matrix.Run(cards(t, contents(t, "testdata/faults.txt")), pdl.Limits{Primitives: pdl.MachinePrimitives}, nil) {
		line := picture.Name
		for _, m := range picture.Errors {
			line += fmt.Sprintf(" %d:%d %s", m.Card, m.Column, m.Text)
		}
		got = append(got, line)
	}
	assert.Equal(t, []string{
		" 1:1 EXPRESSION INCORRECT", " 2:1 EXPRESSION INCORRECT", "P1 3:12 EXPRESSION INCORRECT", "P2 5:12 EXPRESSION INCORRECT",
		"P3 6:5 EXPRESSION INCORRECT", "P4 7:6 EXPRESSION INCORRECT", "P5 8:15 EXPRESSION INCORRECT", "P6 10:6 EXPRESSION INCORRECT",
		"P7 12:1 NO MATCHING CHARACTER FOUND TO Q", "P8 13:80 EXPRESSION EXCEEDS ONE CARD", "P9 15:80 EXPRESSION EXCEEDS ONE CARD",
		"P10 17:80 EXPRESSION EXCEEDS ONE CARD", "GOOD", "P11 19:10 EXPRESSION EXCEEDS ONE CARD", "P12 20:10 NOT A VALID PDL-EXPRESSION",
		"P13 21:10 NOT A VALID PDL-EXPRESSION", "P14 22:20 NOT A VALID PDL-EXPRESSION", "P15 25:1 MORE THAN 999 PRIMITIVES", "LAST",
	}, got)
}

func TestAReasonTellsTheRule(t *testing.T) {
	for deck, want := range map[string]string{
		"TRI=(A+B+C)$$$":   "ITS OWN PARENTHESES AND TWO OPERANDS",
		"TRI=(A+B)*C$$$":   "EACH OPERATOR NEEDS ITS OWN PARENTHESES",
		"TRI=((AXB)*C)$$$": "X IS A LETTER",
		"HOUSE=(A+B)$$$":   "THE CARD THAT BEGINS 'HO' NEEDS A NAME OF AT MOST FOUR CHARACTERS",
	} {
		assert.Contains(t, pdl.Standard.Run(cards(t, deck), pdl.Limits{}, nil)[0].Errors[0].Reason, want)
	}
}

func TestReadings(t *testing.T) {
	for deck, want := range map[string]string{
		"P=A$$$":                                   "A",
		"P = ( A R C + B ) $ $ $":                  "(ARC+B)",
		"P=(A(I)+B)(J)(K)$$$":                      "(A(IJK)+B(JK))",
		"P=(S(I)*S(J))$F\nS=(A(X)-B)$$$":           "((A(XI)-B(I))*(A(XJ)-B(J)))",
		"P=(&(&(/(/A(I)))))$F\nA=(A*A)$$$":         "",
		"P=(A(I)*(/(&(/A(I)))))$$$":                "(A(I)*(&(/A(I))))",
		"P=(S+T)$F\nS=(T-S)$F\n\nT=(&U)$$$":        "(((&U)-S)+(&U))",
		fmt.Sprintf("%-72sPDL00010", "P=(A.B)$$$"): "(A.B)",
	} {
		assert.Equal(t, want, pdl.Standard.Run(cards(t, deck), pdl.Limits{}, nil)[0].Standard, deck)
	}
}

func TestParallelEdgesAreChained(t *testing.T) {
	var chains []int
	for _, edge := range pdl.Matrix.Run(cards(t, "P=((A*(&B))*(C*D))$$$"), pdl.Limits{}, nil)[0].Edges {
		chains = append(chains, edge.Chain)
	}
	assert.Equal(t, []int{3, 0, 4, 0}, chains)
}

// doubling is a picture of 2 to the given power primitives in a row.
func doubling(times int, ending string) string {
	return "P=S$F\n" + strings.Repeat("S=(S+S)$F\n", times) + "S=A" + ending + "\n"
}

func TestWithoutTheLimitAWideMatrixIsListedByElement(t *testing.T) {
	var last punch.Line
	picture := pdl.Matrix.Run(cards(t, doubling(17, "$$$")), pdl.Limits{}, func(line punch.Line) { last = line })[0]
	assert.Equal(t, 1<<17+1, picture.Vertices)
	assert.Equal(t, "M(131072,131073) = 131072", last.Text)
}

func TestSubpicturesThatMultiplyAreRefusedBeforeTheyAreExpanded(t *testing.T) {
	deck := cards(t, doubling(200, "$$$"))
	var pictures []pdl.Picture
	allocations := testing.AllocsPerRun(1, func() { pictures = pdl.Matrix.Run(deck, pdl.Limits{}, nil) })
	assert.Equal(t, "card 20, column 1: MORE THAN 500000 PRIMITIVES: THIS CARD WOULD MAKE 524288", pictures[0].Errors[0].String())
	assert.Less(t, allocations, 20_000.0)

	pictures = pdl.Matrix.Run(cards(t, doubling(3, "$$X")+doubling(3, "$$$")), pdl.Limits{DeckPrimitives: 15}, nil)
	assert.Empty(t, pictures[0].Errors)
	assert.Equal(t, "MORE THAN 15 PRIMITIVES IN THE DECK", pictures[1].Errors[0].Text)
}

// The time for each primitive should not grow with the size.
func BenchmarkNative(b *testing.B) {
	for name, shape := range map[string]func(n int) string{
		"deep": func(n int) string { return "P=S$F\n" + strings.Repeat("S=(S+A)$F\n", n-1) + "S=A$$$" },
		"renamed": func(n int) string {
			return "P=S$F\n" + strings.Repeat("S=(S+A)$F\n", n-1) + strings.Repeat("A=(&A)$F\n", n) + "S=A$$$"
		},
	} {
		for _, n := range []int{1000, 10_000, 100_000} {
			deck := cards(b, shape(n))
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					require.Len(b, pdl.Matrix.Run(deck, pdl.Limits{}, nil)[0].Edges, n)
					require.NotEmpty(b, pdl.Standard.Run(deck, pdl.Limits{}, nil)[0].Standard)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*n), "ns/primitive")
			})
		}
	}
}

func FuzzRun(f *testing.F) {
	f.Add(contents(f, "testdata/faults.txt"))
	f.Add(contents(f, "../../assets/decks/memo.txt"))
	f.Fuzz(func(t *testing.T, text string) {
		deck, err := punch.ParseText(text)
		if err != nil {
			return
		}
		for _, program := range []pdl.Program{pdl.Standard, pdl.Matrix} {
			var lines []punch.Line
			pictures := program.Run(deck, pdl.Limits{Primitives: 5000}, func(line punch.Line) { lines = append(lines, line) })
			require.Equal(t, pictures, pdl.ReadListing(lines))
		}
	})
}
