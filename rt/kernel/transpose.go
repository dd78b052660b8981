package kernel

// Transpose copies a matrix whose rows start srcStep apart to one whose columns start dstStep apart.
func Transpose[T Lane](dst []T, dstStep int, src []T, srcStep, rows, columns int) {
	size := laneSize[T]()
	switch {
	case level >= levelAVX2 && rows*size >= 32 && columns*size >= 16:
		transposeVectors(laneBytes(dst), dstStep*size, laneBytes(src), srcStep*size, rows, columns, size)
	case min(rows, columns) < 16 && max(rows, columns) >= 64:
		transposeThin(laneBytes(dst), dstStep*size, laneBytes(src), srcStep*size, rows, columns, size)
	case size == 1 && min(rows, columns) >= 8:
		transposeByteTiles(laneBytes(dst), dstStep, laneBytes(src), srcStep, rows, columns)
	default:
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
}

// transposeVectors goes down a panel of columns at a time, so that the rows of dst
// being written stay in cache. The last band and panel overlap those before.
func transposeVectors(dst []byte, dstStep int, src []byte, srcStep, rows, columns, size int) {
	_, _ = dst[(columns-1)*dstStep+rows*size-1], src[(rows-1)*srcStep+columns*size-1]
	wide := level >= levelAVX512 && rows*size >= 64
	band, panel, least := 32/size, 256/size, 16/size
	if wide {
		band *= 2
	}
	for column := 0; column < columns; column += panel {
		column = min(column, columns-least)
		n := min(panel, columns-column)
		for row := 0; row < rows; row += band {
			row = min(row, rows-band)
			out, in := &dst[column*dstStep+row*size], &src[row*srcStep+column*size]
			if wide {
				transposeAVX512(size, out, dstStep, in, srcStep, n)
			} else {
				transposeAVX2(size, out, dstStep, in, srcStep, n)
			}
		}
	}
}

// transposeThin copies each of a few long rows or columns, a cached piece at a time.
func transposeThin(dst []byte, dstStep int, src []byte, srcStep, rows, columns, size int) {
	piece := 1 << 12 / size
	if columns < rows {
		for row := 0; row < rows; row += piece {
			for column := range columns {
				CopyRows(dst, column*dstStep+row*size, size, src, row*srcStep+column*size, srcStep, size, min(piece, rows-row))
			}
		}
		return
	}
	for column := 0; column < columns; column += piece {
		out, in, n := dst[column*dstStep:], src[column*size:], min(piece, columns-column)
		for row := 0; row+1 < rows; row += 2 {
			Interleave(out[row*size:], dstStep, in[row*srcStep:], size, in[(row+1)*srcStep:], size, n)
		}
		if last := rows - 1; rows&1 != 0 {
			CopyRows(out, last*size, dstStep, in, last*srcStep, size, size, n)
		}
	}
}

// TransposeBits transposes a square of bits in place, by swapping ever smaller corners.
func TransposeBits(tile *[64]uint64) {
	switch {
	case level >= levelAVX512:
		transposeBitsAVX512(tile, 0)
		return
	case level >= levelAVX2:
		transposeBitsAVX2(tile, 0)
		return
	}
	mask := uint64(1)<<32 - 1
	for size := 32; size > 0; size, mask = size>>1, mask^mask<<(size>>1) {
		for i := 0; i < 64; i = (i + size + 1) &^ size {
			swap := (tile[i&63]>>(size&63) ^ tile[(i+size)&63]) & mask
			tile[i&63] ^= swap << (size & 63)
			tile[(i+size)&63] ^= swap
		}
	}
}
