package cdc6500_test

import (
	"fmt"
	"time"

	"glasshouse/cdc6500"
)

// A central program of one word runs with no monitor. Package monitor has an example of a dead start.
func Example() {
	m := cdc6500.New()
	m.Memory()[0o1000] = 0o36312_20301_00000_00000
	m.Trace = func(s cdc6500.Step) { fmt.Println(s.Octal(), s) }
	m.Start(0, cdc6500.Registers{RA: 0o1000, FL: 0o100, X: [8]cdc6500.Word{1: 20, 2: 1}})
	m.Run(time.Second)
	fmt.Println(m.Central(0).X[3], m.Central(0).Time)
	// Output:
	// 36312 IX3 X1+X2
	// 20301 LX3 1
	// 0000000000 PS
	// 00000000000000000052 1.4µs
}
