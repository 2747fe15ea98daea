package object

import (
	"encoding/hex"
	"slices"
	"strconv"
	"strings"

	"glasshouse/emu360/internal/cpu"
	"glasshouse/punch"
)

// readReplacement reads a REP card, which is punched by hand, in hexadecimal: an assembled
// address that ends in column 12, perhaps a section's number that ends in column 16, and
// from column 17 groups of four digits with commas between them.
func (m *moduleReader) readReplacement(r record) error {
	at, err := strconv.ParseUint(strings.TrimLeft(punch.Text(r[4:12]), " "), 16, 24)
	if err != nil {
		return faultAt(7, "a REP card needs a hexadecimal address in columns 7 to 12")
	}
	id := m.sectionAt(cpu.Address(at))
	if digits := strings.TrimLeft(punch.Text(r[12:dataStart]), " "); digits != "" {
		number, err := strconv.ParseUint(digits, 16, 16)
		if err != nil {
			return faultAt(14, "a REP card needs a hexadecimal section number, or blanks, in columns 14 to 16")
		}
		id = ID(number)
	} else if id == 0 {
		return faultAt(7, "address %06X is in no control section", at)
	}
	groups, _, _ := strings.Cut(punch.Text(r[dataStart:lastColumn]), " ")
	var data []byte
	for k, group := range strings.Split(groups, ",") {
		halfword, err := hex.DecodeString(group)
		if err != nil || len(halfword) != 2 {
			return faultAt(dataStart+1+5*k, "a REP card needs groups of four hexadecimal digits, with commas between them")
		}
		data = append(data, halfword...)
	}
	m.AddText(id, cpu.Address(at), data)
	return m.within(id, cpu.Address(at), len(data), 7)
}

// sectionAt is the control section that holds an assembled address, or may once its length is known, or 0.
func (m *moduleReader) sectionAt(at cpu.Address) ID {
	var unsized ID
	for _, s := range slices.Backward(m.Symbols) {
		switch {
		case !s.Kind.HoldsText() || at < s.Address:
		case at < s.Address+s.Length:
			return s.ID
		case s.Length == 0:
			unsized = s.ID
		}
	}
	return unsized
}
