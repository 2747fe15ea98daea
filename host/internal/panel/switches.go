package panel

import (
	"fmt"
	"strconv"
	"strings"

	"glasshouse/host/internal/panel/paint"
	"glasshouse/host/internal/panel/room"
)

// A switchBank is one of the two rows of levers.
type switchBank uint8

const (
	addressBank switchBank = iota
	dataBank
)

func (b switchBank) name() string { return [...]string{"ADDRESS", "DATA"}[b] }
func (b switchBank) bits() int    { return [...]int{24, 64}[b] }

func (b switchBank) of(s room.Switches) uint64 { return [...]uint64{uint64(s.Address), s.Data}[b] }

func (p *Panel) setSwitches(change func(*room.Switches)) {
	switches := p.room.Model75.Switches
	change(&switches)
	p.room.Model75.Set(switches)
}

func (p *Panel) setBank(b switchBank, change func(uint64) uint64) {
	p.bank = b
	p.setSwitches(func(s *room.Switches) {
		if value := change(b.of(*s)); b == dataBank {
			s.Data = value
		} else {
			s.Address = uint32(value) & (1<<24 - 1)
		}
	})
}

// switchRow has the levers in fours of alternate colours, each under its lamp, and their digits below.
func (u ui) switchRow(corner paint.Point, bank switchBank) {
	u = u.at(corner, 1)
	value, style := bank.of(u.room.Model75.Switches), legend.Sized(10)
	for bit := range bank.bits() {
		mask := uint64(1) << (bank.bits() - 1 - bit)
		u.lever(paint.R(bitX(bit)-lampPitch/2.0, 0, lampPitch, 44), fmt.Sprint(bank.name(), " ", bit), [...]paint.Colour{0xF2F0E8, 0x5C8CC8}[bit/4%2],
			value&mask != 0, func() { u.setBank(bank, func(v uint64) uint64 { return v ^ mask }) })
		if bit%4 == 3 {
			u.Label(paint.Pt(bitX(bit)-1.5*lampPitch, 53), style.Sized(11), fmt.Sprintf("%X", value/mask&15))
		}
	}
	if style.Size = 7.5; u.bank == bank && u.view == model75View {
		style.Colour = amber
	}
	name := strings.Join(strings.Split(bank.name(), ""), "\n")
	u.Label(paint.Pt(lampsLeft-6, 30), style, name)
}

// A switchTypist shifts hexadecimal digits into a bank from the right.
type switchTypist struct{ *Panel }

func (t switchTypist) character(r rune) {
	if digit, err := strconv.ParseUint(string(r), 16, 4); err == nil {
		t.setBank(t.bank, func(v uint64) uint64 { return v<<4 | digit })
	} else if r != ' ' {
		t.say("The switches take the digits 0 to 9 and A to F. The 1052 has its own view.")
	}
}

func (t switchTypist) key(key Key) bool {
	switch key {
	case Enter:
		t.bank = dataBank - t.bank
	case Backspace:
		t.setBank(t.bank, func(v uint64) uint64 { return v >> 4 })
	case Delete:
		t.setBank(t.bank, func(uint64) uint64 { return 0 })
	default:
		return false
	}
	return true
}
