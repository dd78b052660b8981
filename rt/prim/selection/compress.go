package selection

import (
	"math/bits"
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// compress borrows a mask, and consumes x of the same length, which is not empty.
func compress(t *value.Thread, mask, x *value.Array) *value.Array {
	words, n, total := mask.Words(), mask.Count(), onesIn(mask)
	size := x.Elem().Size()
	var result *value.Array
	switch {
	case total == n:
		return x
	case x.Rank() == 1 && total == 0:
		return move.Replace(t, x, t.EmptyLike(x))
	case x.Rank() == 1 && x.Elem() == value.General && x.OwnsElements():
		return moveMarked(t, words, total, x)
	case x.Rank() == 1 && size == 1 && n <= 16 && total > 2:
		result = t.NewShort(x.Elem(), total)
		// No branch depends on the mask. What is not kept is overwritten, or is past the end.
		out, to, word := (*[32]uint8)(result.Pointer()), uint64(0), words[0]
		for _, element := range value.Data[uint8](x) {
			out[to&31] = element
			to, word = to+word&1, word>>1
		}
		return move.Replace(t, x, result)
	case x.Rank() == 1 && n <= 32 && (total <= 12 || size == 0):
		result = t.NewListLike(x, total)
		copyMarked(result, x, uint32(words[0]&(1<<(n&63)-1)))
		return move.Replace(t, x, result)
	case x.Rank() == 1:
		result = t.NewListLike(x, total)
	case total == 0:
		return move.Replace(t, x, move.NewAlong(t, x, 0, 0))
	case total <= 8 && n <= 64:
		return move.Replace(t, x, fewMarkedCells(t, words[0], total, x))
	default:
		if size = move.LaneSize(x); size == 0 || total < 8 {
			return compressAlong(t, mask, total, x, 0)
		}
		result = move.NewAlong(t, x, 0, total)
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
		compressValues(result.Values(), x.Values(), words)
	}
	return move.Replace(t, x, result)
}

// fewMarkedCells borrows x, and copies the major cells for the first 1s of a mask.
func fewMarkedCells(t *value.Thread, mask uint64, total int, x *value.Array) *value.Array {
	result, cell := move.NewAlong(t, x, 0, total), move.CellSize(x)
	for to := 0; to < result.Count(); to, mask = to+cell, mask&(mask-1) {
		move.Copy(result, to, x, bits.TrailingZeros64(mask)*cell, cell)
	}
	return result
}

// moveMarked is compress for a list that owns its General elements. Those kept move, with no visit to their counts.
func moveMarked(t *value.Thread, mask []uint64, total int, x *value.Array) *value.Array {
	result := t.NewListLike(x, total)
	for i, out := 0, result.Values(); len(out) > 0; i++ {
		for word, in := mask[i], x.Values()[64*i:]; word != 0 && len(out) > 0; word, out = word&(word-1), out[1:] {
			kept := &in[bits.TrailingZeros64(word)]
			out[0], *kept = *kept, value.Value{}
		}
	}
	return move.Replace(t, x, result)
}

func compressValues(out, in []value.Value, mask []uint64) {
	for i := 0; len(out) > 0; i++ {
		for mask[i] == 0 {
			i++
		}
		word, some := mask[i], in[64*i:]
		n := min(bits.OnesCount64(word), len(out))
		for j := range out[:n] {
			out[j], word = some[bits.TrailingZeros64(word)].Retain(), word&(word-1)
		}
		out = out[n:]
	}
}

// compressAlong is compress for any axis, given the number of 1s.
func compressAlong(t *value.Thread, mask *value.Array, total int, x *value.Array, index int) *value.Array {
	if x.Elem() == value.Bit && index == 0 && total > 32 && move.CellSize(x) <= 64 {
		// Each bit of a row goes with the row.
		wide, result := t.NewList(value.Bit, x.Count()), move.NewAlong(t, x, 0, total)
		kernel.RepeatBits(wide.Words(), mask.Words(), move.CellSize(x), mask.Count())
		kernel.CompressBits(result.Words(), x.Words(), wide.Words(), x.Count())
		t.ReleaseArray(wide)
		return move.Replace(t, x, result)
	}
	var few move.FewInts
	positions, scratch := move.IntsIn(t, &few, total)
	if total > len(few) {
		kernel.Where(move.Lanes[uint64](scratch.Array()), mask.Words(), mask.Count())
	} else {
		for i, to := 0, 0; to < total; i++ {
			for word := mask.Words()[i]; word != 0 && to < total; word, to = word&(word-1), to+1 {
				positions[to] = 64*i + bits.TrailingZeros64(word)
			}
		}
	}
	result := move.Along(t, x, index, positions)
	t.Release(scratch)
	return move.Replace(t, x, result)
}

// copyMarked fills a new list with the elements of src whose bits are set.
func copyMarked(dst, src *value.Array, mask uint32) {
	switch out, in := dst.Pointer(), src.Pointer(); src.Elem().Size() {
	case 0:
		*move.Bits(dst) = kernel.ExtractBits(*move.Bits(src), uint64(mask))
	case 1:
		copyMarkedLanes[uint8](out, in, mask)
	case 2:
		copyMarkedLanes[uint16](out, in, mask)
	case 4:
		copyMarkedLanes[uint32](out, in, mask)
	case 8:
		copyMarkedLanes[uint64](out, in, mask)
	default:
		compressValues(dst.Values(), src.Values(), []uint64{uint64(mask)})
	}
}

func copyMarkedLanes[T kernel.Lane](out, in unsafe.Pointer, mask uint32) {
	for to, size := 0, int(unsafe.Sizeof(T(0))); mask != 0; to, mask = to+size, mask&(mask-1) {
		*(*T)(unsafe.Add(out, to)) = *(*T)(unsafe.Add(in, size*bits.TrailingZeros32(mask)))
	}
}
