package dfn

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"glasshouse/punch"
)

type outcome struct {
	paper   string
	rounds  []Round
	faults  []*punch.Error
	warning *punch.Error
}

func (o outcome) last() Round { return plain(o.rounds[len(o.rounds)-1]) }

var otherFiles = map[string]string{"two": "ab 2\n", "self": "input self\n", "back": "ab 3\ninput terminal\nab 4\n"}

func obey(script string, parser Parser) (o outcome) {
	var paper strings.Builder
	s := NewSession(Options{
		Parser: parser,
		Print:  func(line punch.Line) { paper.WriteString(line.Text + "\n") },
		Round:  func(r Round) { o.rounds = append(o.rounds, r) },
		Fault:  func(fault *punch.Error) { o.faults = append(o.faults, fault) },
		Open: func(name, _ string) (string, string, error) {
			if otherFiles[name] == "" {
				return "", "", errors.New("no such file")
			}
			return name, otherFiles[name], nil
		},
	})
	s.Read("script", script)
	_, o.warning = s.Finish()
	o.paper = paper.String()
	return o
}

func arrow(number, from, to int) string {
	return fmt.Sprintf("aa %d abatb %[1]d %d aeatb %[1]d %[3]d\n", number, from, to)
}

func TestTheReportsFigures(t *testing.T) {
	for _, name := range []string{"figure-a4", "figure-a6"} {
		script, err := Sample(name)
		require.NoError(t, err)
		data, err := os.ReadFile("testdata/" + name + ".json")
		require.NoError(t, err)
		var figure struct{ Rounds []Round }
		require.NoError(t, json.Unmarshal(data, &figure))
		got := obey(script, &threeWays{t: t}).rounds
		require.Len(t, got, len(figure.Rounds))
		for k, r := range got {
			r = plain(r)
			want, compared := figure.Rounds[k], Round{DFNs: r.DFNs, MDFNs: r.MDFNs, Delete: r.Delete}
			assert.Equal(t, want, compared)
		}
	}
}

func TestThePaperOfFigureA5d(t *testing.T) {
	script, _ := Sample("figure-a4")
	got := obey(script, nil)
	assert.Contains(t, regexp.MustCompile(`fn\(\d+\)`).ReplaceAllString(got.paper, "fn"), `add arrow 8
add batb 8 4
add eatb 8 1
deletions:
delete: arrow(8)
unused tokens:
not used: arrow[8]
all head-maximal DFNs without loops are:
dfn[1,{ 3 4 },{ 5 },{ 2 5 6 7 }]
dfn[3,{ 4 },{ 5 },{ 5 6 7 }]
dfn[4,{ },{ 5 },{ 7 }]
dfn[5,{ },{ 5 },{ }]
all maximal mdfns are:
mdfn[{ 1 },{ 3 4 },{ 5 },{ 2 5 6 7 }]
No satisfied rules
number of rules fired `)
	assert.EqualError(t, punch.Errors(got.faults), "script: card 36, column 1: arrow 8, from box 4 to box 1, closes a cycle")
}

func TestTheArrowThatClosesTheCycleIsBlamed(t *testing.T) {
	const boxes = "ab 1 ab 2 ab 3\n"
	for script, want := range map[string][]Arrow{
		arrow(9, 1, 2) + arrow(5, 3, 1) + arrow(1, 2, 3):                            {1},
		"aa 1 abatb 1 1\n" + arrow(2, 2, 1) + "aeatb 1 2\n":                         {1},
		"abatb 1 1 aeatb 1 2 aa 1\n" + arrow(2, 2, 1):                               {2},
		arrow(1, 1, 2) + arrow(2, 1, 1):                                             {2},
		arrow(1, 1, 2) + arrow(2, 2, 1) + arrow(3, 2, 1):                            {2, 3},
		arrow(1, 1, 2) + arrow(2, 2, 1) + "c da 1\n":                                {},
		arrow(1, 1, 2) + arrow(2, 2, 1) + arrow(3, 1, 2) + "c da 1\n":               {3},
		arrow(1, 1, 2) + arrow(2, 2, 1) + "c deatb 1 2 aeatb 1 2\n":                 {1},
		"ab 4 ain 3 2 ain 4 2\n" + arrow(1, 1, 3) + arrow(2, 4, 1) + arrow(3, 2, 3): {2},
	} {
		assert.Equal(t, want, obey(boxes+script+"c", &threeWays{t: t}).last().Delete, script)
	}
}

func TestLooseTokens(t *testing.T) {
	r := obey("ab 1 ab 2 ab 3 ab 4\n"+arrow(1, 1, 2)+arrow(2, 2, 4)+"aa 3 c db 4 deatb 2 4 c", &threeWays{t: t}).last()
	assert.Equal(t, []Box{3}, r.UnusedBoxes)
	assert.Equal(t, []Arrow{2, 3}, r.UnusedArrows)
	assert.Equal(t, "[mdfn[{ 1 },{ },{ 2 },{ 1 }] mdfn[{ 3 },{ },{ 3 },{ }]]", fmt.Sprint(r.MDFNs))
}

