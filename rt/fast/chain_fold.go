package fast

import (
	"math"
	"strings"

	"github.com/bqnc/bqnc/rt/prim"
	"github.com/bqnc/bqnc/rt/value"
)

// FoldChain is f´ of RunChain's result, for an arithmetic primitive f. It builds no array
// longer than a block.
func FoldChain(t *thread, f value.Value, chain Chain, short ShortChain, layout string, list ...value.Value) value.Value {
	if model := loadLanes(t, short, layout, list); model != nil && model.Rank() == 1 {
		lane := runLanes(t, short, model)
		releaseAll(t, list)
		return foldLane(t, f, lane)
	}
	in, long := gather(layout, list)
	if long {
		if plan := newPlan(chain, layout, &in); plan != nil {
			if result, ok := plan.fold(t, f); ok {
				releaseAll(t, list)
				return result
			}
		}
	}
	return prim.Fold1(t, f, in.apply(t, chain))
}

// fold goes from the last block to the first, as the specification orders it.
func (p *plan) fold(t *thread, f value.Value) (result value.Value, ok bool) {
	if result, ok = p.foldRegrouped(t, f); ok {
		return result, true
	}
	failure := t.Try(func() {
		r := reader{plan: p}
		result = value.Nothing()
		for k := p.blocks() - 1; k >= 0; k-- {
			result = prim.Fold2(t, f, result, r.block(t, k).Value())
		}
	})
	return result, failure == nil
}

// foldRegrouped folds each block on its own, on all cores, where that is exact.
func (p *plan) foldRegrouped(t *thread, f value.Value) (value.Value, bool) {
	if !strings.ContainsRune("+⌊⌈∧∨", f.Glyph()) {
		return value.Value{}, false
	}
	first, took := p.probe(t, 0)
	if first == nil {
		return value.Value{}, false
	}
	partials := t.NewList(value.F64, p.blocks())
	defer t.Release(partials.Value())
	partial := func(t *thread, k int, block *array) bool {
		if !block.Value().IsList() || !p.regroups(t, f, block) {
			t.Release(block.Value())
			return false
		}
		partials.Floats()[k] = prim.Fold1(t, f, block.Value()).Float()
		return !math.IsNaN(partials.Floats()[k])
	}
	if !partial(t, 0, first) || !share(t, p.blocks(), took, func(worker *thread, lo, hi int) bool {
		r, ok := reader{plan: p}, true
		for k := lo; k < hi && ok; k++ {
			ok = partial(worker, k, r.block(worker, k))
		}
		return ok
	}) {
		return value.Value{}, false
	}
	return prim.Fold1(t, f, partials.Value().Retain()), true
}

// regroups reports whether the order of a fold makes no difference to a block's part in it.
func (p *plan) regroups(t *thread, f value.Value, block *array) bool {
	switch e := block.Elem(); f.Glyph() {
	case '+':
		const exactBits = 53
		return e.IsInteger() && float64(block.Count())*float64(p.blocks()) < math.Ldexp(1, exactBits-1<<e.LogBits())
	case '⌊', '⌈':
		return e.IsInteger() || e == value.F64 && hidesNothing(t, f, block)
	default:
		return e == value.Bit
	}
}

// hidesNothing reports whether the elements after block count in a fold of Minimum or
// Maximum. These give their left argument if either is NaN, so a NaN hides all that follows.
func hidesNothing(t *thread, f value.Value, block *array) bool {
	extreme := math.Inf(1 - 2*value.BoolInt(f.Glyph() == '⌊'))
	return prim.Fold2(t, f, value.Number(extreme), block.Value().Retain()).Float() == extreme
}
