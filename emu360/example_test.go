package emu360_test

import (
	"fmt"
	"time"

	"glasshouse/emu360"
	"glasshouse/punch"
)

// One card is enough for a program: a PSW, and a channel command that does nothing.
func Example() {
	machine, _ := emu360.New(emu360.Storage256K)
	reader := &emu360.Reader{}
	reader.Load(punch.Deck{punch.CardOf([]byte{
		0x00, 0x02, 0, 0, 0, 0, 0x03, 0x60, // a disabled wait
		0x03, 0, 0, 0, 0x20, 0, 0, 1, // no operation
	})})
	_ = machine.Attach(emu360.ReaderUnit, reader)
	machine.Load(emu360.ReaderUnit)
	fmt.Println(machine.Run(time.Second), machine.PSW())
	// Output: disabled wait 0002000C 00000360
}
