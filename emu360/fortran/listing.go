package fortran

import (
	"fmt"
	"slices"
	"strings"

	"glasshouse/emu360/fortran/internal/ir"
	"glasshouse/emu360/internal/cpu"
	"glasshouse/punch"
	"glasshouse/punch/report"
)

const listingTitle = "SYSTEM/360 FORTRAN IV"

// Listing is the source with its faults and, if it has none, each unit's
// storage map and object code.
func (p *Program) Listing() []punch.Line {
	r := &report.Report{Title: listingTitle, Heading: " CARD  SOURCE"}
	notes := map[int][]*punch.Error{}
	for _, note := range slices.Concat(p.errors, p.Warnings) {
		notes[note.Card] = append(notes[note.Card], note)
	}
	for k, card := range p.source.Deck {
		r.Printf("%5d  %v", k+1, card)
		for _, note := range notes[k+1] {
			r.Printf("*****  %s$ %s", strings.Repeat(" ", max(note.Column-1, 0)), strings.ToUpper(note.Message))
		}
	}
	for _, unit := range p.units {
		r.Title = listingTitle + "     " + unit.Name
		r.Eject()
		unit.listStorage(r)
		unit.listCode(r, p.source.Deck)
	}
	return r.Lines()
}

func (u compiledUnit) listStorage(r *report.Report) {
	r.Section("STORAGE MAP", "NAME      TYPE        CLASS             ADDRESS")
	for _, s := range u.Symbols {
		if s.Block == nil {
			continue
		}
		class := [...]string{ir.Scalar: "SCALAR", ir.Array: "ARRAY", ir.Procedure: "PROCEDURE"}[s.Class]
		if s.Dummy {
			class += " ARGUMENT"
		}
		place := fmt.Sprintf("%06X", u.offsetOf(s))
		if s.Block.Common {
			place += " IN COMMON /" + s.Block.Name + "/"
		}
		r.Printf("%-9s %-11v %-18s%s", s.Name, s.Type, class, place)
	}
}

func (u compiledUnit) listCode(r *report.Report, source punch.Deck) {
	if len(u.Instructions) == 0 {
		return
	}
	r.Section("OBJECT CODE", "  LOC   CODE          INSTRUCTION               CARD  SOURCE")
	card := 0
	for _, i := range u.Instructions {
		origin := ""
		if i.Card != card {
			card, origin = i.Card, fmt.Sprintf("%5d  %v", i.Card, source[i.Card-1])
		}
		r.Printf("%06X  %-12X  %-24s %s", i.Offset, i.Bytes, cpu.Disassemble(i.Bytes), origin)
	}
}
