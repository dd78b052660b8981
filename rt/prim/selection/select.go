package selection

import (
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

// FirstCell is ⊏𝕩.
func FirstCell(t *value.Thread, x value.Value) value.Value {
	a := move.WithAxes("⊏𝕩", x)
	if a.Len() == 0 {
		value.Fail("⊏𝕩: 𝕩 has no major cells, with shape %s", value.ShapeText(a.Shape()))
	}
	cell := structure.MajorCell(t, a, 0)
	t.ReleaseArray(a)
	return cell
}

// Select is 𝕨⊏𝕩.
func Select(t *value.Thread, w, x value.Value) value.Value {
	a := move.WithAxes("𝕨⊏𝕩", x)
	var result value.Value
	switch {
	case !w.IsArray():
		result = structure.MajorCell(t, a, position("𝕨⊏𝕩", w, a.Len()))
	case a.Rank() == 1 && !isNested(w.Array()):
		result = selectFromList(t, w.Array(), a).Value()
	case w.Array().Count() <= len(move.FewInts{}):
		result = selectCells(t, w.Array(), a, 0).Value()
	case w.Array().Elem().IsInteger() && move.LaneSize(a) > 0:
		result = selectLanes(t, w.Array(), a).Value()
	case suitsByteRows(w.Array(), a):
		result = selectBitRows(t, w.Array(), a).Value()
	default:
		result = selectCells(t, w.Array(), a, 0).Value()
	}
	t.ReleaseArray(a)
	return result
}

const (
	// smallTable is the length up to which bytes are selected by shuffles.
	smallTable = 256
	// fewSelected is the most for which choosing a kernel costs more than it saves.
	fewSelected = 24
)

// selectFromList consumes w and borrows x.
func selectFromList(t *value.Thread, w, x *value.Array) *value.Array {
	if !w.Elem().IsInteger() {
		w = move.Integers(t, "𝕨⊏𝕩: 𝕨", w)
	}
	if x.Elem() == value.Bit && x.Count() <= smallTable && w.Count() >= 4*smallTable && w.Elem() > value.I8 {
		bytes := t.Convert(x.Value().Retain().Array(), value.I8)
		return t.Convert(move.Replace(t, bytes, selectFromList(t, w, bytes)), value.Bit)
	}
	result := t.NewListLike(x, w.Count())
	result.ShapeLike(w)
	switch {
	case w.Elem() == value.I8 && w.Count() <= fewSelected && gatherFew(result, x, value.Data[int8](w)):
	case w.Elem() == value.Bit && x.Count() >= 2 && w.Count() > 0:
		choose(result, w, x)
	default:
		return gatherInto(t, result, w, x, x.Elem().Size())
	}
	return move.Replace(t, w, result)
}

// gatherFew is gather for a flat list and up to 64 indices. It declines General elements.
func gatherFew(dst, src *value.Array, indices []int8) bool {
	out, in, length := dst.Pointer(), src.Pointer(), src.Count()
	switch src.Elem().Size() {
	case 0:
		word := uint64(0)
		for i := len(indices) - 1; i >= 0; i-- {
			j := int(indices[i]) + int(indices[i])>>63&length
			if uint(j) >= uint(length) {
				return false
			}
			word += word + uint64(value.BoolInt(src.Words()[j>>6]&(1<<(j&63)) != 0))
		}
		*move.Bits(dst) = word
		return true
	case 1:
		return kernel.Gather(dst.Bytes(), src.Bytes(), indices)
	case 2:
		return gatherEach[uint16](out, in, length, indices)
	case 4:
		return gatherEach[uint32](out, in, length, indices)
	case 8:
		return gatherEach[uint64](out, in, length, indices)
	}
	return false
}

func gatherEach[T kernel.Lane](out, in unsafe.Pointer, length int, indices []int8) bool {
	for i, index := range indices {
		j := int(index) + int(index)>>63&length
		if uint(j) >= uint(length) {
			return false
		}
		*(*T)(unsafe.Add(out, i*int(unsafe.Sizeof(T(0))))) = *(*T)(unsafe.Add(in, j*int(unsafe.Sizeof(T(0)))))
	}
	return true
}

// choose selects by bits from a list of two or more.
func choose(dst, w, x *value.Array) {
	switch e := x.Elem(); e {
	case value.Bit:
		zero, one := *move.Bits(x)&1, *move.Bits(x)>>1&1
		kernel.Logic(kernel.Truth(zero|one<<3), dst.Words(), w.Words(), w.Words())
	case value.General:
		ones, both, words := onesIn(w), [2]value.Value(x.Values()), w.Words()
		both[0].RetainN(w.Count() - ones)
		both[1].RetainN(ones)
		for i, out := 0, dst.Values(); i < len(out); i++ {
			out[i] = both[words[i>>6]>>(i&63)&1]
		}
	default:
		kernel.Choose(e.Kernel(), dst.Pointer(), w.Pointer(), x.At(0).Float(), x.At(1).Float(), w.Count())
	}
}

// selectLanes is selectFromList for major cells that kernels can move as elements.
func selectLanes(t *value.Thread, w, x *value.Array) *value.Array {
	return gatherInto(t, move.NewOf(t, x, w.Shape(), x.Shape()[1:]), w, x, move.LaneSize(x))
}

// gatherInto consumes w. Cells of x have the given size in bytes, or are one bit or one Value.
func gatherInto(t *value.Thread, result, w, x *value.Array, size int) *value.Array {
	var ok bool
	switch w.Elem() {
	case value.Bit:
		return gatherInto(t, result, t.Convert(w, value.I8), x, size)
	case value.I8:
		ok = gather(result, x, size, value.Data[int8](w))
	case value.I16:
		ok = gather(result, x, size, value.Data[int16](w))
	case value.I32:
		ok = gather(result, x, size, value.Data[int32](w))
	}
	if !ok {
		// Either an index is wrong, which this reports, or they need more than 32 bits.
		positions, scratch := move.Ints(t, w.Count())
		readPositions(positions, w, x.Len())
		move.Pattern(t, result, 0, move.Walk{Array: x}, positions, 1, 1)
		t.Release(scratch)
	}
	return move.Replace(t, w, result)
}

// gather reports whether every index was in range.
func gather[I kernel.Index](dst, src *value.Array, size int, indices []I) bool {
	switch size {
	case 0:
		return kernel.GatherBits(dst.Words(), src.Words(), src.Count(), indices)
	case 1:
		return kernel.Gather(move.Lanes[uint8](dst), move.Lanes[uint8](src), indices)
	case 2:
		return kernel.Gather(move.Lanes[uint16](dst), move.Lanes[uint16](src), indices)
	case 4:
		return kernel.Gather(move.Lanes[uint32](dst), move.Lanes[uint32](src), indices)
	case 8:
		return kernel.Gather(move.Lanes[uint64](dst), move.Lanes[uint64](src), indices)
	}
	out, in := dst.Values()[:len(indices)], src.Values()
	for i, index := range indices {
		j := int(index) + int(index)>>63&len(in)
		if uint(j) >= uint(len(in)) {
			return false
		}
		out[i] = in[j].Retain()
	}
	return true
}
