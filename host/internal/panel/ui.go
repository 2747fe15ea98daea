package panel

import (
	"image"
	"image/color"

	"glasshouse/host/internal/panel/paint"
)

// The room's colours. The machines' are chosen by eye, after IBM's and Control Data's.
const (
	chrome paint.Colour = 0x1B1E23
	wall   paint.Colour = 0xB9B7AE
	ink    paint.Colour = 0x23252A
	chalk  paint.Colour = 0xEDEBE4
	amber  paint.Colour = 0xF0B34A

	charcoal paint.Colour = 0x26292D
	pearl    paint.Colour = 0xDEDBD0
	steel    paint.Colour = 0x9A9EA2
	blue     paint.Colour = 0x2C62A6
	red      paint.Colour = 0xC53A2C
	green    paint.Colour = 0x3C9A5A

	cdcGrey  paint.Colour = 0xC9C3B2
	cdcBlue  paint.Colour = 0x46647E
	phosphor paint.Colour = 0x8CFF9E
)

var (
	plainText = paint.Style{Face: paint.Sans, Size: 14, Colour: chalk}
	darkText  = plainText.In(ink)
	heading   = paint.Style{Face: paint.Bold, Size: 14, Colour: ink}
	legend    = paint.Style{Face: paint.Bold, Size: 9, Colour: chalk, Align: paint.Centre}
	figures   = paint.Style{Face: paint.Mono, Size: 12, Colour: chalk}
)

func colourOf(c color.RGBA) paint.Colour {
	return paint.Colour(c.R)<<16 | paint.Colour(c.G)<<8 | paint.Colour(c.B)
}

// A ui draws part of a frame, and adds its controls.
type ui struct {
	paint.Canvas
	*Panel
}

func (u ui) at(origin paint.Point, scale float64) ui { return ui{u.At(origin, scale), u.Panel} }
func (u ui) clip(r paint.Rect) ui                    { return ui{u.Clip(r), u.Panel} }

// add comes after the control's picture, since it draws the focus on top.
func (u ui) add(r paint.Rect, c control) {
	c.area = u.Pixels(r)
	u.controls = append(u.controls, c)
	if c.name == u.focus {
		u.Frame(r.Inset(-3), 5, 4, chrome)
		u.Frame(r.Inset(-2), 4, 2, amber)
	}
}

func (u ui) onPress(r paint.Rect, name string, do func()) {
	u.add(r, control{name: name, press: func(image.Point) { do() }})
}

// link makes a small picture of a device open its own view.
func (u ui) link(r paint.Rect, to view) {
	u.add(r, control{name: "to " + views[to].name, press: func(image.Point) { u.show(to) }, pointerOnly: true})
}

// shadow is only a rim, since blending what will be covered would take most of a frame's time.
func (u ui) shadow(r paint.Rect, radius float64) {
	for spread := 1.0; spread <= 5; spread += 2 {
		u.Frame(r.Inset(-spread).Add(0, 2), radius+spread, spread+3, paint.Black.Fade(0.1))
	}
}

// cabinet is a painted metal face, lit from above.
func (u ui) cabinet(r paint.Rect, radius float64, colour paint.Colour) {
	u.Box(r, radius, colour.Lighter(0.1), colour.Darker(0.1))
	u.Frame(r, radius, 1, colour.Darker(0.35))
}

// button is one of today's, and no part of a machine.
func (u ui) button(r paint.Rect, name string, chosen bool, do func()) {
	u.buttonSaying(r, name, name, chosen, do)
}

func (u ui) buttonSaying(r paint.Rect, name, label string, chosen bool, do func()) {
	face, style := chrome.Lighter(0.14), paint.Style{Face: paint.Bold, Size: 13, Colour: chalk, Align: paint.Centre}
	if chosen {
		face, style.Colour = amber, ink
	}
	if u.isDown(name) {
		face = face.Lighter(0.25)
	}
	u.Box(r, 5, face, face)
	u.Label(r.Centre(), style, style.Shorten(label, r.W-8))
	u.onPress(r, name, do)
}

// pushButton is a machine's square key, with its legend on it.
func (u ui) pushButton(r paint.Rect, name, label string, colour paint.Colour, do func()) {
	u.Box(r.Inset(-1.5), 3, paint.Black, paint.Black)
	face, style := r, legend.Sized(min(max(r.H/4.2, 10.5), 20))
	if u.isDown(name) {
		face, colour = r.Inset(1).Add(0, 1), colour.Darker(0.2)
	}
	u.Box(face, 2, colour.Lighter(0.3), colour.Darker(0.35))
	u.Box(face.Inset(2.5), 2, colour.Darker(0.06), colour.Lighter(0.08))
	if colour>>8&0xFF > 0xA0 {
		style.Colour = ink
	}
	u.Label(face.Centre(), style, label)
	u.onPress(r, name, do)
}

// indicator is a legend that lights from behind.
func (u ui) indicator(r paint.Rect, label string, colour paint.Colour, lit bool) {
	face := colour.Mix(charcoal, 0.72)
	if lit {
		face = colour.Lighter(0.25)
	}
	u.Box(r.Inset(-1), 2, paint.Black, paint.Black)
	u.Box(r, 1.5, face.Lighter(0.08), face.Darker(0.1))
	u.Label(r.Centre(), legend.Sized(min(r.H*0.55, 10)).In(ink.Darker(0.4)), label)
}

// count is 1 for true, and so picks one of a pair.
func count(on bool) int {
	if on {
		return 1
	}
	return 0
}
