package selection

import (
	"math/bits"
	"slices"
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// Replicate is 𝕨/𝕩.
func Replicate(t *value.Thread, w, x value.Value) value.Value {
	switch n, isCount := w.AsInt(); {
	case x.Rank() == 0:
	case isCount && uint(n) < move.Huge:
		return repeatCells(t, n, x.Array(), 0).Value()
	case w.IsList() && w.Array().Elem() == value.Bit && w.Array().Count() == x.Array().Len() && x.Array().Count() > 0:
		return move.Replace(t, w.Array(), compress(t, w.Array(), x.Array())).Value()
	}
	return replicate(t, w, move.ToArray(t, x), 0).Value()
}

func replicate(t *value.Thread, w value.Value, x *value.Array, frame int) *value.Array {
	if !w.IsArray() || w.Array().Count() > 0 && !hasArray(w.Array()) {
		move.CheckAxes("𝕨/𝕩", 1, x.Rank()-frame)
		return replicateAlong(t, w, x, frame)
	}
	axes := move.AxisCount("𝕨/𝕩: 𝕨", w)
	move.CheckAxes("𝕨/𝕩", axes, x.Rank()-frame)
	for i := range axes {
		x = replicateAlong(t, w.Array().At(i).Retain(), x, frame+i)
	}
	t.Release(w)
	return x
}

func hasArray(a *value.Array) bool {
	return a.Elem() == value.General && slices.ContainsFunc(a.Values(), value.Value.IsArray)
}

// replicateAlong consumes w, one count or a list of them, and x.
func replicateAlong(t *value.Thread, w value.Value, x *value.Array, index int) *value.Array {
	if w.Rank() == 0 {
		n := move.Natural("𝕨/𝕩: 𝕨", move.Item(w, 0))
		t.Release(w)
		return repeatCells(t, n, x, index)
	}
	if length := x.Shape()[index]; !w.IsList() || w.Array().Count() != length {
		value.Fail("𝕨/𝕩: the counts have shape %s, but the axis of 𝕩 has length %d", value.ShapeText(w.Shape()), length)
	}
	counts, total := readCounts(t, "𝕨/𝕩: 𝕨", w.Array())
	switch {
	case total == 0 || x.Count() == 0:
		x = move.Replace(t, x, move.NewAlong(t, x, index, total))
	case counts.Elem() == value.Bit && index == 0:
		x = compress(t, counts, x)
	case counts.Elem() == value.Bit:
		x = compressAlong(t, counts, total, x, index)
	case x.Rank() == 1:
		x = move.Replace(t, x, repeatElements(t, counts, total, x))
	default:
		indices := indicesOf(t, counts, total)
		positions, scratch := move.Ints(t, total)
		value.Read(positions, indices, 0)
		x = move.Replace(t, x, move.Along(t, x, index, positions))
		t.ReleaseArray(indices)
		t.Release(scratch)
	}
	t.ReleaseArray(counts)
	return x
}

// repeatElements borrows a list and a count for each element.
func repeatElements(t *value.Thread, counts *value.Array, total int, x *value.Array) *value.Array {
	if x.Elem() == value.Bit && counts.Elem() == value.I8 && total < 64 {
		result, in, word := t.NewShort(value.Bit, total), x.Words(), uint64(0)
		for i, runs := x.Count()-1, value.Data[int8](counts); i >= 0; i-- {
			bit := in[i>>6] >> (i & 63) & 1
			word = (word+bit)<<(runs[i]&63) - bit
		}
		*move.Bits(result) = word
		return result
	}
	if x.Elem() == value.Bit && total < 8*x.Count() {
		bytes := t.Convert(x.Value().Retain().Array(), value.I8)
		return t.Convert(move.Replace(t, bytes, repeatElements(t, counts, total, bytes)), value.Bit)
	}
	result := t.NewListLike(x, total)
	switch counts.Elem() {
	case value.I8:
		repeatLanes(result, x, value.Data[int8](counts))
	case value.I16:
		repeatLanes(result, x, value.Data[int16](counts))
	case value.I32:
		repeatLanes(result, x, value.Data[int32](counts))
	default:
		for i, to := 0, 0; to < total; i++ {
			n := int(counts.At(i).Float())
			move.Fill(result, to, n, x.At(i))
			to += n
		}
	}
	return result
}

func repeatLanes[I kernel.Index](dst, src *value.Array, counts []I) {
	switch src.Elem().Size() {
	case 1:
		kernel.Repeat(move.Lanes[uint8](dst), move.Lanes[uint8](src), counts)
	case 2:
		kernel.Repeat(move.Lanes[uint16](dst), move.Lanes[uint16](src), counts)
	case 4:
		kernel.Repeat(move.Lanes[uint32](dst), move.Lanes[uint32](src), counts)
	case 8:
		kernel.Repeat(move.Lanes[uint64](dst), move.Lanes[uint64](src), counts)
	case 0:
		kernel.RepeatEachBit(dst.Words(), src.Words(), counts)
	default:
		out := dst.Values()
		for i, element := range src.Values() {
			element.RetainN(int(counts[i]))
			value.FillValues(out[:counts[i]], element)
			out = out[counts[i]:]
		}
	}
}

// repeatCells consumes x and repeats every position of one axis n times.
func repeatCells(t *value.Thread, n int, x *value.Array, index int) *value.Array {
	if n == 1 {
		return x
	}
	if size := x.Elem().Size(); x.Rank() == 1 && uint(size-1) < 8 && n <= fewCounts && x.Count() <= fewCounts && x.Count()*size < 64 {
		return move.Replace(t, x, repeatFew(t, n, x))
	}
	axis := move.AxisOf(x, index)
	if high, low := bits.Mul64(uint64(n), uint64(axis.Length)); high != 0 || low >= move.Huge {
		value.Fail("𝕨/𝕩: %d times length %d is too large", n, axis.Length)
	}
	result := move.NewAlong(t, x, index, n*axis.Length)
	if result.Count() > 0 {
		move.Repeat(t, result, x, axis.Cell, n, axis.Outer*axis.Length)
	}
	return move.Replace(t, x, result)
}

// repeatFew is repeatCells for a short list of elements that are whole bytes, which it borrows.
func repeatFew(t *value.Thread, times int, x *value.Array) *value.Array {
	size := x.Elem().Size()
	// Words are stored past the end of a run, for the next to overwrite.
	result := t.NewList(x.Elem(), times*x.Count()+8>>(x.Elem().LogBits()-3))
	switch out, run := result.Pointer(), times*size; size {
	case 1:
		storeRuns(out, move.Lanes[uint8](x), run)
	case 2:
		storeRuns(out, move.Lanes[uint16](x), run)
	case 4:
		storeRuns(out, move.Lanes[uint32](x), run)
	default:
		storeRuns(out, move.Lanes[uint64](x), run)
	}
	result.Shorten(times * x.Count())
	return result
}

func storeRuns[T kernel.Lane](out unsafe.Pointer, lanes []T, run int) {
	for i, lane := range lanes {
		for to, word := i*run, uint64(lane)*(^uint64(0)/uint64(^T(0))); to < (i+1)*run; to += 8 {
			*(*uint64)(unsafe.Add(out, to)) = word
		}
	}
}
