package emu360

import (
	"fmt"

	"glasshouse/emu360/internal/cpu"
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

var stateNames = [...]string{
	Loading: "loading", Running: "running", Waiting: "waiting", Stopped: "stopped", DisabledWait: "disabled wait",
	Idle: "idle", LoadFailed: "load failed", CheckLoop: "program interruption loop",
}

func (s State) String() string {
	if int(s) >= len(stateNames) {
		return fmt.Sprintf("State(%d)", uint8(s))
	}
	return stateNames[s]
}

// Active reports whether the machine has more to do without the operator.
func (s State) Active() bool { return s <= Waiting }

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
