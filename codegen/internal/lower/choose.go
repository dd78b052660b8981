package lower

import (
	"slices"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

// choose is F◶g: a switch, when g is a list literal.
func (l *lowerer) choose(d *derived, w, x operand) operand {
	index := l.call(d.f, w, x)
	options, known := d.g.(*tuple)
	if !known || len(options.parts) == 0 {
		l.note("Choose", ir.General, "the list of functions is only known at run time")
		return l.call(l.pick(index, d.g), w, x)
	}
	l.note("Choose", ir.Inlined, "")
	arms := make([]func() operand, len(options.parts))
	for i, option := range options.parts {
		arms[i] = func() operand { return l.call(option, w, x) }
	}
	switch n := ir.Number(len(arms)); {
	case index.Type().Is(types.Booleans) && n >= 2:
		return l.branch(l.value(index), arms[1], arms[0])
	case isNumber(index):
		return l.dispatch(&ir.Branch{On: l.emitInt(opChoice, l.value(index), n), Switch: true}, arms...)
	}
	chosen := l.emitInt(opChoiceOf, l.value(index), ir.Number(len(arms)))
	return l.dispatch(&ir.Branch{On: chosen, Switch: true}, append(arms, func() operand {
		// An array of indices picks an array, which is data.
		if t := index.Type(); !t.May(types.Arrays) || !t.Elem().May(types.Arrays) {
			l.unreachable()
		}
		return l.pick(index, options)
	})...)
}

// isWorthBranching reports whether a branch picks from the list sooner than building it does.
func (t *tuple) isWorthBranching() bool {
	variable := func(x operand) bool { _, ok := x.(*ir.Var); return ok }
	return t.built == nil && len(t.parts) >= 2 && len(t.parts) <= maxUnrolled &&
		slices.ContainsFunc(t.parts, func(x operand) bool { return variable(x) || slices.ContainsFunc(partsOf(x), variable) })
}

// pickBranch is index⊑list, for a number and a list that is not built.
func (l *lowerer) pickBranch(index operand, list *tuple) operand {
	arms := make([]func() operand, len(list.parts))
	for i, part := range list.parts {
		arms[i] = given(part)
	}
	if index.Type().Is(types.Booleans) {
		return l.branch(l.value(index), arms[1], arms[0])
	}
	return l.dispatch(&ir.Branch{On: l.emitInt(opPickIndex, l.value(index), ir.Number(len(arms))), Switch: true}, arms...)
}
