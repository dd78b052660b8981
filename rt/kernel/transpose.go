package kernel

import (
	"math/bits"
	"unsafe"
)

// Transpose copies a matrix of lanes of the given size, whose rows start at the addresses
// of src, to one whose columns start at those of dst.
func Transpose(size int, dst, src Walk, rows, columns int) {
	switch {
	case rows*columns <= 16:
		transposeLanes(size, dst, src, rows, columns)
	case src.Step == columns*size && canZip(columns, size, rows):
		zipLists(true, columns, size, src.Data, dst, columns, nil, rows)
	case dst.Step == rows*size && canZip(rows, size, columns):
		zipLists(false, rows, size, dst.Data, src, rows, nil, columns)
	case level >= levelAVX2 && rows*size >= 32 && columns*size >= 16:
		transposeVectors(size, dst, src, rows, columns)
	case level == levelAVX2 && size < 8 && rows > 4 && rows*size < 32 && columns >= 64,
		level > levelAVX2 && size == 1 && rows >= 16 && rows < 32 && columns >= 64:
		zipTwice(size, dst, src, rows, columns)
	case level == levelAVX2 && size < 8 && columns > 4 && rows >= 64:
		unzipTwice(size, dst, src, rows, columns)
	case min(rows, columns) < 16 && max(rows, columns) >= 64 && (level >= levelAVX2 || rows < 4):
		transposeThin(size, dst, src, rows, columns)
	case size == 1 && min(rows, columns) >= 8:
		transposeByteTiles(dst, src, rows, columns)
	default:
		const band = 32
		for row := 0; row < rows; row += band {
			transposeLanes(size, dst.shifted(row*size), src.after(row), min(band, rows-row), columns)
		}
	}
}

func transposeLanes(size int, dst, src Walk, rows, columns int) {
	switch size {
	case 1:
		transposeEach[uint8](dst, src, rows, columns)
	case 2:
		transposeEach[uint16](dst, src, rows, columns)
	case 4:
		transposeEach[uint32](dst, src, rows, columns)
	default:
		transposeEach[uint64](dst, src, rows, columns)
	}
}

func transposeEach[T Lane](dst, src Walk, rows, columns int) {
	size := int(unsafe.Sizeof(T(0)))
	for column := range columns {
		out, from, row := dst.at(column), column*size, 0
		for ; row < rows-3; row, from = row+4, from+4*src.Step {
			to, in := (*[4]T)(unsafe.Add(out, row*size)), src.shifted(from)
			to[0], to[1], to[2], to[3] = *(*T)(in.Data), *(*T)(in.at(1)), *(*T)(in.at(2)), *(*T)(in.at(3))
		}
		for ; row < rows; row, from = row+1, from+src.Step {
			*(*T)(unsafe.Add(out, row*size)) = *(*T)(unsafe.Add(src.Data, from))
		}
	}
}

// transposeVectors goes down a panel of columns at a time, so that the rows of dst
// being written stay in cache. The last band and panel overlap those before.
func transposeVectors(size int, dst, src Walk, rows, columns int) {
	wide := level >= levelAVX512 && rows*size >= 64
	least := 16 >> bits.TrailingZeros(uint(size))
	band, panel := 2*least, 16*least
	if wide {
		band *= 2
	}
	for column := 0; column < columns; column += panel {
		column = min(column, columns-least)
		n := min(panel, columns-column)
		for row := 0; row < rows; row += band {
			row = min(row, rows-band)
			out, in := (*byte)(unsafe.Add(dst.at(column), row*size)), (*byte)(unsafe.Add(src.at(row), column*size))
			if wide {
				transposeAVX512(size, out, dst.Step, in, src.Step, n)
			} else {
				transposeAVX2(size, out, dst.Step, in, src.Step, n)
			}
		}
	}
}

// transposeThin copies each of a few long rows or columns, a cached piece at a time.
func transposeThin(size int, dst, src Walk, rows, columns int) {
	piece := 1 << 12 / size
	if columns < rows {
		for row := 0; row < rows; row += piece {
			for column := range columns {
				CopyRows(Walk{unsafe.Add(dst.at(column), row*size), size}, src.after(row).shifted(column*size), size, min(piece, rows-row))
			}
		}
		return
	}
	for column := 0; column < columns; column += piece {
		out, in, n := dst.after(column), src.shifted(column*size), min(piece, columns-column)
		for row := 0; row+1 < rows; row += 2 {
			Interleave(out.shifted(row*size), Walk{in.at(row), size}, Walk{in.at(row + 1), size}, n)
		}
		if last := rows - 1; rows&1 != 0 {
			CopyRows(out.shifted(last*size), Walk{in.at(last), size}, size, n)
		}
	}
}