func TestComplexBoxes(t *testing.T) {
	script, _ := Sample("factorial")
	got := obey(script, &threeWays{t: t})
	assert.Empty(t, got.faults)
	assert.Equal(t, "[complex[2,{ 21 22 },{ }] complex[3,{ 31 32 33 34 },{ 4 5 6 7 }]]", fmt.Sprint(got.last().Complexes))
	assert.Equal(t, "dfn[1,{ 2 3 },{ 4 },{ 1 2 3 8 }]", got.last().DFNs[0].String())

	got = obey("ab 1 ab 2 ab 3 ain 3 2 ain 2 1 c db 2 c", &threeWays{t: t})
	assert.Equal(t, "[complex[1,{ 3 },{ }]]", fmt.Sprint(got.last().Complexes))
}

func TestFaultsNameTheirPlace(t *testing.T) {
	for line, want := range map[string]string{
		"  frob 1":                "script: card 2, column 3: \"frob\" is illegal",
		"abatb 1":                 "card 2, column 1: abatb needs the number of an arrow and of a box",
		"ab -1":                   "card 2, column 4: ab needs the number of a box, from 0",
		"ab 99999999999999999999": "card 2, column 4: ab needs",
		"abatb 7 1":               "card 2, column 1: there is no arrow 7",
		"aeatb 1 7":               "card 2, column 1: there is no box 7",
		"ain 1 7":                 "card 2, column 1: there is no box 7",
		"db 7":                    "card 2, column 1: there is no box 7",
		"da 7":                    "card 2, column 1: there is no arrow 7",
		"dbatb 1 1":               "the base of arrow 1 does not touch box 1",
		"aeatb 1 1 aeatb 1 2":     "column 11: the end of arrow 1 already touches box 1",
		"ain 1 2 ain 2 1":         "column 9: box 2 would be inside itself",
		"din 1 2":                 "box 1 is not inside box 2",
		"input":                   "input needs the name",
		"input absent":            "column 7: could not open file \"absent\"",
		"input self":              "self: card 1, column 7: self is being read already",
	} {
		got := obey("ab 1 ab 2 aa 1\n"+line+"\nc", &threeWays{t: t})
		require.Len(t, got.faults, 1, line)
		require.ErrorContains(t, got.faults[0], want)
		assert.Len(t, got.rounds, 1, "the session goes on")
	}
}

func TestInputSwitchesAndStop(t *testing.T) {
	got := obey("AB 1, input two # a note\n* another\nrton wton dbon C rtoff wtoff dfoff ab 1 ab 5 s\nfrob", nil)
	assert.Empty(t, got.faults)
	assert.Equal(t, []Box{1, 2}, got.last().UnusedBoxes)
	assert.Contains(t, got.paper, "R1.\n(R1) B[2] => DFN[2,{},{2},{}]\n(+ dfn 1)\n")
	assert.Contains(t, got.paper, "add box 1: it is there already")
	require.ErrorContains(t, got.warning, "card 3, column 41: no c follows")

	var s *Session
	s = NewSession(Options{Terminal: func() { s.Line("typed", 1, "ab 6") }})
	s.Read("script", otherFiles["back"])
	n, _ := s.Finish()
	assert.Equal(t, []Box{3, 6}, n.Boxes)
}

func TestLongLinesAreWrappedBetweenNumbers(t *testing.T) {
	script := "ab 1 ab 2\n"
	for k := range 100 {
		script += arrow(1_000_000+k, 1, 2)
	}
	paper := obey(script+"c", nil).paper
	assert.NotRegexp(t, `.{133}`, paper)
	for k := range 100 {
		assert.Len(t, regexp.MustCompile(fmt.Sprintf(`\b%d\b`, 1_000_000+k)).FindAllString(paper, -1), 5)
	}
}

func TestTooManyBoxesStopTheScript(t *testing.T) {
	var script strings.Builder
	for box := range mostBoxes + 10 {
		fmt.Fprintln(&script, "ab", box)
	}
	assert.EqualError(t, punch.Errors(obey(script.String()+"c", nil).faults), "script: card 5001, column 1: the network is at its limit of 5000 boxes")
}

func TestAMalformedNetworkIsRefused(t *testing.T) {
	boxes := []Box{1, 2}
	for want, n := range map[string]Network{
		"box 1 is out of order":  {Boxes: []Box{2, 1}},
		"arrow 7 has two links":  {Boxes: boxes, Links: []Link{{7, 1, 2}, {7, 2, NoBox}}},
		"arrow 7 touches a box":  {Boxes: boxes, Links: []Link{{7, 1, 3}}},
		"there is no box 3":      {Boxes: boxes, Inside: map[Box]Box{1: 3}},
		"box 1 is inside itself": {Boxes: boxes, Inside: map[Box]Box{1: 2, 2: 1}},
	} {
		for _, parser := range []Parser{&Engine{}, Direct{}} {
			_, err := parser.Parse(n, nil)
			require.ErrorContains(t, err, want)
		}
		assert.Empty(t, n.Offenders())
		assert.Equal(t, Arrow(1), n.AtBoundaries(Link{1, 1, 2}).Arrow)
	}
}
