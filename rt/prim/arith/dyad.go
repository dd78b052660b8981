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
	if n == 2 {
		result = pairs(t, op, w, x)
	} else if n <= alikeLimit && (n > kernel.ShortGroup || n > 0 && a.Elem() == value.Bit && op >= kernel.And) {
		result = alike(t, op, w, x, a)
	}
	if result == nil && n > 0 && n <= kernel.ShortLimit(op) {
		result = short(t, op, w, x, a)
	}
	if result != nil {
		return result.Value()
	}
	if !isFlat(w) || !isFlat(x) {
		return nestedDyad(t, op, w, x)
	}
	return flatDyad(t, op, w, x)
}

func flatDyad(t *value.Thread, op kernel.Op, w, x value.Value) value.Value {
	model := frame(dyadNames[op], w, x)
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
