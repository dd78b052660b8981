package structure

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// Transpose is ⍉𝕩.
func Transpose(t *value.Thread, x value.Value) value.Value {
	if x.Rank() < 2 {
		return move.ToArray(t, x).Value()
	}
	a := x.Array()
	rows, columns := a.Len(), move.CellSize(a)
	if size := a.Elem().Size(); rows > 1 && columns > 1 && a.Count() > 0 {
		var result *value.Array
		if a.Rank() == 2 {
			result = move.NewRows(t, a.Elem(), columns, rows)
		} else {
			result = t.NewFramed(a.Elem(), a.Shape()[1:], a.Shape()[:1])
		}
		if uint(size-1) >= 8 {
			result.FillLike(a)
			return transposeInto(t, result, a, rows, columns).Value()
		}
		kernel.Transpose(size, kernel.Walk{Data: result.Pointer(), Step: rows * size}, kernel.Walk{Data: a.Pointer(), Step: columns * size}, rows, columns)
		return move.Replace(t, a, result).Value()
	}
	if a.Rank() == 2 {
		return t.Reshaped(a, []int{columns, rows}).Value()
	}
	return cycleAxes(t, a, 0, 1).Value()
}

// transposeInto consumes x, and fills the result with its elements as the columns of a matrix.
func transposeInto(t *value.Thread, result, x *value.Array, rows, columns int) *value.Array {
	if x.Elem() != value.General || !x.Writable() || min(rows, columns) > 64 {
		move.Transpose(t, move.Walk{Array: result, Step: rows}, move.Walk{Array: x, Step: columns}, rows, columns)
		return move.Replace(t, x, result)
	}
	// Moving the elements spares a visit to each one's count.
	out, in := result.Values(), x.Values()
	for row := range rows {
		for column, element := range in[row*columns:][:columns] {
			out[column*rows+row] = element
		}
	}
	clear(in)
	return move.Replace(t, x, result)
}

// TransposeInverse is ⍉⁼𝕩.
func TransposeInverse(t *value.Thread, x value.Value) value.Value {
	if !x.IsArray() {
		value.Fail("⍉⁼𝕩: 𝕩 must be an array, but is %s", value.Describe(x))
	}
	if x.Rank() == 2 {
		return Transpose(t, x)
	}
	return cycleAxes(t, x.Array(), 0, x.Rank()-1).Value()
}

// stridesOf appends the axes of x.
func stridesOf(axes []move.Stride, x *value.Array) []move.Stride {
	for _, n := range x.Shape() {
		axes = append(axes, move.Stride{Length: n})
	}
	for i, step := len(axes)-1, 1; i >= 0; i-- {
		axes[i].Step, step = step, step*axes[i].Length
	}
	return axes
}

// cycleAxes consumes x and moves the n axes after the frame to the end.
func cycleAxes(t *value.Thread, x *value.Array, frame, n int) *value.Array {
	if x.Rank()-frame < 2 {
		return x
	}
	if head, tail := x.Shape()[:n], x.Shape()[n:]; frame == 0 && x.Count() > 0 {
		if rows, columns := move.Size(head), move.Size(tail); rows > 1 && columns > 1 {
			return transposeInto(t, move.NewOf(t, x, tail, head), x, rows, columns)
		}
	}
	return cycleStrides(t, x, frame, n)
}

func cycleStrides(t *value.Thread, x *value.Array, frame, n int) *value.Array {
	var room, resultRoom [move.ShapeRoom]move.Stride
	old := stridesOf(room[:0], x)
	axes := append(resultRoom[:0], old[:frame]...)
	axes = append(axes, old[frame+n:]...)
	return move.Strided(t, x, 0, append(axes, old[frame:frame+n]...))
}

// ReorderAxes is 𝕨⍉𝕩.
func ReorderAxes(t *value.Thread, w, x value.Value) value.Value {
	return reorderAxes(t, w, move.ToArray(t, x), 0).Value()
}

func reorderAxes(t *value.Thread, w value.Value, x *value.Array, frame int) *value.Array {
	var targetRoom [move.ShapeRoom]int
	targets, rank := parseAxes("𝕨⍉𝕩", "𝕨⍉𝕩: 𝕨", targetRoom[:0], w, x.Rank()-frame)
	t.Release(w)
	var room, resultRoom [move.ShapeRoom]move.Stride
	old := stridesOf(room[:0], x)
	axes := append(resultRoom[:0], old[:frame]...)
	for range rank {
		axes = append(axes, move.Stride{Length: move.Huge})
	}
	for i, target := range targets {
		axis, source := &axes[frame+target], old[frame+i]
		*axis = move.Stride{Length: min(axis.Length, source.Length), Step: axis.Step + source.Step}
	}
	return move.Strided(t, x, 0, axes)
}

// ReorderAxesInverse is 𝕨⍉⁼𝕩.
func ReorderAxesInverse(t *value.Thread, w, x value.Value) value.Value {
	if !x.IsArray() {
		value.Fail("𝕨⍉⁼𝕩: 𝕩 must be an array, but is %s", value.Describe(x))
	}
	var sourceRoom [move.ShapeRoom]int
	sources, rank := parseAxes("𝕨⍉⁼𝕩", "𝕨⍉⁼𝕩: 𝕨", sourceRoom[:0], w, x.Rank())
	if rank != x.Rank() {
		value.Fail("𝕨⍉⁼𝕩: 𝕨 cannot repeat an axis")
	}
	t.Release(w)
	var room, resultRoom [move.ShapeRoom]move.Stride
	old, axes := stridesOf(room[:0], x.Array()), resultRoom[:0]
	for _, source := range sources {
		axes = append(axes, old[source])
	}
	return move.Strided(t, x.Array(), 0, axes).Value()
}

// parseAxes fills an empty list with the result axis for each axis of an argument of the given rank,
// and returns the rank of the result too.
func parseAxes(name, subject string, targets []int, w value.Value, rank int) ([]int, int) {
	move.CheckAxes(name, move.AxisCount(subject, w), rank)
	targets = move.AppendNaturals(targets, subject, w)
	var used [(value.MaxRank + 1) / 64]uint64
	resultRank, highest := rank, -1
	for _, target := range targets {
		word := &used[min(target, value.MaxRank)>>6]
		resultRank -= int(*word >> (target & 63) & 1)
		*word, highest = *word|1<<(target&63), max(highest, target)
	}
	if highest >= resultRank {
		value.Fail("%s: axis %d is outside a result of rank %d", name, highest, resultRank)
	}
	for target := range resultRank {
		if used[target>>6]>>(target&63)&1 == 0 {
			targets = append(targets, target)
		}
	}
	return targets, resultRank
}
