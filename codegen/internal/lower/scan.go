package lower

import (
	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

// scan is F` as a loop, or nil to leave it to the runtime.
func (l *lowerer) scan(d *derived, w, x operand) operand {
	if !l.hasLoop("scan", d.f) || l.fallback {
		return nil
	}
	l.note("scan", ir.Inlined, "")
	left, whole := l.value(w), l.value(x)
	n := l.emitInt(opScanCount, left, whole)
	array := l.value(l.narrow(whole, whole.Type().Only(types.Arrays)))
	return l.branch(l.test(ir.Comparison('=', asInt), n, ir.Number(0)), given(array), func() operand {
		return l.scanLoop(d.f, left, array, n)
	})
}

// scanLoop scans the n elements of x. Along a list, the latest result is the next left
// argument; with more axes, that is read back from the results.
func (l *lowerer) scanLoop(f operand, w, x, n ir.Atom) operand {
	results := l.newCollector(n)
	var width, start ir.Atom = ir.Number(1), ir.Number(0)
	var wide ir.Atom = ir.Number(0)
	if !x.Type().IsList() {
		width = l.emitInt(opCellSize, x)
		wide = l.test(ir.Comparison('>', asInt), width, ir.Number(1))
	}
	seed, elem := w, types.Never
	if isNothing(w) {
		seed, elem, start, n = x, x.Type().Elem(), width, l.emitInt(opSubtractInt, n, width)
		l.addTo(results, opCollectFirst, x, width)
	}
	l.assumed.widen(l.here("scan"), seed.Type().Elem())
	latest := l.newChanging("latest", l.here("scan"), l.first(seed), false)
	l.repeatedly(&ir.Loop{Count: n}, func(i *ir.Var) {
		if isNothing(w) {
			i = l.emitInt(opAddInt, i, start)
		}
		l.when(wide, func() { l.store(latest, l.emit(opAbove, latest.typ, results, w, i, width)) })
		result := l.call(f, l.load(latest), l.emit(opAt, x.Type().Elem(), x, i))
		elem = types.Join(elem, result.Type())
		l.store(latest, result)
		l.collect(results, result)
	})
	return l.emit(opAsScan, types.ArrayOf(x.Type().Rank, elem), results, x)
}
