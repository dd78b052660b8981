package kernel

// swapCorners exchanges the parts of a under mask<<shift with those of b under mask.
func swapCorners(a, b uint64, shift uint, mask uint64) (uint64, uint64) {
	swap := (a>>shift ^ b) & mask
	return a ^ swap<<shift, b ^ swap
}

// transposeByteTiles is Transpose for at least 8 rows and columns of bytes, in squares of
// 8 that are held in words. The last squares overlap those before.
func transposeByteTiles(dst, src Walk, rows, columns int) {
	for row := 0; row < rows; row += 8 {
		row = min(row, rows-8)
		for column := 0; column < columns; column += 8 {
			column = min(column, columns-8)
			transposeByteTile(dst.after(column).shifted(row), src.after(row).shifted(column))
		}
	}
}

func transposeByteTile(dst, src Walk) {
	const halves, quarters, eighths = 0x00000000FFFFFFFF, 0x0000FFFF0000FFFF, 0x00FF00FF00FF00FF
	load := func(i int) uint64 { return *(*uint64)(src.at(i)) }
	a, e := swapCorners(load(0), load(4), 32, halves)
	b, f := swapCorners(load(1), load(5), 32, halves)
	c, g := swapCorners(load(2), load(6), 32, halves)
	d, h := swapCorners(load(3), load(7), 32, halves)
	a, c = swapCorners(a, c, 16, quarters)
	b, d = swapCorners(b, d, 16, quarters)
	e, g = swapCorners(e, g, 16, quarters)
	f, h = swapCorners(f, h, 16, quarters)
	store := func(i int, upper, lower uint64) {
		*(*uint64)(dst.at(i)), *(*uint64)(dst.at(i + 1)) = swapCorners(upper, lower, 8, eighths)
	}
	store(0, a, b)
	store(2, c, d)
	store(4, e, f)
	store(6, g, h)
}
