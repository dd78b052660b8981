package arith

import (
	"math"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// fewToConvert is the most numbers for which plain loops beat one kernel that makes them floats
// and another for the function.
const fewToConvert = 16

// mapFew is mapFloats for a few numbers.
func mapFew(t *value.Thread, f kernel.Monadic, a *value.Array) *value.Array {
	result := t.NewLike(value.F64, a)
	out := result.Floats()
	switch readFew(out, a, 0); f {
	case kernel.SquareRoot:
		for i, x := range out {
			out[i] = math.Sqrt(x)
		}
	case kernel.Reciprocal:
		for i, x := range out {
			out[i] = Quotient(1, x)
		}
	default:
		kernel.Map(f, out, out)
	}
	t.ReleaseArray(a)
	return result
}

// ofFewFloats is op on a few numbers, as floats.
func (g arguments) ofFewFloats(t *value.Thread, op kernel.Op) *value.Array {
	var room [fewToConvert]float64
	result := t.NewLike(value.F64, g.model())
	out := result.Floats()
	right := room[:len(out)]
	readFew(out, g.w, g.scalar)
	readFew(right, g.x, g.scalar)
	if op == kernel.Divide {
		for i, x := range right {
			out[i] = Quotient(out[i], x)
		}
	} else {
		for i, x := range right {
			out[i] = op.Apply(out[i], x)
		}
	}
	return g.replace(t, result)
}

// narrowFew consumes a few floats, and stores them as integers if they are.
func narrowFew(t *value.Thread, a *value.Array) *value.Array {
	var room [fewToConvert]int64
	integers := room[:a.Count()]
	for i, x := range a.Floats()[:len(integers)] {
		if integers[i] = int64(int32(x)); float64(integers[i]) != x {
			return a
		}
	}
	result := listOfFew(t, integers, value.I8)
	result.ShapeLike(a)
	t.ReleaseArray(a)
	return result
}
