// Package checked is arithmetic on 64 bits that reports whether its result fits.
package checked

import "math"

// Add is a + b.
func Add(a, b int64) (sum int64, fits bool) { return a + b, a+b > a == (b > 0) }

// Subtract is a - b.
func Subtract(a, b int64) (difference int64, fits bool) { return a - b, a-b < a == (b > 0) }

// Multiply is a * b.
func Multiply(a, b int64) (product int64, fits bool) {
	return a * b, b == 0 || a*b/b == a && (a != math.MinInt64 || b != -1)
}

// Divide is a / b, less the remainder. The divisor must not be 0.
func Divide(a, b int64) (quotient int64, fits bool) { return a / b, a != math.MinInt64 || b != -1 }
