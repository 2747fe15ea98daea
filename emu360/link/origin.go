package link

import (
	"slices"

	"glasshouse/emu360"
	"glasshouse/emu360/internal/cpu"
	"glasshouse/emu360/internal/object"
)

const (
	defaultOrigin = 0x1000

	// assignedLength is the size of the locations that the machine itself uses.
	assignedLength = 128
	firstNewPSW    = 88
)

// naturalOrigin is where a module should go when nobody says.
func naturalOrigin(m *object.Module, asAssembled bool) emu360.Address {
	k := slices.IndexFunc(m.Symbols, func(s object.Symbol) bool { return s.Kind.HoldsText() })
	if k < 0 {
		return defaultOrigin
	}
	if first := m.Symbols[k]; first.Address != 0 || asAssembled {
		return first.Address &^ 7
	}
	var low [assignedLength]byte
	for _, text := range m.Texts {
		if text.Address < assignedLength {
			copy(low[text.Address:], text.Bytes)
		}
	}
	nonzero := func(b byte) bool { return b != 0 }
	onlyNewPSWs := !slices.ContainsFunc(low[:8], nonzero) && slices.ContainsFunc(low[firstNewPSW:], nonzero) && m.Entry.Address >= assignedLength
	if start := object.Get(low[5:8]); onlyNewPSWs || isInitialPSW(low[:]) && (m.Entry.Address == 0 || m.Entry.Address == start) {
		return 0
	}
	return defaultOrigin
}

// isInitialPSW tells a PSW at location 0 from the first instructions of a program.
func isInitialPSW(low []byte) bool {
	start := object.Get(low[5:8])
	return cpu.Decode(low[0]) == nil && start >= 8 && start%2 == 0
}
