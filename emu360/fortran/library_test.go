package fortran_test

import (
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"glasshouse/emu360/internal/hexfloat"
)

func hexBits(t *testing.T, digits string) uint64 {
	bits, err := strconv.ParseUint((digits + "00000000")[:16], 16, 64)
	require.NoError(t, err)
	return bits
}

// eachCard runs statements once for each data card, and returns the fields of each printed line.
func eachCard(t *testing.T, declarations, read, write string, cards []string) (lines [][]string) {
	paper := paperOf(t, declarations+"; 1 READ (5,2,END=4) "+read+"; WRITE (6,3) "+write+"; GO TO 1; 4 STOP; END", strings.Join(cards, "\n"))
	for line := range strings.Lines(paper) {
		lines = append(lines, strings.Fields(line))
	}
	require.Len(t, lines, len(cards))
	return lines
}

func TestOutputIsCorrectlyRounded(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var cards []string
	for k := range 600 {
		bits := random.Uint64() | 1<<52
		if k%2 == 0 { // of a size that F can show
			bits = bits&^(0x7F<<56) | uint64(60+random.IntN(16))<<56
		}
		cards = append(cards, fmt.Sprintf("%016X", bits))
	}
	for k, fields := range eachCard(t, "REAL*8 D; 2 FORMAT (Z16); 3 FORMAT (1PE30.19, E12.2, 1X, 0PF30.9)", "D", "D, D, D", cards) {
		exact := hexfloat.Value(hexBits(t, cards[k]))
		wide := new(big.Float).SetPrec(64).SetRat(exact)
		require.Equal(t, []string{wide.Text('E', 19), wide.Text('E', 2)}, fields[:2], cards[k])
		if k%2 == 0 {
			require.Equal(t, exact.FloatString(9), fields[2], cards[k])
		}
	}
}

func TestInputIsCorrectlyRounded(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	numbers := []string{"0.0", "1.0", "0.99999999999999999999", "15.9999999", "7.2E75", "5.4E-79", "-0.5"}
	for range 600 {
		numbers = append(numbers, fmt.Sprintf("%d.%dE%d", random.IntN(1999)-999, 1+random.Uint64()>>random.IntN(64), random.IntN(140)-70))
	}
	var cards []string
	for _, number := range numbers {
		cards = append(cards, fmt.Sprintf("%40s", number))
	}
	for k, fields := range eachCard(t, "REAL*8 D; 2 FORMAT (D40.0, T1, E40.0); 3 FORMAT (2Z18)", "D, X", "D, X", cards) {
		exact, err := hexfloat.Parse(numbers[k])
		require.NoError(t, err)
		for j, digits := range []int{hexfloat.Long, hexfloat.Short} {
			want, err := hexfloat.Bits(exact, digits, 0)
			require.NoError(t, err)
			require.Equal(t, want, hexBits(t, fields[j]), numbers[k])
		}
	}
}

// lastDigit is a unit in the last place of a number with so many hexadecimal digits.
func lastDigit(bits uint64, digits int) float64 {
	return math.Pow(16, float64(int(bits>>56&127)-64-digits))
}

// Go's functions have three bits fewer than the 360's double ones, and errors of their own.
// So those are held to their last two digits, and the single ones to a unit of their last.
func TestMathematics(t *testing.T) {
	const mostUnits = 128
	lgamma := func(x float64) float64 { y, _ := math.Lgamma(x); return y }
	// Go's Pow is not exact enough for large powers.
	power := func(quarters int) func(float64) float64 {
		return func(x float64) float64 {
			root, product := new(big.Float).SetPrec(200).SetFloat64(x), new(big.Float).SetPrec(200).SetInt64(1)
			root.Sqrt(root.Sqrt(root))
			for range quarters {
				product.Mul(product, root)
			}
			y, _ := product.Float64()
			return y
		}
	}
	for _, c := range []struct {
		long, short string
		reference   func(float64) float64
		low, high   float64
	}{
		{"DSQRT(D)", "SQRT(X)", math.Sqrt, 1e-70, 1e70},
		{"DEXP(D)", "EXP(X)", math.Exp, -170, 170},
		{"DLOG(D)", "ALOG(X)", math.Log, 1e-70, 1e70},
		{"DLOG(D)", "ALOG(X)", math.Log, 0.5, 2},
		{"DLOG10(D)", "ALOG10(X)", math.Log10, 2, 1e70},
		{"DSIN(D)", "SIN(X)", math.Sin, -1000, 1000},
		{"DCOS(D)", "COS(X)", math.Cos, -1000, 1000},
		{"DTAN(D)", "TAN(X)", math.Tan, -10, 10},
		{"DCOTAN(D)", "COTAN(X)", func(x float64) float64 { return 1 / math.Tan(x) }, -10, 10},
		{"DATAN(D)", "ATAN(X)", math.Atan, -5, 5},
		{"DATAN2(D, -1D0)", "ATAN2(X, -1.)", func(y float64) float64 { return math.Atan2(y, -1) }, -5, 5},
		{"DARSIN(D)", "ARSIN(X)", math.Asin, -0.9, 0.9},
		{"DARCOS(D)", "ARCOS(X)", math.Acos, -0.9, 0.9},
		{"DASIN(D)", "ASIN(X)", math.Asin, -0.9, 0.9},
		{"DACOS(D)", "ACOS(X)", math.Acos, -0.9, 0.9},
		{"DSINH(D)", "SINH(X)", math.Sinh, -3, 3},
		{"DSINH(D)", "SINH(X)", math.Sinh, 170, 175.3},
		{"DCOSH(D)", "COSH(X)", math.Cosh, -30, 30},
		{"DTANH(D)", "TANH(X)", math.Tanh, -25, 25},
		{"DERF(D)", "ERF(X)", math.Erf, -4, 4},
		{"DERFC(D)", "ERFC(X)", math.Erfc, -2, 13},
		{"DGAMMA(D)", "GAMMA(X)", math.Gamma, 0.01, 57},
		{"DLGAMA(D)", "ALGAMA(X)", lgamma, 0.5, 3},
		{"DLGAMA(D)", "ALGAMA(X)", lgamma, 3, 1e6},
		{"D**2.5D0", "X**2.5", power(10), 1e-20, 1e20},
		{"D**100.25D0", "X**100.25", power(401), 0.3, 4},
		{"D**(-9)", "X**(-9)", func(x float64) float64 { return 1 / power(36)(x) }, 1e-8, 1e8},
	} {
		random := rand.New(rand.NewPCG(5, 6))
		var cards []string
		for range 100 {
			x := c.low + (c.high-c.low)*random.Float64()
			if c.low > 0 {
				x = c.low * math.Pow(c.high/c.low, random.Float64())
			}
			bits, err := hexfloat.Bits(new(big.Rat).SetFloat64(x), hexfloat.Short, 0)
			require.NoError(t, err)
			cards = append(cards, fmt.Sprintf("%08X", bits>>32))
		}
		value := func(digits string) float64 { x, _ := hexfloat.Value(hexBits(t, digits)).Float64(); return x }
		for k, fields := range eachCard(t, "REAL*8 D; 2 FORMAT (Z8); 3 FORMAT (2Z18)", "X; D = X", c.long+", "+c.short, cards) {
			want := c.reference(value(cards[k]))
			require.InDelta(t, want, value(fields[0]), mostUnits*lastDigit(hexBits(t, fields[0]), hexfloat.Long), "%s of %v", c.long, value(cards[k]))
			require.InDelta(t, want, value(fields[1]), lastDigit(hexBits(t, fields[1]), hexfloat.Short), "%s of %v", c.short, value(cards[k]))
		}
	}
}

