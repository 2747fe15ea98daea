package cli

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"glasshouse/programs/isg/dfn"
)

func boxesInARow(boxes int) string {
	script := "ab 1\n"
	for box := 2; box <= boxes; box++ {
		script += fmt.Sprintf("ab %d\naa %[1]d\nabatb %[1]d %d\naeatb %[1]d %[1]d\n", box, box-1)
	}
	return script + "c\n"
}

func TestDFNOnEachMethod(t *testing.T) {
	for _, on := range []string{"engine", "direct", "both"} {
		r := glasshouse("", "dfn @figure-a4 --json --on "+on).must(t, InputErrors)
		var got struct{ Rounds []dfn.Round }
		require.NoError(t, json.Unmarshal([]byte(r.stdout), &got))
		require.Len(t, got.Rounds, 4)
		assert.Equal(t, []dfn.Arrow{8}, got.Rounds[3].Delete)
		assert.Contains(t, r.stdout, `{"head":4,"internal":[],"tails":[4],"arcs":[]}`)
		assert.Contains(t, r.stderr, "@figure-a4: card 36, column 1: arrow 8, from box 4 to box 1, closes a cycle")
		assert.Equal(t, on == "both", strings.Contains(r.stderr, "agree in every round"))
	}
}

func TestDFNAnswersEachTypedParseAtOnce(t *testing.T) {
	stdin, keys := io.Pipe()
	screen, stdout := io.Pipe()
	ended := make(chan Status)
	go func() { ended <- Main([]string{"dfn"}, stdin, stdout, io.Discard) }()
	lines := bufio.NewScanner(screen)
	for box := range 2 {
		_, err := fmt.Fprintln(keys, "ab", box, "c")
		require.NoError(t, err)
		var answer string
		for !strings.Contains(answer, "rules fired") && lines.Scan() {
			answer += lines.Text()
		}
		assert.Contains(t, answer, fmt.Sprintf("not used: box[%d]", box))
	}
	_, _ = fmt.Fprintln(keys, "s")
	assert.Equal(t, Done, <-ended)
}

func TestDFNReadsOtherFilesAndAnyDeck(t *testing.T) {
	workIn(t, map[string]string{"row.txt": boxesInARow(3)})
	require.NoError(t, os.Mkdir("sub", 0o700))
	require.NoError(t, os.WriteFile("sub/main", []byte("input part\ninput terminal\n"), 0o600))
	require.NoError(t, os.WriteFile("sub/part", []byte("ab 7\nfrob\n"), 0o600))
	r := glasshouse("ab 8\nc\n", "dfn sub/main").must(t, InputErrors)
	assert.Contains(t, r.stderr, `part: card 2, column 1: "frob" is illegal; c parses, s stops, and glasshouse dfn --help lists`)
	assert.Contains(t, r.stdout, "not used: box[7]\nnot used: box[8]\n")

	want := glasshouse("", "dfn row.txt").must(t, Done).stdout
	for _, format := range []string{"ebcdic", "bin", "cbn", "h80"} {
		glasshouse("", "deck convert row.txt "+format+" --to "+format).must(t, Done)
		assert.Equal(t, want, glasshouse(contents(t, format), "dfn -").must(t, Done).stdout, format)
	}
	assert.Equal(t, want, glasshouse(strings.ReplaceAll(boxesInARow(3), "\n", "\r"), "dfn").must(t, Done).stdout)
	glasshouse("", "dfn absent").must(t, WrongUsage)
	glasshouse("", "dfn @figure-a4 --svg absent/x.svg").must(t, WrongUsage)
}

func TestTheBridgeToThe360(t *testing.T) {
	workIn(t, nil)
	r := glasshouse(boxesInARow(40)+"aa 1 abatb 1 40 aeatb 1 1 aa 5000 abatb 5000 7 aeatb 5000 7\n", "dfn --matrix --punch p.txt").must(t, Done)
	assert.Contains(t, r.stderr, "the matrix is the network's")
	assert.Contains(t, r.stdout, "FROM TAIL 40")
	assert.Contains(t, r.stdout, "IS ARROW 5000")
	glasshouse("", "pdl matrix p.txt --on both").must(t, Done)

	r = glasshouse(boxesInARow(41), "dfn --matrix --punch p.txt").must(t, InputErrors)
	assert.Contains(t, r.stderr, "41 boxes are connected, and the PDL program on the 360 takes at most 40 vertices")
	assert.Contains(t, glasshouse("", "pdl matrix p.txt --on native --no-limit").must(t, Done).stdout, "M(40,41) = 40")
}

func TestDFNFromADrawing(t *testing.T) {
	workIn(t, map[string]string{"fix": "da 2\nc\n", "cycle": `
+-----+     +-----+
| one |---->| two |
|     |<----|     |
+-----+     +-----+
`})
	r := glasshouse("", "dfn --drawing cycle fix --svg n.svg").must(t, InputErrors)
	assert.Contains(t, r.stderr, "cycle: card 4, column 12: arrow 2, from box 2 to box 1, closes a cycle")
	assert.Contains(t, r.stdout, "delete arrow 2\ndeletions:\nunused tokens:\nall head")
	assert.Contains(t, contents(t, "n.svg"), ">2 two<")

	r = glasshouse("", "dfn --drawing @drawing --matrix --json").must(t, Done)
	assert.Contains(t, r.stdout, `"pictures":[{"name":"P1","vertices":6,`)
}

func TestISG(t *testing.T) {
	workIn(t, map[string]string{"n.isg": "terminal Z[n] nonterminal N[n] start N\n(a) N[n] -> Z[n]\n(b) N[n+1] -> N[n]\n"})
	assert.Contains(t, glasshouse("", "isg @dfn @example-3.2 --derivation").must(t, Done).stdout, "\n(R1) B[5] => DFN[5,{},{5},{}]\n")
	assert.Contains(t, glasshouse("", "isg @mdfn @example-3.3 --json").must(t, Done).stdout, `{"class":"MDFN","indices":[[7,8],[],[9],[7,8]]}`)
	assert.Contains(t, glasshouse("z[0]", "isg n.isg - --max-instances 50").must(t, InputErrors).stderr,
		"n.isg: card 3, column 2: rule b is still producing at the limit of 50 instances")
	assert.Contains(t, glasshouse("\n Q[0]", "isg n.isg - --json").must(t, InputErrors).stdout, `"card":2,"column":2`)
	assert.Contains(t, glasshouse("", "isg @none -").must(t, WrongUsage).stderr, "there are @dfn, @mdfn, @network, @regions")
}
