package link

import (
	"cmp"
	"maps"
	"slices"

	"glasshouse/emu360"
	"glasshouse/punch"
	"glasshouse/punch/report"
)

// An Image is a linked program.
type Image struct {
	Origin emu360.Address
	Bytes  []byte // what storage is to hold, from the origin on
	// Entry is named by the first END card that names one. Failing that it is the origin.
	Entry    emu360.Address
	Sections []Section
	// Symbols are the external names of sections and entry points.
	Symbols map[string]emu360.Address
}

// A Section is a control section or a common block, as it was placed.
type Section struct {
	Name      string // empty for private code and for blank common
	File      string // the object deck that it came from
	Address   emu360.Address
	Length    emu360.Address
	Assembled emu360.Address // the address that its listing gives it
	Common    bool
}

// SectionAt finds the section that holds an address.
func (image *Image) SectionAt(address emu360.Address) (Section, bool) {
	for _, s := range image.Sections {
		if address-s.Address < s.Length {
			return s, true
		}
	}
	return Section{}, false
}

// Map lists where each section and entry point was placed.
func (image *Image) Map() []punch.Line {
	r := report.Report{Title: "LOAD MAP", Heading: "SECTION    ADDRESS  LENGTH   ENTRY POINTS"}
	names := slices.SortedFunc(maps.Keys(image.Symbols), func(a, b string) int {
		return cmp.Or(cmp.Compare(image.Symbols[a], image.Symbols[b]), cmp.Compare(a, b))
	})
	for _, s := range image.Sections {
		kind := ""
		if s.Common {
			kind = "(COMMON)"
		}
		r.Printf("%-9s  %06X   %06X   %s", sectionName(s.Name), s.Address, s.Length, kind)
		for ; len(names) > 0 && image.Symbols[names[0]] < s.Address+s.Length; names = names[1:] {
			if names[0] != s.Name {
				r.Printf("           %06X            %s", image.Symbols[names[0]], names[0])
			}
		}
	}
	r.Space(1)
	r.Printf("ENTRY POINT %06X, TOTAL LENGTH %06X", image.Entry, len(image.Bytes))
	return r.Lines()
}

func sectionName(name string) string {
	if name == "" {
		return "(unnamed)"
	}
	return name
}
