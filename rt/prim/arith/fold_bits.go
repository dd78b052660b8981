package arith

import (
	"math/bits"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// foldBits is foldOnto for bits, where a count or a search settles the result.
func foldBits(op kernel.Op, words []uint64, start, n int, total float64) (float64, bool) {
	if total != 0 && total != 1 {
		return 0, false
	}
	if op == kernel.Subtract {
		return alternatingSum(words, start, n) + total*float64(1-2*(n&1)), true
	}
	switch truthOf(op) {
	case kernel.TruthAnd:
		return float64(value.BoolInt(total == 1 && uniform(words, start, n, 1))), true
	case kernel.TruthOr:
		return float64(value.BoolInt(total == 1 || !uniform(words, start, n, 0))), true
	case kernel.TruthXor:
		return float64((kernel.CountOnes(words, start, n) + int(total)) & 1), true
	}
	if op == kernel.Equals {
		return float64((n - kernel.CountOnes(words, start, n) + int(total)) & 1), true
	}
	// In the other comparisons one bit, as a left argument, decides the result alone.
	if f := truthOf(op); f != 0 {
		decisive := uint64(value.BoolInt(f>>2&1 == f>>3&1))
		if first := findBit(words, start, n, decisive); first < n {
			n, total = first, float64(f.Word(decisive, 0)&1)
		}
		if n&1 != 0 {
			total = op.Apply(float64(1-decisive), total)
		}
		return total, true
	}
	return 0, false
}

// alternatingSum is -´ of n bits from start.
func alternatingSum(words []uint64, start, n int) float64 {
	added, last := uint64(0x5555555555555555)<<(start&1), (start+n-1)>>6
	count := bits.OnesCount64(words[last]&added<<(-(start+n)&63)) - bits.OnesCount64(words[start>>6]&added&(1<<(start&63)-1))
	for _, word := range words[start>>6 : last] {
		count += bits.OnesCount64(word & added)
	}
	return float64(2*count - kernel.CountOnes(words, start, n))
}

// uniform reports whether n bits from start all equal bit.
func uniform(words []uint64, start, n, bit int) bool {
	return findBit(words, start, n, uint64(1-bit)) == n
}

// findBit is the index of the first of n bits from start that equals bit, or n.
func findBit(words []uint64, start, n int, bit uint64) int {
	const block = 1 << 13
	for i := start; i < start+n; {
		if word := (words[i>>6] ^ (bit - 1)) >> (i & 63); word != 0 {
			return min(n, i-start+bits.TrailingZeros64(word))
		}
		i = i&^63 + 64
		for i%block == 0 && i+block <= start+n && kernel.CountOnes(words, i, block) == block*int(1-bit) {
			i += block
		}
	}
	return n
}

// foldBitRows is foldRows for Add or a symmetric function, on rows of at most 56 bits.
func foldBitRows(t *value.Thread, op kernel.Op, a *value.Array, length int) *value.Array {
	f, rows := truthOf(op), a.Count()/length
	if f != kernel.TruthAnd && f != kernel.TruthOr || rows < 64 {
		counts := t.NewList(value.I8, rows)
		kernel.CountRows(value.Data[int8](counts), a.Words(), length)
		if op == kernel.Add {
			return counts
		}
		return fromCounts(t, f, counts, length)
	}
	flags, ends, result := t.NewList(value.Bit, a.Count()), t.NewList(value.Bit, a.Count()), t.NewList(value.Bit, rows)
	kernel.AnyInRows(flags.Words(), ends.Words(), a.Words(), length, -uint64(value.BoolInt(f == kernel.TruthAnd)))
	kernel.CompressBits(result.Words(), flags.Words(), ends.Words(), a.Count())
	t.Release(flags.Value())
	t.Release(ends.Value())
	if f == kernel.TruthAnd {
		kernel.Logic(kernel.TruthNotX, result.Words(), result.Words(), result.Words())
	}
	return result
}

// fromCounts consumes the number of ones in each of some lists of bits, which settles
// the fold of a symmetric function over each.
func fromCounts(t *value.Thread, f kernel.Truth, counts *value.Array, length int) *value.Array {
	switch f {
	case kernel.TruthAnd:
		return dyad(t, kernel.Equals, counts.Value(), value.Int(length)).Array()
	case kernel.TruthOr:
		return dyad(t, kernel.NotEquals, counts.Value(), value.Int(0)).Array()
	case kernel.TruthXor:
		length = 1
	}
	return dyad(t, kernel.Equals, dyad(t, kernel.Modulus, value.Int(2), counts.Value()), value.Int(length&1)).Array()
}
