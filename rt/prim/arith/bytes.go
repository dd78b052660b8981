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

// anySign reports whether any of the first n bytes of two words has its sign bit.
func anySign(low, high uint64, n int) bool {
	unused := -8 * n & 63
	if n > 8 {
		return (low|high<<unused)&signs != 0
	}
	return low<<unused&signs != 0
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
	if anySign(wrapped, outside, n) {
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

// sumOfASCII is Add or Subtract for a few characters and small integers, or Subtract for two lots
// of characters. w has characters. Unless all are ASCII, in and out, it returns nil and consumes nothing.
func (g arguments) sumOfASCII(t *value.Thread, op kernel.Op, xIsChar bool) *value.Array {
	wLow, wHigh, wReadable := g.wordsOf(g.w)
	xLow, xHigh, xReadable := g.wordsOf(g.x)
	flip := -uint64(op - kernel.Add)
	low, _ := byteSum(wLow^flip, xLow)
	high, _ := byteSum(wHigh^flip, xHigh)
	low, high = low^flip, high^flip
	// A sum that leaves ASCII either way sets the sign bit of its byte.
	e, otherLow, otherHigh := value.C8, low, high
	if xIsChar {
		e, otherLow, otherHigh = value.I8, xLow, xHigh
	}
	model := g.model()
	if !wReadable || !xReadable || anySign(wLow|otherLow, wHigh|otherHigh, model.Count()) {
		return nil
	}
	result := t.NewShort(e, model.Count())
	result.ShapeLike(model)
	*wordAt(result.Pointer(), 0), *wordAt(result.Pointer(), 1) = low, high
	return g.replace(t, result)
}
