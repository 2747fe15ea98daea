// Package link is the linking loader. It joins object decks into a storage
// image, and punches the image as a deck that loads itself.
package link

import (
	"fmt"
	"slices"

	"glasshouse/emu360"
	"glasshouse/emu360/internal/cpu"
	"glasshouse/emu360/internal/object"
	"glasshouse/punch"
)

// Options guide a link. The zero value suits a program that stands by itself.
type Options struct {
	// Origin is where the first section goes. If nil, it stays where it was
	// assembled; but a program assembled at 0 that lays out no PSWs there is
	// moved to X'1000', clear of the locations that the machine uses.
	Origin *emu360.Address
	// AsAssembled keeps a program with no Origin where it was assembled, whatever it looks like.
	AsAssembled bool
	// Library holds modules that are loaded only if something refers to them.
	Library punch.File
}

// An Image is a linked program.
type Image struct {
	Origin emu360.Address
	Bytes  []byte
	// Entry is named by the first END card that names one. Failing that it is the origin.
	Entry    emu360.Address
	Sections []Section
	// Symbols are the external names of sections and entry points.
	Symbols map[string]emu360.Address
}

// A Section is a control section or a common block, as it was placed.
type Section struct {
	Name      string
	File      string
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

// IsObjectDeck reports whether a deck starts with a card of an object module.
func IsObjectDeck(deck punch.Deck) bool {
	return len(deck) > 0 && object.IsCard(deck[0]) &&
		slices.Contains([]string{"ESD", "SYM"}, string([]rune{deck[0][1].Rune(), deck[0][2].Rune(), deck[0][3].Rune()}))
}

// A module is an object module on its way into the image.
type module struct {
	*object.Module
	file        string
	fromLibrary bool
	// shift is what to add to an assembled address, by external symbol.
	shift map[object.ID]emu360.Address
}

type linker struct {
	Image
	modules []*module
	end     uint64         // of what is placed; wide enough to pass the end of storage
	dummies emu360.Address // the length of all the external dummy sections
	errors  punch.Errors
}

// Link loads object decks one after another, adds what they need from the
// library, and places common blocks last. Faults are [punch.Errors] or a [*punch.Error].
func Link(options Options, objects ...punch.File) (*Image, error) {
	l := &linker{Image: Image{Symbols: map[string]emu360.Address{}}}
	for _, file := range objects {
		modules, err := readModules(file)
		if err != nil {
			return nil, err
		}
		l.modules = append(l.modules, modules...)
	}
	if len(options.Library.Deck) > 0 {
		library, err := readModules(options.Library)
		if err != nil {
			return nil, err
		}
		l.modules = withLibrary(l.modules, library)
	}
	if options.Origin != nil {
		l.Origin = *options.Origin
	} else if len(l.modules) > 0 {
		l.Origin = naturalOrigin(l.modules[0].Module, options.AsAssembled)
	}
	if l.Origin%8 != 0 {
		return nil, &punch.Error{Message: fmt.Sprintf("the origin %X is not a multiple of 8", l.Origin)}
	}
	l.end = uint64(l.Origin)
	l.placeSections()
	l.placeCommons()
	l.placeExternalDummies()
	l.resolveReferences()
	if len(l.errors) == 0 {
		l.loadText()
	}
	if len(l.errors) > 0 {
		return nil, l.errors
	}
	return &l.Image, nil
}

func readModules(file punch.File) ([]*module, error) {
	read, err := object.Read(file)
	modules := make([]*module, len(read))
	for k, m := range read {
		modules[k] = &module{Module: m, file: file.Name, shift: map[object.ID]emu360.Address{}}
	}
	return modules, err
}

func (l *linker) fail(m *module, symbol object.Symbol, format string, args ...any) {
	l.errors = append(l.errors, &punch.Error{File: m.file, Card: symbol.Card, Message: fmt.Sprintf(format, args...)})
}

func (m *module) definitions() (names []string) {
	for _, symbol := range m.Symbols {
		if symbol.Kind == object.Section || symbol.Kind == object.Label {
			names = append(names, symbol.Name)
		}
	}
	return names
}

// withLibrary adds the library modules that define names still undefined.
func withLibrary(modules, library []*module) []*module {
	supplier := map[string]*module{}
	for _, m := range slices.Backward(library) {
		for _, name := range m.definitions() {
			supplier[name] = m
		}
	}
	supplied := func(m *module) {
		for _, name := range m.definitions() {
			delete(supplier, name)
		}
	}
	for _, m := range modules {
		supplied(m)
	}
	for k := 0; k < len(modules); k++ {
		for _, symbol := range modules[k].Symbols {
			if m := supplier[symbol.Name]; m != nil && symbol.Kind == object.Reference {
				supplied(m)
				m.fromLibrary = true
				modules = append(modules, m)
			}
		}
	}
	return modules
}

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

func sectionName(name string) string {
	if name == "" {
		return "(unnamed)"
	}
	return name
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

func (l *linker) eachSymbol(kind object.Kind, visit func(*module, object.Symbol)) {
	for _, m := range l.modules {
		for _, symbol := range m.Symbols {
			if symbol.Kind == kind {
				visit(m, symbol)
			}
		}
	}
}

func (l *linker) resolveReferences() {
	l.eachSymbol(object.WeakReference, func(m *module, symbol object.Symbol) { m.shift[symbol.ID] = l.Symbols[symbol.Name] })
	l.eachSymbol(object.Reference, func(m *module, symbol object.Symbol) {
		at, defined := l.Symbols[symbol.Name]
		if !defined {
			l.fail(m, symbol, "%s is referred to, but nothing defines it", symbol.Name)
		}
		m.shift[symbol.ID] = at
	})
	l.Entry = l.Origin
	if k := slices.IndexFunc(l.modules, func(m *module) bool { return m.Entry != object.Entry{} }); k >= 0 {
		m := l.modules[k]
		at, defined := l.Symbols[m.Entry.Name]
		if m.Entry.Section != 0 {
			at = m.Entry.Address + m.shift[m.Entry.Section]
		} else if !defined {
			l.fail(m, object.Symbol{}, "the entry point %s is not defined", m.Entry.Name)
		}
		l.Entry = at
	}
}

func (l *linker) loadText() {
	l.Bytes = make([]byte, l.end-uint64(l.Origin))
	for _, m := range l.modules {
		for _, text := range m.Texts {
			copy(l.Bytes[text.Address+m.shift[text.Section]-l.Origin:], text.Bytes)
		}
		for _, r := range m.Relocations {
			field, shift := l.Bytes[r.Address+m.shift[r.Section]-l.Origin:][:r.Length], m.shift[r.Target]
			if r.Branch && r.Offset {
				shift = l.dummies
			}
			if r.Subtract {
				shift = -shift
			}
			object.Put(field, object.Get(field)+shift)
		}
	}
}
