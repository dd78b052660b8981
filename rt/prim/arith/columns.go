package arith

import (
	"math"
	"slices"
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// foldColumns is the list of op˝ of each block of a borrowed array.
func foldColumns(t *value.Thread, op kernel.Op, a *value.Array, view axis) *value.Array {
	e, size := a.Elem(), view.length*view.inner
	switch f := truthOf(op); {
	case e == value.Bit && f != 0 && view.inner >= wideBitCell:
	case e == value.Bit && f.IsSymmetric() && view.outer == 1:
		return foldBitColumns(t, f, a, view.length, view.inner)
	case e == value.Bit && f.IsSymmetric():
		return fromCounts(t, f, foldColumns(t, kernel.Add, a, view), view.length)
	case isSimple(op):
		return narrowed(t, op, e, foldByKernel(t, op, a, view))
	case view.inner < wideCell:
		result := t.NewList(value.F64, view.outer*view.inner)
		for i := range view.outer {
			totals := result.Floats()[i*view.inner:][:view.inner]
			value.Read(totals, a, (i+1)*size-view.inner)
			foldNarrowCells(op, totals, a, i*size, view.length-1)
		}
		return narrowed(t, op, e, result)
	}
	results := collector{count: view.outer * view.inner}
	for start := 0; start < a.Count(); start += size {
		last := t.Slice(a, start+size-view.inner, view.inner)
		results.add(t, foldWideCells(t, op, last, a, start, view.length-1))
	}
	return results.list
}

// foldColumnsOnto is foldColumns for one block, and a list of initial values that it consumes.
func foldColumnsOnto(t *value.Thread, op kernel.Op, initial, a *value.Array, view axis) *value.Array {
	e := a.Elem()
	switch {
	case regroups(op, initial, e, view.length):
		return dyad(t, op, foldColumns(t, op, a, view).Value(), initial.Value()).Array()
	case isSimple(op) && e != value.Bit:
		totals := t.Own(t.Convert(initial, value.F64))
		f := columnFold{op, view, totals, a, true}
		split(t, (view.inner+stripColumns-1)/stripColumns, e.Bytes(stripColumns*view.length), f, columnFold.strips)
		return totals
	case view.inner < wideCell:
		e = max(e, initial.Elem())
		totals := t.Own(t.Convert(initial, value.F64))
		foldNarrowCells(op, totals.Floats(), a, 0, view.length)
		return narrowed(t, op, e, totals)
	}
	return foldWideCells(t, op, initial, a, 0, view.length)
}

// regroups reports whether initial op˝ x is (op˝ x) op initial, for so many cells of type e.
func regroups(op kernel.Op, initial *value.Array, e value.Elem, length int) bool {
	switch {
	case e == value.F64:
		return false
	case op != kernel.Add:
		return isSimple(op) || max(e, initial.Elem()) == value.Bit && truthOf(op).IsSymmetric()
	case int64(length) > 1<<52>>(8*e.Size()):
		return false
	case initial.Elem() != value.F64:
		return true
	}
	return !slices.ContainsFunc(initial.Floats(), func(total float64) bool { return !(math.Abs(total) < 1<<52 && isInteger(total)) })
}

// foldWideCells consumes totals, and gives totals op˝ length cells from start, each as long as it.
func foldWideCells(t *value.Thread, op kernel.Op, totals, a *value.Array, start, length int) *value.Array {
	for i, inner := length-1, totals.Count(); i >= 0; i-- {
		totals = dyad(t, op, t.Slice(a, start+i*inner, inner).Value(), totals.Value()).Array()
	}
	return totals
}

// columnFold is Add, Minimum or Maximum down the columns of in.
type columnFold struct {
	op      kernel.Op
	view    axis
	out, in *value.Array
	onto    bool // whether out has initial values
}

// totalElem is a type for op´ of so many elements of type e.
func totalElem(op kernel.Op, e value.Elem, length int) value.Elem {
	if op != kernel.Add || e == value.F64 {
		return e
	}
	greatest := max(1, float64(int64(1)<<(8*e.Size())/2)) * float64(length)
	return max(value.ElemOfNumber(greatest), e+1, value.I16)
}

func foldByKernel(t *value.Thread, op kernel.Op, a *value.Array, view axis) *value.Array {
	e := a.Elem()
	if e == value.Bit && (a.Count() <= blockBytes || view.outer > 1 && view.length*view.inner <= blockBytes) {
		bytes := t.Convert(a.Value().Retain().Array(), value.I8)
		result := foldByKernel(t, op, bytes, view)
		t.Release(bytes.Value())
		return result
	}
	result := t.NewList(totalElem(op, e, view.length), view.outer*view.inner)
	f := columnFold{op, view, result, a, false}
	if view.outer == 1 && view.length <= 64 && a.Count() <= directLimit {
		f.fold(0, 0, view.inner)
		return result
	}
	// Integers may be regrouped: many short cells are taken as one long one, which is folded in turn.
	group := min(view.length/8, 1024/view.inner)
	switch {
	case view.outer > 1:
		split(t, view.outer, 64+e.Bytes(view.length*view.inner), f, columnFold.blocks)
	case group < 4 || view.inner >= 64 || e == value.F64 || op == kernel.Add && int64(view.length) > 1<<53>>(8*e.Size()):
		// Pieces are wide, to keep each row's part in a few cache lines.
		split(t, (view.inner+stripColumns-1)/stripColumns, e.Bytes(stripColumns*view.length), f, columnFold.strips)
	default:
		groups := view.length / group
		partial := t.NewList(totalElem(op, e, groups), group*view.inner)
		columnFold{op, axis{1, groups, group * view.inner}, partial, a, false}.fold(0, 0, partial.Count())
		start := groups * group * view.inner
		total := foldByKernel(t, op, partial, axis{1, group, view.inner})
		t.Release(partial.Value())
		if view.length == groups*group {
			t.Release(result.Value())
			return total
		}
		f.view.length = view.length % group
		f.fold(0, start, view.inner)
		return dyad(t, op, result.Value(), total.Value()).Array()
	}
	return result
}

const stripColumns = 128

func (f columnFold) blocks(lo, hi int) bool {
	for i := lo; i < hi; i++ {
		f.fold(i*f.view.inner, i*f.view.length*f.view.inner, f.view.inner)
	}
	return true
}

func (f columnFold) strips(lo, hi int) bool {
	lo, hi = lo*stripColumns, min(hi*stripColumns, f.view.inner)
	f.fold(lo, lo, hi-lo)
	return true
}

// fold stores from out[to] the totals of the n columns that start at in[from].
func (f columnFold) fold(to, from, n int) {
	rows, step, totals, typ := f.view.length, f.view.inner, address(f.out, to), f.out.Elem().Kernel()
	if !f.onto {
		rows--
		kernel.Convert(typ, totals, f.in.Elem().Kernel(), f.in.Pointer(), from+rows*step, n)
	}
	switch {
	case rows == 0:
	case f.in.Elem() == value.Bit:
		f.countBits(to, from, rows, n)
	default:
		kernel.FoldColumns(f.op, typ, totals, f.in.Elem().Kernel(), address(f.in, from), step, rows, n)
	}
}

// countBits adds the first rows to the totals, by way of a block of bytes.
func (f columnFold) countBits(to, from, rows, n int) {
	var block [2 * blockBytes]int8
	step, bytes := f.view.inner, unsafe.Pointer(&block)
	for column := 0; column < n; column += len(block) / 4 {
		width := min(n-column, len(block)/4)
		for row := 0; row < rows; {
			count, start := min(rows-row, len(block)/width), from+row*step+column
			if width == step {
				value.Read(block[:count*width], f.in, start)
			} else {
				for i := range count {
					value.Read(block[i*width:][:width], f.in, start+i*step)
				}
			}
			kernel.FoldColumns(kernel.Add, f.out.Elem().Kernel(), address(f.out, to+column), kernel.I8, bytes, width, count, width)
			row += count
		}
	}
}

// foldNarrowCells replaces totals with totals op˝ length cells from start, each as long as it.
func foldNarrowCells(op kernel.Op, totals []float64, a *value.Array, start, length int) {
	inner := len(totals)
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
			for i := len(block) - inner + column; i >= 0; i -= inner {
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
