package debugger

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// This file reads and writes the values of FORTRAN's types, in decimal.

func (s Symbol) typeName() string {
	if s.Kind < Integer {
		return ""
	}
	return fmt.Sprintf("%s*%d", kindNames[s.Kind], s.Size)
}

var kindNames = map[Kind]string{Integer: "INTEGER", Real: "REAL", Complex: "COMPLEX", Logical: "LOGICAL"}

func joinBytes(bytes []Cell) (value Cell) {
	for _, b := range bytes {
		value = value<<8 | b
	}
	return value
}

func splitBytes(value Cell, count int) []Cell {
	bytes := make([]Cell, count)
	for k := range bytes {
		bytes[k] = value >> (8 * (count - 1 - k)) & 0xFF
	}
	return bytes
}

// formatFloat writes a hexadecimal floating-point number of 4 or 8 bytes.
func formatFloat(bytes []Cell) string {
	long := joinBytes(bytes) << (64 - 8*len(bytes))
	value := math.Ldexp(float64(long&ones(56)), 4*(int(long>>56&0x7F)-64)-56)
	if long>>63 != 0 {
		value = -value
	}
	return strconv.FormatFloat(value, 'G', 2*len(bytes)-1, 64)
}

func parseFloat(text string, size int) ([]Cell, error) {
	value, err := strconv.ParseFloat(strings.ReplaceAll(strings.TrimSpace(text), "D", "E"), 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return nil, errors.New("a decimal number is wanted, such as -1.5E3")
	}
	if value == 0 {
		return make([]Cell, size), nil
	}
	bits := 8*size - 8
	_, binary := math.Frexp(value)
	exponent := (binary + 3) >> 2
	fraction := Cell(math.Round(math.Ldexp(math.Abs(value), bits-4*exponent)))
	if fraction>>bits != 0 {
		fraction, exponent = fraction>>4, exponent+1
	}
	if exponent < -64 || exponent > 63 {
		return nil, errors.New("the number is beyond the range of the 360")
	}
	if value < 0 {
		exponent += 0x80
	}
	return splitBytes(Cell(exponent+64)<<bits|fraction, size), nil
}

func (k Kind) format(bytes []Cell) string {
	switch k {
	case Real:
		return formatFloat(bytes)
	case Complex:
		return "(" + formatFloat(bytes[:len(bytes)/2]) + ", " + formatFloat(bytes[len(bytes)/2:]) + ")"
	case Logical:
		if joinBytes(bytes) == 0 {
			return ".FALSE."
		}
		return ".TRUE."
	}
	return strconv.FormatInt(hexadecimal.signed(joinBytes(bytes), 8*len(bytes)), 10)
}

func (k Kind) parse(text string, size int) ([]Cell, error) {
	switch k {
	case Real:
		return parseFloat(text, size)
	case Complex:
		re, im, paired := strings.Cut(strings.Trim(text, "()"), ",")
		first, err1 := parseFloat(re, size/2)
		second, err2 := parseFloat(im, size/2)
		if !paired || err1 != nil || err2 != nil {
			return nil, errors.New("a complex number is wanted, such as (1.5,-2)")
		}
		return append(first, second...), nil
	case Logical:
		truth := slices.Index([]string{"F", "T", "FALSE", "TRUE"}, strings.Trim(text, "."))
		if truth < 0 {
			return nil, errors.New(".TRUE. or .FALSE. is wanted")
		}
		return splitBytes(Cell(truth%2), size), nil
	}
	value, err := strconv.ParseInt(strings.TrimSuffix(text, "."), 10, 8*size)
	if err != nil {
		return nil, fmt.Errorf("a decimal integer that fits in %d bytes is wanted", size)
	}
	return splitBytes(Cell(value), size), nil
}
