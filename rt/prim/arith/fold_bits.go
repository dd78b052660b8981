package arith

import (
	"math"
	"math/bits"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// odd has a bit in each odd place.
const odd = 0xAAAAAAAAAAAAAAAA

// foldWord is op´ of a list of 1 to 64 bits.
func foldWord(op kernel.Op, a *value.Array) float64 {
	word, n := *wordAt(a.Pointer(), 0), a.Count()
	unused := -n & 63
	switch f := truthOf(op); {
	case op == kernel.Add:
		return float64(bits.OnesCount64(word << unused))
	case f == kernel.TruthAnd:
		return float64(value.BoolInt(^word<<unused == 0))
	case f == kernel.TruthOr:
		return float64(value.BoolInt(word<<unused != 0))
	case f == kernel.TruthXor:
		return float64(bits.OnesCount64(word<<unused) & 1)
	case op == kernel.Subtract:
		return float64(bits.OnesCount64((word^odd)<<unused) - n>>1)
	}
	return foldBitRun(nil, op, a, 0, n)
}

// foldBitRun is fold for bits.
func foldBitRun(t *value.Thread, op kernel.Op, a *value.Array, start, n int) float64 {
	switch f := truthOf(op); {
	case f == kernel.TruthAnd:
		return float64(value.BoolInt(kernel.FindBit(a.Words(), start, n, 0) == n))
	case f == kernel.TruthOr:
		return float64(value.BoolInt(kernel.FindBit(a.Words(), start, n, 1) < n))
	case op == kernel.Add && n < 8*parallelBytes:
		return float64(kernel.CountOnes(a.Words(), start, n))
	case f == kernel.TruthXor:
		return float64(kernel.Parity(a.Words(), start, n))
	case op == kernel.Subtract:
		return alternateBits(a.Words(), start, n)
	}
	return foldOnto(t, op, a, start, n-1, a.At(start+n-1).Float())
}

// alternateBits is -´ of n bits from start. Each zero in an odd place gives one more than a one would.
func alternateBits(words []uint64, start, n int) float64 {
	return float64(kernel.CountUnlike(words, start, n, odd>>(start&1)) - n>>1)
}

// foldBits is foldOnto for bits, where a count or a search settles the result.
func foldBits(op kernel.Op, words []uint64, start, n int, total float64) (float64, bool) {
	switch f := truthOf(op); {
	case total != 0 && total != 1:
	case op == kernel.Subtract:
		return alternateBits(words, start, n) + total*float64(1-2*(n&1)), true
	case f == kernel.TruthXor || f == kernel.TruthEqual:
		return float64((kernel.Parity(words, start, n) + n*int(f&1) + int(total)) & 1), true
	case f != 0:
		// In the other functions one bit, as a left argument, decides the result alone.
		decisive := uint64(value.BoolInt(f>>2&1 == f>>3&1))
		if first := kernel.FindBit(words, start, n, decisive); first < n {
			n, total = first, float64(f.Word(decisive, 0)&1)
		}
		if n&1 != 0 {
			total = op.Apply(float64(1-decisive), total)
		}
		return total, true
	}
	return 0, false
}

// foldBitRows is foldRows for rows of two or more bits, or nil if it has no quick way.
func foldBitRows(t *value.Thread, op kernel.Op, a *value.Array, rows, length int) *value.Array {
	const shortRow, longRow = 32, 2048 // past which a search of each row is likely to end early
	var result *value.Array
	f := truthOf(op)
	switch idle := -uint64(value.BoolInt(f == kernel.TruthAnd)); {
	case length == 2 && f != 0:
		result = t.NewList(value.Bit, rows)
		kernel.FoldBitPairs(f, result.Words(), a.Words())
		return result
	case op != kernel.Add && !f.IsSymmetric() || length > longRow && (op != kernel.Add || length > math.MaxInt16):
		return nil
	case f != 0 && length&1 == 0 && (length <= shortRow || length&7 == 0 && length <= 4*shortRow) && (rows > few || length <= 4):
		halved := foldBitRows(t, op, a, a.Count()/2, 2)
		result = foldBitRows(t, op, halved, rows, length/2)
		t.ReleaseArray(halved)
		return result
	case length >= 64 && (f == kernel.TruthAnd || f == kernel.TruthOr):
		result = t.NewList(value.Bit, rows)
		kernel.AnyInLongRows(result.Words(), a.Words(), length, rows, idle)
		return result
	case length > kernel.MaxBitRow:
		result = t.NewList(value.I16, rows)
		kernel.CountLongRows(value.Data[int16](result), a.Words(), length)
	case (f == kernel.TruthAnd || f == kernel.TruthOr) && kernel.AnyInRowsIsQuick():
		result = t.NewList(value.Bit, rows)
		kernel.AnyInRows(result.Words(), a.Words(), length, idle)
		return result
	case length < 8 && rows > 4*few && f == kernel.TruthOr:
		return dyad(t, kernel.NotEquals, move.RowBytes(t, a, length).Value(), value.Int(0)).Array()
	case length < 8 && rows > 4*few && f == kernel.TruthAnd:
		return dyad(t, kernel.Equals, move.RowBytes(t, a, length).Value(), value.Int(1<<length-1)).Array()
	default:
		result = t.NewList(value.I8, rows)
		kernel.CountRows(value.Data[int8](result), a.Words(), length)
	}
	if op == kernel.Add {
		return result
	}
	return fromCounts(t, f, result, length)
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

// foldBitColumns is the list of f˝ of a borrowed matrix, for a symmetric function.
func foldBitColumns(t *value.Thread, f kernel.Truth, a *value.Array, rows, width int) *value.Array {
	// Many rows are first folded in groups, each of which is whole words, and enough for vectors.
	group := 64 >> min(6, bits.TrailingZeros(uint(width)))
	for group*width < 8<<10 && group*group < 2*rows {
		group *= 2
	}
	if group == 1 || rows < 3*group {
		group = 1
	}
	totals, groups := t.NewList(value.Bit, group*width), rows/group
	copy(totals.Words(), a.Words())
	kernel.FoldBitColumns(f, totals.Words(), a.Words(), group*width, group*width, groups-1)
	if group == 1 {
		return totals
	}
	result := foldBitColumns(t, f, totals, group, width)
	t.ReleaseArray(totals)
	kernel.FoldBitColumns(f, result.Words(), a.Words(), groups*group*width, width, rows-groups*group)
	return result
}
