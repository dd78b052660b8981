package structure

import (
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// Transpose is ⍉𝕩.
func Transpose(t *value.Thread, x value.Value) value.Value {
	a := move.ToArray(t, x)
	if a.Rank() != 2 || a.Count() == 0 {
		return cycleAxes(t, a, 0, 1).Value()
	}
	rows, columns := a.Shape()[0], a.Shape()[1]
	if rows == 1 || columns == 1 {
		return t.Reshaped(a, []int{columns, rows}).Value()
	}
	result := move.New(t, a, []int{columns, rows})
	switch size, few := a.Elem().Size(), a.Count() <= fewElements/2; {
	case few && size == 1:
		transposeFew(value.Data[uint8](result), value.Data[uint8](a), columns)
	case few && size == 2:
		transposeFew(value.Data[uint16](result), value.Data[uint16](a), columns)
	case few && size == 4:
		transposeFew(value.Data[uint32](result), value.Data[uint32](a), columns)
	case few && size == 8:
		transposeFew(value.Data[uint64](result), value.Data[uint64](a), columns)
	case a.Elem() == value.General && a.Writable() && min(rows, columns) <= 64:
		// Moving the elements spares a visit to each one's count.
		out, in := result.Values(), a.Values()
		for row := range rows {
			for column, element := range in[row*columns:][:columns] {
				out[column*rows+row] = element
			}
		}
		clear(in)
	default:
		move.Transpose(t, move.Walk{Array: result, Step: rows}, move.Walk{Array: a, Step: columns}, rows, columns)
	}
	return move.Replace(t, a, result).Value()
}

// fewElements is the most for which working out strides costs more than it saves.
const fewElements = 64

func transposeFew[T uint8 | uint16 | uint32 | uint64](out, in []T, columns int) {
	from := 0
	for i := range out {
		out[i] = in[from]
		if from += columns; from >= len(in) {
			from -= len(in) - 1
		}
	}
}

// TransposeInverse is ⍉⁼𝕩.
func TransposeInverse(t *value.Thread, x value.Value) value.Value {
	if !x.IsArray() {
		value.Fail("⍉⁼𝕩: 𝕩 must be an array, but is %s", value.Describe(x))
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
	var room, resultRoom [move.ShapeRoom]move.Stride
	old := stridesOf(room[:0], x)
	axes := append(resultRoom[:0], old[:frame]...)
	axes = append(axes, old[frame+n:]...)
	return move.Strided(t, x, append(axes, old[frame:frame+n]...))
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
	return move.Strided(t, x, axes)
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
	return move.Strided(t, x.Array(), axes).Value()
}

// parseAxes appends the result axis for each axis of an argument of the given rank,
// and returns the rank of the result too.
func parseAxes(name, subject string, targets []int, w value.Value, rank int) ([]int, int) {
	given := move.AxisCount(subject, w)
	move.CheckAxes(name, given, rank)
	var used [value.MaxRank + 1]bool
	resultRank, highest := rank, -1
	for i := range given {
		target := move.Natural(subject, move.Item(w, i))
		slot := &used[min(target, value.MaxRank)]
		resultRank -= value.BoolInt(*slot)
		*slot, highest = true, max(highest, target)
		targets = append(targets, target)
	}
	if highest >= resultRank {
		value.Fail("%s: axis %d is outside a result of rank %d", name, highest, resultRank)
	}
	for target := range resultRank {
		if !used[target] {
			targets = append(targets, target)
		}
	}
	return targets, resultRank
}

// Windows is 𝕨↕𝕩.
func Windows(t *value.Thread, w, x value.Value) value.Value {
	if size, ok := w.AsInt(); ok && x.IsList() && size > 1 && size < x.Array().Count() && x.Array().Count() <= fewElements {
		a := x.Array()
		n := a.Count() + 1 - size
		result := move.New(t, a, []int{n, size})
		move.Rows(t, move.Walk{Array: result, Step: size}, move.Walk{Array: a, Step: 1}, size, n)
		return move.Replace(t, a, result).Value()
	}
	return windows(t, w, move.ToArray(t, x), 0).Value()
}

func windows(t *value.Thread, w value.Value, x *value.Array, frame int) *value.Array {
	given := move.AxisCount("𝕨↕𝕩: 𝕨", w)
	move.CheckAxes("𝕨↕𝕩", given, x.Rank()-frame)
	var room, resultRoom [move.ShapeRoom]move.Stride
	old := stridesOf(room[:0], x)
	axes := append(resultRoom[:0], old[:frame+given]...)
	axes = append(axes, old[frame:]...)
	for i := range given {
		size, length := move.Natural("𝕨↕𝕩: 𝕨", move.Item(w, i)), old[frame+i].Length
		if size > length+1 {
			value.Fail("𝕨↕𝕩: window length %d is more than one over axis length %d", size, length)
		}
		axes[frame+i].Length, axes[frame+given+i].Length = length+1-size, size
	}
	t.Release(w)
	return move.Strided(t, x, axes)
}
