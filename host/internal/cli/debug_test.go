package cli

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheDebuggerPrintsWhatARunPrints(t *testing.T) {
	examples, err := filepath.Abs("../../../docs/examples")
	require.NoError(t, err)
	workIn(t, nil)
	require.NoError(t, os.CopyFS(".", os.DirFS(examples)))
	glasshouse("", "s360 asm hello.asm --boot-deck hello.ebc").must(t, Done)
	glasshouse("", "cdc asm squares.cmp --boot-deck squares.bin").must(t, Done)
	require.NoError(t, os.Link("roots.f", "unnamed"))
	for debug, run := range map[string]string{
		"unnamed roots.dat":              "s360 fortran roots.f roots.dat",
		"hello.ebc":                      "s360 ipl hello.ebc",
		"asm hello.asm":                  "s360 ipl hello.ebc",
		"roots.f roots.dat":              "s360 fortran roots.f roots.dat",
		"s360 FORTRAN roots.f roots.dat": "s360 fortran roots.f roots.dat",
		"pdl matrix @memo":               "pdl matrix @memo",
		"copy.cmp roots.dat":             "cdc run copy.cmp roots.dat",
		"cdc run banner.cmp":             "cdc run banner.cmp",
		"squares.bin":                    "cdc run squares.cmp",
		"pgs @expr @sums":                "pgs parse @expr @sums",
	} {
		// The breakpoint is never met, and keeps the machine under inspection.
		session := glasshouse("step 3\nregisters\ndisassemble\nbreak 2\ncontinue\n", "debug "+debug).must(t, Done)
		assert.Equal(t, glasshouse("", run).must(t, Done).stdout, session.stdout, debug)
		assert.Contains(t, session.stderr, "the program has ended", debug)
	}
}

func TestTheDebuggersUsageIsChecked(t *testing.T) {
	workIn(t, map[string]string{"bad.f": "      X =\n      END\n", "ops": "next\nnext\nprint i\n"})
	for line, want := range map[string]string{
		"debug":                 "a file must be named",
		"debug fortran":         "a file must be named",
		"debug pgs @expr":       "another file must be named",
		"debug pdl other @memo": "standard and matrix",
		"debug fortran -":       "standard input has the commands",
	} {
		assert.Contains(t, glasshouse("", line).must(t, WrongUsage).stderr, want)
	}
	assert.Contains(t, glasshouse("", "debug bad.f").must(t, InputErrors).stderr, "bad.f: card 1, column")
	assert.Contains(t, glasshouse("      READ (5,1,END=2) J\n    1 FORMAT (I1)\n    2 PRINT 1, I\n      DATA I /4/\n      END\n",
		"debug fortran - --script ops").must(t, Done).stderr, "I = 4")
}

func TestALoopsVariablesCanBeSeen(t *testing.T) {
	workIn(t, map[string]string{"p.f": "      K = 0\n      DO 1 I = 1, 5\n    1 K = K + I\n      WRITE (3,2) K\n    2 FORMAT (I4)\n      END\n"})
	session := glasshouse("break card 3\nc 3\np i\nset k 100\ndelete\nc\n", "debug p.f --unit 3=printer").must(t, Done)
	assert.Contains(t, session.stderr, "I = 3\n")
	assert.Equal(t, "112\n", session.stdout)
}
