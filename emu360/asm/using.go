package asm

import "slices"

const maxDisplacement = 4095

func (a *assembler) using(s *scanner) {
	at := s.position()
	base := a.expression(s, anySymbol)
	if !base.isAbsolute() && base.section() == nil {
		panic(faultAt(at, "a base must be absolute or lie in one section"))
	}
	a.current.shown = base.address()
	s.expect(',')
	for more := true; more; more = s.accept(',') {
		register := a.register(s)
		if register == 0 && a.final { // it adds nothing, so it stands for address 0
			a.bases[0] = new(base.plus(absolute(base.assembled()), true))
		} else {
			a.bases[register] = new(base)
		}
		base = base.plus(absolute(maxDisplacement+1), false)
	}
}

func (a *assembler) drop(s *scanner) {
	if s.omitted() {
		a.bases = [16]*value{}
		return
	}
	for more := true; more; more = s.accept(',') {
		a.bases[a.register(s)] = nil
	}
}

// resolve turns an address into the halfword of base and displacement. It takes
// the smallest displacement, and of equals the highest register.
func (a *assembler) resolve(v value, at character) uint16 {
	best, least := -1, int32(maxDisplacement+1)
	if v.isAbsolute() && v.number >= 0 && v.number <= maxDisplacement {
		best, least = 0, v.number
	}
	for register, base := range a.bases {
		if base == nil || !slices.Equal(base.terms, v.terms) {
			continue
		}
		if displacement := v.number - base.number; displacement >= 0 && displacement <= min(least, maxDisplacement) {
			best, least = register, displacement
		}
	}
	if best < 0 {
		panic(faultAt(at, "no USING covers the address %06X", *v.address()))
	}
	if home := v.section(); best == 0 && home != nil && home.holdsText() {
		a.absolute = true
	}
	return uint16(best)<<12 | uint16(least)
}
