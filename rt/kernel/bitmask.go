package kernel

// lowBits has n bits set, from 1 to 64.
func lowBits(n int) uint64 { return ^uint64(0) >> (uint(-n) & 63) }

// everyBit has n bits set, step apart. Their product is at most 64.
func everyBit(step, n int) uint64 { return lowBits(n*step) / lowBits(step) }

// bitMoves stands in for the instructions that pack the bits under a mask and spread them
// again. Round i moves by 2**i places those bits whose distance to go has that bit.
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

// spread undoes pack, and leaves arbitrary bits outside the mask.
func (m *bitMoves) spread(word uint64) uint64 {
	word ^= (word ^ word<<32) & m[5]
	word ^= (word ^ word<<16) & m[4]
	word ^= (word ^ word<<8) & m[3]
	word ^= (word ^ word<<4) & m[2]
	word ^= (word ^ word<<2) & m[1]
	return word ^ (word^word<<1)&m[0]
}

// ExtractBits packs the bits of word that are set in mask.
func ExtractBits(word, mask uint64) uint64 {
	if level >= levelAVX2 {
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
