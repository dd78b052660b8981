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
