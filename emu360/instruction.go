package emu360

import "glasshouse/emu360/internal/cpu"

// InstructionLength is the size in bytes of an instruction, which its operation code decides: 2, 4 or 6.
func InstructionLength(opcode byte) int { return cpu.Length(opcode) }

// Disassemble writes the instruction at the start of code in assembler language.
// Bytes that are no instruction come out as a constant.
func Disassemble(code []byte) string { return cpu.Disassemble(code) }
