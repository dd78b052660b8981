package fast

import (
	"github.com/bqnc/bqnc/rt/prim"
	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

// Chain is a run of array operations that can be applied to a block of rows at a time.
// It consumes the inputs that it has, and has no effect but to fail.
//
// Its layout has a letter for each input, which says what a block gets of it. It ends with
// the number of passes over memory that blocks save, or with ! for a chain whose cost is not
// in proportion to its inputs, or that can fail on any row.
type Chain func(t *thread, a, b, c, d, e, f value.Value) value.Value

// The letters of a layout.
const (
	byRows     = 'r' // its rows, or all of an atom
	onlyByRows = 'R' // its rows, which it must have
	atom       = 'a'
	entire     = 'e'
	counted    = 'i' // its rows of ↕n, where the input is n
	rowBefore  = '<' // 𝕨 of » on the latest input with rows; inside it, the row before the block
	rowAfter   = '>' // likewise for «
	carried    = 's' // Nothing; for a block, the state of a Scan
)

type inputs [6]value.Value

// apply runs chain on the whole inputs.
func (in *inputs) apply(t *thread, chain Chain, layout string) value.Value {
	for i := range len(layout) - 1 {
		if layout[i] == counted {
			in[i] = structure.Range(t, in[i])
		}
	}
	return chain(t, in[0], in[1], in[2], in[3], in[4], in[5])
}

// RunChain consumes the inputs and applies chain to them. Long flat arrays go through it a
// block of rows at a time, so that no intermediate result leaves the cache.
func RunChain(t *thread, chain Chain, short ShortChain, layout string, list ...value.Value) value.Value {
	if lane, model := runLanes(t, short, layout, list); lane != nil {
		result := fromLane(t, lane)
		if model != nil && model.Rank() != 1 {
			result.ShapeLike(model)
		}
		releaseAll(t, list)
		return result.Value()
	}
	in, long := gather(layout, list)
	if long {
		if plan := newPlan(chain, layout, &in, 1); plan != nil {
			if result := plan.collect(t); result != nil {
				releaseAll(t, list)
				return result.Value()
			}
		}
	}
	return in.apply(t, chain, layout)
}

// RunFloatChain is RunChain for a chain that is one pass over floats, and so gains nothing from blocks.
func RunFloatChain(t *thread, chain Chain, short ShortChain, layout string, list ...value.Value) value.Value {
	var in inputs
	count := 0
	for i, v := range list {
		if in[i] = v; layout[i] == counted || v.IsArray() && (v.Array().Elem() != value.F64 || count != 0 && Count(v) != count) {
			return RunChain(t, chain, short, layout, list...)
		}
		if v.IsArray() {
			count = Count(v)
		}
	}
	if count <= value.LaneLength {
		return RunChain(t, chain, short, layout, list...)
	}
	return in.apply(t, chain, layout)
}

func gather(layout string, list []value.Value) (in inputs, long bool) {
	longest, width := 0, 1
	for i, v := range list {
		in[i] = v
		switch {
		case layout[i] == counted:
			longest = max(longest, int(v.Float()))
		case !v.IsArray():
		case layout[i] == entire:
			width = max(width, Count(v))
		default:
			longest = max(longest, Count(v))
		}
	}
	return in, float64(longest)*float64(width) > float64(minBlocks*blockBytes()/8)
}

func releaseAll(t *thread, list []value.Value) {
	for _, v := range list {
		t.Release(v)
	}
}

// ShiftBefore is 𝕨»𝕩, or »𝕩 if w is Nothing.
func ShiftBefore(t *thread, w, x value.Value) value.Value {
	if w.IsNothing() {
		return structure.Nudge(t, x)
	}
	return structure.ShiftBefore(t, w, x)
}

// ShiftAfter is 𝕨«𝕩, or «𝕩 if w is Nothing.
func ShiftAfter(t *thread, w, x value.Value) value.Value {
	if w.IsNothing() {
		return structure.NudgeBack(t, x)
	}
	return structure.ShiftAfter(t, w, x)
}

// ScanOn is F`𝕩. For a block, state holds the last row of the results before it.
func ScanOn(t *thread, f, state, x value.Value) value.Value {
	if state.IsNothing() {
		return prim.Scan1(t, f, x)
	}
	last := &state.Array().Values()[0]
	w := *last
	*last = value.Nothing()
	result := prim.Scan2(t, f, w, x)
	*last = rowOf(t, result.Array(), result.Array().Len()-1)
	return result
}
