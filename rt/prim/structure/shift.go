package structure

import (
	"slices"
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// Nudge is »𝕩.
func Nudge(t *value.Thread, x value.Value) value.Value {
	return nudge(t, move.WithAxes("»𝕩", x), 0, true).Value()
}

// NudgeBack is «𝕩.
func NudgeBack(t *value.Thread, x value.Value) value.Value {
	return nudge(t, move.WithAxes("«𝕩", x), 0, false).Value()
}

// ShiftBefore is 𝕨»𝕩.
func ShiftBefore(t *value.Thread, w, x value.Value) value.Value {
	return shift(t, "𝕨»𝕩", w, move.WithAxes("𝕨»𝕩", x), 0, true).Value()
}

// ShiftAfter is 𝕨«𝕩.
func ShiftAfter(t *value.Thread, w, x value.Value) value.Value {
	return shift(t, "𝕨«𝕩", w, move.WithAxes("𝕨«𝕩", x), 0, false).Value()
}

func nudge(t *value.Thread, x *value.Array, frame int, before bool) *value.Array {
	if x.Count() == 0 {
		return x
	}
	axis := move.AxisOf(x, frame)
	if x.Elem() == value.Bit && x.Count() <= 64 {
		return move.Replace(t, x, nudgeWord(t, x, axis, before))
	}
	if x.Elem() != value.General && x.Elem() != value.Bit && axis.Cell == 1 && axis.Outer <= 4 {
		return move.Replace(t, x, nudgeLists(t, x, axis.Length, before))
	}
	result, fill := t.NewTwin(x), fillOf(t, x)
	if axis.Outer == 1 {
		move.Fill(result, shiftWhole(result, x, axis.Cell, before), axis.Cell, fill)
	} else {
		move.FillRows(makeRoom(t, result, x, axis.Block(), axis.Cell, before), fill, axis.Cell, axis.Outer)
	}
	t.Release(fill)
	return move.Replace(t, x, result)
}

// nudgeLists is nudge for a few lists of elements that are whole bytes, which it borrows.
func nudgeLists(t *value.Thread, x *value.Array, length int, before bool) *value.Array {
	result, size := t.NewTwin(x), x.Elem().Size()
	out, in, gap := result.Bytes(), x.Bytes(), 0
	if before {
		out, in = out[size:], in[:len(in)-size]
	} else {
		in, gap = in[size:], length-1
	}
	kernel.CopyBytes(unsafe.SliceData(out), unsafe.SliceData(in), len(in))
	for fill := x.Prototype(); gap < x.Count(); gap += length {
		result.Init(gap, fill)
	}
	return result
}

// nudgeWord is nudge for up to 64 bits, which it borrows.
func nudgeWord(t *value.Thread, x *value.Array, axis move.Axis, before bool) *value.Array {
	result, moved := t.NewLike(value.Bit, x), uint64(0)
	for range axis.Outer {
		moved = moved<<(axis.Block()&63) | (1<<((axis.Block()-axis.Cell)&63) - 1)
	}
	if word := *move.Bits(x); before {
		*move.Bits(result) = word & moved << (axis.Cell & 63)
	} else {
		*move.Bits(result) = word >> (axis.Cell & 63) & moved
	}
	return result
}

// shiftWhole copies x but for n elements at one end, and returns where the gap at the other starts.
func shiftWhole(result, x *value.Array, n int, before bool) int {
	to := n & -value.BoolInt(before)
	move.Copy(result, to, x, n-to, x.Count()-n)
	return (x.Count() - n) & (value.BoolInt(before) - 1)
}

// makeRoom copies each block of x but for n elements at one end, and returns the
// gaps that this leaves at the other.
func makeRoom(t *value.Thread, result, x *value.Array, block, n int, before bool) move.Walk {
	if before {
		move.Slide(t, result, x, block, -n)
		return move.Walk{Array: result, Step: block}
	}
	move.Slide(t, result, x, block, n)
	return move.Walk{Array: result, Start: block - n, Step: block}
}

func shift(t *value.Thread, name string, w value.Value, x *value.Array, frame int, before bool) *value.Array {
	if x.Rank() > frame+1 || w.Rank() > 1 {
		checkShift(name, w.Shape(), x.Shape()[frame:])
	}
	count := countOf(w)
	if x.Count() == 0 || count == 0 {
		t.Release(w)
		return x
	}
	result := t.NewLike(value.Wider(elemOf(w), x.Elem()), x)
	shareFill(result, w, x.Value())
	if frame == 0 && count <= x.Count() {
		move.Put(result, shiftWhole(result, x, count, before), w)
		t.Release(w)
		return move.Replace(t, x, result)
	}
	axis := move.AxisOf(x, frame)
	n := min(count, axis.Block())
	gap := makeRoom(t, result, x, axis.Block(), n, before)
	if w.IsArray() {
		move.Rows(t, gap, shiftedIn(w.Array(), count, n, 0, before), n, axis.Outer)
		t.Release(w)
	} else {
		move.FillRows(gap, w, 1, axis.Outer)
	}
	return move.Replace(t, x, result)
}

// shiftedIn is the n elements that a shift takes from each count of w.
func shiftedIn(w *value.Array, count, n, step int, before bool) move.Walk {
	return move.Walk{Array: w, Start: (count - n) & (value.BoolInt(before) - 1), Step: step}
}

// shiftEach shifts each cell of x by its own of w. Neither is empty, and the cells of x have an axis.
func shiftEach(t *value.Thread, name string, w, x *value.Array, frame int, before bool) *value.Array {
	checkShift(name, w.Shape()[frame:], x.Shape()[frame:])
	result, axis, count := t.NewLike(value.Wider(w.Elem(), x.Elem()), x), move.AxisOf(x, frame), move.Size(w.Shape()[frame:])
	shareFill(result, w.Value(), x.Value())
	n := min(count, axis.Block())
	move.Rows(t, makeRoom(t, result, x, axis.Block(), n, before), shiftedIn(w, count, n, count, before), n, axis.Outer)
	t.ReleaseArray(w)
	return move.Replace(t, x, result)
}

func checkShift(name string, w, x []int) {
	if extra := len(w) - (len(x) - 1); extra < 0 || extra > 1 || !slices.Equal(w[extra:], x[1:]) {
		value.Fail("%s: shape %s of 𝕨 does not fit the major cells of shape %s of 𝕩", name, value.ShapeText(w), value.ShapeText(x))
	}
}
