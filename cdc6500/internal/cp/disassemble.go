package cp

import (
	"fmt"
	"strings"
)

// Octal gives the instruction's five or ten digits.
func (in Instruction) Octal() string {
	return fmt.Sprintf("%010o", uint32(in))[:5*in.Parcels()]
}

// String writes the instruction in COMPASS.
func (in Instruction) String() string {
	form := in.opcode().Forms()[0]
	if form == "" {
		return "VFD 30/" + in.Octal() + "B"
	}
	var text strings.Builder
	for n, c := range form {
		switch field := strings.IndexRune("kji", c); {
		case c == 'K':
			fmt.Fprintf(&text, "%oB", Address(in)&AddressMask)
		case c == 'n':
			fmt.Fprintf(&text, "%d", in>>ParcelBits&63)
		case field < 0:
			text.WriteRune(c)
		case form[n-1] < 'a': // a second field only repeats the first
			fmt.Fprintf(&text, "%d", in>>(ParcelBits+3*field)&7)
		}
	}
	return text.String()
}
