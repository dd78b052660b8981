package search

import (
	"math"
	"slices"
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// SortUp is ∧𝕩.
func SortUp(t *value.Thread, x value.Value) value.Value { return ordering{t, "∧𝕩", false}.sort(x) }

// SortDown is ∨𝕩.
func SortDown(t *value.Thread, x value.Value) value.Value {
	return ordering{t, "∨𝕩", true}.sort(x)
}

func (o ordering) sort(x value.Value) value.Value {
	t, c := o.t, majorCells(o.name, "𝕩", x)
	var result *value.Array
	switch {
	case c.n <= 1 || c.size == 0:
		return x
	case c.n <= 8 && c.size == 1 && c.Elem() == value.I8 && !o.down && c.Writable():
		sortFewBytes(value.Data[int8](c.Array))
		return x
	case c.n <= short && c.size == 1 && c.Elem() != value.Bit && c.Elem() != value.General:
		result = t.NewLike(c.Elem(), c.Array)
		o.sortShort(result, c.Array, 0, c.n)
	case c.size == 1 && c.Elem() == value.Bit:
		result = t.NewLike(value.Bit, c.Array)
		o.sortBits(result.Words(), c.Array)
	case c.size > 1 || c.Elem() == value.General:
		indices, storage := scratch[int32](t, c.n)
		o.gradeCells(indices, c)
		result = gather(t, c, indices)
		t.Release(storage)
	case o.isSorted(c):
		return x
	case c.n > 4*short && inOrder(c.Array, !o.down):
		result = t.NewLike(c.Elem(), c.Array)
		reverseFlat(result, c.Array)
	case c.Writable():
		o.sortFlat(c.Array, c)
		return x
	default:
		result = t.NewLike(c.Elem(), c.Array)
		o.sortFlat(result, c)
	}
	t.Release(x)
	return result.Value()
}

// isSorted reports whether the cells are in order.
func (o ordering) isSorted(c cells) bool {
	if c.size == 0 || c.n <= 1 {
		return true
	}
	if c.size == 1 && c.Elem() == value.Bit {
		last := 1 + o.flip()
		return indexOfBit(c.Array, last) == c.n-countBit(c.Array, last)
	}
	if c.size == 1 && c.Elem() != value.General {
		return inOrder(c.Array, o.down)
	}
	for i := int32(1); i < int32(c.n); i++ {
		if o.after(c, i-1, i) {
			return false
		}
	}
	return true
}

// reverseFlat reverses the elements of a, which are not Bit, into another array.
func reverseFlat(out, a *value.Array) {
	switch a.Elem().Size() {
	case 1:
		kernel.Reverse(value.Data[uint8](out), value.Data[uint8](a))
	case 2:
		kernel.Reverse(value.Data[uint16](out), value.Data[uint16](a))
	case 4:
		kernel.Reverse(value.Data[uint32](out), value.Data[uint32](a))
	default:
		kernel.Reverse(value.Data[uint64](out), value.Data[uint64](a))
	}
}

func countBit(a *value.Array, bit int32) int {
	ones := kernel.CountOnes(a.Words(), 0, a.Count())
	if bit == 0 {
		return a.Count() - ones
	}
	return ones
}

func (o ordering) sortBits(out []uint64, a *value.Array) {
	leading, flip := countBit(a, -o.flip()), uint64(o.flip())
	if len(out) == 1 {
		out[0] = flip ^ ^uint64(0)<<leading
		return
	}
	fill(out[:leading/64], flip)
	fill(out[leading/64:], ^flip)
	if leading%64 != 0 {
		out[leading/64] ^= 1<<(leading%64) - 1
	}
}

// sortFlat sorts single flat elements, not Bit, into out, which may be c's own array.
func (o ordering) sortFlat(out *value.Array, c cells) {
	switch c.Elem() {
	case value.F64:
		o.sortFloats(out.Floats(), c.Floats())
	case value.I8:
		sortIntegers[int8](o, out, c.Array)
	case value.C8:
		sortIntegers[uint8](o, out, c.Array)
	case value.I16:
		sortIntegers[int16](o, out, c.Array)
	case value.C16:
		sortIntegers[uint16](o, out, c.Array)
	default:
		sortIntegers[int32](o, out, c.Array)
	}
}

func (o ordering) sortFloats(out, floats []float64) {
	keys := recast[int64](out)
	spare, storage := scratch[int64](o.t, len(keys))
	kernel.FloatKeys(keys, floats)
	sortKeys(o.t, keys, spare, 0)
	if o.down {
		kernel.Reverse(recast[uint64](spare), recast[uint64](keys))
		keys = spare
	}
	kernel.KeyFloats(out, keys)
	o.t.Release(storage)
}

func sortIntegers[T whole](o ordering, result, a *value.Array) {
	out, in := value.Data[T](result), value.Data[T](a)
	lo, hi := wholeRange(a)
	if span := int(hi) - int(lo); span <= len(in)/2 && span < 1<<20 {
		counts, storage := scratch[uint32](o.t, span+1)
		tally(counts, in, int(lo))
		if o.down {
			slices.Reverse(counts)
			expand(out, counts, T(hi), ^T(0))
		} else {
			expand(out, counts, T(lo), 1)
		}
		o.t.Release(storage)
		return
	}
	both, storage := scratch[int32](o.t, 2*len(in))
	keys, spare := both[:len(in)], both[len(in):]
	direct := a.Elem().Size() == 4 && !o.down
	if direct {
		keys = recast[int32](out)
	}
	value.Read(keys, a, 0)
	if sortKeys(o.t, keys, spare, 0); o.down {
		kernel.Reverse(recast[uint32](spare), recast[uint32](keys))
		keys, direct = spare, false
	}
	if !direct {
		kernel.Convert(signedType(a.Elem()), result.Pointer(), kernel.I32, unsafe.Pointer(&keys[0]), 0, len(keys))
	}
	o.t.Release(storage)
}

// expand writes counts[i] copies of first+i×step.
func expand[T whole](out []T, counts []uint32, first, step T) {
	size := int(unsafe.Sizeof(first))
	lane := ^uint64(0) >> (64 - 8*size)
	at, stride := 0, 32/size
	for _, count := range counts {
		if int(count) <= stride && at+stride <= len(out) {
			// Writing too many, which later runs replace, saves a branch on the count.
			pattern := uint64(first) & lane * (math.MaxUint64 / lane)
			*(*[4]uint64)(unsafe.Pointer(&out[at])) = [4]uint64{pattern, pattern, pattern, pattern}
		} else {
			fill(out[at:at+int(count)], first)
		}
		at, first = at+int(count), first+step
	}
}
