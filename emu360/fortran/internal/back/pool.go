package back

import "glasshouse/emu360/internal/object"

// A literal is a constant of the pool. An argument has a copy of its own, since a subprogram may change it.
type literal struct {
	bytes    string
	argument bool
}

// constant is the place in the pool that holds some bytes.
func (g *generator) constant(bytes []byte) memory { return g.literal(bytes, false) }

func (g *generator) literal(bytes []byte, argument bool) memory {
	key := literal{string(bytes), argument}
	if g.constants[key] == nil {
		g.constants[key] = g.pool.define(&label{}, min(len(bytes)&-len(bytes), 8), bytes)
	}
	return at(g.constants[key])
}

func (g *generator) word(value int) memory {
	bytes := make([]byte, 4)
	object.Put(bytes, value)
	return g.constant(bytes)
}

func (g *generator) doubleword(value uint64) memory {
	bytes := make([]byte, 8)
	object.Put(bytes, value)
	return g.constant(bytes)
}

// addressConstant is the place in the pool that holds an address.
func (g *generator) addressConstant(a address) memory {
	if g.addresses[a] == nil {
		g.addresses[a] = g.pool.adcon(&label{}, a)
	}
	return at(g.addresses[a])
}

// A purpose is what a doubleword of the pool is kept for.
type purpose uint8

const (
	forWidening purpose = iota // its right half stays zero
	forFloating                // its left half stays X'4E000000'
	forFixing
	forReturning // the epilogue's address
)

func (g *generator) scratch(use purpose) memory {
	if g.scratches[use] == nil {
		bytes := make([]byte, 8)
		if use == forFloating {
			object.Put(bytes, wholeNumberExponent)
		}
		g.scratches[use] = g.pool.define(&label{}, 8, bytes)
	}
	return at(g.scratches[use])
}
