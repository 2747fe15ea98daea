package fortran

import (
	"cmp"
	"encoding/binary"
	"maps"
	"slices"

	"glasshouse/emu360"
	"glasshouse/emu360/fortran/internal/back"
	"glasshouse/emu360/fortran/internal/ir"
	"glasshouse/emu360/internal/cpu"
	"glasshouse/emu360/link"
)

// A Subprogram is a program unit as a debugger needs to know it. The main program counts as one.
type Subprogram struct {
	// Name is also that of its control section. The main program's is MAIN.
	Name      string
	Variables []Variable // in order of first mention
	// Labels has the source card of each statement number.
	Labels map[int]int
}

// A Variable is a scalar or an array.
type Variable struct {
	Name  string
	Kind  Kind
	Size  int // in bytes; of one element, for an array
	Array bool
	// Section is the control section or common block that holds it, by its name in a [link.Image].
	Section string
	Offset  emu360.Address
	// Indirect marks an argument that stays in the caller's storage. What lies
	// at Offset is then not its value, but the word by which the code reaches it.
	// [Variable.Locate] follows that.
	Indirect bool
}

// Locate gives the variable's address in a machine's storage, into which the image has been loaded. An
// indirect one lies where its subprogram's latest caller had it, and so nowhere before the first call.
func (v Variable) Locate(image *link.Image, storage []byte) (at emu360.Address, ok bool) {
	const wordSize = 4
	at = image.Symbols[v.Section] + v.Offset
	if !v.Indirect {
		return at, true
	}
	if int(at)+wordSize > len(storage) {
		return 0, false
	}
	word := binary.BigEndian.Uint32(storage[at:])
	if word == 0 {
		return 0, false
	}
	return (word + ir.Margin) & cpu.AddressMask, true
}

// A Kind is the type of a variable, less its size.
type Kind uint8

// The kinds.
const (
	Integer Kind = iota
	Real
	Complex
	Logical
)

var kinds = [...]Kind{ir.Integer: Integer, ir.Real: Real, ir.Complex: Complex, ir.Logical: Logical}

// Subprograms describes the program units, in the deck's order. There are none if the source has errors.
func (p *Program) Subprograms() []Subprogram {
	var all []Subprogram
	for _, unit := range p.units {
		subprogram := Subprogram{Name: unit.Name, Labels: maps.Clone(unit.LabelCards)}
		for _, s := range unit.Symbols {
			if s.Block != nil && s.IsVariable() && (s.Block.Common || len(unit.Entries) > 0) { // BLOCK DATA has no storage of its own
				subprogram.Variables = append(subprogram.Variables, unit.variable(s))
			}
		}
		all = append(all, subprogram)
	}
	return all
}

func (u compiledUnit) variable(s *ir.Symbol) Variable {
	v := Variable{
		Name: s.Name, Kind: kinds[s.Type.Kind], Size: s.Type.Size, Array: s.Class == ir.Array,
		Section: u.Name, Offset: u.offsetOf(s), Indirect: s.Indirect(),
	}
	if s.Block.Common {
		v.Section = s.Block.Name
	}
	return v
}

// offsetOf is from the start of the symbol's common block, or else of the unit's control section.
func (u compiledUnit) offsetOf(s *ir.Symbol) emu360.Address {
	return emu360.Address(u.Blocks[s.Block] + s.Offset)
}

// CardAt is the number of the source card that made the instruction at an
// offset in a control section, or 0 if none did.
func (p *Program) CardAt(section string, offset emu360.Address) int {
	k := slices.IndexFunc(p.units, func(u compiledUnit) bool { return u.Name == section })
	if k < 0 {
		return 0
	}
	instructions := p.units[k].Instructions
	next, _ := slices.BinarySearchFunc(instructions, int(offset)+1, func(i back.Instruction, at int) int { return cmp.Compare(i.Offset, at) })
	if next == 0 || int(offset) >= instructions[next-1].Offset+len(instructions[next-1].Bytes) {
		return 0
	}
	return instructions[next-1].Card
}
