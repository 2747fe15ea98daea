package ir

import (
	"encoding/binary"
	"math/big"
	"slices"

	"glasshouse/emu360/internal/hexfloat"
)

// The constructors here fold constants wherever the result is sure to be the machine's.

// NewBinary joins two operands of one kind and precision.
func NewBinary(op Op, l, r Expr) Expr {
	t := l.Type().Whole()
	if op.Relational() {
		t = Logical4
	}
	if t == Integer4 {
		if folded := foldInteger(op, l, r); folded != nil {
			return folded
		}
	}
	return &Binary{over(t, l, r), op, l, r}
}

// foldInteger also moves constant terms outward, where a subscript can absorb them.
func foldInteger(op Op, l, r Expr) Expr {
	a, leftKnown := IntValue(l)
	b, rightKnown := IntValue(r)
	x, i := SplitConstant(l)
	y, j := SplitConstant(r)
	switch {
	case leftKnown && rightKnown:
		return foldConstants(op, a, b)
	case leftKnown && (op == Add || op == Multiply):
		return NewBinary(op, r, l)
	case rightKnown && op == Subtract:
		return NewBinary(Add, l, Int(-b))
	case rightKnown && l.Type() == Integer4 && (op == Add && b == 0 || op == Multiply && b == 1):
		return l
	case rightKnown && op == Add && i != 0:
		return NewBinary(Add, x, Int(i+b))
	case rightKnown && op == Multiply && i != 0:
		return NewBinary(Add, NewBinary(Multiply, x, r), Int(i*b))
	case !leftKnown && !rightKnown && op == Add && (i != 0 || j != 0):
		return NewBinary(Add, NewBinary(Add, x, y), Int(i+j))
	case !leftKnown && !rightKnown && op == Subtract && (i != 0 || j != 0):
		return NewBinary(Add, NewBinary(Subtract, x, y), Int(i-j))
	}
	if inner, ok := l.(*Binary); ok && rightKnown && op == Multiply && inner.Op == Multiply {
		if factor, known := IntValue(inner.R); known {
			return NewBinary(Multiply, inner.L, Int(factor*b))
		}
	}
	return nil
}

func foldConstants(op Op, a, b int32) Expr {
	switch {
	case op == Add:
		return Int(a + b)
	case op == Subtract:
		return Int(a - b)
	case op == Multiply:
		return Int(a * b)
	case b == 0 || b == -1: // these can cause an exception, which belongs to the run
		return nil
	case op == Divide:
		return Int(a / b)
	}
	return Int(a % b)
}

// SplitConstant parts an integer expression into a variable and a constant term. The first is nil for a constant.
func SplitConstant(e Expr) (Expr, int32) {
	if n, ok := IntValue(e); ok {
		return nil, n
	}
	if sum, ok := e.(*Binary); ok && sum.Op == Add {
		if n, ok := IntValue(sum.R); ok {
			return sum.L, n
		}
	}
	return e, 0
}

// NewUnary applies Not, Negate, Abs or Truncate.
func NewUnary(op Op, x Expr) Expr {
	if c, ok := x.(*Const); ok && op == Negate {
		if n, ok := IntValue(c); ok {
			return Int(-n)
		}
		if c.typ.Kind == Real {
			bytes := slices.Clone(c.Bytes)
			if c.floatBits() != 0 {
				bytes[0] ^= 0x80
			}
			return NewConst(c.typ, bytes)
		}
	}
	return &Unary{over(x.Type().Whole(), x), op, x}
}

// NewConversion brings an integer or real to another integer or real type.
func NewConversion(x Expr, to Type) Expr {
	to = to.Whole()
	if x.Type().Whole() == to {
		return x
	}
	if c, ok := x.(*Const); ok {
		if folded := c.convert(to); folded != nil {
			return folded
		}
	}
	return &Unary{over(to, x), Convert, x}
}

func (c *Const) floatBits() uint64 {
	var long [8]byte
	copy(long[:], c.Bytes)
	return binary.BigEndian.Uint64(long[:])
}

// exact is the value of an integer or real constant.
func (c *Const) exact() *big.Rat {
	if n, ok := IntValue(c); ok {
		return big.NewRat(int64(n), 1)
	}
	return hexfloat.Value(c.floatBits())
}

// convert rounds a long constant that is shortened, as if it had been written
// short. It truncates the others, as the machine would.
func (c *Const) convert(to Type) *Const {
	value := c.exact()
	if to.Kind == Integer {
		if n := new(big.Int).Quo(value.Num(), value.Denom()); n.BitLen() < 32 {
			return Int(int(n.Int64()))
		}
		return nil
	}
	digits := hexfloat.Long
	if c.typ == Real8 {
		digits = hexfloat.Short
	}
	bits, err := hexfloat.Bits(value, digits, 0)
	if err != nil {
		return nil
	}
	return Float(to, bits)
}
