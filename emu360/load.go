package emu360

import (
	"encoding/binary"
	"fmt"
)

// initialRead brings a PSW and two channel command words to location 0, and chains to the first of those.
var initialRead = subchannel{ccw: ccw{command: read, flags: chainCommand | suppressLength, count: 24}, nextCCW: 8}

// loadUnitLocation is where a loaded program finds the address of the unit that it came from.
const loadUnitLocation = 2

// Load is the LOAD key: a system reset, then initial program loading from a
// unit. The loading goes on during [Machine.Run].
func (m *Machine) Load(unit Unit) {
	m.SystemReset()
	a := m.find(unit)
	if a == nil {
		m.mode, m.loadError = LoadFailed, fmt.Errorf("there is no device at %v", unit)
		return
	}
	m.mode = Loading
	a.subchannel = initialRead
	a.beginCommand()
}

// LoadError says why the machine is in the LoadFailed state.
func (m *Machine) LoadError() error { return m.loadError }

func (m *Machine) finishLoading(a *attachment) {
	ended := a.subchannel
	if !ended.normal() {
		m.mode, m.loadError = LoadFailed, fmt.Errorf("%s at %v, CSW %016X", ended.trouble(), a.unit, ended.csw())
		return
	}
	a.subchannel = subchannel{}
	binary.BigEndian.PutUint16(m.Storage()[loadUnitLocation:], uint16(a.unit))
	m.mode = Stopped
	m.startFromInitialPSW()
}
