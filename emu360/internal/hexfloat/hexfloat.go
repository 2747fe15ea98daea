// Package hexfloat converts between exact numbers and the System/360's hexadecimal
// floating point, for the assembler and the compiler.
package hexfloat

import (
	"errors"
	"math/big"
	"regexp"
	"strconv"
)

// The number of hexadecimal digits in each precision's fraction.
const (
	Short = 6
	Long  = 14
)

// The parts of a long number.
const (
	signBit           = 1 << 63
	fractionBits      = 4 * Long
	maxCharacteristic = 127
	excess            = 64
)

// Errors in a constant.
var (
	ErrSyntax = errors.New("not a decimal number")
	ErrRange  = errors.New("outside the range of floating point, about 5.4E-79 to 7.2E75")
)

var decimalNumber = regexp.MustCompile(`^[-+]?(?:\d+\.?\d*|\.\d+)(?:E([-+]?\d+))?$`)

// Parse reads a number such as -1.5E3 exactly.
func Parse(text string) (*big.Rat, error) {
	match := decimalNumber.FindStringSubmatch(text)
	if match == nil {
		return nil, ErrSyntax
	}
	// The bound keeps a wild exponent from making an enormous number.
	if exponent, err := strconv.Atoi(match[1]); match[1] != "" && (err != nil || max(exponent, -exponent) > 2000) {
		return nil, ErrRange
	}
	value, _ := new(big.Rat).SetString(text)
	return value, nil
}

// Scale is value times base to the given power.
func Scale(value *big.Rat, base, power int) *big.Rat {
	factor := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(max(power, -power))), nil))
	if power < 0 {
		factor.Inv(factor)
	}
	return factor.Mul(factor, value)
}

// Round is the nearest integer, with halves going away from zero.
func Round(value *big.Rat) *big.Int {
	shifted := new(big.Rat).Add(value, big.NewRat(int64(value.Sign()), 2))
	return new(big.Int).Quo(shifted.Num(), shifted.Denom())
}

// Bits is value as a long number, rounded to so many digits, of which the first
// leadingZeros are zero. A short number is the left half of the result.
func Bits(value *big.Rat, digits, leadingZeros int) (uint64, error) {
	if value.Sign() == 0 {
		return 0, nil
	}
	magnitude := new(big.Rat).Abs(value)
	significant := digits - leadingZeros
	// Start below the right exponent and rise until the rounded fraction fits.
	exponent := (magnitude.Num().BitLen()-magnitude.Denom().BitLen())/4 - 2
	fraction := Round(Scale(magnitude, 16, significant-exponent))
	for fraction.BitLen() > 4*significant {
		exponent++
		fraction = Round(Scale(magnitude, 16, significant-exponent))
	}
	characteristic := exponent + leadingZeros + excess
	if characteristic < 0 || characteristic > maxCharacteristic {
		return 0, ErrRange
	}
	bits := uint64(characteristic)<<fractionBits | fraction.Uint64()<<(4*(Long-digits))
	if value.Sign() < 0 {
		bits |= signBit
	}
	return bits, nil
}

// Value is what the bits of a long number stand for.
func Value(bits uint64) *big.Rat {
	fraction := int64(bits & (1<<fractionBits - 1))
	if bits&signBit != 0 {
		fraction = -fraction
	}
	return Scale(big.NewRat(fraction, 1), 16, int(bits>>fractionBits&maxCharacteristic)-excess-Long)
}
