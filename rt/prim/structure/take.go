package structure

import (
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// span is what Take or Drop does to one axis.
type span struct {
	skipped, kept  int // positions of the argument
	before, length int // fills before those kept, and positions of the result
}

func whole(length int) span { return span{0, length, 0, length} }

func taken(n, length int) span {
	wanted := max(n, -n)
	kept := min(wanted, length)
	return span{(length - kept) & (n >> 63), kept, (wanted - kept) & (n >> 63), wanted}
}

func dropped(n, length int) span {
	kept := max(length-max(n, -n), 0)
	return span{min(max(n, 0), length), kept, 0, kept}
}

func (s span) keepsAll(length int) bool { return s.kept == length && s.length == length }

// isCount reports whether w is one number that is not Huge, and x has an axis for it.
func isCount(w, x value.Value) (int, bool) {
	n, ok := w.AsInt()
	return n, ok && uint(n+move.Huge-1) < 2*move.Huge-1 && x.Rank() > 0
}

// isNarrowed reports whether cutFirst comes to Narrow, for a span without fills.
func isNarrowed(x *value.Array, s span) bool {
	return x.Rank() == 1 && x.Elem() != value.Bit && s.kept < x.Count()
}

// Take is 𝕨↑𝕩.
func Take(t *value.Thread, w, x value.Value) value.Value {
	if n, ok := isCount(w, x); ok {
		s := taken(n, x.Array().Len())
		if s.kept == s.length && isNarrowed(x.Array(), s) {
			return t.Narrow(x.Array(), s.skipped, s.kept).Value()
		}
		return cutFirst(t, x.Array(), s).Value()
	}
	return cut(t, true, w, move.ToArray(t, x), 0).Value()
}

// Drop is 𝕨↓𝕩. On a Unique 𝕩 it costs what is dropped from the first axis.
// If it fails, 𝕩 is unchanged.
func Drop(t *value.Thread, w, x value.Value) value.Value {
	if n, ok := isCount(w, x); ok {
		s := dropped(n, x.Array().Len())
		if isNarrowed(x.Array(), s) {
			return t.Narrow(x.Array(), s.skipped, s.kept).Value()
		}
		return cutFirst(t, x.Array(), s).Value()
	}
	return cut(t, false, w, move.ToArray(t, x), 0).Value()
}

func spanOf(take bool, n, length int) span {
	if !take {
		return dropped(n, length)
	}
	if max(n, -n) >= move.Huge {
		value.Fail("𝕨↑𝕩: 𝕨 is too large")
	}
	return taken(n, length)
}

// cut is Take or else Drop, on each cell.
func cut(t *value.Thread, take bool, w value.Value, x *value.Array, frame int) *value.Array {
	if n, ok := w.AsInt(); ok && n > -move.Huge && frame < x.Rank() {
		return cutAlong(t, x, frame, spanOf(take, n, x.Shape()[frame]))
	}
	subject := "𝕨↓𝕩: 𝕨"
	if take {
		subject = "𝕨↑𝕩: 𝕨"
	}
	var room [move.ShapeRoom]int
	counts := move.AppendIntegers(room[:0], subject, w)
	t.Release(w)
	if missing := frame + len(counts) - x.Rank(); missing > 0 {
		x = addAxes(t, x, frame, missing)
	}
	if frame == 0 && len(counts) > 2 {
		if result := cutWithin(t, take, counts, x); result != nil {
			return result
		}
	}
	together := 0 // the first two axes take one pass
	if frame == 0 && len(counts) >= 2 {
		together = 2
	}
	// Other axes shrink first and grow last, so that no step is larger than both 𝕩 and the result.
	for i := together; i < len(counts); i++ {
		if s := spanOf(take, counts[i], x.Shape()[frame+i]); s.length == s.kept {
			x = cutAlong(t, x, frame+i, s)
		}
	}
	if together > 0 {
		x = cutMatrix(t, x, spanOf(take, counts[0], x.Shape()[0]), spanOf(take, counts[1], x.Shape()[1]))
	}
	for i := len(counts) - 1; take && i >= together; i-- {
		x = cutAlong(t, x, frame+i, taken(counts[i], x.Shape()[frame+i]))
	}
	return x
}

// cutWithin consumes x and cuts all its axes in one pass. It gives nil if that would need fills.
func cutWithin(t *value.Thread, take bool, counts []int, x *value.Array) *value.Array {
	var room [move.ShapeRoom]move.Stride
	axes, from := stridesOf(room[:0], x), 0
	for i, n := range counts {
		s := spanOf(take, n, axes[i].Length)
		if s.kept < s.length {
			return nil
		}
		axes[i].Length, from = s.kept, from+s.skipped*axes[i].Step
	}
	return move.Strided(t, x, from, axes)
}

// cutFirst is cutAlong for the first axis, which needs no copy unless it adds fills.
func cutFirst(t *value.Thread, x *value.Array, s span) *value.Array {
	switch {
	case s.kept < s.length:
		return pad(t, x, s)
	case s.kept == x.Len():
		return x
	case x.Rank() == 2 && s.kept > 0 && x.Count() > 0:
		columns := x.Shape()[1]
		x = t.Dequeue(x, s.skipped*columns, s.kept*columns)
		t.ShapeMatrix(x, s.kept, columns)
		return x
	case x.Rank() > 1:
		return majorCells(t, x, s.skipped, s.kept)
	}
	return t.Dequeue(x, s.skipped, s.kept)
}

// majorCells consumes x and keeps n of its major cells, from start.
func majorCells(t *value.Thread, x *value.Array, start, n int) *value.Array {
	if n == 0 || x.Count() == 0 {
		return move.Replace(t, x, move.NewAlong(t, x, 0, n))
	}
	var room [move.ShapeRoom]int
	shape, cell := move.AppendAxes(room[:0], x.Shape()), move.CellSize(x)
	shape[0], x = n, t.Dequeue(x, start*cell, n*cell)
	t.SetShape(x, shape)
	return x
}

// pad consumes x and adds major cells of fills.
func pad(t *value.Thread, x *value.Array, s span) *value.Array {
	result := move.NewAlong(t, x, 0, s.length)
	to, gap, fills := 0, x.Count(), result.Count()-x.Count()
	if s.before > 0 {
		to, gap = fills, 0
	}
	fill := fillOf(t, x)
	move.Fill(result, gap, fills, fill)
	move.Copy(result, to, x, 0, x.Count())
	t.Release(fill)
	return move.Replace(t, x, result)
}

// cutAlong consumes x and cuts one axis.
func cutAlong(t *value.Thread, x *value.Array, index int, s span) *value.Array {
	if index == 0 {
		return cutFirst(t, x, s)
	}
	axis := move.AxisOf(x, index)
	if s.keepsAll(axis.Length) {
		return x
	}
	return cutBlocks(t, move.NewAlong(t, x, index, s.length), x, axis, whole(axis.Outer), s)
}

// cutMatrix consumes x and cuts its first two axes.
func cutMatrix(t *value.Thread, x *value.Array, rows, columns span) *value.Array {
	axis := move.AxisOf(x, 1)
	if columns.keepsAll(axis.Length) {
		return cutFirst(t, x, rows)
	}
	return cutBlocks(t, move.NewOf(t, x, []int{rows.length, columns.length}, x.Shape()[2:]), x, axis, rows, columns)
}

// cutBlocks consumes x, and fills the result with a span of the blocks of an axis and of the cells in each.
func cutBlocks(t *value.Thread, result, x *value.Array, axis move.Axis, blocks, cells span) *value.Array {
	if result.Count() == 0 {
		return move.Replace(t, x, result)
	}
	block, kept := cells.length*axis.Cell, cells.kept*axis.Cell
	start, end := blocks.before*block, (blocks.before+blocks.kept)*block
	if blocks.kept*kept < result.Count() {
		fill, gap := fillOf(t, x), move.Walk{Array: result, Start: start + kept, Step: block}
		if cells.before > 0 {
			gap.Start = start
		}
		if e := x.Elem(); e != value.General && e.Bytes(block) <= 64 {
			move.Fill(result, 0, result.Count(), fill) // one long run is quicker than many short ones
		} else {
			move.Fill(result, 0, start, fill)
			move.FillRows(gap, fill, block-kept, blocks.kept)
			move.Fill(result, end, result.Count()-end, fill)
		}
		t.Release(fill)
	}
	move.Rows(t, move.Walk{Array: result, Start: start + cells.before*axis.Cell, Step: block},
		move.Walk{Array: x, Start: blocks.skipped*axis.Block() + cells.skipped*axis.Cell, Step: axis.Block()}, kept, blocks.kept)
	return move.Replace(t, x, result)
}

// fillOf is the fill of x, which the caller owns, or 0 if it has none.
func fillOf(t *value.Thread, x *value.Array) value.Value {
	if x.Elem() != value.General {
		return x.Prototype()
	}
	if fill := t.Fill(x); !fill.IsNothing() {
		return fill
	}
	return value.Int(0)
}
