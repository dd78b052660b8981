package lower

import (
	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
	"github.com/bqnc/bqnc/frontend/ast"
)

// while is F•_while_G.
func (l *lowerer) while(d *derived, w, x operand) operand {
	l.note("loop", ir.Inlined, "")
	state := l.newChanging("state", l.here("while"), x, false)
	return l.untilLeft(state, func(leave func()) {
		current := l.load(state)
		l.unless(l.truth(l.call(d.g, w, current)), leave)
		l.store(state, l.call(d.f, w, current))
	})
}

// untilLeft repeats body, and is the value of state once that has called leave.
func (l *lowerer) untilLeft(state *place, body func(leave func())) operand {
	whole, outer := l.nested(), l.block
	l.block = whole
	ends := false
	l.repeatedly(&ir.Loop{}, func(*ir.Var) {
		body(func() {
			l.do(ir.Close(l.region))
			l.block.Add(&ir.Jump{Block: whole})
			ends = true
			panic(deadEnd{})
		})
	})
	l.block = outer
	if !ends {
		panic(deadEnd{})
	}
	return l.load(state)
}

// repeat is F⍟G.
func (l *lowerer) repeat(d *derived, w, x operand) operand {
	count := l.callLikelyData(d.g, w, given(x))
	if count.Type().Is(types.Booleans) {
		l.note("loop", ir.Inlined, "")
		return l.branch(l.value(count), func() operand { return l.call(d.f, w, x) }, given(x))
	}
	general := func() operand {
		// Calling the count gives the count, unless it is a function.
		if !isData(count) {
			count = l.modify(count, &primitive{'˙', l.site}, nil)
		}
		return l.callModifier('⍟', d.f, count, w, x)
	}
	if _, dynamic := d.f.(ir.Atom); dynamic {
		l.note("loop", ir.General, "its operand is not a function that is known when compiling")
		return general()
	}
	l.note("loop", ir.Inlined, "")
	n := l.value(count)
	constant, _ := n.(ir.Number)
	if constant > 0 || count.Type().Elem().Is(types.Booleans) || l.hasNoInverse(d.f) {
		return l.repeatLoop(d.f, w, x, n)
	}
	return l.branch(l.test(opIsCount, n), func() operand { return l.repeatLoop(d.f, w, x, n) }, general)
}

// hasNoInverse reports whether undoing f is sure to fail.
func (l *lowerer) hasNoInverse(f operand) bool {
	switch f := f.(type) {
	case *closure:
		inverses := l.facts.blocks[f.block].inverses
		return !inverses[ast.Undo] && !inverses[ast.UndoSwap]
	case *derived:
		switch f.glyph {
		case '¨', '⌜', '˘':
			return false // they undo nothing on an empty array
		case '˜', '∘', '○':
			return l.hasNoInverse(f.f)
		case '⊸':
			return l.hasNoInverse(f.g)
		case '⟜':
			return l.hasNoInverse(f.f)
		}
		return f.glyph == whileGlyph || f.glyph == '◶' || f.glyph == '⎊'
	case *train:
		return l.hasNoInverse(f.g)
	case *systemValue:
		return f.key == "out" || f.key == "show" || f.key == "exit"
	}
	return false
}

// repeatLoop applies f count times. For an array of counts, a History keeps the
// results that are asked for.
func (l *lowerer) repeatLoop(f, w, x operand, count ir.Atom) operand {
	state := l.newChanging("state", l.here("repeat"), x, false)
	times := count
	if n, constant := count.(ir.Number); !constant || n < 0 || n != ir.Number(int32(n)) {
		times = l.emitInt(opTimes, count)
	}
	var history *ir.Var
	var several ir.Atom = ir.Number(0)
	if count.Type().May(types.Arrays) {
		history, several = l.emitAs(opHistory, types.Never, ir.History, count), l.test(opIsArray, count)
		history.Name, history.Mutable = "history", true
	}
	l.repeatedly(&ir.Loop{Count: times}, func(i *ir.Var) {
		current := l.load(state)
		l.when(several, func() { l.do(opRemember, history, i, l.value(current)) })
		l.store(state, l.call(f, w, current))
	})
	result := l.load(state)
	return l.branch(several, func() operand {
		all := types.Array
		if counts := count.Type(); counts.Elem().Is(types.Numbers) {
			all = types.ArrayOf(counts.Rank, result.Type())
		}
		return l.emit(opRecall, all, history, count, times, l.value(result))
	}, given(result))
}
