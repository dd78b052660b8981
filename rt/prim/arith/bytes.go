package arith

import (
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// Short arrays of bits, small integers and text are the commonest of all. They are worked
// on a word at a time, which is over before a kernel would have been set up.

const (
	fewBytes = 32
	signs    = kernel.ByteSigns
)

// fewWords has room for fewBytes.
type fewWords [fewBytes / 8]uint64

func wordAt(data unsafe.Pointer, i int) *uint64 { return (*uint64)(unsafe.Add(data, 8*i)) }

// wordOfBits is dyad for a of at most 64 bits, a function of bits, and another argument
// of bits that agrees with it. For others it returns nil, consuming nothing.
func wordOfBits(t *value.Thread, f kernel.Truth, w, x value.Value, a *value.Array) *value.Array {
	other, own := w, *wordAt(a.Pointer(), 0)
	if !x.IsArray() {
		other, f = x, f&0b1001|f>>1&0b10|f<<1&0b100
	}
	var word uint64
	switch {
	case other.IsNumber() && (other.Float() == 0 || other.Float() == 1):
		word = -uint64(int(other.Float()))
	case other.IsArray() && other.Array().Elem() == value.Bit && other.Array().SameShape(a):
		word = *wordAt(other.Array().Pointer(), 0)
		t.ReleaseArray(other.Array())
	default:
		return nil
	}
	return replaceBits(t, a, f.Word(word, own))
}

// replaceBits consumes an array of at most 64 bits, and returns one of its shape.
func replaceBits(t *value.Thread, a *value.Array, word uint64) *value.Array {
	if !a.Writable() {
		result := t.NewShort(value.Bit, a.Count())
		result.ShapeLike(a)
		t.ReleaseArray(a)
		a = result
	}
	*wordAt(a.Pointer(), 0) = word
	return a
}

// ownBytes is the words of an array of bytes, if they are all there to be read, or nil.
func ownBytes(a *value.Array) unsafe.Pointer {
	if e := a.Elem(); e != value.I8 && e != value.C8 || a.Room() < (a.Count()+7)&^7 {
		return nil
	}
	return a.Pointer()
}

// flipOf is what turns bytes of type e into signed ones in the same order.
func flipOf(e value.Elem) uint64 { return signs & -uint64(value.BoolInt(e == value.C8)) }

// spread stores a byte for each of the bits of a.
func (room *fewWords) spread(a *value.Array) unsafe.Pointer {
	for i, bits := 0, *wordAt(a.Pointer(), 0); 8*i < a.Count(); i, bits = i+1, bits>>8 {
		room[i&3] = kernel.BytesOfBits(bits)
	}
	return unsafe.Pointer(room)
}

// repeat fills room with a byte.
func (room *fewWords) repeat(b float64) unsafe.Pointer {
	word := uint64(uint8(int32(b))) * kernel.ByteOnes
	room[0], room[1], room[2], room[3] = word, word, word, word
	return unsafe.Pointer(room)
}

func isByte(v value.Value) bool { return v.IsNumber() && float64(int8(int32(v.Float()))) == v.Float() }

func isByteChar(v value.Value) bool { return v.IsChar() && v.Float() < 256 }

// byteSum is w+x in each byte, wrapping around, and sign bits where it did wrap.
func byteSum(w, x uint64) (sum, wrapped uint64) {
	sum = (w&^signs + x&^signs) ^ (w^x)&signs
	return sum, (w ^ sum) & (x ^ sum) & signs
}

// byteDifference is byteSum for w-x.
func byteDifference(w, x uint64) (difference, wrapped uint64) {
	difference = ((w | signs) - x&^signs) ^ ^(w^x)&signs
	return difference, (w ^ x) & (w ^ difference) & signs
}

// byteLess has a byte of 1 where w<x.
func byteLess(w, x uint64) uint64 {
	difference, wrapped := byteDifference(w, x)
	return (difference ^ wrapped) >> 7 & kernel.ByteOnes
}

// isShortBytes reports whether v is a list of 1 to 16 small integers that offset can read.
func isShortBytes(v value.Value) bool {
	return v.IsList() && v.Array().Elem() == value.I8 && uint(v.Array().Count()-1) < 16 && v.Array().Room() >= 16
}

// offset consumes such a list and adds a number to it, as programs do to indices.
func offset(t *value.Thread, a *value.Array, number float64) value.Value {
	n, in := a.Count(), (*[2]uint64)(a.Pointer())
	added := uint64(uint8(int32(number))) * kernel.ByteOnes
	low, wrapped := byteSum(in[0], added)
	high, outside := byteSum(in[1], added)
	if unused := -8 * n & 63; n > 8 {
		wrapped |= outside << unused
	} else {
		wrapped <<= unused
	}
	if wrapped != 0 || float64(int8(added)) != number {
		return dyad(t, kernel.Add, a.Value(), value.Number(number))
	}
	if !a.Unique() {
		t.ReleaseArray(a)
		a = t.NewShort(value.I8, n)
	}
	out := (*[2]uint64)(a.Pointer())
	out[0], out[1] = low, high
	return a.Value()
}

// isBytewise reports whether op is one that bytewise may do on these arguments.
func isBytewise(op kernel.Op, w, x value.Value) bool {
	if op == kernel.Multiply {
		return isBits(w) || isBits(x)
	}
	return op <= kernel.Maximum || op.IsComparison()
}

// bytewise is dyad for a of 1 to fewBytes elements, and an atom or another array of its
// shape, if they and the results fit in bytes. Otherwise it returns nil, consuming nothing.
func bytewise(t *value.Thread, op kernel.Op, w, x value.Value, a *value.Array) *value.Array {
	var wRoom, xRoom fewWords
	var left, right unsafe.Pointer
	var wFlip, xFlip uint64
	switch {
	case isByte(w):
		left = wRoom.repeat(w.Float())
	case isByteChar(w):
		left, wFlip = wRoom.repeat(w.Float()), signs
	case !w.IsArray() || w.Array().Count() != a.Count() || w.Rank() != a.Rank() ||
		a.Rank() > 1 && w.Array().SharedShape() != a.SharedShape():
		return nil
	case w.Array().Elem() == value.Bit:
		left = wRoom.spread(w.Array())
	default:
		left, wFlip = ownBytes(w.Array()), flipOf(w.Array().Elem())
	}
	switch {
	case isByte(x):
		right = xRoom.repeat(x.Float())
	case isByteChar(x):
		right, xFlip = xRoom.repeat(x.Float()), signs
	case !x.IsArray():
	case a.Elem() == value.Bit:
		right = xRoom.spread(a)
	default:
		right, xFlip = ownBytes(a), flipOf(a.Elem())
	}
	if left == nil || right == nil {
		return nil
	}
	last := (a.Count() - 1) >> 3
	if op.IsComparison() {
		if wFlip != xFlip {
			return nil
		}
		bits := compareBytes(op, left, right, wFlip, last)
		result := t.NewShort(value.Bit, a.Count())
		*wordAt(result.Pointer(), 0) = bits
		return finishLike(t, result, a, w, x)
	}
	// The results wait in wRoom until it is known that they all fit.
	var wrapped uint64
	valid, flip := signs>>(-8*a.Count()&63), wFlip^xFlip
	switch {
	case op == kernel.Add && wFlip&xFlip == 0:
		for i := last; i >= 0; i, valid = i-1, signs {
			sum, outside := byteSum(*wordAt(left, i)^wFlip, *wordAt(right, i)^xFlip)
			wRoom[i&3], wrapped = sum^flip, wrapped|outside&valid
		}
	case op == kernel.Subtract && xFlip&^wFlip == 0:
		for i := last; i >= 0; i, valid = i-1, signs {
			difference, outside := byteDifference(*wordAt(left, i)^wFlip, *wordAt(right, i)^xFlip)
			wRoom[i&3], wrapped = difference^flip, wrapped|outside&valid
		}
	case wFlip|xFlip != 0:
		return nil
	case op == kernel.Minimum || op == kernel.Maximum:
		for i, greatest := last, -uint64(op-kernel.Minimum); i >= 0; i-- {
			p, q := *wordAt(left, i), *wordAt(right, i)
			wRoom[i&3] = q ^ (p^q)&(byteLess(p, q)*0xFF^greatest)
		}
	case op == kernel.Multiply:
		if isBits(x) {
			left, right = right, left
		}
		for i := last; i >= 0; i-- {
			wRoom[i&3] = *wordAt(left, i) * 0xFF & *wordAt(right, i)
		}
	default:
		return nil
	}
	if wrapped != 0 {
		return nil
	}
	e := value.I8
	if flip != 0 {
		e = value.C8
	}
	result := a
	if a.Unique() && a.Room() >= fewBytes {
		a.Retype(e)
		if w.IsArray() && x.IsArray() {
			t.ReleaseArray(w.Array())
		}
	} else {
		result = finishLike(t, t.NewShort(e, a.Count()), a, w, x)
	}
	out := (*fewWords)(result.Pointer())
	out[0], out[1], out[2], out[3] = wRoom[0], wRoom[1], wRoom[2], wRoom[3]
	return result
}

func isBits(v value.Value) bool { return v.IsArray() && v.Array().Elem() == value.Bit }

// finishLike gives a result the shape of a, and releases the arguments. a is x if that is an array, or else w.
func finishLike(t *value.Thread, result, a *value.Array, w, x value.Value) *value.Array {
	result.ShapeLike(a)
	if w.IsArray() && x.IsArray() {
		t.ReleaseArray(w.Array())
	}
	t.ReleaseArray(a)
	return result
}

// compareBytes is the bits of a comparison of the words up to last.
func compareBytes(op kernel.Op, w, x unsafe.Pointer, flip uint64, last int) (bits uint64) {
	if op == kernel.Equals || op == kernel.NotEquals {
		for i := last; i >= 0; i-- {
			unequal := *wordAt(w, i) ^ *wordAt(x, i)
			bits = bits<<8 | kernel.BitsOfBytes((unequal&^signs+^signs|unequal)>>7&kernel.ByteOnes)
		}
		return bits ^ -uint64(kernel.NotEquals-op)
	}
	if op == kernel.Greater || op == kernel.LessOrEqual {
		w, x = x, w
	}
	for i := last; i >= 0; i-- {
		bits = bits<<8 | kernel.BitsOfBytes(byteLess(*wordAt(w, i)^flip, *wordAt(x, i)^flip))
	}
	return bits ^ -uint64(value.BoolInt(op == kernel.LessOrEqual || op == kernel.GreaterOrEqual))
}
