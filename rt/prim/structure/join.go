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
		move.Concatenate(t, result, parts, false)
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
	move.Concatenate(t, result, parts, x.Writable())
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
