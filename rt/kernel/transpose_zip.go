package kernel

import "unsafe"

// A matrix that is too thin for squares, and has too many lists for one zip, takes two passes
// over a cached piece at a time. One is between the lists and groups of two or four of them, and
// the other takes each lane of a group as one. Lists that do not fill a group are padded.

type zipPieces struct {
	grouped, padded [2048]byte
	ways, groups    int
	length          int // in lanes of a list
}

func (p *zipPieces) plan(size, lists, length int) {
	if p.ways = 4; size == 4 || lists <= 14 && (lists+1)&2 != 0 {
		p.ways = 2
	}
	p.groups = (lists + p.ways - 1) / p.ways
	p.length = min(length, len(p.padded)/(p.groups*p.ways*size)&^31)
}

func (p *zipPieces) walks(size int) (grouped, padded Walk) {
	return Walk{unsafe.Pointer(&p.grouped), p.length * p.ways * size}, Walk{unsafe.Pointer(&p.padded), p.groups * p.ways * size}
}

// zipTwice is Transpose for rows that make under 32 bytes, and at least 32 columns.
func zipTwice(size int, dst, src Walk, rows, columns int) {
	var p zipPieces
	p.plan(size, rows, columns)
	grouped, padded := p.walks(size)
	for column := 0; column < columns; column += p.length {
		column = min(column, columns-p.length)
		in := src.shifted(column * size)
		for k := range p.groups {
			zipLists(false, p.ways, size, grouped.at(k), in.after(k*p.ways), rows-k*p.ways, in.Data, p.length)
		}
		if rows == p.groups*p.ways {
			Transpose(p.ways*size, dst.after(column), grouped, p.groups, p.length)
			continue
		}
		Transpose(p.ways*size, padded, grouped, p.groups, p.length)
		CopyRows(dst.after(column), padded, rows*size, p.length)
	}
}

// unzipTwice is Transpose for columns that make under 16 bytes, and over 32 rows.
func unzipTwice(size int, dst, src Walk, rows, columns int) {
	// Padding reads from the next row, so the last goes alone.
	rows--
	transposeLanes(size, dst.shifted(rows*size), src.after(rows), 1, columns)
	var p zipPieces
	p.plan(size, columns, rows)
	grouped, padded := p.walks(size)
	for row := 0; row < rows; row += p.length {
		row = min(row, rows-p.length)
		in := src.after(row)
		if in.Step != padded.Step {
			CopyRows(padded, in, padded.Step, p.length)
			in = padded
		}
		Transpose(p.ways*size, grouped, in, p.length, p.groups)
		for k := range p.groups {
			zipLists(true, p.ways, size, grouped.at(k), dst.after(k*p.ways).shifted(row*size), columns-k*p.ways, padded.Data, p.length)
		}
	}
}
