package kernel

import "unsafe"

// bitTiles is four squares of bits side by side: word k of each row belongs to square k.
type bitTiles [64][4]uint64

const (
	tileColumns = 256
	// mostBands of 64 rows are transposed before any is stored, which makes for longer runs.
	mostBands = 8
)

// TransposeBitsScratch is the number of words that TransposeBits works in.
func TransposeBitsScratch(rows int) int { return min((rows+63)>>6, mostBands) * tileColumns }

// TransposeBits is Transpose for bits. It leaves all others in dst as they are.
func TransposeBits(dst, src BitWalk, rows, columns int, scratch []uint64) {
	bands := unsafe.Slice((*bitTiles)(unsafe.Pointer(&scratch[0])), len(scratch)/tileColumns)
	end := src.Start + (rows-1)*src.Step + columns
	for row := 0; row < rows; row += 64 * mostBands {
		height := min(64*mostBands, rows-row)
		for column := 0; column < columns; column += tileColumns {
			width := min(tileColumns, columns-column)
			for k := range (height + 63) >> 6 {
				band := BitWalk{src.Words, src.after(row+64*k).Start + column, src.Step}
				bands[k].load(band, min(64, height-64*k), width, end)
				bands[k].transpose(width)
			}
			for k := 0; 64*k < width; k++ {
				out := BitWalk{dst.Words, dst.after(column+64*k).Start + row, dst.Step}
				storeTileRows(out, &bands[0][0][k], height, min(64, width-64*k))
			}
		}
	}
}

// load reads n rows, and no word past the bit before end. What is outside them is arbitrary.
func (b *bitTiles) load(src BitWalk, n, width, end int) {
	i := 0
	if level >= levelAVX2 {
		for i = n; i > 0 && src.after(i-1).Start+tileColumns >= (end+63)&^63; {
			i--
		}
		loadTilesAVX2(&b[0][0], src.Words, src.Start, src.Step, i)
	}
	for ; i < n; i++ {
		for k, from := 0, src.after(i).Start; 64*k < width; k++ {
			b[i&63][k&3] = GetBits(src.Words, from+64*k, min(64, width-64*k))
		}
	}
}

// transpose swaps ever smaller corners, in at least the squares that hold the given width.
func (b *bitTiles) transpose(width int) {
	if level >= levelAVX2 {
		transposeTilesAVX2(&b[0][0], 0)
		return
	}
	for k := range (width + 63) >> 6 {
		word := func(i int) *uint64 { return &b[i&63][k&3] }
		for i := range 16 {
			swapFourCorners(word(i), word(i+16), word(i+32), word(i+48), 16, 0x0000FFFF0000FFFF, 0x00000000FFFFFFFF)
		}
		for i := 0; i < 64; i = (i + 13) &^ 12 {
			swapFourCorners(word(i), word(i+4), word(i+8), word(i+12), 4, 0x0F0F0F0F0F0F0F0F, 0x00FF00FF00FF00FF)
		}
		for i := 0; i < 64; i += 4 {
			swapFourCorners(word(i), word(i+1), word(i+2), word(i+3), 1, 0x5555555555555555, 0x3333333333333333)
		}
	}
}

// swapFourCorners is two rounds of swapCorners, by twice the shift and then by the shift.
func swapFourCorners(a, b, c, d *uint64, shift uint, mask, wideMask uint64) {
	w, y := swapCorners(*a, *c, 2*shift&63, wideMask)
	x, z := swapCorners(*b, *d, 2*shift&63, wideMask)
	*a, *b = swapCorners(w, x, shift&63, mask)
	*c, *d = swapCorners(y, z, shift&63, mask)
}

// storeTileRows stores n rows of a square, each going on in the same square of the next bitTiles.
func storeTileRows(dst BitWalk, square *uint64, width, n int) {
	const rowBytes, bandBytes = int(unsafe.Sizeof(bitTiles{}[0])), int(unsafe.Sizeof(bitTiles{}))
	if level >= levelAVX2 {
		storeTileRowsBMI2(dst.Words, dst.Start, dst.Step, square, width, n)
		return
	}
	last := (width - 1) >> 6
	for i := range n {
		out, words := WriteBits(dst.Words, dst.after(i).Start), Walk{unsafe.Add(unsafe.Pointer(square), i*rowBytes), bandBytes}
		for k := range last {
			out = out.Put(*(*uint64)(words.at(k)), 64)
		}
		out.Put(*(*uint64)(words.at(last))&lowBits(width), width-64*last).Flush()
	}
}
