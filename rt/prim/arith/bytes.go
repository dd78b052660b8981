package arith

import (
	"math"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

const signs = kernel.ByteSigns

// byteSum is w+x in each byte, wrapping around, and sign bits where it did wrap.
func byteSum(w, x uint64) (sum, wrapped uint64) {
	sum = (w&^signs + x&^signs) ^ (w^x)&signs
	return sum, (w ^ sum) & (x ^ sum) & signs
}

// offset adds a small integer to up to 16 others, or subtracts it, as programs do to indices.
// Two words are done before a kernel would have started.
func (g arguments) offset(t *value.Thread, op kernel.Op) *value.Array {
	a, number := g.model(), int32(g.scalar)*(1-2*int32(op-kernel.Add))
	if a.Room() < 16 || number > math.MaxInt8 {
		return g.combine(t, op, value.I8)
	}
	n, in := a.Count(), (*[2]uint64)(a.Pointer())
	added := uint64(uint8(number)) * kernel.ByteOnes
	low, wrapped := byteSum(in[0], added)
	high, outside := byteSum(in[1], added)
	if unused := -8 * n & 63; n > 8 {
		wrapped |= outside << unused
	} else {
		wrapped <<= unused
	}
	if wrapped != 0 {
		return g.combineMixed(t, op, value.I16)
	}
	result := a
	if !a.Unique() {
		result = t.NewShort(value.I8, n)
		result.ShapeLike(a)
		t.ReleaseArray(a)
	}
	out := (*[2]uint64)(result.Pointer())
	out[0], out[1] = low, high
	return result
}
