package lower

import (
	"slices"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

// fold is F´ as a loop, or nil to leave it to the runtime.
func (l *lowerer) fold(d *derived, w, x operand) operand {
	if n := knownLength(x); n > 0 && n <= maxUnrolled && weightOf(d.f) < maxWeight/maxUnrolled {
		l.note("fold", ir.Inlined, "")
		return l.foldTuple(d.f, w, l.open(x))
	}
	switch d.f.(type) {
	case *closure, *derived, *train:
	case *primitive:
		l.note("fold", ir.Direct, "the runtime has a loop for this primitive")
		return nil
	default:
		l.note("fold", ir.General, "its operand is not a function that is known when compiling")
		return nil
	}
	l.note("fold", ir.Inlined, "")
	var list source
	var n ir.Atom
	if r, ok := x.(*interval); ok {
		list, n = source{count: r}, r.count
	} else {
		list.array = l.value(x)
		n = l.emitInt(opFoldLength, list.array)
		list = l.drain(list)
	}
	if !isNothing(w) {
		return l.foldLoop(d.f, w, list, n)
	}
	return l.branch(l.test(ir.Comparison('=', asInt), n, ir.Number(0)), func() operand {
		if !containsBlock(d.f) {
			return l.emit(opIdentity, types.Of(types.Numbers|types.Arrays), l.lent(d.f))
		}
		l.fail("𝔽´𝕩: 𝕩 is empty, and no identity is known for 𝔽")
		return nil
	}, func() operand {
		last := l.emitInt(opSubtractInt, n, ir.Number(1))
		return l.foldLoop(d.f, l.element(list, last), list, last)
	})
}

func (l *lowerer) foldTuple(f, initial operand, parts []operand) operand {
	for i := len(parts) - 1; i >= 0; i-- {
		if isNothing(initial) {
			initial = parts[i]
		} else {
			initial = l.call(f, parts[i], initial)
		}
	}
	return initial
}

func (l *lowerer) foldLoop(f, initial operand, list source, n ir.Atom) operand {
	total := l.newChanging("folded", l.here("fold"), initial, false)
	l.repeatedly(&ir.Loop{Count: n, Down: true}, func(i *ir.Var) {
		l.store(total, l.call(f, l.element(list, i), l.load(total)))
	})
	return l.load(total)
}

// containsBlock reports whether a known function is built from a block, and so has no identity.
func containsBlock(f operand) bool {
	_, isBlock := f.(*closure)
	return isBlock || slices.ContainsFunc(partsOf(f), containsBlock)
}
