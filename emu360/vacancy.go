package emu360

// A Vacancy stands at an address that has no device. It is not operational, like any
// such address, but it tells whether a program has looked for a device there.
type Vacancy struct {
	controlUnit
	tried bool
}

// Tried reports whether an input/output instruction has addressed it.
func (v *Vacancy) Tried() bool { return v.tried }

func (v *Vacancy) remember() func() { return remember(v) }

func (v *Vacancy) perform(command, dataSource) response { return v.refuse(interventionRequired) }

func (a *attachment) triedInVain() bool {
	vacancy, vacant := a.device.(*Vacancy)
	if vacant {
		vacancy.tried = true
	}
	return vacant
}
