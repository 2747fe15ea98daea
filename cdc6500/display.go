package cdc6500

import (
	"strings"

	"glasshouse/punch"
)

// graphics are the 64 characters of display code, in order.
const graphics = `:ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-*/()$= ,.#[]%"_!&'?<>@\^;`

// DisplayCode gives a character's 6-bit code, if it has one. Lower case has none.
func DisplayCode(r rune) (code uint8, ok bool) {
	n := strings.IndexRune(graphics, r)
	return uint8(max(n, 0)), n >= 0
}

// DisplayRune is the character of the low six bits of a code.
func DisplayRune(code uint8) rune { return rune(graphics[code&63]) }

// DisplayHoles gives the holes that the monitor reads as a code. They are those
// that [punch.ParseText] punches for its character.
func DisplayHoles(code uint8) punch.Column {
	ebcdic, _ := punch.Encode(DisplayRune(code))
	return punch.Holes(ebcdic)
}
