package checked_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"glasshouse/programs/internal/checked"
)

func TestAgreesWithExactArithmetic(t *testing.T) {
	edges := []int64{math.MinInt64, math.MinInt64 + 1, -1 << 32, -3037000500, -2, -1, 0, 1, 2, 3037000499, 1 << 31, 1 << 62, math.MaxInt64}
	for sign, operation := range map[string]struct {
		checked func(a, b int64) (int64, bool)
		exact   func(z, a, b *big.Int) *big.Int
	}{
		"+": {checked.Add, (*big.Int).Add}, "-": {checked.Subtract, (*big.Int).Sub},
		"*": {checked.Multiply, (*big.Int).Mul}, "/": {checked.Divide, (*big.Int).Quo},
	} {
		for _, a := range edges {
			for _, b := range edges {
				if sign == "/" && b == 0 {
					continue
				}
				want := operation.exact(new(big.Int), big.NewInt(a), big.NewInt(b))
				got, fits := operation.checked(a, b)
				require.Equal(t, want.IsInt64(), fits, "%d %s %d", a, sign, b)
				require.True(t, !fits || got == want.Int64(), "%d %s %d", a, sign, b)
			}
		}
	}
}
