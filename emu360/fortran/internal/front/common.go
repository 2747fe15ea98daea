package front

import "glasshouse/emu360/fortran/internal/ir"

// initialisedBlank names blank COMMON in a deck that gives it initial values, since an object deck cannot.
const initialisedBlank = "$BLANK$"

// joinCommons gives all the initial values of a common block to one unit, with
// the greatest length that any unit declares. The loader takes that for the block.
func joinCommons(units []*ir.Unit) {
	owners := map[string]*ir.Block{}
	eachCommon(units, func(block *ir.Block) {
		if block.Data != nil && owners[block.Name] == nil {
			owners[block.Name] = block
		}
	})
	eachCommon(units, func(block *ir.Block) {
		owner := owners[block.Name]
		if owner == nil || owner == block {
			return
		}
		owner.Size = max(owner.Size, block.Size)
		for k, defined := range block.Defined {
			if defined {
				owner.Initialise(k, block.Data[k:k+1])
			}
		}
		block.Data, block.Defined = nil, nil
	})
	eachCommon(units, func(block *ir.Block) {
		if block.Name == "" && owners[""] != nil {
			block.Name = initialisedBlank
		}
	})
}

// PrivateMark ends the second name of a library routine, which no program can take for its own.
const PrivateMark = "#"

// avoidCommonNames lets a deck have both COMMON /GAMMA/, say, and the supplied function.
// A call of any other routine by such a name would go to the block.
func (c *compilation) avoidCommonNames() {
	taken := map[string]bool{}
	eachCommon(c.Units, func(block *ir.Block) { taken[block.Name] = true })
	for _, routine := range c.supplied {
		if taken[routine.Name] {
			routine.Name += PrivateMark
		}
	}
	for _, unit := range c.Units {
		for _, external := range unit.Externals {
			if taken[external.Name] {
				c.report(faultAt(external.At, "%s names a common block, so it cannot name a subprogram", external.Name))
			}
		}
	}
}

func eachCommon(units []*ir.Unit, visit func(*ir.Block)) {
	for _, unit := range units {
		for _, block := range unit.Commons {
			visit(block)
		}
	}
}
