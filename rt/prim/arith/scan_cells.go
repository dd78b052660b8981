package arith

import (
	"cmp"
	"math"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// scanCellsFrom is Scan on an array that is not a list, for a w with the shape of its major cells.
func scanCellsFrom(t *value.Thread, op kernel.Op, w, x value.Value) (value.Value, bool) {
	a, ok := numbers(x)
	if !ok {
		return value.Value{}, false
	}
	initial, ok := asCell(t, w, a)
	if !ok {
		return value.Value{}, false
	}
	view := axisOf(a, a.Rank())
	first := dyad(t, op, initial.Value(), t.Slice(a, 0, view.inner).Value()).Array()
	e := max(a.Elem(), first.Elem())
	if simple := onIntegers(op, e); isSimple(simple) && view.inner > 1 && a.Count() > few && (e != value.Bit || op == kernel.Add) {
		return scanColumns(t, simple, first, a, view).Value(), true
	}
	a = t.Own(t.Convert(a, e))
	value.Copy(a, 0, first, 0, view.inner)
	t.ReleaseArray(first)
	return scanCells(t, op, a, view).Value(), true
}

// ScanCells is F`⎉rank x, for a rank from 1 to that of x, and declines as Fold does.
func ScanCells(t *value.Thread, glyph rune, x value.Value, rank int) (value.Value, bool) {
	op, a, ok := cellsToFold(t, glyph, x, rank)
	if !ok {
		return value.Value{}, false
	}
	return scanCells(t, op, a, axisOf(a, rank)).Value(), true
}

// scanCells consumes a, and gives op` of each block.
func scanCells(t *value.Thread, op kernel.Op, a *value.Array, view axis) *value.Array {
	results := collector{count: a.Count()}
	switch e, simple := a.Elem(), onIntegers(op, a.Elem()); {
	case view.length == 1:
		return a
	case e == value.Bit && view.inner == 1 && truthOf(op) != 0:
		result := destination(t, e, a)
		kernel.ScanBitRows(truthOf(op), result.Words(), a.Words(), view.length)
		t.ReleaseArray(a)
		return result
	case e == value.Bit && view.outer == 1 && truthOf(op).IsSymmetric():
		result := destination(t, e, a)
		kernel.ScanBitColumns(truthOf(op), result.Words(), a.Words(), view.inner)
		t.ReleaseArray(a)
		return result
	case a.Count() <= few && isSimple(simple):
		return scanFewCells(t, simple, a, view)
	case e == value.Bit && op == kernel.Add && view.inner == 1 && view.length >= 6 && view.length <= math.MaxInt8:
		return countAlongRows(t, a, view.length)
	case view.inner == 1 && isSimple(op):
		return scanRows(t, op, a, view)
	case view.inner == 1 && view.length >= wideCell:
		for start := 0; start < a.Count(); start += view.length {
			results.add(t, scanList(t, op, value.Nothing(), t.Slice(a, start, view.length)))
		}
	case isSimple(simple) && view.inner > 1 && view.length*view.inner >= 64:
		return scanColumns(t, simple, nil, a, view)
	case view.inner < wideCell:
		return scanNarrowCells(t, op, a, view)
	default:
		var running value.Value
		for i := range view.outer * view.length {
			cell := t.Slice(a, i*view.inner, view.inner).Value()
			if i%view.length == 0 {
				t.Release(running)
				running = cell
			} else {
				running = dyad(t, op, running, cell)
			}
			results.add(t, running.Retain().Array())
		}
		t.Release(running)
	}
	results.list.ShapeLike(a)
	t.ReleaseArray(a)
	return results.list
}

// onIntegers is a function that does for any integers what op does for type e.
func onIntegers(op kernel.Op, e value.Elem) kernel.Op {
	switch f := truthOf(op); {
	case e == value.Bit && f == kernel.TruthAnd:
		return kernel.Minimum
	case e == value.Bit && f == kernel.TruthOr:
		return kernel.Maximum
	}
	return op
}

// scanColumns consumes a, and gives a simple op` of each block. If there is one block, first may
// be the list of the first results, and is consumed too.
func scanColumns(t *value.Thread, op kernel.Op, first, a *value.Array, view axis) *value.Array {
	own := a.Elem()
	if first != nil {
		own = max(own, first.Elem())
	}
	from, to := max(own, value.I8), max(own, value.I8)
	if op == kernel.Add {
		if from = max(a.Elem(), value.I8); own != value.F64 {
			to = max(to, value.ElemOfNumber(greatestMagnitude(a)*float64(view.length)+greatestMagnitude(first)))
		}
	}
	in, result := copyAs(t, a, from), t.NewLike(to, a)
	for start, size := 0, view.length*view.inner; start < a.Count(); start += size {
		value.Copy(result, start, cmp.Or(first, in), start, view.inner)
		kernel.ScanColumns(op, kernel.Type(to), address(result, start), kernel.Type(from), address(in, start), view.length, view.inner)
	}
	t.ReleaseArray(in)
	t.ReleaseArray(a)
	if first != nil {
		t.ReleaseArray(first)
	}
	switch {
	case op != kernel.Add:
		return narrowTo(t, result, own)
	case to == value.F64 && own != value.F64:
		return t.Squeeze(result)
	}
	return result
}

// scanRows consumes a, and gives a simple op` of each row.
func scanRows(t *value.Thread, op kernel.Op, a *value.Array, view axis) *value.Array {
	own := a.Elem()
	e := own
	if op == kernel.Add && own != value.F64 {
		e = max(e, value.ElemOfNumber(greatestMagnitude(a)*float64(view.length)))
	}
	a = t.Convert(a, max(e, value.I8))
	result := destination(t, a.Elem(), a)
	kernel.ScanRows(op, a.Elem().Kernel(), result.Pointer(), a.Pointer(), view.length, view.outer)
	t.ReleaseArray(a)
	if e == value.F64 && own != value.F64 {
		return t.Squeeze(result)
	}
	return result
}

// greatestMagnitude is ⌈´|a for integers, or 1 for any bits, or 0 for nil.
func greatestMagnitude(a *value.Array) float64 {
	if a == nil {
		return 0
	}
	lo, hi := boundsOf(a)
	return max(-lo, hi)
}

// scanNarrowCells consumes a, and scans it in place in a type that cannot overflow.
func scanNarrowCells(t *value.Thread, op kernel.Op, a *value.Array, view axis) *value.Array {
	e := a.Elem()
	op = onIntegers(op, e)
	if e != value.F64 && (op == kernel.Minimum || op == kernel.Maximum) || op == kernel.Add && e <= value.I16 && view.length < 1<<16 {
		a = t.Own(t.Convert(a, value.I32))
		scanBlocks(op, value.Data[int32](a), view)
	} else {
		a = t.Own(t.Convert(a, value.F64))
		scanBlocks(op, a.Floats(), view)
	}
	return narrowed(t, op, e, a)
}
