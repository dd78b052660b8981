package lower

import (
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
