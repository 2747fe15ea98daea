package cdc6500

import (
	"glasshouse/cdc6500/internal/cp"
	"glasshouse/cdc6500/internal/pp"
)

// A Word is 60 bits, in one's complement. It prints as twenty octal digits.
type Word = cp.Word

// An Address is 18 bits, the width of the A and B registers. Its methods Plus,
// Minus and Negative take it for a number in one's complement, as the machine does.
type Address = cp.Address

// A Byte is 12 bits, the word of the peripheral processors and the channels.
type Byte = pp.Byte

// Registers are what an exchange jump swaps in a central processor:
//
//	X      [8]Word
//	A, B   [8]Address
//	P      Address   // the next instruction word, relative to RA
//	RA, FL Address   // the reference address and the field length
//	MA     Address   // the monitor address, for XJ
//	Exits  Condition // the exit mode: the errors that end the program
type Registers = cp.Registers

// A Condition is a set of the errors that can end a central program.
type Condition = cp.Condition

// The conditions.
const (
	OutOfRange Condition = cp.OutOfRange // an address outside the field
	Infinite   Condition = cp.Infinite   // an infinite operand
	Indefinite Condition = cp.Indefinite // an indefinite operand
)