func TestComplexMathematics(t *testing.T) {
	for expression, reference := range map[string]func(complex128) complex128{
		"CDSQRT(Z), CSQRT(C)":           cmplx.Sqrt,
		"CDEXP(Z), CEXP(C)":             cmplx.Exp,
		"CDLOG(Z), CLOG(C)":             cmplx.Log,
		"CDSIN(Z), CSIN(C)":             cmplx.Sin,
		"CDCOS(Z), CCOS(C)":             cmplx.Cos,
		"(1,2)/Z, (1,2)/C":              func(z complex128) complex128 { return (1 + 2i) / z },
		"Z**(-3), C**(-3)":              func(z complex128) complex128 { return 1 / (z * z * z) },
		"CDABS(Z)*(0,1), CABS(C)*(0,1)": func(z complex128) complex128 { return complex(0, cmplx.Abs(z)) },
	} {
		random := rand.New(rand.NewPCG(7, 8))
		var points []complex128
		var cards []string
		for range 40 {
			re, im := float64(random.IntN(1024)-512)/64, float64(2*random.IntN(512)-511)/64
			points, cards = append(points, complex(re, im)), append(cards, fmt.Sprintf("%10f%10f", re, im))
		}
		for k, fields := range eachCard(t, "COMPLEX C, Z*16; 2 FORMAT (2F10.0); 3 FORMAT (4Z18)", "C; Z = C", expression, cards) {
			value := func(k int) float64 { x, _ := hexfloat.Value(hexBits(t, fields[k])).Float64(); return x }
			want := reference(points[k])
			require.Less(t, cmplx.Abs(complex(value(0), value(1))-want), 2e-15*cmplx.Abs(want), "%s of %v", expression, points[k])
			require.Less(t, cmplx.Abs(complex(value(2), value(3))-want), 2e-6*cmplx.Abs(want), "%s of %v", expression, points[k])
		}
	}
}

// Programs test these with .EQ., or take their integer parts.
func TestExactResultsAreExact(t *testing.T) {
	assert.Equal(t, " 0\n", paperOf(t, "REAL*8 D; N = 0; DO 1 I = 1, 2000; D = I; X = I; "+
		"IF (DSQRT(D*D) .NE. D .OR. SQRT(X*X) .NE. X .OR. X**2.0 .NE. I*I) N = N + 1; "+
		"1 IF (I .LE. 7 .AND. ALOG10(10.0**I) .NE. X) N = N + 1; "+
		"IF (DEXP(0D0) .NE. 1 .OR. DLOG(1D0) .NE. 0 .OR. DCOS(0D0) .NE. 1 .OR. DGAMMA(11D0) .NE. 3628800) N = N + 1; "+
		"PRINT 2, N; 2 FORMAT (I3); END", ""))
}

func TestHexadecimalInputTakesEitherCase(t *testing.T) {
	const program = "READ 1, I; 1 FORMAT (Z8); PRINT 2, I; 2 FORMAT (Z9); END"
	assert.Equal(t, "09AFAF1C", strings.TrimSpace(paperOf(t, program, "09afAF1c")))
	_, failure := execute(t, fixedForm(program), "0000000g")
	assert.NotNil(t, failure)
}
