package kernel

import "unsafe"

// ScanBits stores initial f` in for whole words, where initial is 0 or 1. out may be in.
func ScanBits(f Truth, out, in []uint64, initial uint64) {
	out, carry := out[:len(in)], -initial
	switch f {
	case TruthXor:
		scanParity(out, in, carry)
	case TruthEqual:
		Logic(TruthNotX, out, in, in)
		scanParity(out, out, carry)
	case TruthAnd:
		scanUntil(out, in, 1<<64-1, carry)
	case TruthOr:
		scanUntil(out, in, 0, carry)
	case TruthLess:
		// Adding the start of a run of ones clears the run, which marks those at odd starts.
		// A carry inverts the results in the first run.
		const even = 0x5555555555555555
		for i, x := range in {
			oddRuns := x &^ (x + x&^(x<<1)&^even)
			word := x&(even^oddRuns) ^ x&^(x+1)&carry
			out[i], carry = word, uint64(int64(word)>>63)
		}
	default:
		for i, x := range in {
			flip := f.Word(0, x)
			out[i] = compose(flip^f.Word(1<<64-1, x), flip, carry&1)
			carry = out[i] >> 63
		}
	}
}

// RunningParity is ≠` of the bits of a word.
func RunningParity(x uint64) uint64 {
	x ^= x << 1
	x ^= x << 2
	x ^= x << 4
	x ^= x << 8
	x ^= x << 16
	return x ^ x<<32
}

func scanParity(out, in []uint64, carry uint64) {
	done := vectorScan(NotEquals, Bit, unsafe.Pointer(unsafe.SliceData(out)), Bit, unsafe.Pointer(unsafe.SliceData(in)), carry, len(in), false)
	for i := done; i < len(in); i++ {
		out[i] = RunningParity(in[i]) ^ carry
		carry = -(out[i] >> 63)
	}
}

// scanUntil is for the scans that keep to one bit until they meet the other.
func scanUntil(out, in []uint64, idle, carry uint64) {
	i := 0
	if carry == idle && len(in) > 0 {
		if in[0] == idle {
			i = firstOther(in, idle)
			Broadcast(out[:i], idle)
		}
		if i < len(in) {
			changes := in[i] ^ idle
			out[i] = (changes | -changes) ^ idle
			i++
		}
	}
	Broadcast(out[i:], ^idle)
}

// ScanBitRows stores f` of each row of bits, for whole words. out may be in.
func ScanBitRows(f Truth, out, in []uint64, length int) {
	rows := rowCursor{rowStarts(length), 0, 64 % length, length}
	flip, carry, in := f.complement(), uint64(0), in[:len(out)]
	switch f {
	case TruthOr, TruthAnd:
		// Subtracting a row's start changes its bits up to the first one, or to its last.
		for i, x := range in {
			starts := rows.next()
			x ^= flip
			stops := x | starts>>1
			result := x | ^(stops ^ (stops - (starts | ^carry&1)))
			out[i], carry = result^flip, result>>63
		}
	case TruthXor, TruthEqual:
		// The parity before each row is spread over it, and taken out.
		for i, x := range in {
			starts := rows.next()
			x ^= flip
			parity := RunningParity(x)
			before := (parity ^ x) & starts
			result := parity ^ (before<<uint(length) - before) ^ -carry&^starts&(starts-1)
			out[i], carry = result^flip, result>>63
		}
	default:
		for i, x := range in {
			starts, flip := rows.next(), f.Word(0, x)
			keep := (flip ^ f.Word(1<<64-1, x)) &^ starts
			out[i] = compose(keep, flip^(flip^x)&starts, carry)
			carry = out[i] >> 63
		}
	}
}

// rowCursor gives the bits that start rows, for one word after another.
type rowCursor struct {
	pattern             uint64
	first, back, length int
}

func (c *rowCursor) next() uint64 {
	starts := c.pattern << uint(c.first)
	c.first -= c.back
	c.first += c.length & (c.first >> 63)
	return starts
}

// compose scans a word in which each bit maps the one before it to previous&keep ^ flip.
func compose(keep, flip, before uint64) uint64 {
	step := func(shift int) {
		flip ^= keep & (flip << shift)
		keep &= keep<<shift | (1<<shift - 1)
	}
	step(1)
	step(2)
	step(4)
	step(8)
	step(16)
	step(32)
	return flip ^ keep&-before
}

// CountAlongRows stores +` of each row of up to 127 bits. out has room for 7 more than the n bits.
func CountAlongRows(out []int8, words []uint64, length, n int) {
	data, last := unsafe.Pointer(&out[:n+7][0]), len(words)-1
	for start := 0; start < n; start += length {
		total := uint64(0)
		for at, end := start, start+length; at < end; {
			word := words[at>>6]>>(at&63) | words[min(at>>6+1, last)]<<1<<(^at&63)
			for stop := min(end, at+64); at < stop; at, word = at+8, word>>8 {
				sums := BytesOfBits(word) * ByteOnes
				storeWord(data, at, sums+total*ByteOnes)
				total += sums >> 56
			}
		}
	}
}
