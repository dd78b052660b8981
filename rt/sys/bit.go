package sys

import (
	"math/bits"
	"slices"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// Bit is •bit.
func Bit(_ *value.Thread, s *Script) value.Value {
	return s.world.bit.get(func() value.Value {
		return namespace([]member{
			{"cast", bitCastOp.Value()},
			{"not", bitOperation("•bit._not", bitNot, noDyad)}, {"neg", bitOperation("•bit._neg", bitNegate, noDyad)},
			{"and", bitDyad("•bit._and", kernel.BitAnd)}, {"or", bitDyad("•bit._or", kernel.BitOr)},
			{"xor", bitDyad("•bit._xor", kernel.BitXor)}, {"add", bitDyad("•bit._add", kernel.BitAdd)},
			{"sub", bitDyad("•bit._sub", kernel.BitSubtract)}, {"mul", bitDyad("•bit._mul", kernel.BitMultiply)},
		}...)
	})
}

func bitOperation(name string, monad value.Monad, dyad value.Dyad) value.Value {
	return modifier(value.KindModifier1, name, monad, dyad).Value()
}

// widths are the operand of a bitwise operation, in bits.
type widths struct{ operation, result, x, w int }

func widthsOf(self *value.Operation, most int) widths {
	f := self.F
	if f.IsNumber() {
		n := widthOf(self, f)
		return widths{n, n, n, n}
	}
	if !f.IsArray() || f.Rank() > 1 || f.Array().Count() == 0 || f.Array().Count() > most {
		value.Fail("%s: 𝕗 must be one to %d widths, found %s", self.Name, most, value.Describe(f))
	}
	var n [4]int
	for i := range n {
		n[i] = widthOf(self, f.Array().At(min(i, f.Array().Count()-1)))
	}
	return widths{n[0], n[1], n[2], n[3]}
}

func widthOf(self *value.Operation, v value.Value) int {
	n, ok := v.AsInt()
	if !ok || n <= 0 || n&(n-1) != 0 {
		value.Fail("%s: a width must be a power of two, found %s", self.Name, value.Describe(v))
	}
	return n
}

// bitNot is a Xor with all ones, and bitNegate a subtraction from zero.
func bitNot(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	return bitMonad(t, self, kernel.BitXor, ^uint64(0), x)
}

func bitNegate(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	return bitMonad(t, self, kernel.BitSubtract, 0, x)
}

func bitMonad(t *value.Thread, self *value.Operation, op kernel.BitOp, pattern uint64, x value.Value) value.Value {
	width := widthsOf(self, 3)
	needAxis(self, x)
	stream := encodeBits(t, self, x, encoding{width: width.x})
	return combineBits(t, self, op, width, stream, kernel.Repeated(&pattern), kernel.Stream(stream.Pointer()), nil)
}

func needAxis(self *value.Operation, x value.Value) {
	if x.Rank() == 0 {
		value.Fail("%s: 𝕩 must have rank 1 or more, found %s", self.Name, value.Describe(x))
	}
}

func bitDyad(name string, op kernel.BitOp) value.Value {
	return bitOperation(name, noMonad, func(t *value.Thread, self *value.Operation, w, x value.Value) value.Value {
		if isShortIntegers(w) && isShortIntegers(x) && w.Array().Count() == x.Array().Count() && self.F.Same(value.Number(32)) {
			return combineShort(t, op, w.Array(), x.Array())
		}
		width := widthsOf(self, 4)
		left, right := encodeBits(t, self, w, encoding{width: width.w}), encodeBits(t, self, x, encoding{width: width.x})
		isUnit := func(a, other *value.Array) bool {
			return a.Rank() <= 1 && cellBits(a) == width.operation && other.Rank() > 0
		}
		switch last := right.Rank() - 1; {
		case last >= 0 && left.Rank() == right.Rank() && cellBits(left) == cellBits(right) &&
			(last == 0 || slices.Equal(left.Shape()[:last], right.Shape()[:last])):
			return combineBits(t, self, op, width, right, kernel.Stream(left.Pointer()), kernel.Stream(right.Pointer()), left)
		case width.operation > 64 && (isUnit(left, right) || isUnit(right, left)):
			value.Fail("%s: cannot repeat an argument of more than 64 bits", name)
		case isUnit(left, right):
			pattern := repeatUnit(left)
			return combineBits(t, self, op, width, right, kernel.Repeated(&pattern), kernel.Stream(right.Pointer()), left)
		case isUnit(right, left):
			pattern := repeatUnit(right)
			return combineBits(t, self, op, width, left, kernel.Stream(left.Pointer()), kernel.Repeated(&pattern), right)
		}
		value.Fail("%s: 𝕨 of shape %s and 𝕩 of shape %s do not have the same rows of bits, and neither is a list of %d bits",
			name, value.ShapeText(left.Shape()), value.ShapeText(right.Shape()), width.operation)
		return value.Value{}
	})
}

func isShortIntegers(v value.Value) bool {
	return v.IsList() && v.Array().Count() <= 4 && v.Array().Elem().IsInteger()
}

// combineShort is the way that programs get at the bits of single numbers, without the set-up.
func combineShort(t *value.Thread, op kernel.BitOp, w, x *value.Array) value.Value {
	result := t.NewList(value.I32, x.Count())
	out := value.Data[int32](result)
	for i := range out {
		out[i] = int32(op.OnWords(5, uint64(int64(w.At(i).Float())), uint64(int64(x.At(i).Float()))))
	}
	t.Release(w.Value())
	t.Release(x.Value())
	return result.Value()
}

// cellBits is the size of a row of a.
func cellBits(a *value.Array) int {
	if a.Rank() <= 1 {
		return a.Count() << a.Elem().LogBits()
	}
	return value.Product([]int{a.Shape()[a.Rank()-1], 1 << a.Elem().LogBits()})
}

// repeatUnit fills a word with the bits of a, whose number is a power of two.
func repeatUnit(a *value.Array) uint64 {
	pattern, size := uint64(0), cellBits(a)
	for i, b := range a.Bytes() {
		pattern |= uint64(b) << (8 * i)
	}
	for pattern &= 1<<size - 1; size < 64; size *= 2 {
		pattern |= pattern << size
	}
	return pattern
}

// combineBits applies op to as many bits as model has. It consumes model and other, which may be nil.
func combineBits(t *value.Thread, self *value.Operation, op kernel.BitOp, width widths,
	model *value.Array, w, x kernel.BitArgument, other *value.Array) value.Value {
	if op >= kernel.BitAdd && (width.operation < 8 || width.operation > 64) {
		value.Fail("%s: the operation's width must be from 8 to 64, found %d", self.Name, width.operation)
	}
	e := primaryElem(self, width.result)
	needWholeUnits(self, model, max(width.operation, width.result))
	out := model
	if !model.Writable() {
		out = t.NewLike(model.Elem(), model)
	}
	kernel.Bitwise(op, uint(bits.TrailingZeros(uint(width.operation))), out.Bytes(), w, x)
	if out != model {
		t.Release(model.Value())
	}
	if other != nil {
		t.Release(other.Value())
	}
	return regroup(t, out, e).Value()
}

func needWholeUnits(self *value.Operation, a *value.Array, width int) {
	if cellBits(a)&(width-1) != 0 {
		value.Fail("%s: a row of %d bits does not divide into units of %d", self.Name, cellBits(a), width)
	}
}

// regroup consumes a and reads each of its rows as elements of type e.
func regroup(t *value.Thread, a *value.Array, e value.Elem) *value.Array {
	if a.Elem() == e {
		return a
	}
	if a.Rank() == 1 {
		return t.Reinterpret(a, e)
	}
	shape := append(make([]int, 0, 8), a.Shape()...)
	shape[len(shape)-1] = cellBits(a) >> e.LogBits()
	a = t.Reinterpret(a, e)
	t.SetShape(a, shape)
	return a
}
