package kernel

import (
	"fmt"
	"math"
	"testing"
)

// shortOperand makes an operand for n results, and the number that it has for each.
func (r *trial) shortOperand(n int) (ShortOperand, func(i int) float64) {
	typ := Type(r.IntN(int(U16) + 1))
	next := r.numbers(typ)
	o := ShortOperand{Number: next(), Count: n, Repeat: 1, Type: typ}
	switch divisor := 1 + r.IntN(n); r.IntN(4) {
	case 0:
		return o, func(int) float64 { return o.Number }
	case 1:
		for n%divisor != 0 {
			divisor--
		}
		if o.Count = divisor; divisor > MaxShortCycle || r.IntN(2) == 0 {
			o.Repeat = n / divisor
		}
	}
	o.Data = typedBuffer(r, typ, o.Count, next)
	return o, func(i int) float64 { return numberAt(typ, o.Data, i/o.Repeat%o.Count) }
}

func TestShort(t *testing.T) {
	ops := []Op{Floor.AsOp(), Ceiling.AsOp(), AbsoluteValue.AsOp(), SquareRoot.AsOp(), Sign.AsOp()}
	for op := Add; op <= GreaterOrEqual; op++ {
		ops = append(ops, op)
	}
	for _, op := range ops {
		for to := Bit; to <= U16; to++ {
			checkKernel(t, fmt.Sprint("Short ", op, " to ", to), func(r *trial) bool {
				for range int(op) + int(to) {
					r.Uint64() // other operands for each case
				}
				n := 1 + r.n%MaxShort
				w, left := r.shortOperand(n)
				x, right := r.shortOperand(n)
				out := typedBuffer(r, to, n, r.numbers(to))
				stored, holds := Short(op, to, out, &w, &x, n), true
				for i := range n {
					want := op.Apply(left(i), right(i))
					if op >= FirstMonadic {
						want = Monadic(op - FirstMonadic).Apply(right(i))
					}
					lo, hi := limits(to)
					holds = holds && (to == F64 || want >= lo && want <= hi && math.Floor(want) == want)
					if stored {
						mustBe(numberAt(to, out, i), want, i)
					}
				}
				if stored != holds {
					panic(fmt.Sprint("reported ", stored))
				}
				return stored
			})
		}
	}
}
