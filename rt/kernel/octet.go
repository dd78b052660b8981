package kernel

// Masks for working on the eight bytes of a word at once.
const (
	ByteOnes  uint64 = 0x0101010101010101
	ByteSigns uint64 = 0x8080808080808080
)

// BytesOfBits has a byte of 0 or 1 for each of the lowest eight bits.
func BytesOfBits(bits uint64) uint64 {
	return (bits&0xFF*ByteOnes&0x8040201008040201 + ^ByteSigns) >> 7 & ByteOnes
}

// BitsOfBytes is the inverse of BytesOfBits.
func BitsOfBytes(bytes uint64) uint64 { return bytes * 0x0102040810204080 >> 56 }
