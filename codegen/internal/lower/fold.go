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
	if !l.hasLoop("fold", d.f) {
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
	return l.reduce(d.f, w, list, n, func() operand {
		if containsBlock(d.f) {
			l.fail("𝔽´𝕩: 𝕩 is empty, and no identity is known for 𝔽")
		}
		return l.emit(opIdentity, types.Of(types.Numbers|types.Arrays), l.lent(d.f))
	})
}

// insert is F˝ as a loop, or nil to leave it to the runtime.
func (l *lowerer) insert(d *derived, w, x operand) operand {
	if !l.hasLoop("fold", d.f) || l.fallback {
		return nil
	}
	l.note("fold", ir.Inlined, "")
	n := l.emitInt(opInsertLength, l.value(w), l.value(x))
	rows := source{array: l.value(l.narrow(x, x.Type().Only(types.Arrays))), byCell: true}
	return l.reduce(d.f, w, rows, n, func() operand {
		if containsBlock(d.f) {
			l.fail("𝔽˝𝕩: 𝕩 is empty, and no identity is known for 𝔽")
		}
		return l.callModifier('˝', d.f, nil, w, x)
	})
}

// reduce folds the n parts of from. With neither those nor w, it gives the identity.
func (l *lowerer) reduce(f, w operand, from source, n ir.Atom, identity func() operand) operand {
	if !isNothing(w) {
		return l.foldLoop(f, w, from, n)
	}
	return l.branch(l.test(ir.Comparison('=', asInt), n, ir.Number(0)), identity, func() operand {
		last := l.emitInt(opSubtractInt, n, ir.Number(1))
		return l.foldLoop(f, l.element(from, last), from, last)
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
