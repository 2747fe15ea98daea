package cdc6500

import "errors"

// A Snapshot is the whole state of a machine and its devices at one moment.
// What the devices have already put out is not part of it. It lives in memory, and has no file format.
type Snapshot struct {
	of       *Machine
	hardware hardware
	restores []func()
}

// Snapshot records the machine's state.
func (m *Machine) Snapshot() *Snapshot {
	s := &Snapshot{of: m, hardware: m.hardware}
	for _, device := range m.devices {
		if device != nil {
			s.restores = append(s.restores, device.remember())
		}
	}
	return s
}

// Restore returns the machine to a snapshot that it made. A snapshot can be used many times.
func (m *Machine) Restore(s *Snapshot) error {
	if s.of != m {
		return errors.New("the snapshot is of another machine")
	}
	m.hardware = s.hardware
	for _, restore := range s.restores {
		restore()
	}
	return nil
}
