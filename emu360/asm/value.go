package asm

import (
	"slices"

	"glasshouse/emu360/internal/cpu"
)

// A value is a number plus and minus the origins of some sections.
type value struct {
	number  int32
	terms   []term
	length  int32 // the length attribute of its leftmost term
	unknown bool  // it uses a symbol that the first pass has not reached
}

type term struct {
	section  *section
	negative bool
}

func absolute(n int32) value { return value{number: n, length: 1} }

func (l location) value(length int32) value {
	return value{number: l.offset, terms: []term{{section: l.section}}, length: length}
}

func (v value) isAbsolute() bool { return len(v.terms) == 0 }

// section is the one that a simply relocatable value lies in, or nil.
func (v value) section() *section {
	if len(v.terms) != 1 || v.terms[0].negative {
		return nil
	}
	return v.terms[0].section
}

// assembled is the value with each section at its assembled origin.
func (v value) assembled() int32 {
	n := v.number
	for _, t := range v.terms {
		if t.negative {
			n -= t.section.origin
		} else {
			n += t.section.origin
		}
	}
	return n
}

func (v value) address() *cpu.Address { return new(cpu.Address(v.assembled()) & cpu.AddressMask) }

// plus adds or subtracts; the same origin with both signs cancels.
func (v value) plus(other value, subtract bool) value {
	if subtract {
		other.number = -other.number
	}
	v.number, v.unknown, v.terms = v.number+other.number, v.unknown || other.unknown, slices.Clone(v.terms)
	for _, t := range other.terms {
		t.negative = t.negative != subtract
		if k := slices.Index(v.terms, term{t.section, !t.negative}); k >= 0 {
			v.terms = slices.Delete(v.terms, k, k+1)
		} else {
			v.terms = append(v.terms, t)
		}
	}
	return v
}
