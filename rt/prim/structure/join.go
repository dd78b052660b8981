package structure

import (
	"slices"

	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// Join is ∾𝕩.
func Join(t *value.Thread, x value.Value) value.Value {
	if !x.IsArray() {
		value.Fail("∾𝕩: 𝕩 must be an array, but is %s", value.Describe(x))
	}
	a := x.Array()
	var result *value.Array
	switch {
	case a.Rank() == 0:
		return Merge(t, x)
	case a.Count() == 0:
		result = joinEmpty(t, a)
	case a.Elem() != value.General:
		failJoinRank(a.Rank())
	case a.Rank() == 1:
		result = joinList(t, a)
	default:
		result = joinBlocks(t, a)
	}
	return move.Replace(t, a, result).Value()
}

func failJoinRank(rank int) {
	value.Fail("∾𝕩: some element must have rank at least %d, that of 𝕩", rank)
}

func joinEmpty(t *value.Thread, x *value.Array) *value.Array {
	fill := t.Fill(x)
	if !fill.IsArray() {
		return t.NewLike(value.General, x)
	}
	if fill.Rank() < x.Rank() {
		value.Fail("∾𝕩: 𝕩 is empty, so its fill must have rank at least %d, but has rank %d", x.Rank(), fill.Rank())
	}
	var room [move.ShapeRoom]int
	shape := append(room[:0], fill.Shape()...)
	for i, n := range x.Shape() {
		if float64(n)*float64(shape[i]) >= move.Huge {
			value.Fail("∾𝕩: the joined length is too large")
		}
		shape[i] *= n
	}
	return move.Replace(t, fill.Array(), move.New(t, fill.Array(), shape))
}

// joinList may empty x, which the caller then releases.
func joinList(t *value.Thread, x *value.Array) *value.Array {
	parts := x.Values()
	if e, count := alikeLists(parts); e != value.General {
		result := t.NewList(e, count)
		t.Concatenate(result, parts, false)
		return result
	}
	var elems elemSet
	count, rank := 0, 0
	for _, part := range parts {
		if !part.IsArray() {
			elems.add(value.ElemOf(part))
			count++
			continue
		}
		a := part.Array()
		rank = max(rank, a.Rank())
		if a.Count() > 0 {
			elems.add(a.Elem())
			count = addLengths(count, a.Count())
		}
	}
	if rank == 0 {
		failJoinRank(1)
	}
	var room [move.ShapeRoom]int
	shape := append(room[:0], count)
	if rank > 1 {
		shape = stackedShape(room[:0], parts, rank)
	}
	result := newJoined(t, parts, elems, shape)
	t.Concatenate(result, parts, x.Writable())
	return result
}

// alikeLists is the type and total length of a few lists of one type, or else General.
func alikeLists(parts []value.Value) (e value.Elem, count int) {
	if len(parts) > 64 || !parts[0].IsList() {
		return value.General, 0
	}
	e = parts[0].Array().Elem()
	for _, part := range parts {
		if !part.IsList() || part.Array().Elem() != e {
			return value.General, 0
		}
		count += part.Array().Count()
	}
	return e, count
}

// stackedShape appends the shape of parts joined along the first of rank axes.
func stackedShape(shape []int, parts []value.Value, rank int) []int {
	total := 0
	_, cell := asCells(parts[0].Shape(), rank)
	for _, part := range parts {
		if part.Rank() < rank-1 {
			value.Fail("∾𝕩: element ranks %d and %d differ by more than 1", part.Rank(), rank)
		}
		length, partCell := asCells(part.Shape(), rank)
		if !slices.Equal(cell, partCell) {
			value.Fail("∾𝕩: element shapes %s and %s have different major cells", value.ShapeText(parts[0].Shape()), value.ShapeText(part.Shape()))
		}
		total = addLengths(total, length)
	}
	return append(append(shape, total), cell...)
}

// band is one position along an axis of the argument of Join.
type band struct {
	start, length int  // in the result
	hasAxis       bool // elements may leave out an axis of length 1
}

// joinBlocks joins along every axis of x, which has rank 2 or more and is not empty.
func joinBlocks(t *value.Thread, x *value.Array) *value.Array {
	parts := x.Values()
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
