package fortran

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"glasshouse/emu360/link"
)

// A Device is what a unit number stands for.
type Device uint8

// The devices, as the supervisor's table numbers them. A scratch unit keeps its records in the 360's storage.
const (
	Scratch Device = iota
	Reader
	Printer
	Punch
)

var deviceNames = []string{Scratch: "scratch", Reader: "reader", Printer: "printer", Punch: "punch"}

func (d Device) String() string {
	if int(d) >= len(deviceNames) {
		return fmt.Sprintf("Device(%d)", uint8(d))
	}
	return deviceNames[d]
}

const maxUnit = 99

// Units gives unit numbers, from 0 to 99, their devices. Unless it says otherwise,
// 5 is the reader, 6 the printer, 7 the punch, and any other a scratch unit.
type Units map[int]Device

// Set adds assignments written like "1=reader,3=printer". The map must not be nil.
func (u Units) Set(text string) error {
	for assignment := range strings.SplitSeq(text, ",") {
		number, name, _ := strings.Cut(assignment, "=")
		unit, err := strconv.Atoi(strings.TrimSpace(number))
		device := slices.Index(deviceNames, strings.ToLower(strings.TrimSpace(name)))
		if err != nil || unit < 0 || unit > maxUnit || device < 0 {
			return fmt.Errorf("it must be a unit from 0 to %d, '=', and one of %s", maxUnit, strings.Join(deviceNames, ", "))
		}
		u[unit] = Device(device)
	}
	return nil
}

// Assign writes the assignments into the supervisor of an image made by [Link],
// so that they hold wherever its deck is booted.
func (u Units) Assign(image *link.Image) error {
	table, linked := image.Symbols["UNITS#"]
	if !linked {
		return errors.New("the image has no FORTRAN supervisor")
	}
	for _, unit := range slices.Sorted(maps.Keys(u)) {
		if unit < 0 || unit > maxUnit || u[unit] > Punch {
			return fmt.Errorf("unit %d cannot be %v: units are 0 to %d, and devices %s", unit, u[unit], maxUnit, strings.Join(deviceNames, ", "))
		}
		image.Bytes[int(table-image.Origin)+unit] = byte(u[unit])
	}
	return nil
}
