package cli

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestMDPNPrintsTreeCellsAndUnknowns(t *testing.T) {
	workIn(t, nil)
	r := glasshouse("", "mdpn @box @BOX --find --svg b.svg --pdf b.pdf").must(t, Done)
	assert.Contains(t, r.stdout, "4 INSTANCES FOUND")
	assert.Regexp(t, `2  Box +\(11,1\) +\(11,1\) +h=3 w=9 +32  \(11,1\)-\(21,1\) "\+-{9}\+"`, r.stdout)
	assert.Contains(t, contents(t, "b.svg"), "Box at (11,1) h=3 w=9")
	assert.True(t, strings.HasPrefix(contents(t, "b.pdf"), "%PDF"))
}

func TestMDPNHintsAtFindIfItFailsAtTheOrigin(t *testing.T) {
	assert.Contains(t, glasshouse(" ++\n ||\n ||\n ++\n", "mdpn @box -").must(t, InputErrors).stderr, "--find looks everywhere")
	assert.NotContains(t, glasshouse("++\n||\n++\n", "mdpn @box -").must(t, InputErrors).stderr, "--find")
	assert.NotContains(t, glasshouse("no box", "mdpn @box - --find").must(t, InputErrors).stderr, "--find")
}

func TestMDPNAsJSON(t *testing.T) {
	workIn(t, map[string]string{"g": `top ::= "a" t(-1,1) low. low ::= {"<"}^(n).`})
	assert.JSONEq(t, `{"matched": true, "failure": null, "errors": [], "warnings": [], "instances": [{
		"name": "top", "start": [0,0,0], "end": [1,1,0], "unknowns": {}, "text": "a<", "cells": [[0,0,0], [0,1,0]],
		"tree": [
			{"name": "top", "start": [0,0,0], "end": [1,1,0], "unknowns": {}, "depth": 0, "parent": -1, "first_cell": 0, "cell_count": 2},
			{"name": "low", "start": [0,1,0], "end": [1,1,0], "unknowns": {"n": 1}, "depth": 1, "parent": 0, "first_cell": 1, "cell_count": 1}],
		"path": [{"from": [0,0,0], "to": [1,0,0], "cells": 1}, {"from": [1,0,0], "to": [0,1,0], "cells": 0}, {"from": [0,1,0], "to": [1,1,0], "cells": 1}]}]}`,
		regexp.MustCompile(`"steps":\d+,`).ReplaceAllString(glasshouse("a\n<\n", "mdpn g - --json").must(t, Done).stdout, ""))
	assert.Contains(t, glasshouse("b", "mdpn g - --json").must(t, InputErrors).stdout, `"failure":{"cell":[0,0,0],"found":"b","expected":["\"a\""]`)
	assert.Contains(t, glasshouse("ab ::= cd.", "mdpn - g --json").must(t, InputErrors).stdout, `"errors":[{"file":"standard input","card":1,"column":8,`)
}

func TestMDPNKeepsBlanksCaseTabsAndPages(t *testing.T) {
	workIn(t, map[string]string{"g": "\ufeffit ::= \" é A\" T(0,0,1) \"b\".\r\n"})
	glasshouse(" é\tA\r\n\fb\r\n", "mdpn g -").must(t, Done)
	glasshouse(" e\u0301 A\fb", "mdpn g -").must(t, Done)
	glasshouse(" é a\fb", "mdpn g -").must(t, InputErrors)

	glasshouse("+-+\n| |\n| |\n+-+\n", "deck convert - box.cbn --to cbn").must(t, Done)
	glasshouse("", "mdpn @box box.cbn").must(t, Done)
}

func TestMDPNSaysWhyNot(t *testing.T) {
	workIn(t, map[string]string{"open": `it ::= < "+".`, "endless": `it ::= {<T(0,0) "+"> t(1,0)}.`})
	r := glasshouse("+-+\n+-+\n", "mdpn @box -").must(t, InputErrors)
	assert.Contains(t, r.stdout, "       1  +-+\nFURTHEST    ^\n")
	assert.Contains(t, r.stderr, `standard input: card 2, column 3: no match: the furthest cell reached is (2,1), where Box expected "|"`)
	assert.Contains(t, glasshouse("", "mdpn open @box").must(t, Done).stderr, "warning: open: card 1, column 8: this < is unbalanced")
	assert.Contains(t, glasshouse("", "mdpn endless @box --max-steps 9,000").must(t, InputErrors).stderr, "step limit of 9000; --max-steps raises it")
	for line, want := range map[string]string{
		"mdpn @box @none":              "there are @box, @drawing, @plankalkul",
		"mdpn @box @box --start box":   `no production "box"`,
		"mdpn @box @box --first":       "--first needs --find",
		"mdpn @box @box --max-steps 0": "at least 1",
		"mdpn open @box --svg open":    "is an input",
	} {
		assert.Contains(t, glasshouse("", line).must(t, WrongUsage).stderr, want)
	}
}
