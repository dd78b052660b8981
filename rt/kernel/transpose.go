package kernel

// Transpose copies a matrix whose rows start srcStep apart to one whose columns start dstStep apart.
func Transpose[T Lane](dst []T, dstStep int, src []T, srcStep, rows, columns int) {
	const band = 32
	for row := 0; row < rows; row += band {
		for column := range columns {
			out, from := dst[column*dstStep+row:][:min(band, rows-row)], row*srcStep+column
			for i := range out {
				out[i] = src[from]
				from += srcStep
			}
		}
	}
}

// TransposeBits transposes a square of bits in place, by swapping ever smaller corners.
func TransposeBits(tile *[64]uint64) {
	mask := uint64(1)<<32 - 1
	for size := 32; size > 0; size, mask = size>>1, mask^mask<<(size>>1) {
		for i := 0; i < 64; i = (i + size + 1) &^ size {
			swap := (tile[i&63]>>(size&63) ^ tile[(i+size)&63]) & mask
			tile[i&63] ^= swap << (size & 63)
			tile[(i+size)&63] ^= swap
		}
	}
}
