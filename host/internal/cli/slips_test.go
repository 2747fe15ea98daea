package cli

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAFlagThatLacksItsFileNameCostsNoDeck(t *testing.T) {
	const data = "  1\n"
	workIn(t, map[string]string{"p.f": "      END\n", "c.dat": data, "old": "%PDF-1.3", "old.pdf": data, "empty": ""})
	for _, line := range []string{
		"s360 fortran p.f --pdf c.dat", "s360 fortran p.f --boot-deck c.dat", "s360 fortran p.f --punch c.dat",
		"s360 fortran p.f --object c.dat", "pdl matrix --svg c.dat @memo", "pgs parse @expr @sums --tree c.dat",
	} {
		assert.Contains(t, glasshouse("", line).must(t, WrongUsage).stderr, "would replace c.dat, which is not", line)
		assert.Equal(t, data, contents(t, "c.dat"), line)
	}
	for _, name := range []string{"old", "old.pdf", "empty"} {
		glasshouse("", "s360 fortran p.f --pdf "+name).must(t, Done)
		assert.Contains(t, contents(t, name), "%%EOF")
	}
	for range 2 {
		glasshouse("", "pdl matrix @memo --boot-deck deck --svg picture").must(t, Done)
		glasshouse("", "pgs parse @expr @sums --tree parsed").must(t, Done)
	}
	assert.Contains(t, glasshouse("", "pdl matrix @memo --svg p.png").must(t, Done).stderr, "warning: --svg writes SVG")
}

func TestNorDoesItWhereTheDecksNameCouldBeAnOutputs(t *testing.T) {
	workIn(t, map[string]string{"jobs.txt": punchingJob, "more.txt": punchingJob, "data.txt": "  1\n", "p.f": "      END\n"})
	glasshouse("", "s360 fortran p.f --object p.obj --boot-deck p.ebc").must(t, Done)
	glasshouse("", "s360 fortran p.f --object q.obj --boot-deck q.ebc").must(t, Done)
	for _, c := range []struct {
		line, kept string
		status     Status
	}{
		{"run --punch jobs.txt more.txt", "jobs.txt", WrongUsage},
		{"s360 fortran p.f --boot-deck data.txt", "data.txt", WrongUsage},
		{"s360 link --fortran --boot-deck p.obj q.obj", "p.obj", WrongUsage},
		{"s360 ipl --punch p.ebc q.ebc", "p.ebc", Done},
	} {
		before := contents(t, c.kept)
		assert.Contains(t, glasshouse("", c.line).must(t, c.status).stderr, c.kept)
		assert.Equal(t, before, contents(t, c.kept), c.line)
	}
}

func TestAnyOneOutputMayTakeThePapersPlace(t *testing.T) {
	workIn(t, nil)
	paper := glasshouse("", "pdl matrix @k4").must(t, Done).stdout
	assert.Equal(t, paper, glasshouse(glasshouse("", "pdl matrix @k4 --boot-deck -").must(t, Done).stdout, "s360 ipl -").must(t, Done).stdout)
	assert.Regexp(t, `(?s)^<svg.*</svg>\n$`, glasshouse("", "pdl matrix @k4 --svg -").must(t, Done).stdout)
	assert.Contains(t, glasshouse("", "pdl matrix @k4 --svg - --json").must(t, WrongUsage).stderr, "--json and --svg - cannot both")
	assert.NoFileExists(t, "-")
}

func TestASlipGetsAWayOut(t *testing.T) {
	workIn(t, map[string]string{
		"p.f": "      READ (5,1) I\n    1 FORMAT (I3)\n      END\n", "data": "  1\n", "pictures": "P=(A+B)$$$\n",
		"g.bnf": "<S> ::= 'A'\n", "source": "A\n", "sketch": "+-+\n|a|\n+-+\n",
	})
	for line, want := range map[string]string{
		"run p.f data":           "p.f looks like FORTRAN, which 'glasshouse s360 fortran p.f' takes",
		"run pictures":           "'glasshouse pdl matrix pictures'",
		"verify p.f":             "'glasshouse s360 fortran p.f'",
		"pdl matrix g.bnf":       "g.bnf looks like a grammar",
		"dfn sketch":             "'glasshouse dfn --drawing sketch'",
		"s360 fortran data p.f":  "perhaps p.f should come before data",
		"pgs parse source g.bnf": "perhaps g.bnf should come before source",
		"s360 fortran p.f":       "no data deck is named",
	} {
		assert.Contains(t, glasshouse("", line).must(t, InputErrors).stderr, want, line)
	}
	assert.NotContains(t, glasshouse("P=(A+$$$", "pdl matrix -").must(t, InputErrors).stderr, "hint")

	for line, want := range map[string]string{
		"pdl matirx @memo": "did you mean 'glasshouse pdl matrix'?",
		"pdl pictures":     "there are matrix, standard",
		"fortran p.f":      "did you mean 'glasshouse s360 fortran'?",
		"version":          "'glasshouse --version'",
		"verify @xlp":      "@xpl",
	} {
		assert.Contains(t, glasshouse("", line).must(t, WrongUsage).stderr, want, line)
	}
}

func TestAProgramThatPrintsNothingShowsItsRegisters(t *testing.T) {
	assert.Contains(t, glasshouse("  SX1 42\n  SB1 3\n  PS\n  END\n", "cdc run -").must(t, Done).stderr, "X1 00000000000000000052   A1 000000   B1 000003")
}

func TestCOMPASSWarningsAreShown(t *testing.T) {
	const source = "  SB2 B2 - B1\n  PS\n  END\n"
	r := glasshouse(source, "cdc run - --json").must(t, Done)
	assert.Contains(t, r.stdout, `"warnings":[{"file":"standard input","card":1,`)
	assert.Contains(t, r.stderr, "standard input: card 1, column")
	assert.Contains(t, glasshouse("J.\nCOMPASS.\nLGO.\n~eor\n"+source, "run -").must(t, Done).stderr, "standard input: card 5, column")
}
