package lower

import (
	"strings"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

// byValence runs monad if w is Nothing, and otherwise dyad.
func (l *lowerer) byValence(w operand, monad func() operand, dyad func(w operand) operand) operand {
	switch {
	case isNothing(w):
		return monad()
	case !w.Type().May(types.Absent):
		return dyad(w)
	}
	return l.branch(l.test(opIsNothing, l.value(w)), monad, func() operand {
		return dyad(l.narrow(w, w.Type().Only(types.Values)))
	})
}

// callOrNothing is call, for an x that may be Nothing.
func (l *lowerer) callOrNothing(f, w, x operand) operand {
	return l.byValence(x, func() operand { return nothing }, func(x operand) operand { return l.call(f, w, x) })
}

// call is w F x. It leaves the cursor's site as it was.
func (l *lowerer) call(f, w, x operand) operand {
	defer func(site *ir.Site) { l.site = site }(l.site)
	optional := w.Type().May(types.Absent) && !isNothing(w)
	switch f := f.(type) {
	case *primitive:
		l.moveTo(f.site)
		return l.byValence(w,
			func() operand { return l.callPrimitive(f.glyph, nothing, x) },
			func(w operand) operand { return l.callPrimitive(f.glyph, w, x) })
	case *closure:
		return l.callClosure(f, w, x)
	case *derived:
		if !optional {
			l.moveTo(f.at.site)
			return l.callDerived(f, w, x)
		}
	case *train:
		if !optional {
			return l.callTrain(f, w, x)
		}
	case *systemValue:
		return l.callSystem(f, w, x)
	}
	if isData(f) && l.optimise {
		return f
	}
	return l.callValue(f, w, x)
}

// moveTo points errors at a part of a function. If that was written on another line,
// the trace also shows the call.
func (l *lowerer) moveTo(written *ir.Site) {
	caller := l.site
	if caller != nil && caller.File == written.File {
		first, last := min(caller.Span.Start, written.Span.Start), max(caller.Span.Start, written.Span.Start)
		if last-first < 400 && !strings.Contains(written.File.Source.Text[first:last], "\n") {
			caller = caller.Caller
		}
	}
	l.site = &ir.Site{File: written.File, Span: written.Span, Caller: caller}
}

func (l *lowerer) callValue(f, w, x operand) operand { return l.callDynamic(f, w, x, types.Any) }

func (l *lowerer) callDynamic(f, w, x operand, result *types.Type) operand {
	call1, call2 := opCall1, opCall2
	if !l.hot {
		call1, call2 = opColdCall1, opColdCall2
	}
	switch {
	case isNothing(w):
		return l.emit(call1, result, l.lent(f), l.value(x))
	case w.Type().May(types.Absent):
		return l.emit(opCall, result, l.lent(f), l.value(w), l.value(x))
	}
	return l.emit(call2, result, l.lent(f), l.value(w), l.value(x))
}

// callLikelyData is call, for an operand in a position that usually holds data.
// It gets its arguments only if it needs them.
func (l *lowerer) callLikelyData(f, w operand, x func() operand) operand {
	if isData(f) {
		return f
	}
	v, dynamic := f.(*ir.Var)
	if !dynamic || !l.hot || f.Type().Is(types.Operations) {
		return l.call(f, w, x())
	}
	return l.branch(l.test(opIsOperation, v), func() operand { return l.callValue(f, w, x()) }, func() operand { return f })
}

func given(x operand) func() operand { return func() operand { return x } }

func (l *lowerer) newTrain(f, g, h operand) operand {
	if f.Type().May(types.Absent) && !isNothing(f) {
		return l.emit(opFork, types.Operation, l.value(f), l.value(g), l.value(h))
	}
	t := &train{home: l.newHome(), g: g, h: h, weight: weightOf(f, g, h)}
	if !isNothing(f) {
		t.f = f
	}
	if t.weight > maxWeight {
		return l.value(t)
	}
	return l.known(t)
}

func (l *lowerer) callTrain(t *train, w, x operand) operand {
	right, left := l.call(t.h, w, x), nothing
	if t.f != nil {
		left = l.callLikelyData(t.f, w, given(x))
	}
	return l.call(t.g, left, right)
}

// modify applies a modifier; g is nil for a 1-modifier.
func (l *lowerer) modify(f, m, g operand) operand {
	operands := 1
	if g != nil {
		operands = 2
	}
	glyph := glyphOf(m)
	switch m := m.(type) {
	case *systemValue:
		if m.key == "while" {
			glyph = whileGlyph
		}
	case *closure:
		if m.block.Operands == operands && m.modifier == nil {
			if result := l.applyBlockModifier(m, f, g); result != nil {
				return result
			}
		}
	}
	switch {
	case operands == 1 && strings.ContainsRune("˙˜˘¨⌜⁼´˝`", glyph), operands == 2 && strings.ContainsRune("∘○⊸⟜⌾⊘◶⎉⚇⍟⎊•", glyph):
		d := &derived{home: l.newHome(), glyph: glyph, modifier: m, f: f, g: g, weight: weightOf(f, g)}
		if d.weight > maxWeight {
			return l.value(d)
		}
		return l.known(d)
	case operands == 1:
		return l.emit(opModify1, types.Any, l.value(f), l.value(m))
	}
	return l.emit(opModify2, types.Any, l.value(f), l.value(m), l.value(g))
}

// maxModifierNesting bounds specialisation of a modifier that applies itself.
const maxModifierNesting = 2

// applyBlockModifier specialises a block to its operands, or returns nil.
func (l *lowerer) applyBlockModifier(m *closure, f, g operand) operand {
	if !m.block.Arguments {
		if l.running[m.block] > 0 || !l.canInline(m.block) {
			return nil
		}
		return l.inline(m, inputs{modifier: m, f: f, g: g, w: nothing, x: nothing})
	}
	for s := l.scope; s != nil; s = s.parent {
		if own := s.owner; own != nil && own.modifier == m {
			if own.f == f && own.g == g {
				return own
			}
			return nil
		}
	}
	if l.exhausted(m.block) && !m.isDoubling() || l.running[m.block] >= maxModifierNesting {
		return nil
	}
	return &closure{home: l.newHome(), block: m.block, scope: m.scope, modifier: m, f: f, g: g}
}
