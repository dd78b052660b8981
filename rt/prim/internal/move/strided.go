package move

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// Stride is an axis of a result, with the distance in the source between its positions.
type Stride struct{ Length, Step int }

// patternSize is the largest block worth listing the positions of.
const patternSize = 64

// Strided consumes x and returns the array that the given axes walk out in it.
func Strided(t *value.Thread, x *value.Array, axes []Stride) *value.Array {
	var shapeRoom [ShapeRoom]int
	shape := shapeRoom[:0]
	for _, axis := range axes {
		shape = append(shape, axis.Length)
	}
	count := value.Product(shape)
	if count == 0 {
		return Replace(t, x, New(t, x, shape))
	}
	axes = simplify(axes)
	if count == x.Count() && (len(axes) == 0 || len(axes) == 1 && axes[0].Step == 1) {
		return t.Reshaped(x, shape)
	}
	result := New(t, x, shape)
	if len(axes) == 0 {
		Copy(result, 0, x, 0, 1)
	} else {
		copyStrided(t, result, 0, x, 0, axes)
	}
	return Replace(t, x, result)
}

// simplify drops axes of length 1 and merges neighbours that walk as one, in place.
func simplify(axes []Stride) []Stride {
	kept := axes[:0]
	for _, axis := range axes {
		switch last := len(kept) - 1; {
		case axis.Length == 1:
		case last >= 0 && kept[last].Step == axis.Length*axis.Step:
			kept[last] = Stride{kept[last].Length * axis.Length, axis.Step}
		default:
			kept = append(kept, axis)
		}
	}
	return kept
}

func offsets(list []int, from int, axes []Stride) []int {
	if len(axes) == 0 {
		return append(list, from)
	}
	for i := range axes[0].Length {
		list = offsets(list, from+i*axes[0].Step, axes[1:])
	}
	return list
}

// copyStrided picks two axes to copy at a time: the last, and the one that makes the
// pair contiguous rows or a transposition.
func copyStrided(t *value.Thread, dst *value.Array, to int, src *value.Array, from int, axes []Stride) {
	last := axes[len(axes)-1]
	if len(axes) == 1 {
		Rows(t, Walk{dst, to, 1}, Walk{src, from, last.Step}, 1, last.Length)
		return
	}
	first, block := axes[0], 1
	for _, axis := range axes[1:] {
		block *= axis.Length
	}
	switch {
	case len(axes) == 2 && last.Step == 1:
		Rows(t, Walk{dst, to, block}, Walk{src, from, first.Step}, block, first.Length)
	case len(axes) > 2 && block <= patternSize:
		var room [patternSize]int
		Pattern(t, dst, to, Walk{src, from, first.Step}, offsets(room[:0], 0, axes[1:]), 1, first.Length)
	case first.Step == 1 && last.Step != 1:
		transposeEach(t, Walk{dst, to, block}, Walk{src, from, last.Step}, first.Length, axes[1:])
	default:
		for i := range first.Length {
			copyStrided(t, dst, to+i*block, src, from+i*first.Step, axes[1:])
		}
	}
}

// transposeEach transposes a matrix for each position of all but the last of axes.
func transposeEach(t *value.Thread, dst, src Walk, columns int, axes []Stride) {
	if len(axes) == 1 {
		Transpose(t, dst, src, axes[0].Length, columns)
		return
	}
	block := 1
	for _, axis := range axes[1:] {
		block *= axis.Length
	}
	for range axes[0].Length {
		transposeEach(t, dst, src, columns, axes[1:])
		dst.Start, src.Start = dst.Start+block, src.Start+axes[0].Step
	}
}

// Transpose copies a matrix whose rows start at the positions of src to one whose
// columns start at those of dst. The two arrays have the same type.
func Transpose(t *value.Thread, dst, src Walk, rows, columns int) {
	switch dst.Array.Elem().Size() {
	case 0:
		transposeBits(t, dst, src, rows, columns)
	case 1:
		transposeLanes[uint8](dst, src, rows, columns)
	case 2:
		transposeLanes[uint16](dst, src, rows, columns)
	case 4:
		transposeLanes[uint32](dst, src, rows, columns)
	case 8:
		transposeLanes[uint64](dst, src, rows, columns)
	default:
		const band = 32
		for row := 0; row < rows; row += band {
			for column := range columns {
				to, from := dst.Start+column*dst.Step+row, src.Start+row*src.Step+column
				Rows(t, Walk{dst.Array, to, 1}, Walk{src.Array, from, src.Step}, 1, min(band, rows-row))
			}
		}
	}
}

func transposeLanes[T kernel.Lane](dst, src Walk, rows, columns int) {
	kernel.Transpose(Lanes[T](dst.Array)[dst.Start:], dst.Step, Lanes[T](src.Array)[src.Start:], src.Step, rows, columns)
}

func transposeBits(t *value.Thread, dst, src Walk, rows, columns int) {
	out, in := dst.Array.Words(), src.Array.Words()
	switch whole := dst.Step == rows && src.Step == columns; {
	case rows*columns <= 32:
		for column := range columns {
			bitRows(Walk{dst.Array, dst.Start + column*dst.Step, 1}, Walk{src.Array, src.Start + column, src.Step}, 1, rows)
		}
		return
	case whole && min(rows, columns) < shortBitRun && (max(rows, columns) > 64 || min(rows, columns) < 8):
		bytes, transposed := spread(t, src.Array, src.Start, rows*columns), t.NewList(value.I8, rows*columns)
		kernel.Transpose(transposed.Bytes(), rows, bytes.Bytes(), columns, rows, columns)
		t.ReleaseArray(bytes)
		pack(t, dst.Array, dst.Start, transposed)
		return
	}
	var tile [64]uint64
	for row := 0; row < rows; row += 64 {
		height := min(64, rows-row)
		for column := 0; column < columns; column += 64 {
			width := min(64, columns-column)
			from := src.Start + row*src.Step + column
			for i := range tile[:height] {
				tile[i] = getBits(in, from+i*src.Step, width)
			}
			kernel.TransposeBits(&tile)
			to := dst.Start + column*dst.Step + row
			for i, word := range tile[:width] {
				putBits(out, to+i*dst.Step, height, word)
			}
		}
	}
}
