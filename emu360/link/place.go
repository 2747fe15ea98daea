package link

import (
	"glasshouse/emu360"
	"glasshouse/emu360/internal/cpu"
	"glasshouse/emu360/internal/object"
)

// This file gives each section, common block and external dummy its address.

func (l *linker) place(m *module, symbol object.Symbol) emu360.Address {
	at := (l.end + 7) &^ 7
	end := at + uint64(symbol.Length)
	if end > cpu.MaxStorage && (l.end <= cpu.MaxStorage || len(l.Sections) == 0) {
		l.fail(m, symbol, "%s would end at %dK, and the largest Model 75 has %dK of storage", sectionName(symbol.Name), (end+1023)>>10, cpu.MaxStorage>>10)
	}
	l.end = end
	l.Sections = append(l.Sections, Section{
		Name: symbol.Name, File: m.file, Address: emu360.Address(at), Length: symbol.Length,
		Assembled: symbol.Address, Common: symbol.Kind == object.Common,
	})
	return emu360.Address(at)
}

func (l *linker) placeSections() {
	for _, m := range l.modules {
		for _, symbol := range m.Symbols {
			if symbol.Kind.HoldsText() {
				m.shift[symbol.ID] = l.place(m, symbol) - symbol.Address
			}
		}
		for _, symbol := range m.Symbols {
			_, taken := l.Symbols[symbol.Name]
			switch {
			case symbol.Kind != object.Section && symbol.Kind != object.Label:
			case !taken:
				l.Symbols[symbol.Name] = symbol.Address + m.shift[symbol.ID]
			case !m.fromLibrary: // a program's own routine overrides the library's
				l.fail(m, symbol, "%s is defined twice", symbol.Name)
			}
		}
	}
}

// placeCommons gives each block the greatest length that any module declares.
// A control section of the same name, as from BLOCK DATA, is the block itself.
func (l *linker) placeCommons() {
	longest := map[string]emu360.Address{}
	l.eachSymbol(object.Common, func(_ *module, symbol object.Symbol) {
		longest[symbol.Name] = max(longest[symbol.Name], symbol.Length)
	})
	l.eachSymbol(object.Common, func(m *module, symbol object.Symbol) {
		at, placed := l.Symbols[symbol.Name]
		if !placed {
			symbol.Length = longest[symbol.Name]
			at = l.place(m, symbol)
			l.Symbols[symbol.Name] = at
		} else if s, _ := l.SectionAt(at); symbol.Length > 0 && (s.Name != symbol.Name || s.Length < symbol.Length) {
			l.fail(m, symbol, "common block %s needs %d bytes, more than the section of that name has", symbol.Name, symbol.Length)
		}
		m.shift[symbol.ID] = at - symbol.Address
	})
}

// placeExternalDummies gives each name an offset, with the greatest length and boundary that any module asks for.
func (l *linker) placeExternalDummies() {
	merged, offsets := map[string]object.Symbol{}, map[string]emu360.Address{}
	l.eachSymbol(object.ExternalDummy, func(_ *module, symbol object.Symbol) {
		other := merged[symbol.Name]
		merged[symbol.Name] = object.Symbol{Address: other.Address | symbol.Address&7, Length: max(other.Length, symbol.Length)}
	})
	l.eachSymbol(object.ExternalDummy, func(m *module, symbol object.Symbol) {
		if _, placed := offsets[symbol.Name]; !placed {
			area := merged[symbol.Name]
			offsets[symbol.Name] = (l.dummies + area.Address) &^ area.Address
			l.dummies = offsets[symbol.Name] + area.Length
		}
		m.shift[symbol.ID] = offsets[symbol.Name]
	})
}
