package fast

import (
	"math"
	"strings"
	"sync"

	"github.com/bqnc/bqnc/rt/prim"
	"github.com/bqnc/bqnc/rt/value"
)

// regrouped reduces runs of blocks on their own, on all cores, where that is exact.
func (r reduction) regrouped(t *thread, p *plan) (value.Value, bool) {
	if !strings.ContainsRune("+⌊⌈∧∨", r.f.Glyph()) {
		return value.Value{}, false
	}
	blocks := &reader{plan: p}
	first, took := blocks.probe(t)
	if first == nil {
		return value.Value{}, false
	}
	totals := &totals{array: t.NewShaped(value.F64, first.Shape()[1:]), glyph: r.f.Glyph()}
	partial, ok := r.step(t, p, value.Nothing(), first)
	if !ok || !totals.include(t, partial) || !blocks.rest(t, took, func(worker *thread, blocks *reader, lo, hi int) bool {
		partial, ok := value.Nothing(), true
		for k := lo; k < hi && ok; k++ {
			partial, ok = r.step(worker, p, partial, blocks.block(worker, k))
		}
		return ok && totals.include(worker, partial)
	}) {
		t.Release(totals.array.Value())
		return value.Value{}, false
	}
	if r.rows {
		return t.Squeeze(totals.array).Value(), true
	}
	defer t.Release(totals.array.Value())
	return totals.array.At(0), true
}

// step consumes a partial result and a block, and combines them if their order makes no difference.
func (r reduction) step(t *thread, p *plan, partial value.Value, block *array) (value.Value, bool) {
	const exactBits = 53
	var regroups bool
	switch e := block.Elem(); r.f.Glyph() {
	case '+':
		regroups = e.IsInteger() && float64(block.Count())*float64(p.blocks()) < math.Ldexp(1, exactBits-1<<e.LogBits())
	case '⌊', '⌈':
		regroups = e.IsInteger() || e == value.F64 && block.Rank() == 1 && hidesNothing(t, r.f, block)
	default:
		regroups = e == value.Bit
	}
	if !regroups || !r.rows && block.Rank() != 1 {
		t.Release(block.Value())
		t.Release(partial)
		return value.Value{}, false
	}
	return r.of(t, partial, block.Value()), true
}

// hidesNothing reports whether the elements after block count in a fold of Minimum or
// Maximum. These give their left argument if either is NaN, so a NaN hides all that follows.
func hidesNothing(t *thread, f value.Value, block *array) bool {
	extreme := math.Inf(1 - 2*value.BoolInt(f.Glyph() == '⌊'))
	return prim.Fold2(t, f, value.Number(extreme), block.Value().Retain()).Float() == extreme
}

// totals is the partial results so far, which come from any goroutine.
type totals struct {
	mutex   sync.Mutex
	array   *array
	glyph   rune
	started bool
}

// include consumes a partial result. It reports false for one with a NaN.
func (s *totals) include(t *thread, partial value.Value) bool {
	partial = AsArray(t, partial)
	defer t.Release(partial)
	s.mutex.Lock()
	defer s.mutex.Unlock()
	totals := s.array.Floats()
	for i, total := range totals {
		switch n := At(partial, i).Float(); {
		case math.IsNaN(n):
			return false
		case !s.started:
			totals[i] = n
		case s.glyph == '+':
			totals[i] = total + n
		case s.glyph == '⌊' || s.glyph == '∧':
			totals[i] = min(total, n)
		default:
			totals[i] = max(total, n)
		}
	}
	s.started = true
	return true
}
