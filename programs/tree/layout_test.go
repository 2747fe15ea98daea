package tree_test

import (
	"encoding/xml"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"glasshouse/programs/tree"
)

func read(t require.TestingT, text string) tree.Tree {
	result, err := run("GET T1;", text, tree.Limits{})
	require.NoError(t, err)
	return result.Got[0]
}

func randomTree(t *rapid.T, depth int) string {
	text := strings.Repeat("W", rapid.IntRange(1, 9).Draw(t, "width"))
	var children []string
	for range rapid.IntRange(0, min(depth, 3)).Draw(t, "children") {
		children = append(children, randomTree(t, depth-1))
	}
	if children == nil {
		return text
	}
	return text + "(" + strings.Join(children, " ") + ")"
}

func TestLabelsNeverTouchAndAllAreDrawn(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := randomTree(t, 5)
		drawn := read(t, text)
		layout := drawn.Layout()
		free := make([]int, layout.Rows)
		for _, n := range layout.Nodes {
			require.GreaterOrEqual(t, n.Column, free[n.Row])
			require.LessOrEqual(t, n.Column+n.Width, layout.Columns)
			free[n.Row] = n.Column + n.Width + 1
		}
		require.Equal(t, strings.Count(text, "W"), strings.Count(strings.Join(drawn.Draw(), ""), "W"))
	})
}

func TestAWideTreeIsDrawnAsAnOutline(t *testing.T) {
	long := strings.Repeat("W", 70)
	assert.Equal(t, []string{"A", "+- B", "|  +- " + long, "+- C", "   +- " + long}, read(t, "A(B("+long+") C("+long+"))").Draw())
}

func TestLabelsStayTextInSVG(t *testing.T) {
	var picture struct {
		Labels []string `xml:"g>text"`
	}
	require.NoError(t, xml.Unmarshal(tree.SVG([]tree.Tree{read(t, "<b>(&amp; x\x01)")}), &picture))
	assert.Equal(t, []string{"<b>", "&amp;", "x\uFFFD"}, picture.Labels)
}
