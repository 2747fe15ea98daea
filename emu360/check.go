package emu360

import (
	"fmt"

	"glasshouse/emu360/internal/cpu"
)

// A ProgramCheck is a program interruption.
type ProgramCheck struct {
	PSW   PSW     // the old PSW
	At    Address // the instruction at fault
	Cause string  // as in "fixed-point divide exception"
	Since uint64  // instructions executed after it
}

func (p ProgramCheck) String() string {
	return fmt.Sprintf("program check at %06X: %s, PSW %v", p.At, p.Cause, p.PSW)
}

// LastProgramCheck is the latest program interruption, if there has been one.
// Where one led straight to others, it is the first of them.
func (m *Machine) LastProgramCheck() (ProgramCheck, bool) {
	record := m.processor.Checks
	return ProgramCheck{
		PSW:   PSW(record.Old),
		At:    (record.Old.Address() - record.Old.Length()) & cpu.AddressMask,
		Cause: cpu.Exception(record.Old.Code()).String(),
		Since: m.Instructions() - record.Instruction,
	}, record.Old != 0
}
