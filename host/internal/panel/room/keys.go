package room

import (
	"encoding/binary"
	"errors"
	"fmt"
	"time"

	"glasshouse/emu360"
)

// A Target is where STORE and DISPLAY act.
type Target uint8

// The positions of the STORAGE SELECT switch.
const (
	MainStorage Target = iota
	Register
	CurrentPSW
)

// Switches are those of the Model 75's panel.
type Switches struct {
	Address emu360.Address
	Data    uint64
	Unit    emu360.Unit // on the load-unit dials
	Target  Target
	// Register is shown in its own row of lamps. Floating-point ones are 0, 2, 4 and 6.
	Register int
	Floating bool

	Stepping    bool // the RATE switch is at INSN STEP
	AddressStop bool
}

func usualSwitches() Switches { return Switches{Unit: emu360.ReaderUnit} }

// testing lights TEST: a switch is away from its normal position.
func (s *Switches) testing() bool { return s.Stepping || s.AddressStop }

// Set moves switches.
func (m *Model75) Set(to Switches) { m.operate(func() { m.Switches = to }) }

// A Key is a push button of the panel or of the 1052.
type Key uint8

// The keys. LOAD is [Room.Boot].
const (
	Start Key = iota
	Stop
	SystemReset
	PSWRestart
	Interrupt
	Store
	Display
	SetIC
	PowerOn
	PowerOff
	Request
)

// Press works a key, or says why it does nothing.
func (m *Model75) Press(key Key) error {
	machine := m.session.Machine
	switch inStorage := m.Switches.Target == MainStorage && (key == Store || key == Display); {
	case m.Off && key != PowerOn:
		return errors.New("the power is off")
	case (key == Store || key == Display || key == SetIC) && machine.State() != emu360.Stopped:
		return errors.New("that key works only while MANUAL is lit: press STOP or SYSTEM RESET first")
	case inStorage && int(m.Switches.Address) >= len(machine.Storage()):
		return fmt.Errorf("there is no storage at %06X; the last address is %06X", m.Switches.Address, len(machine.Storage())-1)
	}
	m.operate([...]func(){
		Start: m.start, Stop: machine.Stop, SystemReset: machine.SystemReset, PSWRestart: m.restart, Interrupt: machine.Interrupt,
		Store: m.store, Display: m.display, SetIC: m.setIC, Request: m.session.Typewriter.Request,
		PowerOn: func() { m.Off = false }, PowerOff: m.powerOff,
	}[key])
	return nil
}

func (m *Model75) boot() {
	m.operate(func() {
		if !m.Off {
			m.session.Machine.Load(m.Switches.Unit)
			m.booted, m.Ending = true, nil
		}
	})
}

// start takes one step by itself, so that it gets away from an address stop.
func (m *Model75) start() {
	machine := m.session.Machine
	if machine.State() != emu360.Stopped {
		return
	}
	m.shown, m.Ending = display{}, nil
	waiting := machine.PSW().Waiting()
	if !waiting && m.Switches.testing() {
		machine.Step()
	}
	machine.Start()
	if m.Switches.Stepping {
		machine.Await(time.Second) // the devices finish their work, though the processor is stepped
		machine.Stop()
	}
}

func (m *Model75) restart() {
	m.shown, m.Ending = display{}, nil
	m.session.Machine.Restart()
}

// powerOff keeps storage, as cores do.
func (m *Model75) powerOff() {
	m.session.Machine.SystemReset()
	m.Off = true
}

func (m *Model75) setIC() {
	const addressBits = 1<<24 - 1
	machine := m.session.Machine
	machine.SetPSW(machine.PSW()&^addressBits | emu360.PSW(m.Switches.Address))
	m.shown = display{}
}

// store takes a general register from the left half of the switches.
func (m *Model75) store() {
	machine, s := m.session.Machine, m.Switches
	switch {
	case s.Target == MainStorage:
		binary.BigEndian.PutUint64(machine.Storage()[s.Address&^7:], s.Data)
	case s.Target == CurrentPSW:
		machine.SetPSW(emu360.PSW(s.Data))
	case s.Floating:
		*machine.FloatingRegister(s.Register & 6) = s.Data
	default:
		machine.Registers()[s.Register] = uint32(s.Data >> 32)
	}
	m.display()
}

// A display is what DISPLAY or STORE has put in the address and data lamps, until the machine moves.
type display struct {
	held    bool
	address emu360.Address
	data    uint64
}

func (m *Model75) display() {
	m.shown = display{held: true, address: m.Switches.Address}
	switch m.Switches.Target {
	case MainStorage:
		m.shown.data = m.doubleword(m.Switches.Address)
	case Register:
		m.shown.data = m.register()
	case CurrentPSW:
		m.shown.data = uint64(m.session.Machine.PSW())
	}
}

// Proceed is the 1052's light: a program is waiting for a line.
func (m *Model75) Proceed() bool { return m.session.Typewriter.Reading() }

// Enter ends a line on the 1052. If no program is reading, REQUEST is pressed for it.
func (m *Model75) Enter(line string) { m.operate(func() { m.session.Enter(line) }) }
