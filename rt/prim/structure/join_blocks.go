package structure

import (
	"slices"

	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// band is one position along an axis of the argument of Join.
type band struct {
	start, length int  // in the result
	hasAxis       bool // elements may leave out an axis of length 1
}

// joinBlocks joins along every axis of x, which has rank 2 or more and is not empty.
func joinBlocks(t *value.Thread, x *value.Array) *value.Array {
	parts := x.Values()
	if x.Rank() == 2 {
		if result := joinMatrices(t, parts, x.Shape()[1]); result != nil {
			return result
		}
	}
	t.Reserve(len(parts) * 24)
	axes, cell := measureBands(x)
	var shape []int
	for _, bands := range axes {
		last := bands[len(bands)-1]
		shape = append(shape, last.start+last.length)
	}
	shape = append(shape, cell...)

	var elems elemSet
	var room [move.ShapeRoom]int
	bands := make([]band, len(axes))
	for i, part := range parts {
		expected := room[:0]
		for _, b := range bandsAt(bands, axes, i) {
			if b.hasAxis {
				expected = append(expected, b.length)
			}
		}
		if expected = append(expected, cell...); !slices.Equal(part.Shape(), expected) {
			value.Fail("∾𝕩: an element has shape %s where its neighbours need %s", value.ShapeText(part.Shape()), value.ShapeText(expected))
		}
		if countOf(part) > 0 {
			elems.add(elemOf(part))
		}
	}
	result := newJoined(t, parts, elems, shape)
	for i, part := range parts {
		if countOf(part) > 0 {
			block := t.Convert(move.ToArray(t, part.Retain()), result.Elem())
			placeBlock(t, result, 0, shape, block, 0, block.Count(), bandsAt(bands, axes, i))
			t.ReleaseArray(block)
		}
	}
	return result
}

// joinMatrices is joinBlocks for rows of matrices, none of them empty. It gives nil for any
// other parts, or if they do not fit.
func joinMatrices(t *value.Thread, parts []value.Value, across int) *value.Array {
	var elems elemSet
	height, width := 0, 0
	for start := 0; start < len(parts); start += across {
		for i, part := range parts[start : start+across] {
			if part.Rank() != 2 || part.Array().Count() == 0 || part.Array().Len() != parts[start].Array().Len() || part.Shape()[1] != parts[i].Shape()[1] {
				return nil
			}
			elems.add(part.Array().Elem())
		}
		height = addLengths(height, parts[start].Array().Len())
	}
	for _, part := range parts[:across] {
		width = addLengths(width, part.Shape()[1])
	}
	result, to := newJoined(t, parts, elems, []int{height, width}), 0
	for ; len(parts) > 0; parts = parts[across:] {
		rows := parts[0].Array().Len()
		for _, part := range parts[:across] {
			columns := part.Shape()[1]
			move.Rows(t, move.Walk{Array: result, Start: to, Step: width}, move.Walk{Array: part.Array(), Step: columns}, columns, rows)
			to += columns
		}
		to += (rows - 1) * width
	}
	return result
}

// measureBands reads the lengths along each axis, and the trailing shape, from the
// elements in line with the first.
func measureBands(x *value.Array) (axes [][]band, cell []int) {
	parts := x.Values()
	used, step := 0, len(parts) // used counts axes of the first element
	for _, n := range x.Shape() {
		step /= n
		rank := 0
		for i := range n {
			rank = max(rank, parts[i*step].Rank())
		}
		if rank <= used {
			failJoinRank(x.Rank())
		}
		bands, start := make([]band, n), 0
		for i := range bands {
			part := parts[i*step]
			bands[i] = band{start, 1, part.Rank() == rank}
			if bands[i].hasAxis {
				bands[i].length = part.Shape()[used]
			}
			start = addLengths(start, bands[i].length)
		}
		used += value.BoolInt(bands[0].hasAxis)
		axes = append(axes, bands)
	}
	return axes, parts[0].Shape()[used:]
}

// bandsAt fills bands with those of element i.
func bandsAt(bands []band, axes [][]band, i int) []band {
	for axis := len(axes) - 1; axis >= 0; axis-- {
		n := len(axes[axis])
		bands[axis], i = axes[axis][i%n], i/n
	}
	return bands
}

// placeBlock copies size elements of block into the cell of dst that has the given shape.
func placeBlock(t *value.Thread, dst *value.Array, to int, shape []int, block *value.Array, from, size int, bands []band) {
	step, n := move.Size(shape[1:]), bands[0].length
	to, size = to+bands[0].start*step, size/n
	if len(bands) == 2 {
		to += bands[1].start * move.Size(shape[2:])
		move.Rows(t, move.Walk{Array: dst, Start: to, Step: step}, move.Walk{Array: block, Start: from, Step: size}, size, n)
		return
	}
	for i := range n {
		placeBlock(t, dst, to+i*step, shape[1:], block, from+i*size, size, bands[1:])
	}
}
