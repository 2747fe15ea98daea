package cdc6500

import (
	"time"

	"glasshouse/cdc6500/internal/cp"
)

// A Position is where a processor is about to do something.
type Position struct {
	Peripheral bool
	Processor  int     // among those of its kind
	P          Address // for a central processor, relative to RA
	Parcel     int     // where in a central word, from 0 to 3
	InBlock    bool    // it will move one more word of the block transfer at P
}

// An inspection is one call of Inspect.
type inspection struct {
	*Machine
	before func(Position) bool
}

// Inspect is like [Machine.Run], but slower: the processors go strictly in order of time, and before is
// called ahead of every instruction. Trace and TracePeripheral are not called. Before may read registers and
// memory, and may change them if it then returns true; it must not run the machine or take a snapshot.
func (m *Machine) Inspect(span time.Duration, before func(Position) (changed bool)) (active bool) {
	in, end, usual := inspection{m, before}, m.now+cycles(span), m.bus.Central
	m.bus.Central = in.catchUp
	defer func() { m.bus.Central = usual }()
	for n := range m.peripheral {
		m.peripheral[n].Trace = nil
	}
	m.rouse(m.now)
	for {
		next, at, _ := m.earliest()
		if at == cp.Never {
			m.now = max(m.now, m.latest)
			return false
		}
		if m.now = max(m.now, min(at, end)); at >= end {
			return true
		}
		if next < CentralProcessors {
			in.centralWord(next)
		} else {
			in.peripheralInstruction(next-CentralProcessors, at)
		}
	}
}

func (in inspection) announce(p Position) {
	if in.before(p) {
		in.rouse(in.now)
	}
}

func (in inspection) reached(clock cp.Cycles) {
	if in.latest = max(in.latest, clock); in.bus.Memory.Alarm {
		in.rouse(clock)
	}
}

func (in inspection) catchUp(n int, now cp.Cycles) *cp.Processor {
	p := &in.central[n]
	for p.Running && p.Clock < now {
		in.centralWord(n)
	}
	return p
}

func (in inspection) centralWord(n int) {
	p := &in.central[n]
	in.announce(Position{Processor: n, P: p.P})
	p.Trace(p.Clock+1, func(s cp.Step) {
		if !s.EndsWord {
			in.announce(Position{Processor: n, P: s.P, Parcel: int(s.Parcel) + s.Instruction.Parcels()})
		}
	})
	in.reached(p.Clock)
}

func (in inspection) peripheralInstruction(n int, at cp.Cycles) {
	p := &in.peripheral[n]
	if p.Asleep() {
		p.Wake(at)
		in.due[n] = p.Due()
	}
	in.announce(in.PeripheralPosition(n))
	p.Run(p.Clock)
	in.due[n] = p.Due()
	in.reached(p.Clock)
}

// PeripheralPosition is the instruction that a peripheral processor will execute next, or is in the midst of.
func (m *Machine) PeripheralPosition(n int) Position {
	at, inBlock := m.peripheral[n].InBlock()
	if !inBlock {
		at = m.peripheral[n].P
	}
	return Position{Peripheral: true, Processor: n, P: Address(at), InBlock: inBlock}
}
