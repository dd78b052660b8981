package kernel

// Folds and scans down the columns of a matrix of bits, for a symmetric function. ∧ and = are
// ∨ and ≠ on complements.

// complement is all ones if f is taken on complements.
func (f Truth) complement() uint64 { return -uint64(bit(f == TruthAnd || f == TruthEqual)) }

// exclusive is all ones if f is ≠ or =.
func (f Truth) exclusive() uint64 { return -uint64(bit(f == TruthXor || f == TruthEqual)) }

// either is ∨, or ≠ if exclusive is all ones.
func either(w, x, exclusive uint64) uint64 { return (w | x) &^ (w & x & exclusive) }

// ScanBitColumns stores f` of the rows of width bits in whole words. out may be in.
func ScanBitColumns(f Truth, out, in []uint64, width int) {
	flip, exclusive := f.complement(), f.exclusive()
	in = in[:len(out)]
	if width < 64 {
		starts, before := rowStarts(width), uint64(0)
		for i, word := range in {
			word ^= flip
			for shift := width; shift < 64; shift *= 2 {
				word = either(word, word<<(shift&63), exclusive)
			}
			before = either(word, before>>(-width&63)*starts, exclusive)
			out[i] = before ^ flip
		}
		return
	}
	back, shift := min(width>>6, len(out)), width&63
	copy(out[:back], in)
	if shift == 0 && back >= 8 {
		for i := back; i < len(out); i += back {
			Logic(f, out[i:min(i+back, len(out))], out[i-back:], in[i:])
		}
		return
	}
	results, in := out[back:], in[back:]
	for i, lower := 0, uint64(0); i < len(results); i++ {
		upper := out[i] ^ flip
		results[i] = either(upper<<shift|lower>>1>>(^shift&63), in[i]^flip, exclusive) ^ flip
		lower = upper
	}
}

// FoldBitColumns replaces totals, which has the words for a row of width bits, with f of it and each of
// so many rows from bit start. The rest of its last word is arbitrary.
func FoldBitColumns(f Truth, totals, in []uint64, start, width, rows int) {
	flip, exclusive, last := f.complement(), f.exclusive(), len(totals)-1
	for ; rows > 0; rows, start = rows-1, start+width {
		row, shift := in[start>>6:(start+width+63)>>6], start&63
		if shift == 0 && last >= 8 {
			Logic(f, totals, totals, row)
			continue
		}
		lower := row[0]
		for i, upper := range row[1 : last+1] {
			totals[i] = either(totals[i]^flip, (lower>>shift|upper<<1<<(^shift&63))^flip, exclusive) ^ flip
			lower = upper
		}
		totals[last] = either(totals[last]^flip, (lower>>shift|row[len(row)-1]<<1<<(^shift&63))^flip, exclusive) ^ flip
	}
}
