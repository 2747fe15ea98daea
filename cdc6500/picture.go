package cdc6500

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"time"

	"glasshouse/cdc6500/internal/cp"
)

// TubeSize is the width and the height of a tube, in points.
const TubeSize = 512

const (
	smallestCharacter = 8
	lastDrawn         = 0o57 // the full stop
	// A mark stays in sight for between one and two of these.
	persistence = cp.Cycles(50 * time.Millisecond / MinorCycle)
)

// A Tube is one of the console's two screens.
type Tube uint8

// The tubes.
const (
	LeftTube Tube = iota
	RightTube
)

// A Mark is a character or a dot. X and Y count from the bottom left corner of the tube.
type Mark struct {
	X, Y      int
	Size      int  // a character's width: 8, 16 or 32. A dot has 0.
	Character rune // 0 for a dot
}

// A stroke is a dot or a pair of characters, as it was sent.
type stroke struct{ function, x, y, characters Byte }

// glow is what was drawn in the current period of persistence and in the one before.
type glow struct {
	fresh, fading []stroke
	period        cp.Cycles
}

func (g *glow) add(s stroke, now cp.Cycles) {
	if period := now / persistence; period > g.period {
		g.fresh, g.fading = g.fading[:0], g.fresh
		if period > g.period+1 {
			g.fading = g.fading[:0]
		}
		g.period = period
	}
	g.fresh = append(g.fresh, s)
}

func (g *glow) at(now cp.Cycles) []stroke {
	switch age := now/persistence - g.period; {
	case age <= 0:
		return slices.Concat(g.fading, g.fresh)
	case age == 1:
		return g.fresh
	}
	return nil
}

func (g *glow) clone() glow { return glow{slices.Clone(g.fresh), slices.Clone(g.fading), g.period} }

// Picture is what a tube shows now, from the top down and from left to right.
// Of two characters of one size in one place, it has the later.
func (c *Console) Picture(tube Tube) []Mark {
	if c.clock == nil {
		return nil
	}
	shown := map[Mark]Mark{} // by place and size
	for _, s := range c.glow.at(*c.clock) {
		if (s.function&rightTube != 0) != (tube == RightTube) {
			continue
		}
		place, mode := Mark{X: int(s.x), Y: int(s.y)}, s.function&modeMask
		if mode == dotMode {
			shown[place] = place
			continue
		}
		place.Size = smallestCharacter << mode
		for _, code := range []Byte{s.characters >> 6, s.characters & 63} {
			// The character generator has nothing for code 00 or for those after the last.
			if r := DisplayRune(uint8(code)); code == 0 || code > lastDrawn || r == ' ' {
				delete(shown, place)
			} else {
				shown[place] = Mark{place.X, place.Y, place.Size, r}
			}
			place.X = (place.X + place.Size) % TubeSize
		}
	}
	return slices.SortedFunc(maps.Values(shown), func(a, b Mark) int {
		return cmp.Or(b.Y-a.Y, a.X-b.X, a.Size-b.Size)
	})
}

// Text is the characters of a tube's picture, a line for each height at which there are any.
func (c *Console) Text(tube Tube) []string {
	var lines []string
	y := -1
	for _, mark := range c.Picture(tube) {
		if mark.Size == 0 {
			continue
		}
		if mark.Y != y {
			lines, y = append(lines, ""), mark.Y
		}
		line := &lines[len(lines)-1]
		*line += strings.Repeat(" ", max(mark.X/mark.Size-len(*line), 0)) + string(mark.Character)
	}
	return lines
}
