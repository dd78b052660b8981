package arith

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// scanBits consumes a list, and scans it with the given first result.
func scanBits(t *value.Thread, f kernel.Truth, a *value.Array, first uint64) *value.Array {
	n, word := a.Count(), *wordAt(a.Pointer(), 0)&^1|first
	switch f {
	case kernel.TruthOr:
		word |= -word
	case kernel.TruthAnd:
		word &^= word + 1
	case kernel.TruthXor:
		word = kernel.RunningParity(word)
	default:
		rest := [1]uint64{word >> 1}
		kernel.ScanBits(f, rest[:], rest[:], first)
		word = rest[0]<<1 | first
	}
	result := a
	if !a.Writable() {
		result = t.NewList(value.Bit, n)
	}
	*wordAt(result.Pointer(), 0) = word
	if n > 64 {
		kernel.ScanBits(f, result.Words()[1:], a.Words()[1:], word>>63)
	}
	if result != a {
		t.ReleaseArray(a)
	}
	return result
}

// countUp is +` of a list of 1 to 32 bits, which it consumes.
func countUp(t *value.Thread, a *value.Array) *value.Array {
	result := t.NewShort(value.I8, a.Count())
	bits, total := *wordAt(a.Pointer(), 0), uint64(0)
	for i := 0; 8*i < a.Count(); i, bits = i+1, bits>>8 {
		sums := (kernel.BytesOfBits(bits) + total) * kernel.ByteOnes
		*wordAt(result.Pointer(), i), total = sums, sums>>56
	}
	t.ReleaseArray(a)
	return result
}

// countAlongRows consumes a, and gives +` of each row, for rows whose sums fit a byte.
func countAlongRows(t *value.Thread, a *value.Array, length int) *value.Array {
	result := t.NewList(value.I8, a.Count()+7)
	kernel.CountAlongRows(value.Data[int8](result), a.Words(), length, a.Count())
	result = t.Narrow(result, 0, a.Count())
	result.ShapeLike(a)
	t.ReleaseArray(a)
	return result
}
