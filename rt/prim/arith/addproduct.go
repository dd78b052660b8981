package arith

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// AddProduct is addend+w×x, in one pass where they are floats of one shape.
func AddProduct(t *value.Thread, addend, w, x value.Value) value.Value {
	if result := addProduct(t, addend, w, x); result != nil {
		return result.Value()
	}
	return Add(t, addend, Multiply(t, w, x))
}

// ProductAdd is AddProduct for (w×x)+addend.
func ProductAdd(t *value.Thread, addend, w, x value.Value) value.Value {
	if result := addProduct(t, addend, w, x); result != nil {
		return result.Value()
	}
	return Add(t, Multiply(t, w, x), addend)
}

// addProduct consumes its arguments, unless it returns nil. It leaves arrays that are worth
// sharing among cores to the separate functions.
func addProduct(t *value.Thread, addend, w, x value.Value) *value.Array {
	if !addend.IsArray() || addend.Array().Elem() != value.F64 || uint(addend.Array().Count()-1) >= alikeLimit {
		return nil
	}
	a := addend.Array()
	left, wElem := wholeOperand(w, a)
	right, xElem := wholeOperand(x, a)
	if wElem != value.F64 && !w.IsNumber() || xElem != value.F64 && !x.IsNumber() || w.IsNumber() && x.IsNumber() {
		return nil
	}
	result := a
	if a.Writable() {
		addend = value.Value{}
	} else {
		result = reuse(t, value.F64, w, x, a)
	}
	kernel.AddProduct(result.Floats(), a.Floats(), left, right)
	t.Release(addend)
	t.Release(w)
	t.Release(x)
	return result
}
