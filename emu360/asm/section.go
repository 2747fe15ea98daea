package asm

import (
	"slices"

	"glasshouse/emu360/internal/cpu"
	"glasshouse/emu360/internal/object"
)

// Limits that keep a wild source from using up the host.
const (
	maxTextBytes = 8 << 20
	maxSections  = 4096
)

// A section is anything that addresses can be relative to: a control section,
// a dummy section, a common block or an external symbol.
type section struct {
	name   string
	kind   object.Kind
	dummy  bool
	weak   bool // a reference that need not be satisfied
	id     object.ID
	origin int32

	counter           int32 // the location counter, from the origin
	size              int32
	instructionLength int32 // what L'* gives
	boundary          int32 // of an external dummy section
}

type location struct {
	section *section
	offset  int32
}

func (s *section) holdsText() bool { return s.kind.HoldsText() && !s.dummy }

func (s *section) moveTo(offset int32) { s.counter, s.size = offset, max(s.size, offset) }

func (a *assembler) location() location {
	if a.section == nil {
		return location{}
	}
	return location{a.section, a.section.counter}
}

// findSection returns the section with a name and kind, making it if need be.
func (a *assembler) findSection(name string, kind object.Kind, dummy bool) *section {
	k := slices.IndexFunc(a.sections, func(s *section) bool { return s.name == name && s.kind == kind && s.dummy == dummy })
	if k >= 0 {
		return a.sections[k]
	}
	if len(a.sections) == maxSections {
		panic(faultAt(a.current.operation[0], "there are more than %d sections and external symbols", maxSections))
	}
	found := &section{name: name, kind: kind, dummy: dummy, instructionLength: 1}
	a.sections = append(a.sections, found)
	return found
}

// external finds or makes an external symbol. A name in a WXTRN is weak even where a V-type constant uses it.
func (a *assembler) external(name string, at character, kind object.Kind) *section {
	checkExternalName(name, at)
	if kind != object.WeakReference {
		return a.findSection(name, kind, false)
	}
	weak := a.findSection(name, object.Reference, false)
	weak.weak = true
	return weak
}

// openSection is the current section. Code before any CSECT is private code.
func (a *assembler) openSection() *section {
	if a.section == nil {
		a.section = a.findSection("", object.Private, false)
	}
	return a.section
}

// enterSection starts or resumes the section that the statement names.
func (a *assembler) enterSection(kind object.Kind, dummy bool) {
	name := nameOf(a.current)
	if name == "" && kind == object.Section {
		kind = object.Private
	} else if name != "" && !dummy {
		checkExternalName(name, a.current.name[0])
	}
	a.section = a.findSection(name, kind, dummy)
	if known := a.symbols[name]; known == nil || known.section() != a.section {
		a.defineName(location{section: a.section}.value(1))
	}
	a.showLocation()
}

func (a *assembler) start(s *scanner) {
	if a.section != nil && a.section.size > 0 {
		panic(faultAt(a.current.operation[0], "START must come before any code"))
	}
	a.enterSection(object.Section, false)
	if !s.omitted() {
		a.section.origin = roundUp(a.number(s, earlierOnly, "the origin", 0, cpu.AddressMask-7), 8)
		a.showLocation()
	}
}

func roundUp(n, boundary int32) int32 { return (n + boundary - 1) / boundary * boundary }

// placeSections numbers the sections, and lays the control sections end to end.
func (a *assembler) placeSections() {
	var id object.ID
	var next int32
	for _, s := range a.sections {
		if s.dummy {
			continue
		}
		id++
		s.id = id
		if s.holdsText() {
			s.origin = max(s.origin, next)
			next = min(roundUp(s.origin+s.size, 8), cpu.AddressMask+1)
		}
	}
}

func (a *assembler) finishModule() {
	var symbols []object.Symbol
	for _, s := range a.sections {
		switch {
		case s.kind == object.ExternalDummy:
			symbols = append(symbols, a.externalDummySymbol(s))
		case s.weak:
			symbols = append(symbols, object.Symbol{Name: s.name, Kind: object.WeakReference, ID: s.id})
		case s.id != 0:
			symbols = append(symbols, object.Symbol{Name: s.name, Kind: s.kind, ID: s.id, Address: cpu.Address(s.origin), Length: cpu.Address(s.size)})
		}
	}
	a.module.Symbols = append(symbols, a.module.Symbols...)
}

func (a *assembler) firstControlSection() *section {
	if k := slices.IndexFunc(a.sections, (*section).holdsText); k >= 0 {
		return a.sections[k]
	}
	return nil
}

// deckName is the name on a TITLE, or else the first section's.
func (a *assembler) deckName() string {
	if first := a.firstControlSection(); first != nil && a.deckID == "" {
		return first.name
	}
	return a.deckID
}
