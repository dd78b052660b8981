package sys

import (
	"math/bits"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// encoding is how elements are written as bits.
type encoding struct {
	width   int
	quality rune // 'u', 'i', 'c' or 'f'; 0 for whichever suits
}

var bitCastOp = &value.Operation{
	Header: value.Header{Kind: value.KindModifier1}, Form: value.System,
	Code: &value.Code{
		Name: "•bit._cast", Dyad: noDyad,
		Monad:     func(t *value.Thread, self *value.Operation, x value.Value) value.Value { return cast(t, self, 0, x) },
		UndoMonad: func(t *value.Thread, self *value.Operation, x value.Value) value.Value { return cast(t, self, 1, x) },
	},
}

// cast converts from the encoding at the given index of the operand to the other one.
func cast(t *value.Thread, self *value.Operation, source int, x value.Value) value.Value {
	if !self.F.IsList() || self.F.Array().Count() != 2 {
		value.Fail("•bit._cast: 𝕗 must be a list of two encodings, found %s", value.Describe(self.F))
	}
	from, to := encodingOf(self, self.F.Array().At(source)), encodingOf(self, self.F.Array().At(1-source))
	needAxis(self, x)
	stream, e := encodeBits(t, self, x, from), primaryElem(self, to.width)
	needWholeUnits(self, stream, to.width)
	if to.quality == 'c' || to.quality == 'u' && to.width > 1 {
		e += value.C8 - value.I8
	}
	result := regroup(t, stream, e)
	switch {
	case to.quality == 'u' && to.width > 1:
		return unsignedNumbers(t, result)
	case e == value.C32:
		for _, c := range value.Data[uint32](result) {
			if c > value.MaxCodePoint {
				value.Fail("•bit._cast: %d is not the code point of a character", c)
			}
		}
	}
	return result.Value()
}

func encodingOf(self *value.Operation, v value.Value) encoding {
	if v.IsNumber() {
		return encoding{width: widthOf(self, v)}
	}
	if !v.IsList() || v.Array().Count() != 2 || !v.Array().At(1).IsChar() {
		value.Fail("•bit._cast: an encoding must be a width, or a width and a character, found %s", value.Describe(v))
	}
	e := encoding{widthOf(self, v.Array().At(0)), v.Array().At(1).Rune()}
	integral := 8 <= e.width && e.width <= 32
	switch {
	case e.quality == 'u' && (integral || e.width == 1), e.quality == 'f' && e.width == 64:
	case (e.quality == 'i' || e.quality == 'c') && integral:
	default:
		value.Fail("•bit._cast: there is no type %q of width %d", e.quality, e.width)
	}
	return e
}

func primaryElem(self *value.Operation, width int) value.Elem {
	if width == 1 {
		return value.Bit
	}
	if width < 8 || width > 64 {
		value.Fail("%s: an element's width must be 1, 8, 16, 32 or 64, found %d", self.Name, width)
	}
	return value.I8 + value.Elem(bits.TrailingZeros(uint(width/8)))
}

// encodeBits consumes v and returns an array whose memory is v's elements in the given
// encoding. An integer or a character that is too wide keeps its low bits, as in CBQN.
func encodeBits(t *value.Thread, self *value.Operation, v value.Value, as encoding) *value.Array {
	e := primaryElem(self, as.width)
	if !v.IsArray() {
		v = t.Reshaped(t.List(v).Array(), nil).Value()
	}
	a := v.Array()
	switch {
	case a.Elem() == e && as.quality != 'c':
		return a
	case a.Count() == 0:
		return t.NewLike(e, a)
	case a.Elem() == value.General || a.Elem() == value.F64 || e == value.Bit:
		a = t.Squeeze(a)
	}
	isChar := a.Elem().IsChar()
	switch {
	case a.Elem() == value.General:
		value.Fail("%s: an argument must be all numbers or all characters", self.Name)
	case as.quality == 'c' && !isChar:
		value.Fail("%s: the type 'c' needs characters, found numbers", self.Name)
	case isChar && (as.quality != 0 && as.quality != 'c' || e == value.Bit || e == value.F64):
		value.Fail("%s: characters need the type 'c' and a width of 8, 16 or 32", self.Name)
	case isChar:
		e += value.C8 - value.I8
	case e == value.Bit && a.Elem() != value.Bit:
		value.Fail("%s: a width of 1 needs elements that are 0 or 1", self.Name)
	}
	if a.Elem() <= e {
		return t.Convert(a, e)
	}
	return lowBits(t, self, a, e)
}

func lowBits(t *value.Thread, self *value.Operation, a *value.Array, e value.Elem) *value.Array {
	if a.Elem() == value.F64 {
		integers := t.NewLike(value.I32, a)
		out := value.Data[int32](integers)
		for i, n := range a.Floats() {
			if !(n >= -1<<31 && n < 1<<32) || float64(int64(n)) != n {
				value.Fail("%s: %s is not an integer of %d bits", self.Name, value.Describe(value.Number(n)), 8*e.Size())
			}
			out[i] = int32(int64(n))
		}
		if t.Release(a.Value()); e == value.I32 {
			return integers
		}
		a = integers
	}
	narrow := t.NewLike(e, a)
	kernel.Convert(kernel.I8+kernel.Type(e.LogBits()-3), narrow.Pointer(), a.Elem().Kernel(), a.Pointer(), 0, a.Count())
	t.Release(a.Value())
	return narrow
}

// unsignedNumbers consumes an array stored as characters, and returns their codes, which may have 32 bits.
func unsignedNumbers(t *value.Thread, codes *value.Array) value.Value {
	numbers := t.NewLike(value.I16+codes.Elem()-value.C8, codes)
	switch codes.Elem() {
	case value.C8:
		value.Read(value.Data[int16](numbers), codes, 0)
	case value.C16:
		value.Read(value.Data[int32](numbers), codes, 0)
	default:
		for i, n := range value.Data[uint32](codes) {
			numbers.Floats()[i] = float64(n)
		}
	}
	t.Release(codes.Value())
	return numbers.Value()
}
