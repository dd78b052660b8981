package search

import (
	"bytes"
	"slices"

	"github.com/bqnc/bqnc/rt/value"
)

// Match is 𝕨≡𝕩.
func Match(t *value.Thread, w, x value.Value) value.Value {
	equal := t.Equal(w, x)
	t.Release(w)
	t.Release(x)
	return value.Bool(equal)
}

// NotMatch is 𝕨≢𝕩.
func NotMatch(t *value.Thread, w, x value.Value) value.Value {
	return value.Number(1 - Match(t, w, x).Float())
}

// equalRuns reports whether the n elements of a from i match those of b from j.
func equalRuns(t *value.Thread, a *value.Array, i int, b *value.Array, j, n int) bool {
	switch e := a.Elem(); {
	case e != b.Elem() || e == value.General:
		for k := range n {
			if !t.Equal(a.At(i+k), b.At(j+k)) {
				return false
			}
		}
		return true
	case e == value.Bit:
		for k := 0; k < n; k += 64 {
			if take := min(n-k, 64); bitsAt(a.Words(), i+k, take) != bitsAt(b.Words(), j+k, take) {
				return false
			}
		}
		return true
	case e == value.F64:
		return slices.Equal(a.Floats()[i:i+n], b.Floats()[j:j+n])
	default:
		size := e.Size()
		return bytes.Equal(a.Bytes()[i*size:][:n*size], b.Bytes()[j*size:][:n*size])
	}
}

func equalCells(t *value.Thread, a cells, i int, b cells, j int) bool {
	return equalRuns(t, a.Array, i*a.size, b.Array, j*b.size, a.size)
}

// bitsAt is the n bits from a position, for n from 1 to 64.
func bitsAt(words []uint64, from, n int) uint64 {
	word := words[from>>6] >> (from & 63)
	if from&63+n > 64 {
		word |= words[from>>6+1] << ((64 - from) & 63)
	}
	return word & (^uint64(0) >> ((64 - n) & 63))
}
