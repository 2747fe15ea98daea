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

// A State is what the machine is doing.
type State uint8

// The first three states change by themselves; the others need the operator.
const (
	Loading      State = iota // reading an initial program
	Running                   // executing instructions
	Waiting                   // in the wait state, with a device or the timer at work
	Stopped                   // in the manual state
	DisabledWait              // in the wait state with all masks off: the program has ended
	Idle                      // in an enabled wait that no device or timer will end
	LoadFailed                // the initial program could not be read
	CheckLoop                 // the program new PSW itself causes a program interruption
)

func (s State) String() string {
	return [...]string{
		"loading", "running", "waiting", "stopped", "disabled wait", "idle", "load failed", "program interruption loop",
	}[s]
}

// Active reports whether the machine has more to do without the operator.
func (s State) Active() bool { return s <= Waiting }

// A Machine is a Model 75. It starts out stopped, with clear storage.
type Machine struct {
	// Trace, if set, is called before each instruction with its address and bytes.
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
}

// New makes a machine with no devices.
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

// State is what the machine is doing now.
func (m *Machine) State() State {
	psw := m.PSW()
	switch {
	case m.mode != Running:
		return m.mode
	case m.processor.Checks.Looping:
		return CheckLoop
	case !psw.Waiting():
		return Running
	case psw.has(cpu.ExternalMask) || m.nextDeviceEvent() != never:
		return Waiting
	case !psw.has(cpu.SystemMask):
		return DisabledWait
	}
	return Idle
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

// A ProgramCheck is a program interruption.
type ProgramCheck struct {
	PSW   PSW     // the old PSW
	At    Address // the instruction at fault
	Cause string  // as in "fixed-point divide exception"
	Since uint64  // instructions executed after it
}

func (p ProgramCheck) String() string {
	return fmt.Sprintf("program check at %06X: %s, PSW %v", p.At, p.Cause, p.PSW)
}

// LastProgramCheck is the latest program interruption, if there has been one.
// Where one led straight to others, it is the first of them.
func (m *Machine) LastProgramCheck() (ProgramCheck, bool) {
	record := m.processor.Checks
	return ProgramCheck{
		PSW:   PSW(record.Old),
		At:    (record.Old.Address() - record.Old.Length()) & cpu.AddressMask,
		Cause: cpu.Exception(record.Old.Code()).String(),
		Since: m.Instructions() - record.Instruction,
	}, record.Old != 0
}
