package lower

import (
	"fmt"
	"slices"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

func (l *lowerer) callPrimitive(glyph rune, w, x operand) operand {
	if ir.ModifierName(glyph) != "" {
		l.fail("A modifier cannot be called as a function")
	}
	var result operand
	switch {
	case !l.optimise:
	case types.IsPervasive(glyph, !isNothing(w)):
		result = l.pervade(glyph, w, x)
	case isNothing(w):
		result = l.knownMonad(glyph, x)
	default:
		result = l.knownDyad(glyph, w, x)
	}
	if result == nil {
		result = l.callRuntime(glyph, w, x)
	}
	return result
}

// callRuntime calls the general form of a primitive function.
func (l *lowerer) callRuntime(glyph rune, w, x operand) operand {
	op := ir.PrimitiveOp(glyph, !isNothing(w))
	if op == nil {
		l.fail(fmt.Sprintf("%c𝕩: this function needs a left argument", glyph))
	}
	t := types.Any
	if l.optimise {
		t = primitiveResult(glyph, w.Type(), x.Type())
	}
	if isNothing(w) {
		return l.emit(op, t, l.value(x))
	}
	return l.emit(op, t, l.value(w), l.value(x))
}

func primitiveResult(glyph rune, w, x *types.Type) *types.Type {
	if w.Kinds == types.Absent {
		return types.Monad(glyph, x)
	}
	return types.Dyad(glyph, w, x)
}

// knownMonad is a structural function without its general form, or nil.
func (l *lowerer) knownMonad(glyph rune, x operand) operand {
	switch t := x.Type(); {
	case glyph == '⊢' || glyph == '⊣', glyph == '⥊' && t.IsList():
		return x
	case glyph == '≠':
		return l.length(x)
	case glyph == '=':
		return l.emitInt(opRank, l.value(x))
	case glyph == '≢' && t.Is(types.Arrays) && t.Rank >= 1 && t.Rank <= maxUnrolled:
		return l.shape(x)
	case glyph == '≢':
		return l.emit(opShape, types.Monad(glyph, t), l.value(x))
	case glyph == '⊑':
		return l.first(x)
	case glyph == '<' && nestingOf(x) < maxNesting:
		return &enclosed{home: l.newHome(), content: x}
	case glyph == '↕' && isNumber(x):
		return l.newInterval(x)
	case glyph == '↕' && isShortNumbers(x) && knownLength(x) == 2:
		return l.newGrid(l.open(x))
	case glyph == '⥊' && isGrid(x):
		return l.flatGrid(x.(*grid))
	case glyph == '⋈' && isNumber(x):
		return l.newTuple([]operand{x})
	case glyph == '⌽' && isShortNumbers(x):
		reversed := slices.Clone(l.open(x))
		slices.Reverse(reversed)
		return l.newTuple(reversed)
	case glyph == '!' && t.Is(types.Booleans):
		return l.assert(nothing, x)
	}
	return nil
}

// knownDyad is a structural function without its general form, or nil.
func (l *lowerer) knownDyad(glyph rune, w, x operand) operand {
	switch {
	case glyph == '⊢':
		return x
	case glyph == '⊣':
		return w
	case glyph == '⊑':
		return l.pick(w, x)
	case glyph == '≡':
		return l.matchOperands(w, x)
	case glyph == '≢':
		return l.pervade('¬', nothing, l.matchOperands(w, x))
	case (glyph == '⋈' || glyph == '∾' || glyph == '≍') && isNumber(w) && isNumber(x):
		return l.newTuple([]operand{w, x})
	case glyph == '⥊' && isNumber(x):
		if n, constant := w.(ir.Number); constant && n >= 1 && n <= maxUnrolled && n == ir.Number(int(n)) {
			return l.newTuple(l.spread(x, int(n)))
		}
	case glyph == '∾':
		return l.joinTo(w, x)
	case glyph == '!' && x.Type().Is(types.Booleans):
		return l.assert(w, x)
	}
	return nil
}

func (l *lowerer) assert(message, x operand) operand {
	l.unless(l.value(x), func() {
		l.callRuntime('!', message, ir.Number(0))
		l.unreachable()
	})
	return ir.Number(1)
}

func (l *lowerer) matchOperands(w, x operand) operand {
	if isShortNumbers(w) && isShortNumbers(x) && knownLength(w) == knownLength(x) {
		return l.foldTuple(&primitive{'∧', l.site}, nothing, l.open(l.pervade('=', w, x)))
	}
	return l.matches(w, x)
}

func (l *lowerer) length(x operand) operand {
	if r, ok := x.(*interval); ok {
		return r.count
	}
	switch n := knownLength(x); {
	case n >= 0:
		return ir.Number(n)
	case x.Type().IsList():
		return l.emitInt(ir.Count, l.value(x))
	}
	return l.emitInt(opLength, l.value(x))
}

func (l *lowerer) shape(x operand) operand {
	lengths := []operand{l.length(x)}
	for axis := 1; axis < x.Type().Rank; axis++ {
		lengths = append(lengths, l.emitInt(opAxisLength, l.value(x), ir.Number(axis)))
	}
	return l.newTuple(lengths)
}

func (l *lowerer) first(x operand) operand {
	if e, ok := x.(*enclosed); ok {
		return e.content
	}
	switch {
	case !x.Type().May(types.Arrays):
		return x
	case knownLength(x) > 0:
		return l.open(x)[0]
	}
	return l.emit(ir.First, x.Type().Elem(), l.value(x))
}

func (l *lowerer) pick(w, x operand) operand {
	if index, constant := w.(ir.Number); constant {
		if i, n := int(index), knownLength(x); ir.Number(i) == index && -n <= i && i < n {
			return l.open(x)[(i+n)%n]
		}
	}
	if list, ok := x.(*tuple); ok && isNumber(w) && l.hot && list.isWorthBranching() {
		return l.pickBranch(w, list)
	}
	t := types.Dyad('⊑', w.Type(), x.Type())
	switch {
	case isNumber(w):
		return l.emit(opPick, t, l.value(w), l.value(x))
	case isShortNumbers(w) && knownLength(w) == 2:
		index := l.values(l.open(w))
		return l.emit(opPick2, t, index[0], index[1], l.value(x))
	}
	return l.emit(opPickAny, t, l.value(w), l.value(x))
}

func (l *lowerer) joinTo(w, x operand) operand {
	element := x
	if e, ok := x.(*enclosed); ok {
		element = e.content
	} else if x.Type().May(types.Arrays) {
		return nil
	}
	return l.emit(opAppend, types.Dyad('∾', w.Type(), x.Type()), l.value(w), l.value(element))
}
