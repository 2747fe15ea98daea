package emu360

import (
	"fmt"
	"time"

	"glasshouse/emu360/internal/cpu"
)

// A StorageSize is one of the three sizes in which the Model 75 was built.
type StorageSize Address

// The models H, I and J.
const (
	Storage256K StorageSize = 256 << 10
	Storage512K StorageSize = 512 << 10
	Storage1M   StorageSize = 1 << 20
)

// A Machine is a Model 75, made by [New]. It is not safe for concurrent use.
type Machine struct {
	// Trace, if set, is called before each instruction with its address and bytes.
	// The bytes are the machine's storage, not a copy.
	Trace func(at Address, instruction []byte)

	processor cpu.Processor
	hardware
	devices []*attachment // in order of address, which is their priority
}

// hardware is the state of the machine less its processor and devices.
type hardware struct {
	mode      State // Loading, Running, Stopped or LoadFailed
	loadError error
	external  externalCauses
	nextTick  time.Duration // of the interval timer
	busy      time.Duration
	orders    [unitCount]uint64
}

// New makes a stopped machine, with clear storage and no devices.
func New(size StorageSize) (*Machine, error) {
	if size != Storage256K && size != Storage512K && size != Storage1M {
		return nil, fmt.Errorf("a Model 75 has 256K, 512K or 1M of storage, not %d bytes", size)
	}
	m := &Machine{}
	m.mode = Stopped
	m.processor.Install(Address(size), ioOrders{m})
	return m, nil
}

// Now is the emulated time since the machine was made.
func (m *Machine) Now() time.Duration { return m.processor.Now() }

// ProcessorTime is the part of [Machine.Now] that was spent on instructions.
func (m *Machine) ProcessorTime() time.Duration { return m.busy }

// Instructions counts those begun. An EX and its subject are one.
func (m *Machine) Instructions() uint64 { return m.processor.Instructions }

// Run lets a span of emulated time pass, or less if the machine comes to rest.
// The last instruction may end a little after the span.
func (m *Machine) Run(span time.Duration) State {
	const farFuture = 1 << 62
	end := m.Now() + min(span, farFuture-m.Now())
	for {
		m.serveEvents()
		state := m.State()
		if !state.Active() || m.Now() >= end {
			return state
		}
		until := min(end, m.nextEvent())
		if state == Running {
			m.execute(until)
		} else {
			m.processor.Idle(until)
		}
	}
}

// Await is like [Machine.Run], but returns as soon as there is an instruction to
// execute, and executes none. A caller can so stop before the first instruction
// of a program or of an interruption's handler.
func (m *Machine) Await(span time.Duration) State {
	for {
		state := m.Run(0)
		if state == Running || !state.Active() || span <= 0 {
			return state
		}
		pause := min(span, m.nextEvent()-m.Now())
		m.Run(pause)
		span -= pause
	}
}

func (m *Machine) execute(until time.Duration) {
	start := m.Now()
	if m.Trace != nil {
		if at, storage := m.PSW().Address(), m.Storage(); int(at) < len(storage) {
			m.Trace(at, storage[at:min(int(at)+cpu.Length(storage[at]), len(storage))])
		}
		until = start
	}
	m.processor.Run(until)
	m.busy += m.Now() - start
}

func (m *Machine) nextEvent() time.Duration {
	if m.mode == Running {
		return min(m.nextTick, m.nextDeviceEvent())
	}
	return m.nextDeviceEvent()
}

// serveEvents brings devices and timer up to date, then takes the interruptions
// that the masks allow: external before input/output.
func (m *Machine) serveEvents() {
	m.serveDevices()
	if m.mode != Running {
		return
	}
	m.serveTimer()
	for m.externalInterruption() || m.ioInterruption() {
		m.processor.Checks.Looping = false
	}
}
