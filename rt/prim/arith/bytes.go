package arith

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

const signs = kernel.ByteSigns

// byteSum is w+x in each byte, wrapping around, and sign bits where it did wrap.
func byteSum(w, x uint64) (sum, wrapped uint64) {
	sum = (w&^signs + x&^signs) ^ (w^x)&signs
	return sum, (w ^ sum) & (x ^ sum) & signs
}

// On up to 16 bytes, two words are done before a kernel would have started.
const fewBytes = 16

// wordsOf is the first two words of a list of bytes, or those of the scalar if that is nil. It
// reports whether they may be read.
func (g arguments) wordsOf(a *value.Array) (low, high uint64, ok bool) {
	if a == nil {
		low = uint64(uint8(int32(g.scalar))) * kernel.ByteOnes
		return low, low, true
	}
	if a.Room() < fewBytes {
		return 0, 0, false
	}
	return *wordAt(a.Pointer(), 0), *wordAt(a.Pointer(), 1), true
}

// sumOfBytes is Add or Subtract for a few small integers, such as indices.
func (g arguments) sumOfBytes(t *value.Thread, op kernel.Op) *value.Array {
	wLow, wHigh, wReadable := g.wordsOf(g.w)
	xLow, xHigh, xReadable := g.wordsOf(g.x)
	if !wReadable || !xReadable {
		return g.combine(t, op, value.I8)
	}
	// w-x is the complement of x plus the complement of w.
	model, flip := g.model(), -uint64(op-kernel.Add)
	low, wrapped := byteSum(wLow^flip, xLow)
	high, outside := byteSum(wHigh^flip, xHigh)
	n := model.Count()
	if unused := -8 * n & 63; n > 8 {
		wrapped |= outside << unused
	} else {
		wrapped <<= unused
	}
	if wrapped != 0 {
		return g.combineMixed(t, op, value.I16)
	}
	result := model
	if !model.Unique() {
		result = t.NewShort(value.I8, n)
		result.ShapeLike(model)
		t.ReleaseArray(model)
	}
	*wordAt(result.Pointer(), 0), *wordAt(result.Pointer(), 1) = low^flip, high^flip
	if g.w != nil && g.x != nil {
		t.ReleaseArray(g.w)
	}
	return result
}
