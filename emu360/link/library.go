package link

import (
	"slices"

	"glasshouse/emu360/internal/object"
)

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
