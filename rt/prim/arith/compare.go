package arith

import (
	"math"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// compare is a comparison of arrays of type e, which is not Bit, and holds any scalar.
func (g arguments) compare(t *value.Thread, op kernel.Op, e value.Elem) *value.Array {
	model, typ := g.model(), e.Kernel()
	n := model.Count()
	if !kernel.IsShort(e.Bytes(n)) {
		return g.compareMany(t, op, t.NewLike(value.Bit, model))
	}
	result := t.NewShort(value.Bit, n)
	result.ShapeLike(model)
	if kernel.LoopOf(op, typ).Compare(result.Pointer(), dataOf(g.w), dataOf(g.x), typ.Fill(g.scalar), n) != n {
		return g.compareMany(t, op, result)
	}
	if g.w != nil {
		t.ReleaseArray(g.w)
	}
	if g.x != nil {
		t.ReleaseArray(g.x)
	}
	return result
}

func (g arguments) compareMany(t *value.Thread, op kernel.Op, result *value.Array) *value.Array {
	if e, n := g.model().Elem(), result.Count(); n <= directLimit {
		w, x := kernel.Operand{Data: dataOf(g.w), Number: g.scalar}, kernel.Operand{Data: dataOf(g.x), Number: g.scalar}
		kernel.Compare(op, e.Kernel(), (*uint64)(result.Pointer()), w, x, n)
	} else {
		split(t, n, e.Size(), comparison{g, op, result}, comparison.part)
	}
	return g.replace(t, result)
}

type comparison struct {
	arguments
	op  kernel.Op
	out *value.Array
}

func (c comparison) part(lo, hi int) bool {
	kernel.Compare(c.op, c.model().Elem().Kernel(), &c.out.Words()[lo>>6], c.operand(c.w, lo), c.operand(c.x, lo), hi-lo)
	return true
}

// compareUnlike is compare for any two types. For long arrays of different types it
// returns nil, and consumes nothing.
func (g arguments) compareUnlike(t *value.Thread, op kernel.Op, wElem, xElem value.Elem) *value.Array {
	e := max(wElem, xElem)
	switch {
	case wElem.IsChar() != xElem.IsChar(): // every character is greater than every number
		return g.constant(t, compareIntegers(op, int64(wElem), int64(xElem)))
	case g.x == nil:
		return g.compareWithScalar(t, op)
	case g.w == nil:
		return arguments{w: g.x, scalar: g.scalar}.compareWithScalar(t, mirrored(op))
	case g.x.Count() > directLimit:
		return nil
	case g.x.Count() <= fewToMix && e.IsInteger():
		return g.ofFewIntegers(t, op)
	}
	e = max(e, value.I8)
	return g.replace(t, g.as(t, e).compare(t, op, e))
}

// compareWithScalar compares w, which is not Bit, with a scalar. One that w's type does
// not hold is no reason to widen w.
func (g arguments) compareWithScalar(t *value.Thread, op kernel.Op) *value.Array {
	e := g.w.Elem()
	if e == value.F64 {
		return g.compare(t, op, e)
	}
	lo, hi := ranges[e&7][0], ranges[e&7][1]
	whole := math.Floor(g.scalar)
	switch {
	case !(g.scalar >= lo && g.scalar <= hi):
		return g.constant(t, int64(op.Apply(lo, g.scalar)))
	case whole == g.scalar:
	case op == kernel.Equals || op == kernel.NotEquals:
		return g.constant(t, int64(op-kernel.Equals))
	case op == kernel.Less || op == kernel.LessOrEqual:
		op = kernel.LessOrEqual
	default:
		op = kernel.Greater
	}
	g.scalar = whole
	return g.compare(t, op, e)
}

// constant is a result that is all one bit.
func (g arguments) constant(t *value.Thread, bit int64) *value.Array {
	result := t.NewLike(value.Bit, g.model())
	fillBits(result, uint64(bit))
	return g.replace(t, result)
}

func compareIntegers(op kernel.Op, w, x int64) int64 {
	// Three bits for each comparison: its results for less, equal and greater.
	const outcomes = 0b110_100_101_010_011_001
	order := value.BoolInt(w >= x) + value.BoolInt(w > x)
	return outcomes >> ((3*int(op-kernel.Less) + order) & 63) & 1
}

// mirrored is the comparison with its arguments swapped.
func mirrored(op kernel.Op) kernel.Op {
	switch op {
	case kernel.Less, kernel.LessOrEqual:
		return op - kernel.Less + kernel.Greater
	case kernel.Greater, kernel.GreaterOrEqual:
		return op - kernel.Greater + kernel.Less
	}
	return op
}

// ranges has the least and the greatest of each type of integer or character.
var ranges = [value.General][2]float64{
	value.Bit: {0, 1}, value.I8: {math.MinInt8, math.MaxInt8}, value.I16: {math.MinInt16, math.MaxInt16},
	value.I32: {math.MinInt32, math.MaxInt32},
	value.C8:  {0, math.MaxUint8}, value.C16: {0, math.MaxUint16}, value.C32: {0, value.MaxCodePoint},
}
