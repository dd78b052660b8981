package structure

import (
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// Take is 𝕨↑𝕩.
func Take(t *value.Thread, w, x value.Value) value.Value {
	if n, ok := w.AsInt(); ok && x.IsList() && n > -move.Huge {
		a := x.Array()
		switch length := max(n, -n); {
		case length == a.Count():
			return x
		case length < a.Count():
			return t.Narrow(a, n>>63&(a.Count()+n), length).Value()
		case a.Elem() != value.General && length < move.Huge:
			result, gap := t.NewList(a.Elem(), length), length-a.Count()
			move.Fill(result, a.Count()&^(n>>63), gap, a.Prototype())
			move.Copy(result, gap&(n>>63), a, 0, a.Count())
			return move.Replace(t, a, result).Value()
		}
		return takeAlong(t, n, a, 0).Value()
	}
	return take(t, w, move.ToArray(t, x), 0).Value()
}

// Drop is 𝕨↓𝕩. On a Unique 𝕩 it costs what is dropped from the first axis.
// If it fails, 𝕩 is unchanged.
func Drop(t *value.Thread, w, x value.Value) value.Value {
	if n, ok := w.AsInt(); ok && x.IsList() && n > -move.Huge {
		if n == 0 {
			return x
		}
		length := x.Array().Count()
		start, kept := min(max(n, 0), length), max(length-max(n, -n), 0)
		if a := x.Array(); !a.Unique() {
			return move.Replace(t, a, t.Slice(a, start, kept)).Value()
		}
		return t.Dequeue(x.Array(), start, kept).Value()
	}
	return drop(t, w, move.ToArray(t, x), 0).Value()
}

// parseCounts consumes w and x. It appends the numbers in w, and gives x an axis for each.
func parseCounts(t *value.Thread, subject string, counts []int, w value.Value, x *value.Array, frame int) ([]int, *value.Array) {
	for i := range move.AxisCount(subject, w) {
		counts = append(counts, move.Integer(subject, move.Item(w, i)))
	}
	if missing := frame + len(counts) - x.Rank(); missing > 0 {
		x = addAxes(t, x, frame, missing)
	}
	t.Release(w)
	return counts, x
}

func take(t *value.Thread, w value.Value, x *value.Array, frame int) *value.Array {
	var room [move.ShapeRoom]int
	counts, x := parseCounts(t, "𝕨↑𝕩: 𝕨", room[:0], w, x, frame)
	// Axes shrink before any grows, so that no step is larger than both 𝕩 and the result.
	for i, n := range counts {
		if max(n, -n) < x.Shape()[frame+i] {
			x = takeAlong(t, n, x, frame+i)
		}
	}
	for i := len(counts) - 1; i >= 0; i-- {
		x = takeAlong(t, counts[i], x, frame+i)
	}
	return x
}

func drop(t *value.Thread, w value.Value, x *value.Array, frame int) *value.Array {
	var room [move.ShapeRoom]int
	counts, x := parseCounts(t, "𝕨↓𝕩: 𝕨", room[:0], w, x, frame)
	for i, n := range counts {
		if length := x.Shape()[frame+i]; n != 0 {
			x = section(t, x, frame+i, min(max(n, 0), length), max(length-max(n, -n), 0))
		}
	}
	return x
}

// takeAlong consumes x and takes n positions of one axis.
func takeAlong(t *value.Thread, n int, x *value.Array, index int) *value.Array {
	length, wanted := x.Shape()[index], max(n, -n)
	switch {
	case wanted == length:
		return x
	case wanted < length:
		return section(t, x, index, n>>63&(length+n), wanted)
	case wanted >= move.Huge:
		value.Fail("𝕨↑𝕩: 𝕨 is too large")
	}
	result := move.NewAlong(t, x, index, wanted)
	if result.Count() > 0 {
		axis := move.AxisOf(result, index)
		kept := length * axis.Cell
		keptAt, fillAt := 0, kept
		if n < 0 {
			keptAt, fillAt = axis.Block()-kept, 0
		}
		fill := fillOf(t, x)
		move.FillRows(t, move.Walk{Array: result, Start: fillAt, Step: axis.Block()}, fill, axis.Block()-kept, axis.Outer)
		move.Rows(t, move.Walk{Array: result, Start: keptAt, Step: axis.Block()}, move.Walk{Array: x, Step: kept}, kept, axis.Outer)
		t.Release(fill)
	}
	return move.Replace(t, x, result)
}

// fillOf is the fill of x, which the caller owns, or 0 if it has none.
func fillOf(t *value.Thread, x *value.Array) value.Value {
	if fill := t.Fill(x); !fill.IsNothing() {
		return fill
	}
	return value.Int(0)
}

// section consumes x and keeps n positions of one axis, from start.
func section(t *value.Thread, x *value.Array, index, start, n int) *value.Array {
	var room [move.ShapeRoom]int
	shape := append(room[:0], x.Shape()...)
	shape[index] = n
	if n == 0 || x.Count() == 0 {
		return move.Replace(t, x, move.New(t, x, shape))
	}
	axis := move.AxisOf(x, index)
	width := n * axis.Cell
	if axis.Outer == 1 {
		result := t.Dequeue(x, start*axis.Cell, width)
		t.SetShape(result, shape)
		return result
	}
	result := move.New(t, x, shape)
	move.Rows(t, move.Walk{Array: result, Step: width}, move.Walk{Array: x, Start: start * axis.Cell, Step: axis.Block()}, width, axis.Outer)
	return move.Replace(t, x, result)
}
