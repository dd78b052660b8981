package selection

import (
	"math/bits"
	"slices"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// Replicate is 𝕨/𝕩.
func Replicate(t *value.Thread, w, x value.Value) value.Value {
	if w.IsList() && x.IsList() {
		if mask, a := w.Array(), x.Array(); mask.Elem() == value.Bit && mask.Count() == a.Count() {
			return move.Replace(t, mask, compress(t, mask, a)).Value()
		}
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
	case counts.Elem() == value.Bit && index == 0 && (x.Rank() == 1 || move.LaneSize(x) > 0):
		x = compress(t, counts, x)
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

// compress borrows a mask, and consumes x of the same length. x is a list, or has a LaneSize.
func compress(t *value.Thread, mask, x *value.Array) *value.Array {
	words, n := mask.Words(), mask.Count()
	total := onesIn(mask)
	if total == n {
		return x
	}
	var result *value.Array
	size := x.Elem().Size()
	if x.Rank() == 1 && size == 1 && n <= 16 {
		result = t.NewShort(x.Elem(), total)
		out, in := (*[32]uint8)(result.Pointer()), value.Data[uint8](x)
		// No branch depends on the mask. What is not kept is overwritten, or is past the end.
		to, word := uint64(0), words[0]
		for _, element := range in {
			out[to&31] = element
			to, word = to+word&1, word>>1
		}
		return move.Replace(t, x, result)
	}
	if x.Rank() == 1 {
		result = move.NewList(t, x, total)
	} else {
		result, size = move.NewAlong(t, x, 0, total), move.LaneSize(x)
	}
	switch size {
	case 0:
		kernel.CompressBits(result.Words(), x.Words(), words, n)
	case 1:
		kernel.Compress(move.Lanes[uint8](result), move.Lanes[uint8](x), words)
	case 2:
		kernel.Compress(move.Lanes[uint16](result), move.Lanes[uint16](x), words)
	case 4:
		kernel.Compress(move.Lanes[uint32](result), move.Lanes[uint32](x), words)
	case 8:
		kernel.Compress(move.Lanes[uint64](result), move.Lanes[uint64](x), words)
	default:
		out, in := result.Values(), x.Values()
		for i, to := 0, 0; to < len(out); i++ {
			for word := words[i]; word != 0 && to < len(out); word, to = word&(word-1), to+1 {
				out[to] = in[i*64+bits.TrailingZeros64(word)].Retain()
			}
		}
	}
	return move.Replace(t, x, result)
}

// repeatElements borrows a list and a count for each element.
func repeatElements(t *value.Thread, counts *value.Array, total int, x *value.Array) *value.Array {
	if x.Elem() == value.Bit && total < 64*x.Count() {
		bytes := t.Convert(x.Value().Retain().Array(), value.I8)
		return t.Convert(move.Replace(t, bytes, repeatElements(t, counts, total, bytes)), value.Bit)
	}
	result := move.NewList(t, x, total)
	var done bool
	switch counts.Elem() {
	case value.I8:
		done = repeatLanes(result, x, value.Data[int8](counts))
	case value.I16:
		done = repeatLanes(result, x, value.Data[int16](counts))
	case value.I32:
		done = repeatLanes(result, x, value.Data[int32](counts))
	}
	if !done {
		for i, to := 0, 0; to < total; i++ {
			n := int(counts.At(i).Float())
			move.Fill(result, to, n, x.At(i))
			to += n
		}
	}
	return result
}

func repeatLanes[I kernel.Index](dst, src *value.Array, counts []I) bool {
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
		return false
	default:
		out := dst.Values()
		for i, element := range src.Values() {
			element.RetainN(int(counts[i]))
			for j := range out[:counts[i]] {
				out[j] = element
			}
			out = out[counts[i]:]
		}
	}
	return true
}

// repeatCells consumes x and repeats every position of one axis n times.
func repeatCells(t *value.Thread, n int, x *value.Array, index int) *value.Array {
	if n == 1 {
		return x
	}
	axis := move.AxisOf(x, index)
	if float64(n)*float64(axis.Length) >= move.Huge {
		value.Fail("𝕨/𝕩: %d times length %d is too large", n, axis.Length)
	}
	result := move.NewAlong(t, x, index, n*axis.Length)
	const patterned = 32
	switch cells := axis.Outer * axis.Length; {
	case result.Count() == 0:
	case n <= patterned:
		var zeros [patterned]int
		move.Pattern(t, result, 0, move.Walk{Array: x, Step: axis.Cell}, zeros[:n], axis.Cell, cells)
	case axis.Cell == 1:
		for i := range cells {
			move.Fill(result, i*n, n, x.At(i))
		}
	default:
		for i := range cells {
			copies := move.Walk{Array: result, Start: i * n * axis.Cell, Step: axis.Cell}
			move.Rows(t, copies, move.Walk{Array: x, Start: i * axis.Cell}, axis.Cell, n)
		}
	}
	return move.Replace(t, x, result)
}
