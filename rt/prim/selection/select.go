package selection

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

// FirstCell is ⊏𝕩.
func FirstCell(t *value.Thread, x value.Value) value.Value {
	a := move.WithAxes("⊏𝕩", x)
	if a.Len() == 0 {
		value.Fail("⊏𝕩: 𝕩 has no major cells, with shape %s", value.ShapeText(a.Shape()))
	}
	cell := structure.MajorCell(t, a, 0)
	t.Release(x)
	return cell
}

// Select is 𝕨⊏𝕩.
func Select(t *value.Thread, w, x value.Value) value.Value {
	a := move.WithAxes("𝕨⊏𝕩", x)
	var result value.Value
	switch {
	case !w.IsArray():
		result = structure.MajorCell(t, a, position("𝕨⊏𝕩", w, a.Len()))
	case a.Rank() == 1 && !isNested(w.Array()):
		result = selectFromList(t, w.Array(), a).Value()
	case w.Array().Elem().IsInteger() && move.LaneSize(a) > 0:
		result = selectLanes(t, w.Array(), a).Value()
	case suitsByteRows(w.Array(), a):
		result = selectBitRows(t, w.Array(), a).Value()
	default:
		result = selectCells(t, w.Array(), a, 0).Value()
	}
	t.Release(x)
	return result
}

// smallTable is the length up to which bytes are selected by shuffles.
const smallTable = 256

// selectFromList consumes w and borrows x.
func selectFromList(t *value.Thread, w, x *value.Array) *value.Array {
	if w.Elem() == value.I8 && (x.Elem() == value.I8 || x.Elem() == value.C8) {
		result := t.NewList(x.Elem(), w.Count())
		result.ShapeLike(w)
		if kernel.Gather(value.Data[uint8](result), value.Data[uint8](x), value.Data[int8](w)) {
			return move.Replace(t, w, result)
		}
	}
	if !w.Elem().IsInteger() {
		w = move.Integers(t, "𝕨⊏𝕩: 𝕨", w)
	}
	if x.Elem() == value.Bit && x.Count() <= smallTable && w.Count() >= smallTable && w.Elem() != value.Bit {
		bytes := t.Convert(x.Value().Retain().Array(), value.I8)
		return t.Convert(move.Replace(t, bytes, selectFromList(t, w, bytes)), value.Bit)
	}
	result := move.NewList(t, x, w.Count())
	result.ShapeLike(w)
	if w.Elem() == value.Bit && x.Elem() == value.Bit && x.Count() >= 2 {
		zero, one := -(x.Words()[0] & 1), -(x.Words()[0] >> 1 & 1)
		out := result.Words()
		for i, word := range w.Words() {
			out[i] = word&one | zero&^word
		}
		return move.Replace(t, w, result)
	}
	return gatherInto(t, result, w, x, x.Elem().Size())
}

// selectLanes is selectFromList for major cells that kernels can move as elements.
func selectLanes(t *value.Thread, w, x *value.Array) *value.Array {
	var room [move.ShapeRoom]int
	result := move.New(t, x, append(append(room[:0], w.Shape()...), x.Shape()[1:]...))
	return gatherInto(t, result, w, x, move.LaneSize(x))
}

// gatherInto consumes w. Cells of x have the given size in bytes, or are one bit or one Value.
func gatherInto(t *value.Thread, result, w, x *value.Array, size int) *value.Array {
	var ok bool
	switch w.Elem() {
	case value.Bit:
		return gatherInto(t, result, t.Convert(w, value.I8), x, size)
	case value.I8:
		ok = gather(result, x, size, value.Data[int8](w))
	case value.I16:
		ok = gather(result, x, size, value.Data[int16](w))
	case value.I32:
		ok = gather(result, x, size, value.Data[int32](w))
	}
	if !ok {
		// Either an index is wrong, which this reports, or they need more than 32 bits.
		positions, scratch := move.Ints(t, w.Count())
		readPositions(positions, w, x.Len())
		move.Pattern(t, result, 0, move.Walk{Array: x}, positions, 1, 1)
		t.Release(scratch)
	}
	return move.Replace(t, w, result)
}

// gather reports whether every index was in range.
func gather[I kernel.Index](dst, src *value.Array, size int, indices []I) bool {
	switch size {
	case 0:
		return kernel.GatherBits(dst.Words(), src.Words(), src.Count(), indices)
	case 1:
		return kernel.Gather(move.Lanes[uint8](dst), move.Lanes[uint8](src), indices)
	case 2:
		return kernel.Gather(move.Lanes[uint16](dst), move.Lanes[uint16](src), indices)
	case 4:
		return kernel.Gather(move.Lanes[uint32](dst), move.Lanes[uint32](src), indices)
	case 8:
		return kernel.Gather(move.Lanes[uint64](dst), move.Lanes[uint64](src), indices)
	}
	out, in := dst.Values()[:len(indices)], src.Values()
	for i, index := range indices {
		j := int(index) + int(index)>>63&len(in)
		if uint(j) >= uint(len(in)) {
			return false
		}
		out[i] = in[j].Retain()
	}
	return true
}

// readPositions checks the indices in w, and stores their places on an axis.
func readPositions(positions []int, w *value.Array, length int) {
	if !w.Elem().IsInteger() {
		for i := range positions {
			positions[i] = position("𝕨⊏𝕩", w.At(i), length)
		}
		return
	}
	value.Read(positions, w, 0)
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
	parts := []value.Value{w.Value()}
	if isNested(w) {
		move.CheckAxes("𝕨⊏𝕩", move.AxisCount("𝕨⊏𝕩: a nested 𝕨", w.Value()), x.Rank()-frame)
		parts = w.Values()
	}
	var shapeRoom [move.ShapeRoom]int
	shape, total := append(shapeRoom[:0], x.Shape()[:frame]...), 0
	for _, part := range parts {
		if !part.IsArray() {
			value.Fail("𝕨⊏𝕩: 𝕨 mixes arrays with %s", value.Describe(part))
		}
		shape, total = append(shape, part.Shape()...), total+part.Array().Count()
	}
	all, scratch := move.Ints(t, total)
	var axesRoom [4][]int
	axes := axesRoom[:0]
	for i, part := range parts {
		n := part.Array().Count()
		readPositions(all[:n], part.Array(), x.Shape()[frame+i])
		axes, all = append(axes, all[:n]), all[n:]
	}
	result := move.New(t, x, append(shape, x.Shape()[frame+len(parts):]...))
	if result.Count() > 0 {
		axis := move.AxisOf(x, frame)
		copyProduct(t, result, 0, move.Walk{Array: x, Step: axis.Block()}, axis.Outer, x.Shape()[frame:], axes)
	}
	t.Release(scratch)
	return move.Replace(t, w, result)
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
