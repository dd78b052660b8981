package arith

import (
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

var truths = [32]kernel.Truth{
	kernel.Multiply: kernel.TruthAnd, kernel.And: kernel.TruthAnd, kernel.Minimum: kernel.TruthAnd,
	kernel.Or: kernel.TruthOr, kernel.Maximum: kernel.TruthOr,
	kernel.NotEquals: kernel.TruthXor, kernel.Equals: kernel.TruthEqual,
	kernel.Less: kernel.TruthLess, kernel.LessOrEqual: 0b1011,
	kernel.Greater: 0b0100, kernel.GreaterOrEqual: 0b1101, kernel.Power: 0b1101,
}

// truthOf is op as a function of bits, or 0 if it can give another number.
func truthOf(op kernel.Op) kernel.Truth { return truths[op&31] }

func wordAt(data unsafe.Pointer, i int) *uint64 { return (*uint64)(unsafe.Add(data, 8*i)) }

// ofBits is op on arrays of bits. Beside one, any scalar leaves only two results.
func (g arguments) ofBits(t *value.Thread, op kernel.Op) *value.Array {
	f := truthOf(op)
	switch isBit := g.scalar == 0 || g.scalar == 1; {
	case g.w == nil && f != 0 && isBit:
		return translateBits(t, g.x, f>>(2*int(g.scalar)&2)&0b11)
	case g.w == nil:
		return mapBits(t, g.x, op.Apply(g.scalar, 0), op.Apply(g.scalar, 1))
	case g.x == nil && f != 0 && isBit:
		f >>= int(g.scalar) & 1
		return translateBits(t, g.w, f&1|f>>1&0b10)
	case g.x == nil:
		return mapBits(t, g.w, op.Apply(0, g.scalar), op.Apply(1, g.scalar))
	case op <= kernel.Subtract && g.x.Count() <= few:
		return g.sumOfFewBits(t, op)
	case f == 0:
		return g.lessCommon(t, op, value.Bit, value.Bit).Array()
	}
	result := g.x
	switch {
	case g.x.Writable():
	case g.w.Writable():
		result = g.w
	default:
		result = t.NewList(value.Bit, g.x.Count())
		result.ShapeLike(g.x)
	}
	if result.Count() <= 64 {
		*wordAt(result.Pointer(), 0) = f.Word(*wordAt(g.w.Pointer(), 0), *wordAt(g.x.Pointer(), 0))
	} else {
		logic{f, result, g.w, g.x}.run(t)
	}
	if g.w != result {
		t.ReleaseArray(g.w)
	}
	if g.x != result {
		t.ReleaseArray(g.x)
	}
	return result
}

// sumOfFewBits is Add or Subtract, eight elements at a time.
func (g arguments) sumOfFewBits(t *value.Thread, op kernel.Op) *value.Array {
	w, x, n := *wordAt(g.w.Pointer(), 0), *wordAt(g.x.Pointer(), 0), g.x.Count()
	result := t.NewShort(value.I8, n)
	result.ShapeLike(g.x)
	for i := 0; 8*i < n; i, w, x = i+1, w>>8, x>>8 {
		if left, right := kernel.BytesOfBits(w), kernel.BytesOfBits(x); op == kernel.Add {
			*wordAt(result.Pointer(), i) = left + right
		} else {
			*wordAt(result.Pointer(), i) = ((left | signs) - right) ^ signs
		}
	}
	return g.replace(t, result)
}

// logic is a function of two arrays of bits.
type logic struct {
	f         kernel.Truth
	out, w, x *value.Array
}

func (l logic) run(t *value.Thread) {
	if words := (l.out.Count() + 63) >> 6; words > directLimit {
		split(t, words, 16, l, logic.part)
	} else {
		kernel.LogicAt(l.f, l.out.Pointer(), l.w.Pointer(), l.x.Pointer(), words)
	}
}

func (l logic) part(lo, hi int) bool {
	kernel.Logic(l.f, l.out.Words()[lo:hi], l.w.Words()[lo:], l.x.Words()[lo:])
	return true
}

// Functions of one bit: bit x of each is its result for x.
const (
	flipped   kernel.Truth = 0b01
	unchanged kernel.Truth = 0b10
)

// translateBits consumes a, and applies a function of one bit.
func translateBits(t *value.Thread, a *value.Array, f kernel.Truth) *value.Array {
	if f == unchanged {
		return a
	}
	result := a
	if !a.Writable() {
		result = t.NewList(value.Bit, a.Count())
		result.ShapeLike(a)
	}
	switch words := (a.Count() + 63) >> 6; {
	case f != flipped:
		fillBits(result, uint64(f&1))
	case words == 1:
		*wordAt(result.Pointer(), 0) = ^*wordAt(a.Pointer(), 0)
	case words <= directLimit:
		kernel.LogicAt(kernel.TruthNotX, result.Pointer(), a.Pointer(), a.Pointer(), words)
	default:
		logic{kernel.TruthNotX, result, a, a}.run(t)
	}
	if result != a {
		t.ReleaseArray(a)
	}
	return result
}

// mapBits consumes a, and gives one of two numbers for each bit.
func mapBits(t *value.Thread, a *value.Array, zero, one float64) *value.Array {
	e := max(value.ElemOfNumber(zero), value.ElemOfNumber(one))
	if e == value.Bit {
		return translateBits(t, a, kernel.Truth(int(zero)+2*int(one)))
	}
	result := t.NewList(e, a.Count())
	result.ShapeLike(a)
	if e == value.I8 && a.Count() <= few {
		low, high := uint64(uint8(int32(zero))), uint64(uint8(int32(one)))
		for i, word := 0, *wordAt(a.Pointer(), 0); 8*i < a.Count(); i, word = i+1, word>>8 {
			*wordAt(result.Pointer(), i) = (low * kernel.ByteOnes) ^ (kernel.BytesOfBits(word) * (low ^ high))
		}
	} else {
		kernel.Choose(kernel.Type(e), result.Pointer(), a.Pointer(), zero, one, a.Count())
	}
	t.ReleaseArray(a)
	return result
}

// fillBits sets all the bits of an array that is not empty.
func fillBits(a *value.Array, bit uint64) {
	if a.Count() <= 64 {
		*wordAt(a.Pointer(), 0) = -bit
	} else {
		kernel.Broadcast(a.Words(), -bit)
	}
}

// areBoolean reports whether the arguments have only 0 and 1, however they are stored.
func (g arguments) areBoolean() bool {
	isBoolean := func(a *value.Array) bool {
		if a == nil {
			return g.scalar == 0 || g.scalar == 1
		}
		return value.ElemOf(a.At(0)) == value.Bit && value.NarrowestElem(a) == value.Bit
	}
	return isBoolean(g.w) && isBoolean(g.x)
}

// asBits consumes an argument that has only 0 and 1.
func (g arguments) asBits(t *value.Thread, a *value.Array) value.Value {
	if a == nil {
		return value.Number(g.scalar)
	}
	return narrowTo(t, a, value.Bit).Value()
}
