package arith

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// longTableRow is the size in bytes from which each row of a table is worth a call of its own.
const longTableRow = 256

// boundsOf is the least and the greatest of some integers, or 0 and 1 for any bits.
func boundsOf(a *value.Array) (lo, hi float64) {
	if a.Elem() == value.Bit {
		return 0, 1
	}
	return kernel.Bounds(a.Elem().Kernel(), a.Pointer(), a.Count())
}

// tableElem is a type that holds w, x and op of any two of their numbers, for op up to Maximum.
func tableElem(op kernel.Op, w, x *value.Array) value.Elem {
	e := max(w.Elem(), x.Elem())
	if e == value.F64 || op > kernel.Multiply {
		return e
	}
	wLo, wHi := boundsOf(w)
	xLo, xHi := boundsOf(x)
	for _, corner := range [...][2]float64{{wLo, xLo}, {wLo, xHi}, {wHi, xLo}, {wHi, xHi}} {
		e = max(e, value.ElemOfNumber(op.Apply(corner[0], corner[1])))
	}
	return e
}

// rowTable is op⌜, for an x with the type of the results.
type rowTable struct {
	op        kernel.Op
	out, w, x *value.Array
}

// tableByRows consumes w and x, and lists w op⌜ x in a type from tableElem.
func tableByRows(t *value.Thread, op kernel.Op, e value.Elem, w, x *value.Array) *value.Array {
	result := t.NewList(e, w.Count()*x.Count())
	x = t.Convert(x, e)
	split(t, w.Count(), e.Bytes(x.Count()), rowTable{op, result, w, x}, rowTable.rows)
	t.ReleaseArray(w)
	t.ReleaseArray(x)
	return result
}

// rows treats all but the last as padded, since the next replaces what spills over.
func (r rowTable) rows(lo, hi int) bool {
	typ, n, row := r.x.Elem().Kernel(), r.x.Count(), r.x.Pointer()
	for i := lo; i < hi-1; i++ {
		kernel.CombinePadded(r.op, typ, address(r.out, i*n), nil, row, r.w.At(i).Float(), n)
	}
	kernel.Combine(r.op, typ, address(r.out, (hi-1)*n), kernel.Operand{Number: r.w.At(hi - 1).Float()}, kernel.Operand{Data: row}, n)
	return true
}
