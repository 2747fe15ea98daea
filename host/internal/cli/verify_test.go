package cli

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestVerifyHoldsAUsersInputAgainstTheLimits(t *testing.T) {
	var large strings.Builder
	large.WriteString("<S> ::= 'Z' /LAST/\n")
	for k := range 220 {
		fmt.Fprintf(&large, "  | 'A%d' 'B%d' /G%d/\n", k/20, k%20, k)
	}
	workIn(t, map[string]string{"large.bnf": large.String(), "bad.txt": "P=(A+$$$\n"})

	assert.Regexp(t, `picture K4 +at most 40 +4 +holds`, glasshouse("", "verify @k4").must(t, Done).stdout)
	assert.Regexp(t, `picture P +at most 40 +3 +holds`, glasshouse("p=(a×b)$$$", "verify -").must(t, Done).stdout)
	both := glasshouse("", "verify @why-forty").must(t, InputErrors).stdout
	assert.Regexp(t, `(?s)P40 +at most 40 +40 +holds.*P41 +at most 40 +41 +DOES NOT HOLD.*refuses it: MORE THAN 40 VERTICES`, both)
	assert.Contains(t, glasshouse("", "verify bad.txt").must(t, InputErrors).stderr, "bad.txt: card 1, column")

	assert.Contains(t, glasshouse("", "verify @xpl --json").must(t, Done).stdout, `"paper":"at most 288","measured":"225","holds":true`)
	assert.Contains(t, glasshouse("", "verify large.bnf --json").must(t, InputErrors).stdout, `"holds":false`)
}

func TestVersionAndCompletion(t *testing.T) {
	assert.Regexp(t, `^glasshouse version \S+\n$`, glasshouse("", "--version").must(t, Done).stdout)
	assert.Contains(t, glasshouse("", "__complete pdl ma").must(t, Done).stdout, "matrix")
	assert.Contains(t, glasshouse("", "__complete pdl matrix --on n").must(t, Done).stdout, "native")
}
