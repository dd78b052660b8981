package kernel

// lowBits has n bits set, from 1 to 64.
func lowBits(n int) uint64 { return ^uint64(0) >> (uint(-n) & 63) }

// everyBit has a bit set every step, from the first, for steps up to 64.
var everyBit = [65]uint64{
	0x0000000000000000, 0xFFFFFFFFFFFFFFFF, 0x5555555555555555, 0x9249249249249249, 0x1111111111111111,
	0x1084210842108421, 0x1041041041041041, 0x8102040810204081, 0x0101010101010101, 0x8040201008040201,
	0x1004010040100401, 0x0080100200400801, 0x1001001001001001, 0x0010008004002001, 0x0100040010004001,
	0x1000200040008001, 0x0001000100010001, 0x0008000400020001, 0x0040001000040001, 0x0200004000080001,
	0x1000010000100001, 0x8000040000200001, 0x0000100000400001, 0x0000400000800001, 0x0001000001000001,
	0x0004000002000001, 0x0010000004000001, 0x0040000008000001, 0x0100000010000001, 0x0400000020000001,
	0x1000000040000001, 0x4000000080000001, 0x0000000100000001, 0x0000000200000001, 0x0000000400000001,
	0x0000000800000001, 0x0000001000000001, 0x0000002000000001, 0x0000004000000001, 0x0000008000000001,
	0x0000010000000001, 0x0000020000000001, 0x0000040000000001, 0x0000080000000001, 0x0000100000000001,
	0x0000200000000001, 0x0000400000000001, 0x0000800000000001, 0x0001000000000001, 0x0002000000000001,
	0x0004000000000001, 0x0008000000000001, 0x0010000000000001, 0x0020000000000001, 0x0040000000000001,
	0x0080000000000001, 0x0100000000000001, 0x0200000000000001, 0x0400000000000001, 0x0800000000000001,
	0x1000000000000001, 0x2000000000000001, 0x4000000000000001, 0x8000000000000001, 0x0000000000000001,
}

// rowsInWord is 64 divided by each step, rounded down.
var rowsInWord = [65]uint8{
	0, 64, 32, 21, 16, 12, 10, 9, 8, 7, 6, 5, 5, 4, 4, 4, 4, 3, 3, 3, 3, 3, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2,
	1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
}

// bitMoves stands in for the instruction that packs the bits under a mask.
// Round i moves by 2**i places those bits whose distance to go has that bit.
type bitMoves [6]uint64

func (m *bitMoves) plan(mask uint64) {
	gaps := ^mask << 1
	for round := range m {
		odd := gaps ^ gaps<<1
		odd ^= odd << 2
		odd ^= odd << 4
		odd ^= odd << 8
		odd ^= odd << 16
		odd ^= odd << 32
		moving := odd & mask
		m[round], mask, gaps = moving, mask^moving|moving>>(1<<round&63), gaps&^odd
	}
}

// pack takes a word with no bits outside the mask.
func (m *bitMoves) pack(word uint64) uint64 {
	word = word&^m[0] | word&m[0]>>1
	word = word&^m[1] | word&m[1]>>2
	word = word&^m[2] | word&m[2]>>4
	word = word&^m[3] | word&m[3]>>8
	word = word&^m[4] | word&m[4]>>16
	return word&^m[5] | word&m[5]>>32
}

// ExtractBits packs the bits of word that are set in mask.
func ExtractBits(word, mask uint64) uint64 {
	if fastDeposit {
		return extractBitsBMI2(word, mask)
	}
	if mask < 1<<16 {
		packed := uint64(0)
		for to := 0; mask != 0; mask, to = mask&(mask-1), to+1 {
			packed |= uint64(bit(word&mask&-mask != 0)) << (to & 63)
		}
		return packed
	}
	var moves bitMoves
	moves.plan(mask)
	return moves.pack(word & mask)
}
