package lower

import (
	"slices"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

// pickPath is the indices by which g picks one part out of its argument, outermost
// first. Nothing stands for First.
func pickPath(g operand) ([]operand, bool) {
	var outer, inner operand
	switch g := g.(type) {
	case *primitive:
		if g.glyph == '⊑' {
			return []operand{nothing}, true
		}
		return nil, g.glyph == '⊢'
	case *derived:
		if g.glyph == '⊸' && glyphOf(g.g) == '⊑' && isIndexOperand(g.f) {
			return []operand{g.f}, true
		}
		if g.glyph != '∘' {
			return nil, false
		}
		outer, inner = g.g, g.f
	case *train:
		outer, inner = g.h, g.g
		if g.f != nil {
			path, ok := pickPath(g.h)
			return append(path, g.f), ok && glyphOf(g.g) == '⊑' && isIndexOperand(g.f)
		}
	default:
		return nil, false
	}
	first, ok := pickPath(outer)
	second, alsoOK := pickPath(inner)
	return slices.Concat(first, second), ok && alsoOK
}

// isIndexOperand reports whether a bound argument is data, or may well be.
func isIndexOperand(k operand) bool { return k.Type().May(types.Numbers | types.Arrays) }

// under is F⌾G as a read, a call and a store, or nil to leave it to the runtime.
func (l *lowerer) under(d *derived, w, x operand) operand {
	path, picks := pickPath(d.g)
	bound := derivedBy(d.g, '⊸')
	switch {
	case isNothing(w) && picks && len(path) > 0:
		return l.underPath(d.f, path, x)
	case isNothing(w) && bound != nil && glyphOf(bound.g) == '⊏' && glyphOf(d.f) == '⌽' && isShortNumbers(bound.f) && knownLength(bound.f) == 2:
		return l.emit(opSwap, x.Type().Only(types.Arrays).Whole(), append(l.values(l.open(bound.f)), l.value(x))...)
	case isNothing(w) && bound != nil && glyphOf(bound.g) == '⊏' && isData(bound.f):
		index, whole := l.value(bound.f), l.value(x)
		if each := derivedBy(d.f, '¨'); each != nil && isData(each.f) {
			return l.emit(opFillCells, amended(x.Type(), each.f.Type()), index, l.value(each.f), whole)
		}
		cells := l.callLikelyData(d.f, nothing, func() operand { return l.callRuntime('⊏', index, whole) })
		return l.emit(opSetCells, amended(x.Type(), cells.Type().Elem()), index, l.value(cells), whole)
	}
	l.note("update", ir.General, "the runtime works out which part `⌾` selects")
	if bound != nil && glyphOf(bound.g) != 0 && isData(bound.f) {
		return l.underBound(d.f, bound, w, x)
	}
	return nil
}

// underBound is F⌾(k⊸G), without building k⊸G.
func (l *lowerer) underBound(f operand, bound *derived, w, x operand) operand {
	var built loan
	name, args := "UnderBound1", []ir.Atom{l.lend(&built, f), l.value(bound.g), l.value(bound.f)}
	if !isNothing(w) {
		name, args = "UnderBound2", append(args, l.value(w))
	}
	result := l.emit(ir.Runtime(ir.PkgPrim, name, effectOf(f), borrowed, borrowed, owned), types.Any, append(args, l.value(x))...)
	l.discard(built)
	return result
}

// amended is the type of x with some elements replaced.
func amended(x, elem *types.Type) *types.Type {
	result := types.ArrayOf(x.RankOrAtom(), types.Join(x.Elem(), elem))
	if x.Is(types.Arrays) {
		return result
	}
	// First of an atom is the atom, so the result is the replacement.
	return types.Join(result, elem)
}

func (l *lowerer) underPath(f operand, path []operand, x operand) operand {
	for inner := derivedBy(f, '⌾'); inner != nil; inner = derivedBy(f, '⌾') {
		more, ok := pickPath(inner.g)
		if !ok {
			break
		}
		f, path = inner.f, slices.Concat(path, more)
	}
	for i, index := range path {
		if !isData(index) {
			path[i] = l.emit(opBound, index.Type().Only(^types.Operations), l.value(index))
		}
	}
	whole := l.value(x)
	if after := derivedBy(f, '⟜'); after != nil && glyphOf(after.f) == '∾' && isData(after.g) {
		t := amendedAlong(x.Type(), path, types.Dyad('∾', typeAlong(x.Type(), path), after.g.Type()))
		return l.emit(opJoinPath, t, append([]ir.Atom{l.value(after.g), whole}, l.values(path)...)...)
	}
	part := l.callLikelyData(f, nothing, func() operand { return l.follow(path, whole) })
	t, index := amendedAlong(x.Type(), path, part.Type()), path[0]
	switch {
	case len(path) > 1:
	case isNumber(index):
		return l.emit(opSet, t, l.value(index), l.value(part), whole)
	case isShortNumbers(index) && knownLength(index) == 2:
		return l.emit(opSet2, t, append(l.values(l.open(index)), l.value(part), whole)...)
	}
	return l.emit(opSetPath, t, append([]ir.Atom{l.value(part), whole}, l.values(path)...)...)
}

func (l *lowerer) follow(path []operand, x operand) operand {
	for _, index := range path {
		switch {
		case isNothing(index):
			x = l.first(x)
		case isSingle(index):
			x = l.pick(index, x)
		default:
			x = l.emit(opPickPart, types.Join(x.Type().Elem(), types.Array), l.value(index), l.value(x))
		}
	}
	return x
}

// isSingle reports whether an index is sure to select one element. Under Under, an empty
// list selects none.
func isSingle(index operand) bool {
	return isNothing(index) || isNumber(index) || knownLength(index) > 0 && types.IsIndex(index.Type())
}

func typeAlong(x *types.Type, path []operand) *types.Type {
	for _, index := range path {
		if !isSingle(index) {
			return types.Any
		}
		x = x.Elem()
	}
	return x
}

func amendedAlong(x *types.Type, path []operand, part *types.Type) *types.Type {
	switch {
	case len(path) == 0:
		return part
	case isSingle(path[0]):
		return amended(x, amendedAlong(x.Elem(), path[1:], part))
	case len(path) == 1 && !part.May(types.Arrays):
		// An array of indices would need an array.
		return amended(x, part)
	}
	return amended(x, types.Any)
}
