package arith

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// foldLists is w op´ of a General list of several lists that each have the same few numbers, such as points. It keeps
// the totals unboxed, and declines as Fold does.
func foldLists(t *value.Thread, op kernel.Op, w value.Value, a *value.Array) (value.Value, bool) {
	if a.Count() < 3 || !a.Values()[0].IsList() {
		return value.Value{}, false
	}
	lists, last, n := a.Values(), w, a.Values()[0].Array().Count()
	if w.IsNothing() {
		lists, last = lists[:len(lists)-1], lists[len(lists)-1]
	}
	fits := func(v value.Value) bool { return v.IsList() && v.Array().Count() == n && v.Array().Elem().IsNumeric() }
	if uint(n-1) >= fewToConvert || !fits(last) && !w.IsNumber() {
		return value.Value{}, false
	}
	var room [2][fewToConvert]float64
	totals, next := room[0][:n], room[1][:n]
	if last.IsNumber() {
		readFew(totals, nil, last.Float())
	} else {
		readFew(totals, last.Array(), 0)
	}
	for i := len(lists) - 1; i >= 0; i-- {
		if !fits(lists[i]) {
			return value.Value{}, false
		}
		if readFew(next, lists[i].Array(), 0); op == kernel.Add {
			for j, x := range next {
				totals[j] += x
			}
			continue
		}
		for j, x := range next {
			totals[j] = op.Apply(x, totals[j])
		}
	}
	result := t.NewList(value.F64, n)
	convertFew(result.Floats(), totals)
	t.Release(w)
	t.ReleaseArray(a)
	return narrowFew(t, result).Value(), true
}
