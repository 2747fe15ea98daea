package emu360

import (
	"cmp"
	"fmt"
	"slices"
)

// A Unit is a device address: a channel number and eight bits. Channel 0 is the
// multiplexor, on which all devices can work at once. Channels 1 to 6 are
// selectors, which serve one device at a time.
type Unit uint16

// The usual addresses.
const (
	ConsoleUnit Unit = 0x009
	ReaderUnit  Unit = 0x00C
	PunchUnit   Unit = 0x00D
	PrinterUnit Unit = 0x00E
)

const (
	multiplexor = 0
	lastChannel = 6
	unitCount   = 8 << 8 // that an instruction can address
)

func (u Unit) channel() uint8 { return uint8(u >> 8) }

// String gives the three hexadecimal digits.
func (u Unit) String() string { return fmt.Sprintf("%03X", uint16(u)) }

// Attach connects a device at an address that has none.
func (m *Machine) Attach(unit Unit, device Device) error {
	a := &attachment{unit: unit, device: device, processor: &m.processor}
	if wrapper, strict := device.(strictDevice); strict {
		a.device, a.strict = wrapper.Device, true
	}
	if a.device == nil {
		return fmt.Errorf("the device for %v is nil", unit)
	}
	if unit > lastChannel<<8|0xFF {
		return fmt.Errorf("no channel has the address %v; the last is %dFF", unit, lastChannel)
	}
	if m.find(unit) != nil {
		return fmt.Errorf("there is a device at %v already", unit)
	}
	m.devices = append(m.devices, a)
	slices.SortFunc(m.devices, func(a, b *attachment) int { return cmp.Compare(a.unit, b.unit) })
	return nil
}

func (m *Machine) find(unit Unit) *attachment {
	for _, a := range m.devices {
		if a.unit == unit {
			return a
		}
	}
	return nil
}
