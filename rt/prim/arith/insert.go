package arith

import (
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// axis views an array as outer blocks, each of length cells of inner elements.
type axis struct{ outer, length, inner int }

// axisOf is the axis that leads the cells of the given rank. The array is not empty.
func axisOf(a *value.Array, rank int) axis {
	shape := a.Shape()
	if len(shape) == 2 {
		if rank == 1 {
			return axis{shape[0], shape[1], 1}
		}
		return axis{1, shape[0], shape[1]}
	}
	view := axis{1, shape[len(shape)-rank], 1}
	for _, n := range shape[:len(shape)-rank] {
		view.outer *= n
	}
	for _, n := range shape[len(shape)-rank+1:] {
		view.inner *= n
	}
	return view
}

// These are the numbers of elements from which cells are combined by whole-array calls.
const (
	wideCell    = 32
	wideBitCell = 4096
)

// Insert is w F˝ x, and declines as Fold does.
func Insert(t *value.Thread, glyph rune, w, x value.Value) (value.Value, bool) {
	if w.IsNothing() {
		return FoldCells(t, glyph, x, x.Rank())
	}
	op, pervasive := opOf(glyph)
	a, ok := numbers(x)
	if !pervasive || !ok {
		return value.Value{}, false
	}
	initial, ok := asCell(t, w, a)
	if !ok {
		return value.Value{}, false
	}
	var result *value.Array
	if view := axisOf(a, a.Rank()); view.inner > 1 {
		result = foldColumnsOnto(t, op, initial, a, view)
	} else {
		total := foldOnto(t, op, a, 0, a.Count(), initial.At(0).Float())
		result = t.NewList(value.ElemOfNumber(total), 1)
		result.Init(0, value.Number(total))
		t.ReleaseArray(initial)
	}
	result = t.Reshaped(result, a.Shape()[1:])
	t.ReleaseArray(a)
	return result.Value(), true
}

// asCell consumes w and lists its part in each element of a major cell of a, if it is flat numbers
// that agree with such a cell.
func asCell(t *value.Thread, w value.Value, a *value.Array) (*value.Array, bool) {
	if !isNumeric(w) || w.Rank() >= a.Rank() || !agrees(w.Shape(), a.Shape()[1:]) {
		return nil, false
	}
	var own *value.Array
	if w.IsArray() {
		own = w.Array()
	} else {
		own = t.NewList(value.ElemOf(w), 1)
		own.Init(0, w)
	}
	size := value.Product(a.Shape()[1:])
	if own.Count() == size {
		return t.Reshaped(own, []int{size}), true
	}
	cell := repeatEach(t, own, size)
	t.ReleaseArray(own)
	return cell, true
}

// cellsToFold is the function of a glyph, and x as numbers that have cells of the given rank. It
// consumes x unless it reports false.
func cellsToFold(t *value.Thread, glyph rune, x value.Value, rank int) (kernel.Op, *value.Array, bool) {
	op, pervasive := opOf(glyph)
	a, ok := numbers(x)
	if ok = ok && pervasive && rank >= 1 && rank <= a.Rank(); ok && op >= kernel.And && a.Elem() != value.Bit {
		a, _ = asNumbers(t, op, x)
	}
	return op, a, ok
}

// FoldCells is F˝⎉rank x, for a rank from 1 to that of x, and declines as Fold does.
// On cells of rank 1 that is also F´⎉1 x.
func FoldCells(t *value.Thread, glyph rune, x value.Value, rank int) (value.Value, bool) {
	op, a, ok := cellsToFold(t, glyph, x, rank)
	if !ok {
		return value.Value{}, false
	}
	var result *value.Array
	switch view, simple := axisOf(a, rank), onIntegers(op, a.Elem()); {
	case a.Count() <= few && isSimple(simple) && (a.Elem() != value.Bit || view.inner > 1):
		result = foldFewCells(t, simple, a, view)
	case view.inner == 1:
		result = foldRows(t, op, a, view)
	default:
		result = foldColumns(t, op, a, view)
	}
	if a.Rank() != 2 || result.Rank() != 1 {
		var scratch [8]int
		shape := scratch[:0]
		for i, n := range a.Shape() {
			if i != a.Rank()-rank {
				shape = append(shape, n)
			}
		}
		result = t.Reshaped(result, shape)
	}
	t.ReleaseArray(a)
	return result.Value(), true
}

// narrowed consumes results that came from op on type e, and narrows them if they may be integers.
func narrowed(t *value.Thread, op kernel.Op, e value.Elem, results *value.Array) *value.Array {
	settled := results.Elem() != value.F64 && (results.Elem() == e || results.Count() <= fewToNarrow)
	if !settled && e != value.F64 || op.IsComparison() {
		return t.Squeeze(results)
	}
	return results
}

// rowFold is op´ on each row of in.
type rowFold struct {
	op      kernel.Op
	length  int
	out, in *value.Array
}

// foldRows is the list of op´ of each row of a borrowed array.
func foldRows(t *value.Thread, op kernel.Op, a *value.Array, view axis) *value.Array {
	rows, length, e := view.outer, view.length, a.Elem()
	if op == kernel.Add && e == value.F64 && (length == 2 || length == 3) && a.Count() <= smallMatrix {
		result := t.NewList(e, rows)
		sumCoordinates(result.Floats(), a.Pointer(), length)
		return result
	}
	cost := max(8, e.Bytes(length))
	if e == value.Bit && length > 1 {
		if result := foldBitRows(t, op, a, rows, length); result != nil {
			return result
		}
	}
	if (length == 2 || length == 4) && e != value.Bit && e != value.F64 && isSimple(op) {
		if result := foldRowsByHalves(t, op, a, view); result != nil {
			return result
		}
	}
	if rows < 4 && length > fewToFold {
		result := t.NewList(value.F64, rows)
		for i := range rows {
			result.Floats()[i] = fold(t, op, a, i*length, length)
		}
		return narrowed(t, op, e, result)
	}
	if rows >= 16*length && length <= 16 && (!isSimple(op) || e == value.I8 && length == 3) {
		return foldRowsByColumn(t, op, a, length)
	}
	// Floats are folded in order, across several rows, unless a vector loop along each may and can beat that.
	across := isSimple(op) && e != value.Bit && length <= kernel.MaxFoldedRow && (e != value.F64 || op == kernel.Add || length <= 100)
	if across {
		result := t.NewList(value.Elem(kernel.RowFoldType(op, e.Kernel())), rows)
		split(t, rows, 2*cost, rowFold{op, length, result, a}, rowFold.across)
		return narrowed(t, op, e, result)
	}
	result := t.NewList(value.F64, rows)
	split(t, rows, 256+cost, rowFold{op, length, result, a}, rowFold.along)
	return narrowed(t, op, e, result)
}

// foldRowsByHalves is foldRows for integers that may be regrouped, on rows of even length, or nil
// if a sum overflows.
func foldRowsByHalves(t *value.Thread, op kernel.Op, a *value.Array, view axis) *value.Array {
	halved := t.NewList(value.Elem(kernel.PairFoldType(op, a.Elem().Kernel())), a.Count()/2)
	var result *value.Array
	switch view.length /= 2; {
	case !kernel.FoldPairs(op, a.Elem().Kernel(), halved.Pointer(), a.Pointer(), halved.Count()):
	case view.length == 1:
		return narrowed(t, op, a.Elem(), halved)
	default:
		result = foldRows(t, op, halved, view)
	}
	t.ReleaseArray(halved)
	return result
}

// foldRowsByColumn is foldRows by whole-array calls on the columns.
func foldRowsByColumn(t *value.Thread, op kernel.Op, a *value.Array, length int) *value.Array {
	a = t.Convert(a.Value().Retain().Array(), max(a.Elem(), value.I8))
	rows, size := a.Count()/length, a.Elem().Size()
	column := func(i int) value.Value {
		list := t.NewList(a.Elem(), rows)
		kernel.CopyRows(kernel.Walk{Data: list.Pointer(), Step: size}, kernel.Walk{Data: unsafe.Pointer(&a.Bytes()[i*size]), Step: length * size}, size, rows)
		return list.Value()
	}
	total := column(length - 1)
	for i := length - 2; i >= 0; i-- {
		total = dyad(t, op, column(i), total)
	}
	t.Release(a.Value())
	return total.Array()
}

func (f rowFold) across(lo, hi int) bool {
	kernel.FoldRows(f.op, f.in.Elem().Kernel(), address(f.out, lo), address(f.in, lo*f.length), f.length, hi-lo)
	return true
}

func (f rowFold) along(lo, hi int) bool {
	for i, out := lo, f.out.Floats(); i < hi; i++ {
		out[i] = fold(nil, f.op, f.in, i*f.length, f.length)
	}
	return true
}
