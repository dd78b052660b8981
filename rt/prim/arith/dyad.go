package arith

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// dyad is w op x. It tries the cheapest cases first.
func dyad(t *value.Thread, op kernel.Op, w, x value.Value) value.Value {
	var a *value.Array // an argument with the result's shape
	switch {
	case x.IsArray():
		a = x.Array()
	case w.IsArray():
		a = w.Array()
	case w.IsNumber() && x.IsNumber():
		return value.Number(op.Apply(w.Float(), x.Float()))
	default:
		return atoms(t, op, w, x)
	}
	var result *value.Array
	n := a.Count()
	if a.Elem() == value.Bit && uint(n-1) < 64 {
		if f := truthOf(op); f != 0 {
			if result = wordOfBits(t, f, w, x, a); result != nil {
				return result.Value()
			}
		}
	}
	switch {
	case a.Elem() == value.F64:
		if uint(n-1) < smallMatrix && isFieldOp(op) {
			result = floatwise(t, op, w, x, a)
		}
	case n == 2:
		if result = pairs(t, op, w, x, true); result != nil {
			if !w.Same(result.Value()) {
				t.Release(w)
			}
			if !x.Same(result.Value()) {
				t.Release(x)
			}
			return result.Value()
		}
	case uint(n-1) < fewBytes && (a.Elem() <= value.I8 || a.Elem() == value.C8) && isBytewise(op, w, x):
		result = bytewise(t, op, w, x, a)
	}
	if result == nil && n <= alikeLimit && n > kernel.ShortGroup {
		result = alike(t, op, w, x, a)
	}
	if result == nil && n > 0 && n <= kernel.ShortLimit(op) {
		result = short(t, op, w, x, a)
	}
	if result != nil {
		return result.Value()
	}
	if !isFlat(w) || !isFlat(x) {
		return generalDyad(t, op, w, x)
	}
	return flatDyad(t, op, w, x)
}

// generalDyad is dyad when an argument is a General array or an operation.
func generalDyad(t *value.Thread, op kernel.Op, w, x value.Value) value.Value {
	wElem, xElem := flatElem(w), flatElem(x)
	if wElem == value.General || xElem == value.General {
		return nestedDyad(t, op, w, x)
	}
	// The arguments are kept until nothing more can fail.
	result := dyad(t, op, storedAs(t, w, wElem), storedAs(t, x, xElem))
	t.Release(w)
	t.Release(x)
	return result
}

// flatElem is a flat type that holds v and gives it the same fill, or else General.
func flatElem(v value.Value) value.Elem {
	if !v.IsArray() {
		return value.ElemOf(v)
	}
	a := v.Array()
	if a.Elem() != value.General || a.Count() <= 4 {
		return a.Elem()
	}
	if fill := a.Prototype(); !fill.IsNothing() && fill.Kind() != a.Values()[0].Kind() {
		return value.General
	}
	return value.NarrowestElem(a)
}

// storedAs is a new reference to a borrowed value, or to a copy of type e.
func storedAs(t *value.Thread, v value.Value, e value.Elem) value.Value {
	if !v.IsArray() {
		return v
	}
	return t.Convert(v.Retain().Array(), e).Value()
}

func flatDyad(t *value.Thread, op kernel.Op, w, x value.Value) value.Value {
	model := frame(dyadNames[op], w, x)
	switch numeric := isNumeric(w) && isNumeric(x); {
	case numeric && model.Count() == 0:
		empty := t.NewLike(value.Bit, model)
		t.Release(w)
		t.Release(x)
		return empty.Value()
	case numeric && op == kernel.Logarithm:
		return dyad(t, kernel.Divide, monad(t, kernel.NaturalLog, x), monad(t, kernel.NaturalLog, w))
	}
	if n, rank, shape := model.Count(), model.Rank(), model.SharedShape(); n > 0 {
		l := loop{op: op, n: n}
		l.w.setAgreeing(w, n)
		l.x.setAgreeing(x, n)
		if result := l.evaluate(t, w, x); result != nil {
			result.ShareShape(rank, shape)
			return result.Value()
		}
	}
	return nestedDyad(t, op, w, x)
}
