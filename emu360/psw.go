package emu360

import "glasshouse/emu360/internal/cpu"

// An Address is a 24-bit storage address.
type Address = uint32

// A PSW is a program status word. Bit 0 of the manuals is the most significant.
type PSW uint64

// Address is where the next instruction is.
func (p PSW) Address() Address { return cpu.PSW(p).Address() }

// Code is the interruption code of an old PSW.
func (p PSW) Code() uint16 { return cpu.PSW(p).Code() }

// Length is the size in bytes of the last instruction, or 0 if it is not known.
func (p PSW) Length() Address { return cpu.PSW(p).Length() }

// Waiting reports whether the wait bit is on.
func (p PSW) Waiting() bool { return p.has(cpu.WaitState) }

// AllowsChannel reports whether a channel, 0 to 6, may interrupt.
func (p PSW) AllowsChannel(channel uint8) bool { return cpu.PSW(p).AllowsChannel(channel) }

// String gives the two words in hexadecimal.
func (p PSW) String() string { return cpu.PSW(p).String() }

func (p PSW) has(bits cpu.PSW) bool { return cpu.PSW(p)&bits != 0 }
