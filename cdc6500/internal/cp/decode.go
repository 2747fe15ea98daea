package cp

// An Instruction is 30 bits. One of 15 bits is the upper half.
type Instruction uint32

// A parcel is the size of a short instruction.
const (
	ParcelBits    = 15
	ParcelsInWord = 4
)

// InstructionAt is the 30 bits that begin at a parcel of a word.
func InstructionAt(w Word, parcel int) Instruction {
	return Instruction(w << (ParcelBits * parcel) & WordMask >> 30)
}

func (in Instruction) opcode() *Opcode { return byCode[in>>21&0o777] }

// Parcels is the instruction's length, 1 or 2.
func (in Instruction) Parcels() int { return in.opcode().Parcels() }

// An operation is an instruction taken apart, with its place in its word.
type operation struct {
	execute handler
	next    *operation // nil for the last of the word

	constant    Address // K, or jk
	bits        Instruction
	cyclesSoFar uint16 // from the start of the word to the end of this instruction
	countSoFar  uint8
	ifTaken     uint8 // further cycles
	parcel      uint8
	i, j, k     uint8
}

// A handler executes an instruction, and tells whether the rest of its word is abandoned.
type handler func(*Processor, *operation) bool

type decodedWord struct {
	tag   Word // the word, with a bit that an empty entry lacks
	first operation
	rest  [ParcelsInWord - 1]operation
}

// A Cache keeps decoded words. An entry is compared with memory at each use, so stores need not tell it.
type Cache [2048]decodedWord

const tagged Word = 1 << 63

func (c *Cache) decoded(at Address, w Word) *decodedWord {
	entry := &c[at%Address(len(c))]
	if entry.tag != w|tagged {
		entry.decode(w)
	}
	return entry
}

func (d *decodedWord) decode(w Word) {
	d.tag = w | tagged
	in, cycles := &d.first, uint16(wordCycles)
	for n, parcel := 0, 0; ; n++ {
		bits := InstructionAt(w, parcel)
		opcode := bits.opcode()
		*in = operation{
			execute: opcode.execute, bits: bits, constant: Address(bits) & AddressMask, countSoFar: uint8(n + 1), parcel: uint8(parcel),
			i: uint8(bits >> 21 & 7), j: uint8(bits >> 18 & 7), k: uint8(bits >> 15 & 7),
		}
		if parcel += opcode.Parcels(); opcode.Parcels() == 1 {
			in.bits, in.constant = bits>>ParcelBits<<ParcelBits, Address(bits>>ParcelBits&63)
		}
		if opcode.Code == stopCode {
			in.countSoFar-- // it never finishes
		} else if parcel > ParcelsInWord {
			in.execute = notInstalled
		}
		cycles += opcode.cyclesFor(in.i)
		in.cyclesSoFar, in.ifTaken = cycles, takenCycles-jumpCycles
		if n == 0 { // a jump at the head of a word hides the fetch
			in.ifTaken -= wordCycles
			if opcode.AlwaysJumps() {
				in.cyclesSoFar -= wordCycles
			}
		}
		if parcel >= ParcelsInWord {
			return
		}
		in.next = &d.rest[n]
		in = in.next
	}
}
