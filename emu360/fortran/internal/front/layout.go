package front

import (
	"glasshouse/emu360/fortran/internal/ir"
	"glasshouse/emu360/internal/cpu"
)

// nearLimit is the size up to which an array is kept among the scalars.
const nearLimit = 128

func (s *symbol) size() int { return s.elements() * s.Type.Size }

func (s *symbol) boundary() int { return s.Type.Part().Size }

func (p *parser) ownBlock(size int) *ir.Block {
	if size <= nearLimit {
		return p.unit.Near
	}
	return p.unit.Far
}

func (p *parser) layOutStorage() {
	for _, block := range p.commons {
		p.layOutCommon(block)
	}
	for _, group := range p.equivalenceGroups() {
		p.attempt(func() { p.layOutGroup(group) })
	}
	for _, initialise := range p.initialisers {
		p.attempt(initialise)
	}
	for _, s := range p.ordered {
		if s.used || !s.builtin {
			p.place(s)
		}
		p.unit.Symbols = append(p.unit.Symbols, s.Symbol)
	}
	for _, temp := range p.temps.all {
		p.place(&symbol{Symbol: temp})
	}
	size := p.unit.Near.Size + p.unit.Far.Size
	for _, block := range p.commons {
		size += block.Size
	}
	if size > cpu.MaxStorage {
		p.report(faultAt(ir.Position{Card: p.unit.FirstCard}, "the variables of %s need %dK, and the largest Model 75 has %dK", p.unit.Name, size>>10, cpu.MaxStorage>>10))
	}
}

// place gives a symbol storage of its own, unless it has some or needs none.
func (p *parser) place(s *symbol) {
	switch {
	case s.Block != nil:
	case s.Indirect():
		s.Block, s.Offset = p.unit.Near, p.unit.Near.Allocate(4, 4)
	case s.IsVariable():
		s.Block = p.ownBlock(s.size())
		s.Offset = s.Block.Allocate(s.size(), s.boundary())
	}
}
