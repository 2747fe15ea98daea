package mdpn

import (
	"bytes"
	"fmt"
	"html"
	"math"
	"slices"

	"glasshouse/punch"
)

// Sizes, in pixels.
const (
	cellWidth, cellHeight = 20, 28
	svgMargin             = 20
	captionHeight         = 18
	captionAdvance        = 7.9
	pathOffset            = 7 // to the pointer's left, so that the path does not hide a line of the picture
)

const (
	rim          = 2 // cells shown around the picture; a pointer further out is drawn in the outermost
	captionWidth = 80
	mostDrawn    = 2_000_000
)

var inks = [...]string{"#1667c4", "#1c8a3c", "#b8620b", "#8a3fc0", "#0d8a8a"}

const failureInk = "#cc2222"

// A sheet has the pages of a picture one below another.
type sheet struct {
	bytes.Buffer
	picture *Picture
	top     int // below the captions
}

// SVG draws the picture with the matched cells tinted and the pointer's path: solid where it matched, dashed where
// it jumped. A failure has its furthest cell framed. More than two million characters and cells are a [*punch.Error].
func (r *Result) SVG() ([]byte, error) {
	drawn := r.picture.characters
	for _, match := range r.Matches {
		drawn += len(match.Cells) + len(match.Path)
	}
	if r.Failure != nil {
		for _, move := range r.Failure.Path {
			drawn += 1 + move.Cells
		}
	}
	if drawn > mostDrawn {
		return nil, &punch.Error{File: r.picture.file, Message: fmt.Sprintf("a drawing of %d characters and cells passes the limit of %d", drawn, mostDrawn)}
	}
	s, captions := &sheet{picture: r.picture}, r.captions()
	s.top = svgMargin + len(captions)*captionHeight
	width := float64(int(r.picture.size[0])+2*rim) * cellWidth
	for _, caption := range captions {
		width = max(width, captionAdvance*float64(len([]rune(caption.text))))
	}
	s.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%d" viewBox="0 0 %.0[1]f %[2]d" font-family="monospace">`,
		width+2*svgMargin, s.pageTop(len(r.picture.pages))+svgMargin)
	s.printf(`<rect width="100%%" height="100%%" fill="#fff"/>`)
	for k, caption := range captions {
		s.printf(`<text x="%d" y="%d" font-size="13" fill="%s">%s</text>`, svgMargin, svgMargin+k*captionHeight+4, caption.ink, html.EscapeString(caption.text))
	}
	s.grids()
	for k, match := range r.Matches {
		s.path(match.Path, inks[k%len(inks)])
	}
	if f := r.Failure; f != nil {
		s.path(f.Path, inks[0])
		s.frame(f.At, `fill="none" stroke-width="2.5" stroke="`+failureInk+`"`)
	}
	s.characters()
	s.printf("</svg>")
	return s.Bytes(), nil
}

type caption struct{ text, ink string }

func (r *Result) captions() (captions []caption) {
	const mostNamed = 10
	add := func(text, ink string) {
		for line := range slices.Chunk([]rune(text), captionWidth) {
			captions = append(captions, caption{printable(line), ink})
		}
	}
	if add(r.grammar.file+" on "+r.picture.file, "#000"); r.fault() != nil {
		add(r.summary(), failureInk)
	}
	for k, match := range r.Matches[:min(len(r.Matches), mostNamed)] {
		add(fmt.Sprintf("%s at %v %s", match.Name, match.Start, match.unknowns()), inks[k%len(inks)])
	}
	if more := len(r.Matches) - mostNamed; more > 0 {
		add(fmt.Sprintf("and %d more", more), "#000")
	}
	return captions
}

func (s *sheet) printf(format string, args ...any) { fmt.Fprintf(&s.Buffer, format+"\n", args...) }

func (s *sheet) pageTop(z int) int { return s.top + z*(int(s.picture.size[1])+2*rim)*cellHeight }

func (s *sheet) centre(at Point) (x, y float64) {
	within := func(place, size, beyond int) int { return min(max(place, -beyond), size-1+beyond) + beyond }
	size := s.picture.size.point()
	return float64(svgMargin + within(at.X, size.X, rim)*cellWidth + cellWidth/2),
		float64(s.pageTop(within(at.Z, size.Z, 0)) + within(at.Y, size.Y, rim)*cellHeight + cellHeight/2)
}

func (s *sheet) frame(at Point, style string) {
	x, y := s.centre(at)
	s.printf(`<rect x="%.0f" y="%.0f" width="%d" height="%d" %s/>`, x-cellWidth/2, y-cellHeight/2, cellWidth, cellHeight, style)
}

func (s *sheet) grids() {
	size := s.picture.size.point()
	for z := range size.Z {
		left, top := svgMargin+rim*cellWidth, s.pageTop(z)+rim*cellHeight
		s.printf(`<rect x="%d" y="%d" width="%d" height="%d" fill="#fafaf5" stroke="#ccc"/>`, left, top, size.X*cellWidth, size.Y*cellHeight)
		if size.Z > 1 {
			s.printf(`<text x="%d" y="%d" font-size="13" fill="#666">z = %d</text>`, svgMargin, top-cellHeight/2, z)
		}
	}
}

func (s *sheet) characters() {
	const toBaseline = 6
	s.printf(`<g font-size="18" text-anchor="middle" fill="#111">`)
	for z, page := range s.picture.pages {
		for y, each := range page {
			for x, r := range each.text {
				if !isBlank(r) {
					cx, cy := s.centre(Point{x, y, z})
					s.printf(`<text x="%.0f" y="%.0f">%s</text>`, cx, cy+toBaseline, html.EscapeString(string(shown(r))))
				}
			}
		}
	}
	s.printf("</g>")
}

func (s *sheet) path(moves []Move, ink string) {
	s.printf(`<g fill="%s" fill-opacity="0.15">`, ink)
	for _, move := range moves {
		for k := range move.Cells {
			stride := move.stride()
			s.frame(Point{move.From.X + k*stride.X, move.From.Y + k*stride.Y, move.From.Z + k*stride.Z}, "")
		}
	}
	s.printf(`</g><g class="path" fill="%s" stroke="%[1]s" stroke-width="1.3">`, ink)
	for k, move := range moves {
		s.arrow(move, k == 0)
	}
	s.printf("</g>")
}

func (s *sheet) arrow(move Move, first bool) {
	const barbLength, barbWidth = 7, 2.5
	x0, y0 := s.centre(move.From)
	x1, y1 := s.centre(move.To)
	from, to := complex(x0, y0), complex(x1, y1)
	length := math.Hypot(x1-x0, y1-y0)
	if length == 0 {
		return
	}
	ahead := (to - from) / complex(length, 0)
	left := ahead * -1i
	from, to = from+pathOffset*left, to+pathOffset*left
	xy := func(p complex128) string { return fmt.Sprintf("%.1f %.1f", real(p), imag(p)) }
	dashes := ""
	if move.Cells == 0 {
		dashes = ` stroke-dasharray="3 3"`
	}
	if first {
		s.printf(`<circle cx="%.1f" cy="%.1f" r="3"/>`, real(from), imag(from))
	}
	base := to - barbLength*ahead
	s.printf(`<path d="M%sL%s"%s/><path d="M%[2]sL%[4]sL%[5]sz" stroke="none"/>`, xy(from), xy(to), dashes, xy(base+barbWidth*left), xy(base-barbWidth*left))
}
