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
	if !addend.IsArray() || addend.Array().Elem() != value.F64 || uint(addend.Array().Count()-1) >= directLimit {
		return nil
	}
	if w.IsNumber() {
		w, x = x, w
	}
	a := addend.Array()
	if !hasFloatsLike(w, a) || !x.IsNumber() && !hasFloatsLike(x, a) {
		return nil
	}
	factors := arguments{w: w.Array(), scalar: x.Float()}
	if !x.IsNumber() {
		factors.x = x.Array()
	}
	result := a
	if !a.Writable() {
		result = factors.destination(t, value.F64)
	}
	kernel.AddProduct(result.Floats(), a.Floats(), factors.operand(factors.w, 0), factors.operand(factors.x, 0))
	if result != a {
		t.ReleaseArray(a)
	}
	return factors.replace(t, result)
}

func hasFloatsLike(v value.Value, model *value.Array) bool {
	return v.IsArray() && v.Array().Elem() == value.F64 && v.Array().SameShape(model)
}
