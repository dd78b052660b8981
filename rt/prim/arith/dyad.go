package arith

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// dyad is w op x. Flat arguments that fit the cache go straight to a kernel.
func dyad(t *value.Thread, op kernel.Op, w, x value.Value) value.Value {
	var g arguments
	var wElem, xElem, stored value.Elem // stored is the widest type of an array
	var n int
	switch {
	case w.IsArray() && x.IsArray():
		if g.w, g.x = w.Array(), x.Array(); !g.w.SameShape(g.x) {
			return agreeing(t, op, g.w, g.x)
		}
		wElem, xElem, n = g.w.Elem(), g.x.Elem(), g.x.Count()
		if n == 2 && wElem == value.I8 && xElem == value.I8 && op <= kernel.Subtract {
			return g.step(t, op).Value()
		}
		stored = max(wElem, xElem)
	case x.IsArray():
		g.x, g.scalar = x.Array(), w.Float()
		wElem, xElem, stored, n = value.ElemOf(w), g.x.Elem(), g.x.Elem(), g.x.Count()
	case w.IsArray():
		g.w, g.scalar = w.Array(), x.Float()
		wElem, xElem, stored, n = g.w.Elem(), value.ElemOf(x), g.w.Elem(), g.w.Count()
	case w.IsNumber() && x.IsNumber():
		return value.Number(op.Apply(w.Float(), x.Float()))
	default:
		return atoms(t, op, w, x)
	}
	switch e := max(wElem, xElem); {
	case e == value.General:
		return generalDyad(t, op, w, x)
	case n == 0:
		return flatDyad(t, op, w, x)
	case stored == value.Bit && e.IsNumeric():
		return g.ofBits(t, op).Value()
	case op <= kernel.Subtract && e == value.I8 && n <= fewBytes && (wElem == xElem || g.w == nil || g.x == nil):
		return g.sumOfBytes(t, op).Value()
	case n == 2 && e.IsInteger():
		return g.ofPairs(t, op, wElem, xElem).Value()
	case op <= kernel.Maximum && e.IsNumeric() && n <= directLimit:
		return g.combine(t, op, e).Value()
	case op.IsComparison() && (wElem == xElem || e == stored && (g.w == nil || g.x == nil) && wElem.IsNumeric() == xElem.IsNumeric()):
		return g.compare(t, op, e).Value()
	case op <= kernel.Subtract && e.IsChar():
		if result := g.ofCharacters(t, op, wElem, xElem); result != nil {
			return result.Value()
		}
	}
	return g.lessCommon(t, op, wElem, xElem)
}

// agreeing is dyad for arrays of different shapes.
func agreeing(t *value.Thread, op kernel.Op, w, x *value.Array) value.Value {
	var result value.Value
	switch {
	case w.Elem() == value.General || x.Elem() == value.General:
		return generalDyad(t, op, w.Value(), x.Value())
	case w.Rank() == 0:
		result = dyad(t, op, w.At(0), x.Value())
		t.ReleaseArray(w)
	case x.Rank() == 0:
		result = dyad(t, op, w.Value(), x.At(0))
		t.ReleaseArray(x)
	case !agrees(w.Shape(), x.Shape()) || min(w.Count(), x.Count()) == 0 || !worthExpanding(op, w.Elem(), x.Elem(), max(w.Count(), x.Count())):
		return flatDyad(t, op, w.Value(), x.Value())
	case w.Rank() < x.Rank():
		spread := repeatEach(t, w, x.Count())
		spread.ShapeLike(x)
		result = dyad(t, op, spread.Value(), x.Value())
		t.ReleaseArray(w)
	default:
		spread := repeatEach(t, x, w.Count())
		spread.ShapeLike(w)
		result = dyad(t, op, w.Value(), spread.Value())
		t.ReleaseArray(x)
	}
	return result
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

// flatDyad is dyad for any flat arguments, a block at a time.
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
