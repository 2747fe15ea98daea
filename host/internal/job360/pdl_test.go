package job360

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"glasshouse/assets"
	"glasshouse/programs/pdl"
	"glasshouse/punch"
)

func TestTheCrossCheckCanFail(t *testing.T) {
	text, err := assets.Text("memo")
	require.NoError(t, err)
	data, err := punch.Read("memo", strings.NewReader(text))
	require.NoError(t, err)
	job, err := FromPDL(pdl.Matrix, data)
	require.NoError(t, err)
	var printed []punch.Line
	_, err = job.Run(Room{Limits: PDLLimits, Print: func(line punch.Line) { printed = append(printed, line) }})
	require.NoError(t, err)
	require.NoError(t, CrossCheck(pdl.Matrix, data.Deck, printed))

	require.ErrorContains(t, CrossCheck(pdl.Matrix, data.Deck, printed[:18]), "disagree at line 19:\n  360:    (no more lines)")
	for _, spoil := range []func(*punch.Line){func(l *punch.Line) { l.Text += "0" }, func(l *punch.Line) { l.Row++ }} {
		spoilt := slices.Clone(printed)
		spoil(&spoilt[9])
		require.ErrorContains(t, CrossCheck(pdl.Matrix, data.Deck, spoilt), "disagree at line 10")
	}
}
