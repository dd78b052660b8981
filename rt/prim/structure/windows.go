package structure

import (
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// Windows is 𝕨↕𝕩.
func Windows(t *value.Thread, w, x value.Value) value.Value {
	if size, ok := w.AsInt(); ok && x.Rank() > 0 && size > 1 && size < x.Array().Len() && x.Array().Count() > 0 {
		a := x.Array()
		n, cell := a.Len()+1-size, move.CellSize(a)
		result := move.NewOf(t, a, []int{n, size}, a.Shape()[1:])
		if size*cell == 2 && n >= 32 {
			move.Interleave(t, result, move.Walk{Array: a, Step: 1}, 1, move.Walk{Array: a, Start: 1, Step: 1}, 1, n)
		} else {
			move.Rows(t, move.Walk{Array: result, Step: size * cell}, move.Walk{Array: a, Step: cell}, size*cell, n)
		}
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
	var sizeRoom [move.ShapeRoom]int
	for i, size := range move.AppendNaturals(sizeRoom[:0], "𝕨↕𝕩: 𝕨", w) {
		length := old[frame+i].Length
		if size > length+1 {
			value.Fail("𝕨↕𝕩: window length %d is more than one over axis length %d", size, length)
		}
		axes[frame+i].Length, axes[frame+given+i].Length = length+1-size, size
	}
	t.Release(w)
	return move.Strided(t, x, 0, axes)
}
