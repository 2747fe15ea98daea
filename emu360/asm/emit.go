package asm

import (
	"glasshouse/emu360/internal/cpu"
	"glasshouse/emu360/internal/object"
)

// The location counter, and the text that goes at it.

func (a *assembler) here() cpu.Address {
	s := a.openSection()
	return cpu.Address(s.origin + s.counter)
}

func (a *assembler) showLocation() { a.current.shown = new(a.here()) }

// label gives the statement's name the current location.
func (a *assembler) label(length int32) {
	a.showLocation()
	a.defineName(a.location().value(length))
}

// reserve advances the location counter.
func (a *assembler) reserve(bytes int64) {
	if int64(a.here())+bytes > cpu.AddressMask {
		panic(faultAt(a.current.operation[0], "the location counter passes the last address, X'FFFFFF'"))
	}
	a.section.moveTo(a.section.counter + int32(bytes))
}

// padding is the distance to the next multiple of a boundary.
func (a *assembler) padding(boundary int32) int32 { return -a.openSection().counter & (boundary - 1) }

// align fills up to a boundary with zeros.
func (a *assembler) align(boundary int32) { a.emit(make([]byte, a.padding(boundary))) }

// emit puts bytes at the location counter and advances it.
func (a *assembler) emit(bytes []byte) {
	at := a.here()
	a.reserve(int64(len(bytes)))
	if !a.final || !a.section.holdsText() {
		return
	}
	a.textBytes += len(bytes)
	a.module.AddText(a.section.id, at, bytes)
}

// relocate records that the constant at the location counter, whose type is letter, holds v.
func (a *assembler) relocate(v value, length int, letter rune) {
	for _, t := range v.terms {
		if a.final && a.section.holdsText() && !t.section.dummy {
			a.module.Relocations = append(a.module.Relocations, object.Relocation{
				Target: t.section.id, Section: a.section.id, Address: a.here(), Length: length, Subtract: t.negative,
				Branch: letter == 'V', Offset: letter == 'Q',
			})
		}
	}
}

func (a *assembler) checkRoom(bytes int64) {
	if bytes > int64(maxTextBytes-a.textBytes) {
		panic(faultAt(a.current.operation[0], "the program has more than %d MB of text", maxTextBytes>>20))
	}
}

// addPiece notes text for the listing and for CardAt. A dummy section has none.
func (a *assembler) addPiece(made piece, from *literal) {
	if from != nil {
		made.literal = from.text
	}
	if len(made.bytes) > 0 && a.final && a.section.holdsText() {
		a.current.pieces = append(a.current.pieces, made)
	}
}
