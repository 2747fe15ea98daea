package asm

import (
	"glasshouse/emu360/internal/cpu"
	"glasshouse/emu360/internal/object"
)

// External dummy sections are work areas that the loader lays end to end. A Q-type
// constant gets the offset of one, and CXD the length of them all.

func (a *assembler) externalDummy(s *scanner) {
	name := nameOf(a.current)
	if name == "" {
		panic(faultAt(a.current.operation[0], "DXD needs a name"))
	}
	area := a.external(name, a.current.name[0], object.ExternalDummy)
	a.defineName(location{section: area}.value(1))
	defer func(interrupted *section) { a.section = interrupted }(a.section)
	a.section = area
	for first := true; first || s.accept(','); first = false {
		c := a.parseConstant(s, false)
		if first {
			area.boundary = c.boundary()
		}
		a.reserve(int64(a.padding(c.boundary())) + c.size())
	}
}

func (a *assembler) cumulativeLength(s *scanner) {
	s.skipRest()
	a.align(4)
	a.label(4)
	if a.final && a.section.holdsText() {
		a.module.Relocations = append(a.module.Relocations, object.Relocation{Section: a.section.id, Address: a.here(), Length: 4, Branch: true, Offset: true})
		a.addPiece(piece{address: a.here(), bytes: make([]byte, 4)}, nil)
	}
	a.emit(make([]byte, 4))
}

// offsetOf reads the name in a Q-type constant, which is a DXD's or a DSECT's.
func (a *assembler) offsetOf(s *scanner) value {
	ahead := *s
	at, name, home := s.position(), ahead.name(), a.symbolValue(s, anySymbol).section()
	if home == nil || home.name != name || !home.dummy && home.kind != object.ExternalDummy {
		panic(faultAt(at, "%s is not the name of a DXD or a DSECT", name))
	}
	return location{section: a.external(name, at, object.ExternalDummy)}.value(4)
}

// externalDummySymbol has its boundary, less one, in place of an address.
func (a *assembler) externalDummySymbol(s *section) object.Symbol {
	size, boundary := s.size, max(s.boundary, 1)
	if known := a.symbols[s.name]; known != nil && known.section() != nil && known.section().dummy {
		size, boundary = known.section().size, 8
	}
	return object.Symbol{Name: s.name, Kind: s.kind, ID: s.id, Address: cpu.Address(boundary - 1), Length: cpu.Address(size)}
}
