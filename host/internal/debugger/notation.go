package debugger

import (
	"fmt"
	"strconv"
	"strings"
)

// A Notation is how a processor's numbers and characters are written.
type Notation struct {
	Radix       int // 8 or 16
	AddressBits int
	CellBits    int
	// A line of a dump has some groups, each of some cells.
	Groups, CellsInGroup int
	OnesComplement       bool
	Characters           func(Cell) string
	Encode               func(text string) ([]Cell, error)
}

func (n *Notation) bitsInDigit() int {
	if n.Radix == 8 {
		return 3
	}
	return 4
}

func (n *Notation) digits(value Cell, bits int) string {
	width := (bits + n.bitsInDigit() - 1) / n.bitsInDigit()
	if n.Radix == 8 {
		return fmt.Sprintf("%0*o", width, uint64(value))
	}
	return fmt.Sprintf("%0*X", width, uint64(value))
}

func (n *Notation) address(at Address) string { return n.digits(Cell(at), n.AddressBits) }

func (n *Notation) place(at Place) string {
	if at.Parcel == 0 {
		return n.address(at.Address)
	}
	return fmt.Sprintf("%s/%d", n.address(at.Address), at.Parcel)
}

// signed is the number that some bits stand for.
func (n *Notation) signed(value Cell, bits int) int64 {
	number := int64(value) << (64 - bits) >> (64 - bits)
	if number < 0 && n.OnesComplement {
		number++
	}
	return number
}

// fit is the bits that stand for a number, which may be signed or not.
func (n *Notation) fit(number int64, bits int) (value Cell, fits bool) {
	if number < 0 && n.OnesComplement {
		number--
	}
	return Cell(number) & ones(bits), bits >= 64 || number>>bits == 0 || number>>(bits-1) == -1
}

func ones(bits int) Cell { return ^Cell(0) >> (64 - bits) }

// parseNumber reads the machine's own radix, unless the number is marked with another.
func (n *Notation) parseNumber(text string) (int64, bool) {
	radix := n.Radix
	for _, form := range []struct {
		prefix, suffix string
		radix          int
	}{{"X'", "'", 16}, {"0X", "", 16}, {"", ".", 10}, {"", "B", 8}, {"", "D", 10}} {
		digits, opens := strings.CutPrefix(text, form.prefix)
		digits, closes := strings.CutSuffix(digits, form.suffix)
		if isDigit := n.Radix == 16 && (form.suffix == "B" || form.suffix == "D"); opens && closes && !isDigit {
			text, radix = digits, form.radix
			break
		}
	}
	value, err := strconv.ParseUint(text, radix, 64)
	return int64(value), err == nil
}

func (n *Notation) radixName() string {
	if n.Radix == 8 {
		return "an octal"
	}
	return "a hexadecimal"
}

func (n *Notation) cells(cells []Cell) string {
	var text strings.Builder
	for k, cell := range cells {
		if k > 0 && k%n.CellsInGroup == 0 {
			text.WriteByte(' ')
		}
		text.WriteString(n.digits(cell, n.CellBits))
	}
	return text.String()
}

func (n *Notation) characters(cells []Cell) string {
	var text strings.Builder
	for _, cell := range cells {
		text.WriteString(n.Characters(cell))
	}
	return text.String()
}
