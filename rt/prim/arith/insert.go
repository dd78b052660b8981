package arith

import (
	"math"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// axis views an array as outer blocks, each of length cells of inner elements.
type axis struct{ outer, length, inner int }

// axisOf is the axis that leads the cells of the given rank. The array is not empty.
func axisOf(a *value.Array, rank int) axis {
	shape := a.Shape()
	view := axis{1, shape[len(shape)-rank], 1}
	for _, n := range shape[:len(shape)-rank] {
		view.outer *= n
	}
	for _, n := range shape[len(shape)-rank+1:] {
		view.inner *= n
	}
	return view
}

// wideCell is the number of elements from which cells are combined by whole-array calls.
const wideCell = 32

// Insert is w F˝ x, and declines as Fold does.
func Insert(t *value.Thread, glyph rune, w, x value.Value) (value.Value, bool) {
	if w.IsNothing() {
		return FoldCells(t, glyph, x, x.Rank())
	}
	op, pervasive := opOf(glyph)
	a, ok := numbers(x)
	if !pervasive || !ok || !w.IsNumber() || a.Rank() != 1 {
		return value.Value{}, false
	}
	total := foldOnto(t, op, a, 0, a.Count(), w.Float())
	result := t.NewShaped(value.ElemOfNumber(total), nil)
	result.Init(0, value.Number(total))
	t.Release(x)
	return result.Value(), true
}

// FoldCells is F˝⎉rank x, for a rank from 1 to that of x, and declines as Fold does.
// On cells of rank 1 that is also F´⎉1 x.
func FoldCells(t *value.Thread, glyph rune, x value.Value, rank int) (value.Value, bool) {
	op, pervasive := opOf(glyph)
	a, ok := numbers(x)
	if !pervasive || !ok || rank < 1 || rank > a.Rank() {
		return value.Value{}, false
	}
	var result *value.Array
	if view := axisOf(a, rank); view.inner == 1 {
		result = foldRows(t, op, a, view.length)
	} else {
		result = foldColumns(t, op, a, view)
	}
	var scratch [8]int
	shape := a.Shape()
	result = t.Reshaped(result, append(append(scratch[:0], shape[:len(shape)-rank]...), shape[len(shape)-rank+1:]...))
	t.Release(x)
	return result.Value(), true
}

// narrowed consumes floats that came from op on type e, and narrows them if they may be integers.
func narrowed(t *value.Thread, op kernel.Op, e value.Elem, results *value.Array) *value.Array {
	if e != value.F64 || op.IsComparison() {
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
func foldRows(t *value.Thread, op kernel.Op, a *value.Array, length int) *value.Array {
	rows, e := a.Count()/length, a.Elem()
	cost := max(8, e.Bytes(length))
	if rows < 4 {
		result := t.NewList(value.F64, rows)
		for i := range rows {
			result.Floats()[i] = fold(t, op, a, i*length, length)
		}
		return narrowed(t, op, e, result)
	}
	if e == value.Bit && length <= 56 && (op == kernel.Add || truthOf(op).IsSymmetric()) {
		return foldBitRows(t, op, a, length)
	}
	// Folding many rows at once beats a vector loop along each only while they are
	// short, or when the order of a sum forbids that loop.
	across := op == kernel.Add && e == value.F64 && length <= kernel.MaxFoldedRow ||
		(op == kernel.Add || op == kernel.Minimum || op == kernel.Maximum) && e != value.Bit && length*max(2, e.Size()) <= 192
	if across {
		result := t.NewList(value.Elem(kernel.RowFoldType(op, e.Kernel())), rows)
		split(t, rows, 2*cost, rowFold{op, length, result, a}, rowFold.across)
		return narrowed(t, op, e, result)
	}
	result := t.NewList(value.F64, rows)
	split(t, rows, 256+cost, rowFold{op, length, result, a}, rowFold.along)
	return narrowed(t, op, e, result)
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

// foldBitRows counts the ones in short rows, which decides any symmetric function.
func foldBitRows(t *value.Thread, op kernel.Op, a *value.Array, length int) *value.Array {
	counts := t.NewList(value.I8, a.Count()/length)
	kernel.CountRows(value.Data[int8](counts), a.Words(), length)
	compare := func(op kernel.Op, w value.Value, x int) *value.Array { return dyad(t, op, w, value.Int(x)).Array() }
	switch f := truthOf(op); {
	case op == kernel.Add:
		return counts
	case f == kernel.TruthAnd:
		return compare(kernel.Equals, counts.Value(), length)
	case f == kernel.TruthOr:
		return compare(kernel.NotEquals, counts.Value(), 0)
	case f == kernel.TruthXor:
		length = 1
	}
	return compare(kernel.Equals, dyad(t, kernel.Modulus, value.Int(2), counts.Value()), length&1)
}

// foldColumns is the list of op˝ of each block of a borrowed array.
func foldColumns(t *value.Thread, op kernel.Op, a *value.Array, view axis) *value.Array {
	size := view.length * view.inner
	regroup := size >= 2048 && view.inner < 256 && isExact(t, op, a, view.length)
	if view.inner < wideCell && !regroup {
		result := t.NewList(value.F64, view.outer*view.inner)
		for i := range view.outer {
			foldNarrowCells(op, result.Floats()[i*view.inner:][:view.inner], a, i*size, view.length)
		}
		return narrowed(t, op, a.Elem(), result)
	}
	results := collector{count: view.outer * view.inner}
	for i := range view.outer {
		if regroup {
			results.add(t, foldRegrouped(t, op, a, i*size, view.length, view.inner))
		} else {
			results.add(t, foldWideCells(t, op, a, i*size, view.length, view.inner))
		}
	}
	return results.list
}

// isExact reports whether a fold of so many elements of a is the same in any order.
func isExact(t *value.Thread, op kernel.Op, a *value.Array, length int) bool {
	switch e := a.Elem(); op {
	case kernel.Minimum, kernel.Maximum:
		return e != value.F64 || !math.IsNaN(regrouped(t, op, a, 0, a.Count()))
	case kernel.Add:
		return e != value.F64 && int64(length) <= 1<<53>>(8*e.Size())
	default:
		return e == value.Bit && truthOf(op).IsSymmetric()
	}
}

// foldWideCells is op˝ of length cells of inner elements from start.
func foldWideCells(t *value.Thread, op kernel.Op, a *value.Array, start, length, inner int) *value.Array {
	total := t.Slice(a, start+(length-1)*inner, inner)
	for i := length - 2; i >= 0; i-- {
		// The total is usually ready to take the next cell in place.
		if e := a.Elem(); e == value.F64 && op <= kernel.Maximum && total.Elem() == e && total.Writable() && inner <= alikeLimit {
			sum := kernel.Operand{Data: total.Pointer()}
			kernel.Combine(op, kernel.F64, sum.Data, kernel.Operand{Data: address(a, start+i*inner)}, sum, inner)
			continue
		}
		total = dyad(t, op, t.Slice(a, start+i*inner, inner).Value(), total.Value()).Array()
	}
	return total
}

// foldRegrouped is foldWideCells for an exact fold. It takes many cells as one, and
// then folds that one.
func foldRegrouped(t *value.Thread, op kernel.Op, a *value.Array, start, length, inner int) *value.Array {
	group := min(length/2, 8*blockBytes>>max(3, a.Elem().LogBits())/inner)
	if group >= 128 {
		group &^= 63 // keeps bits on word boundaries
	}
	if group < 4 {
		return foldWideCells(t, op, a, start, length, inner)
	}
	groups, rest := length/group, length%group
	partial := foldWideCells(t, op, a, start, groups, group*inner)
	total := foldRegrouped(t, op, partial, 0, group, inner)
	t.Release(partial.Value())
	if rest == 0 {
		return total
	}
	return dyad(t, op, total.Value(), foldRegrouped(t, op, a, start+groups*group*inner, rest, inner).Value()).Array()
}

// foldNarrowCells stores in totals op˝ of length cells from start, each as long as totals.
func foldNarrowCells(op kernel.Op, totals []float64, a *value.Array, start, length int) {
	inner := len(totals)
	length--
	value.Read(totals, a, start+length*inner)
	if a.Elem() == value.F64 {
		foldCellsOnto(op, totals, a.Floats()[start:start+length*inner])
		return
	}
	var block [2 * wideCell]float64
	for length > 0 {
		cells := min(length, len(block)/inner)
		length -= cells
		value.Read(block[:cells*inner], a, start+length*inner)
		foldCellsOnto(op, totals, block[:cells*inner])
	}
}

func foldCellsOnto(op kernel.Op, totals, cells []float64) {
	const rowsAtOnce = 64 // the columns take turns on this much, which stays in the cache
	inner := len(totals)
	for end := len(cells); end > 0; end -= rowsAtOnce * inner {
		block := cells[max(0, end-rowsAtOnce*inner):end]
		for column, total := range totals {
			i := len(block) - inner + column
			if op == kernel.Add {
				for ; i >= 0; i -= inner {
					total += block[i]
				}
			}
			for ; i >= 0; i -= inner {
				total = op.Apply(block[i], total)
			}
			totals[column] = total
		}
	}
}

// collector joins lists of numbers into one of a known count.
type collector struct {
	list        *value.Array
	next, count int
}

// add consumes part.
func (c *collector) add(t *value.Thread, part *value.Array) {
	switch {
	case part.Count() == c.count:
		c.list = part
		return
	case c.list == nil:
		c.list = t.NewList(part.Elem(), c.count)
	case c.list.Elem() < part.Elem():
		wider := t.NewList(part.Elem(), c.count)
		value.Copy(wider, 0, c.list, 0, c.next)
		t.Release(c.list.Value())
		c.list = wider
	}
	value.Copy(c.list, c.next, part, 0, part.Count())
	c.next += part.Count()
	t.Release(part.Value())
}
