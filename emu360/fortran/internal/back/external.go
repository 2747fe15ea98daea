package back

import (
	"math"

	"glasshouse/emu360/fortran/internal/ir"
	"glasshouse/emu360/internal/cpu"
	"glasshouse/emu360/internal/object"
)

// external enters a name in the external symbol dictionary.
func (g *generator) external(name string, kind object.Kind) object.ID {
	key := object.Symbol{Name: name, Kind: kind}
	if g.externals[key] == 0 {
		if len(g.externals) == math.MaxInt16 {
			panic(tooLarge{})
		}
		g.externals[key] = object.ID(len(g.externals) + 1)
		g.module.Symbols = append(g.module.Symbols, object.Symbol{Name: name, Kind: kind, ID: g.externals[key]})
	}
	return g.externals[key]
}

// commonID makes a block with initial values a control section, which the loader then takes for the block.
func (g *generator) commonID(block *ir.Block) object.ID {
	if block.Data != nil {
		return g.external(block.Name, object.Section)
	}
	return g.external(block.Name, object.Common)
}

func (g *generator) declareCommons() {
	for _, block := range g.unit.Commons {
		id := g.commonID(block)
		g.setLength(id, block.Size)
		for start, bytes := range initialValues(block) {
			g.module.AddText(id, cpu.Address(start), bytes)
		}
	}
}

func (g *generator) setLength(id object.ID, length int) {
	for k := range g.module.Symbols {
		if symbol := &g.module.Symbols[k]; symbol.ID == id && symbol.Kind != object.Label {
			symbol.Length = cpu.Address(length)
		}
	}
}
