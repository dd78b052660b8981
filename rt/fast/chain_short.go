package fast

import (
	"slices"

	"github.com/bqnc/bqnc/rt/prim"
	"github.com/bqnc/bqnc/rt/prim/arith"
	"github.com/bqnc/bqnc/rt/value"
)

// ShortChain is a Chain as one loop, for short arrays of numbers that have one shape.
// Input i is in lane i; one that the layout calls an atom is only at its start.
type ShortChain func(lanes *value.Lanes, out []float64)

// loadLanes puts the inputs of short in the Thread's lanes, and returns one that has
// their shape. It returns nil if they do not suit it.
func loadLanes(t *thread, short ShortChain, layout string, list []value.Value) (model *array) {
	if short == nil {
		return nil
	}
	for _, v := range list {
		if v.IsNumber() {
			continue
		}
		if !v.IsArray() {
			return nil
		}
		a := v.Array()
		if uint(a.Count()-1) >= value.LaneLength || !a.Elem().IsNumeric() {
			return nil
		}
		if model != nil && (a.Count() != model.Count() || a.Rank() != model.Rank() || a.Rank() > 1 && !slices.Equal(a.Shape(), model.Shape())) {
			return nil
		}
		model = a
	}
	if model == nil {
		return nil
	}
	for i, v := range list {
		lane := t.Lanes[i][:model.Count()]
		switch {
		case !v.IsNumber():
			loadLane(lane, v.Array())
		case layout[i] == 'a':
			lane[0] = v.Float()
		default:
			for j := range lane {
				lane[j] = v.Float()
			}
		}
	}
	return model
}

func loadLane(lane []float64, a *array) {
	switch a.Elem() {
	case value.Bit:
		word := load[int64](a, 0)
		for i := range lane {
			lane[i], word = float64(word&1), word>>1
		}
	case value.I8:
		widen[int8](lane, a)
	case value.I16:
		widen[int16](lane, a)
	case value.I32:
		widen[int32](lane, a)
	default:
		widen[float64](lane, a)
	}
}

func widen[T value.Numeric](lane []float64, a *array) {
	for i := range lane {
		lane[i] = float64(load[T](a, i))
	}
}

func runLanes(t *thread, short ShortChain, model *array) []float64 {
	out := t.Lanes[len(t.Lanes)-1][:model.Count()]
	short(&t.Lanes, out)
	return out
}

// fromLane is a list of the numbers in a lane, in the narrowest type.
func fromLane(t *thread, lane []float64) *array {
	var magnitudes, all int32
	for _, n := range lane {
		whole := int32(n)
		if float64(whole) != n {
			return narrowed[float64](t, value.F64, lane)
		}
		magnitudes, all = magnitudes|(whole^whole>>31), all|whole
	}
	switch {
	case all>>1 == 0:
		list, word := t.NewList(value.Bit, len(lane)), uint64(0)
		for i, n := range lane {
			word |= uint64(int32(n)) << (i & 63)
		}
		list.Words()[0] = word
		return list
	case magnitudes>>7 == 0:
		return narrowed[int8](t, value.I8, lane)
	case magnitudes>>15 == 0:
		return narrowed[int16](t, value.I16, lane)
	}
	return narrowed[int32](t, value.I32, lane)
}

func narrowed[T value.Numeric](t *thread, e value.Elem, lane []float64) *array {
	list := t.NewList(e, len(lane))
	out := value.Data[T](list)[:len(lane)]
	for i, n := range lane {
		out[i] = T(n)
	}
	return list
}

func foldLane(t *thread, f value.Value, lane []float64) value.Value {
	total, rest := lane[len(lane)-1], lane[:len(lane)-1]
	switch f.Operation().Glyph {
	case '+':
		for _, n := range slices.Backward(rest) {
			total = n + total
		}
	case '×', '∧':
		for _, n := range slices.Backward(rest) {
			total = n * total
		}
	case '∨':
		for _, n := range slices.Backward(rest) {
			total = Or(n, total)
		}
	case '⌊':
		for _, n := range slices.Backward(rest) {
			total = arith.Min(n, total)
		}
	case '⌈':
		for _, n := range slices.Backward(rest) {
			total = arith.Max(n, total)
		}
	default:
		return prim.Fold1(t, f, fromLane(t, lane).Value())
	}
	return value.Number(total)
}
