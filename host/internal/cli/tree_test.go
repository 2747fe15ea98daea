package cli

import (
	"encoding/json"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func treeResult(t *testing.T, r result) (out treeJSON) {
	require.NoError(t, json.Unmarshal([]byte(r.stdout), &out))
	return out
}

func TestTheHelpShowsDataThatPassiveTakes(t *testing.T) {
	data := regexp.MustCompile(`(?m)^ +S\(.*$`).FindString(glasshouse("", "tree --help").must(t, Done).stdout)
	assert.Contains(t, glasshouse(data, "tree @passive -").must(t, Done).stdout, "A MOUSE IS CHASED BY THE CAT")
}

func TestPDLByTreeRewritingAgreesWithTheOtherTwo(t *testing.T) {
	const labelled = "P=((&(/(S(I)-(&(/T))(J))))+(S(I).(&T(J))))$F\nS=((A(X).(&B))(Y)*T)$F\nT=(&(&(&(C-D(K)))))$$$\n"
	for _, deck := range []string{contents(t, "../../../programs/pdl/testdata/mixed.txt"), contents(t, "../../../assets/decks/memo.txt"), labelled} {
		rewritten := treeResult(t, glasshouse(deck, "tree @pdl - --json").must(t, Done)).Lines
		for _, on := range []string{"native", "360"} {
			var other struct {
				Pictures []struct{ Name, Standard string }
			}
			require.NoError(t, json.Unmarshal([]byte(glasshouse(deck, "pdl standard - --json --on "+on).must(t, Done).stdout), &other))
			var want []string
			for _, p := range other.Pictures {
				want = append(want, p.Name+"="+p.Standard)
			}
			assert.Equal(t, want, rewritten, on)
		}
	}
}

func TestALongLineOfATreeProgramRunsOn(t *testing.T) {
	line := strings.TrimSpace(strings.Repeat("ABC ", 100))
	workIn(t, map[string]string{"p": "get s1; put s1; put page; put 1;"})
	paper := glasshouse(line, "tree p - --pdf p.pdf").must(t, Done).stdout
	assert.NotRegexp(t, `.{133}`, paper)
	assert.Equal(t, line+"\f1", strings.ReplaceAll(paper, "\n", ""))
	assert.Contains(t, contents(t, "p.pdf"), "%PDF")
	assert.Equal(t, []string{line, "1"}, treeResult(t, glasshouse(line, "tree p - --json")).Lines)
}

func TestTreeFaultsNameTheirFile(t *testing.T) {
	workIn(t, map[string]string{"p": "GET T1; PUT T1;\nGET T1;", "d": "A(B)\nC(D))", "bad": "X = ;\nY = ;"})
	r := glasshouse("", "tree p d --svg t.svg").must(t, InputErrors)
	assert.Equal(t, "A(B)\n", r.stdout)
	assert.Contains(t, r.stderr, "d: card 2, column 5: this parenthesis closes nothing")
	assert.Contains(t, contents(t, "t.svg"), ">B</text>")
	assert.Len(t, treeResult(t, glasshouse("", "tree bad --json").must(t, InputErrors)).Errors, 2)
	assert.Contains(t, glasshouse("A: GO TO A;", "tree - --max-steps 9").must(t, InputErrors).stderr, "limit of 9 steps")
	assert.Contains(t, glasshouse("", "tree @none").must(t, WrongUsage).stderr, "there are @passive, @pdl, @question")
	assert.Contains(t, glasshouse("A", "tree p - --svg p").stderr, "is an input")
}

func TestAParseTreeIsReadByGET(t *testing.T) {
	workIn(t, map[string]string{"p": "GET T1; L1 = (1) (IN T1); S1 = TERMINAL L1; PUT S1; L2 = 'ADD_OP' (IN T1); PUT NUMBER L2;"})
	parsed := glasshouse("< A = (6 + B) * 7 >", "pgs parse @expr - --tree -").must(t, Done).stdout
	assert.Contains(t, parsed, `FACTOR("(" EXPRESSION(EXPRESSION(TERM(FACTOR(6))) ADD_OP(+) TERM(FACTOR(B))) ")")`)
	assert.Equal(t, "< A = ( 6 + B ) * 7 >\n1\n", glasshouse(parsed, "tree p -").must(t, Done).stdout)

	glasshouse("< A = >", "pgs parse @expr - --on native --tree t").must(t, InputErrors)
	assert.NoFileExists(t, "t")
}
