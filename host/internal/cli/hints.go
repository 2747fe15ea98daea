package cli

import (
	"fmt"
	"slices"

	"glasshouse/host/internal/deckkind"
	"glasshouse/host/internal/unitrecord"
	"glasshouse/punch"
)

// hints are guesses at what the user meant. They are kept in case the input proves faulty.
type hints struct {
	codes  []string
	wanted []deckkind.Kind // of the command's first file
	files  []fileRead
}

type fileRead struct {
	name string
	kind func() deckkind.Kind // which is worked out only after a failure
}

var kindsWanted = map[string][]deckkind.Kind{
	"run": {deckkind.Jobs}, "verify": {deckkind.PDLMatrix, deckkind.Parser},
	"pdl standard": {deckkind.PDLMatrix}, "pdl matrix": {deckkind.PDLMatrix},
	"s360 ipl": {deckkind.IPL, deckkind.Object}, "s360 link": {deckkind.Object},
	"s360 asm": {deckkind.Assembler}, "s360 fortran": {deckkind.Fortran},
	"cdc asm": {deckkind.Compass}, "cdc run": {deckkind.Compass}, "cdc deadstart": {deckkind.Compass, deckkind.DeadStart},
	"pgs build": {deckkind.Parser}, "pgs parse": {deckkind.Parser},
	"dfn": {deckkind.Network, deckkind.Drawing}, "tree": {deckkind.Tree},
}

func (h *hints) note(name string, kind func() deckkind.Kind) {
	if h.wanted != nil && len(h.files) < 2 {
		h.files = append(h.files, fileRead{name, kind})
	}
}

// hintAtKind is for a file that was given to the wrong command, or two that were given in the wrong order.
func (a *app) hintAtKind() {
	h := &a.hints
	if h.files == nil {
		return
	}
	first := h.files[0]
	switch kind := first.kind(); {
	case slices.Contains(h.wanted, kind):
	case len(h.files) > 1 && !a.cards.wholeJobs && slices.Contains(h.wanted, h.files[1].kind()):
		a.say("hint: perhaps %s should come before %s", h.files[1].name, first.name)
	case kind != deckkind.Unknown:
		a.say("hint: %s", kind.Advice(first.name))
	}
}

// guessCode speaks at once only if the evidence is strong.
func (a *app) guessCode(read punch.Reading, said punch.Code) {
	likely, evidence := unitrecord.LikelyCode(read, said)
	if evidence == unitrecord.NoEvidence {
		return
	}
	a.hints.codes = append(a.hints.codes, fmt.Sprintf("hint: %s looks punched in the code %v, and not %v; --code %[2]v reads it so", read.Name, likely, said))
	if evidence == unitrecord.StrongEvidence && !a.cards.asPunched {
		a.hintAtCode()
	}
}

func (a *app) hintAtCode() {
	for _, hint := range a.hints.codes {
		a.say("%s", hint)
	}
	a.hints.codes = nil
}
