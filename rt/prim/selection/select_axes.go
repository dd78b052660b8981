package selection

import (
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// AreIndices reports whether w is plainly an array of valid indices of major cells of x.
func AreIndices(w value.Value, x *value.Array) bool {
	if !w.IsArray() || w.Array().Elem()-value.I8 > value.I32-value.I8 || w.Array().Count() == 0 || x.Rank() == 0 {
		return false
	}
	lowest, highest := extremes(w.Array())
	return lowest >= -float64(x.Len()) && highest < float64(x.Len())
}

// readPositions checks the indices in w, and stores their places on an axis.
func readPositions(positions []int, w *value.Array, length int) {
	if !w.Elem().IsInteger() {
		for i := range positions {
			positions[i] = position("𝕨⊏𝕩", w.At(i), length)
		}
		return
	}
	if w.Elem() == value.I8 && len(positions) <= 32 {
		for i, index := range value.Data[int8](w) {
			positions[i] = int(index)
		}
	} else {
		value.Read(positions, w, 0)
	}
	if len(positions) > 32 && w.Elem() != value.Bit {
		if lowest, highest := extremes(w); lowest >= 0 && highest < float64(length) {
			return
		}
	}
	for i, index := range positions {
		j := index + index>>63&length
		if uint(j) >= uint(length) {
			failIndex("𝕨⊏𝕩", value.Int(index), length)
		}
		positions[i] = j
	}
}

// selectCells consumes w, an array of indices or a list of such, and borrows x.
func selectCells(t *value.Thread, w, x *value.Array, frame int) *value.Array {
	if isNested(w) {
		return move.Replace(t, w, selectAxes(t, w, x, frame))
	}
	var few move.FewInts
	positions, scratch := move.IntsIn(t, &few, w.Count())
	readPositions(positions, w, x.Shape()[frame])
	result := move.Along(t, x, frame, positions)
	t.Release(scratch)
	if !w.Value().IsList() {
		var room [move.ShapeRoom]int
		t.SetShape(result, move.AppendAxes(move.AppendAxes(move.AppendAxes(room[:0], x.Shape()[:frame]), w.Shape()), x.Shape()[frame+1:]))
	}
	return move.Replace(t, w, result)
}

// selectAxes borrows both arguments.
func selectAxes(t *value.Thread, w, x *value.Array, frame int) *value.Array {
	move.CheckAxes("𝕨⊏𝕩", move.AxisCount("𝕨⊏𝕩: a nested 𝕨", w.Value()), x.Rank()-frame)
	var shapeRoom [move.ShapeRoom]int
	parts, shape, total := w.Values(), move.AppendAxes(shapeRoom[:0], x.Shape()[:frame]), 0
	for _, part := range parts {
		if !part.IsArray() {
			value.Fail("𝕨⊏𝕩: 𝕨 mixes arrays with %s", value.Describe(part))
		}
		shape, total = move.AppendAxes(shape, part.Shape()), total+part.Array().Count()
	}
	all, scratch := move.Ints(t, total) // space on the stack would escape by way of axes
	var axesRoom [4][]int
	axes := axesRoom[:0]
	for i, part := range parts {
		n := part.Array().Count()
		readPositions(all[:n], part.Array(), x.Shape()[frame+i])
		axes, all = append(axes, all[:n]), all[n:]
	}
	shape = move.AppendAxes(shape, x.Shape()[frame+len(parts):])
	var result *value.Array
	if value.Product(shape) > 16 && suitsPasses(x, frame, axes) {
		result = x.Value().Retain().Array()
		for i := len(axes) - 1; i >= 0; i-- {
			result = move.Replace(t, result, move.Along(t, result, frame+i, axes[i]))
		}
		t.SetShape(result, shape)
	} else if result = move.New(t, x, shape); result.Count() > 0 {
		axis := move.AxisOf(x, frame)
		copyProduct(t, result, 0, move.Walk{Array: x, Step: axis.Block()}, axis.Outer, x.Shape()[frame:], axes)
	}
	t.Release(scratch)
	return result
}

// copyProduct copies, from each of n blocks of the given shape, the cells at every
// combination of positions. It returns the next place in dst.
func copyProduct(t *value.Thread, dst *value.Array, to int, src move.Walk, n int, shape []int, axes [][]int) int {
	cell := move.Size(shape[1:])
	if len(axes) == 1 {
		move.Pattern(t, dst, to, src, axes[0], cell, n)
		return to + n*len(axes[0])*cell
	}
	for i := range n {
		for rest := axes[0]; len(rest) > 0; {
			run := 1
			for run < len(rest) && rest[run] == rest[0]+run {
				run++
			}
			blocks := move.Walk{Array: src.Array, Start: src.Start + i*src.Step + rest[0]*cell, Step: cell}
			to, rest = copyProduct(t, dst, to, blocks, run, shape[1:], axes[1:]), rest[run:]
		}
	}
	return to
}

// suitsPasses reports whether to select along one axis at a time, which is quicker than a row
// at a time when rows are short and most are wanted.
func suitsPasses(x *value.Array, frame int, axes [][]int) bool {
	last := frame + len(axes) - 1
	suits := x.Elem() != value.General && x.Count() > 0 && x.Elem().Bytes(move.Size(x.Shape()[last:])) <= 256
	for i, positions := range axes[:len(axes)-1] {
		suits = suits && 2*len(positions) >= x.Shape()[frame+i]
	}
	return suits
}
