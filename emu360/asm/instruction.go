package asm

import (
	"cmp"
	"slices"
	"strings"

	"glasshouse/emu360/internal/cpu"
	"glasshouse/emu360/internal/object"
)

// branchMasks are the extended mnemonics of BC. With an R added they are those of BCR.
var branchMasks = map[string]byte{
	"B": 15, "NOP": 0,
	"BH": 2, "BL": 4, "BE": 8, "BNH": 13, "BNL": 11, "BNE": 7,
	"BP": 2, "BM": 4, "BZ": 8, "BO": 1, "BNP": 13, "BNM": 11, "BNZ": 7, "BNO": 14,
}

// findOperation gives the instruction for a mnemonic, and the mask if the mnemonic implies one.
func findOperation(mnemonic string) (op *cpu.Op, mask *byte) {
	if op := cpu.Lookup(mnemonic); op != nil {
		return op, nil
	}
	if mask, ok := branchMasks[mnemonic]; ok {
		return cpu.Lookup("BC"), &mask
	}
	if mask, ok := branchMasks[strings.TrimSuffix(mnemonic, "R")]; ok {
		return cpu.Lookup("BCR"), &mask
	}
	return nil, nil
}

func (a *assembler) instruction(mnemonic string, s *scanner) {
	op, mask := findOperation(mnemonic)
	if op == nil {
		a.label(1)
		if slices.Contains(absentMacros, mnemonic) {
			panic(faultAt(a.current.operation[0], "%s is a system macro that the built-in library does not have", mnemonic))
		}
		panic(faultAt(a.current.operation[0], "%s is not a System/360 operation", mnemonic))
	}
	if mnemonic == "SVC" && a.current.call != nil && a.current.line.member != "" {
		a.supervised = true
	}
	code := make([]byte, cpu.Length(op.Code))
	code[0] = op.Code
	a.align(2)
	a.label(int32(len(code)))
	a.section.instructionLength = int32(len(code))
	defer func() { // even a faulty instruction takes its room
		a.section.instructionLength = 1
		a.addPiece(piece{address: a.here(), bytes: code, instruction: true}, nil)
		a.emit(code)
	}()
	a.encodeOperands(op.Form, mask, code, s)
	if at := cmp.Or(a.current.addresses[0], a.current.addresses[1]); at != nil && a.implied {
		if boundary := boundaryOf(op, code); *at%boundary != 0 {
			a.warn(a.current, faultAt(s.text[0], "%s needs an address that is a multiple of %d, and %06X is not", mnemonic, boundary, *at))
		}
	}
}

// boundaryOf is the alignment that a System/360 demands of an instruction's operand, if it has no index.
func boundaryOf(op *cpu.Op, code []byte) cpu.Address {
	switch row := op.Code >> 4; {
	case op.Form == cpu.RX && code[1]&15 != 0 || slices.Contains([]string{"LA", "IC", "STC", "BC"}, op.Mnemonic):
		return 1
	case row == 6 || slices.Contains([]string{"CVB", "CVD", "LPSW"}, op.Mnemonic):
		return 8
	case row == 5 || row == 7 || op.Mnemonic == "LM" || op.Mnemonic == "STM":
		return 4
	case row == 4:
		return 2
	}
	return 1
}

func (a *assembler) encodeOperands(form cpu.Form, mask *byte, code []byte, s *scanner) {
	switch {
	case mask != nil:
		code[1] = *mask << 4
	case form == cpu.R:
		code[1] = a.register(s) << 4
	case form == cpu.RR || form == cpu.RX || form == cpu.RS || form == cpu.Shift:
		code[1] = a.register(s) << 4
		s.expect(',')
	}
	switch form {
	case cpu.RR:
		code[1] |= a.register(s)
	case cpu.I:
		code[1] = a.immediate(s)
	case cpu.RX:
		code[1] |= a.storageOperand(s, 1, indexRegister, code[2:4])
	case cpu.RS:
		code[1] |= a.register(s)
		s.expect(',')
		a.storageOperand(s, 1, baseOnly, code[2:4])
	case cpu.Shift:
		a.storageOperand(s, 1, baseOnly, code[2:4])
	case cpu.S:
		a.storageOperand(s, 0, baseOnly, code[2:4])
	case cpu.SI:
		a.storageOperand(s, 0, baseOnly, code[2:4])
		s.expect(',')
		code[1] = a.immediate(s)
	case cpu.SS:
		code[1] = a.storageOperand(s, 0, longLength, code[2:4])
		s.expect(',')
		a.storageOperand(s, 1, baseOnly, code[4:6])
	case cpu.SS2:
		code[1] = a.storageOperand(s, 0, shortLength, code[2:4]) << 4
		s.expect(',')
		code[1] |= a.storageOperand(s, 1, shortLength, code[4:6])
	case cpu.R:
	}
}

func (a *assembler) immediate(s *scanner) byte {
	return byte(a.number(s, anySymbol, "an immediate operand", 0, 255))
}

// A subfield is what may stand before the base register in an operand's parentheses.
type subfield struct {
	name     string
	limit    int32
	isLength bool
}

var (
	baseOnly      = subfield{}
	indexRegister = subfield{"an index register", 15, false}
	longLength    = subfield{"the length", 256, true}
	shortLength   = subfield{"the length", 16, true}
)

// storageOperand encodes the base and displacement of operand 0 or 1 into a
// halfword, and returns the code for its subfield.
func (a *assembler) storageOperand(s *scanner, operand int, sub subfield, halfword []byte) byte {
	at := s.position()
	var v value
	if s.peek() == '=' {
		v = a.literalOperand(s)
	} else {
		v = a.expression(s, anySymbol)
	}
	given, base := a.parentheses(s, sub)
	a.implied = v.section() != nil && v.section().holdsText()
	switch {
	case !a.final:
		return 0
	case base == nil:
		object.Put(halfword, a.resolve(v, at))
	case !v.isAbsolute() || v.number < 0 || v.number > maxDisplacement:
		panic(faultAt(at, "with a base register, the displacement must be an absolute 0 to %d", maxDisplacement))
	default:
		object.Put(halfword, int32(*base)<<12|v.number)
	}
	a.current.addresses[operand] = v.address()
	switch {
	case given != nil && sub.isLength:
		return byte(max(*given-1, 0))
	case given != nil:
		return byte(*given)
	case sub.isLength && v.length > sub.limit:
		panic(faultAt(at, "the implied length, %d, is more than %d", v.length, sub.limit))
	case sub.isLength:
		return byte(max(v.length-1, 0))
	}
	return 0
}

// parentheses reads (B), (X), (X,B) or (,B), whichever the operand allows. Either result may be nil.
func (a *assembler) parentheses(s *scanner, sub subfield) (given *int32, base *byte) {
	if !s.accept('(') {
		return nil, nil
	}
	if sub != baseOnly && s.peek() != ',' {
		given = new(a.number(s, anySymbol, sub.name, 0, sub.limit))
	}
	if sub == baseOnly || s.accept(',') {
		base = new(a.register(s))
	}
	s.expect(')')
	return given, base
}
