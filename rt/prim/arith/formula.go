package arith

import (
	"slices"
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

const (
	// maxFormulaSteps has room for the compiler's longest formula and its conversions.
	maxFormulaSteps = 44
	// formulaPlaces is one for each letter.
	formulaPlaces = 26
	// fewestForFormula is the length from which one pass repays its set-up.
	fewestForFormula = 200
)

// formulaActions is the meaning of each mark in a formula.
var formulaActions = [128]kernel.Action{
	':': kernel.StepLoad, '!': kernel.StepStore, '+': kernel.StepAdd, '*': kernel.StepMultiply,
	'-': kernel.StepSubtract, '~': kernel.StepSubtractFrom, '/': kernel.StepDivide, '\\': kernel.StepDivideInto,
	'(': kernel.StepMinimum, ')': kernel.StepMinimumWith, '{': kernel.StepMaximum, '}': kernel.StepMaximumWith,
	'<': kernel.StepLess, '>': kernel.StepGreater, '[': kernel.StepLessOrEqual, ']': kernel.StepGreaterOrEqual,
	'=': kernel.StepEquals, '#': kernel.StepNotEquals,
	'^': kernel.StepSquare, '|': kernel.StepMagnitude, '%': kernel.StepRoot, '_': kernel.StepFloor, '\'': kernel.StepCeiling,
}

// Formula is several arithmetic functions in one pass, or Nothing unless its borrowed
// arguments are numbers and flat arrays of one shape, and most of the work is on floats.
//
// Each two bytes of code change a running value: a mark, and a space or the letter of an operand.
// Letters name the arguments and then temporary places. A capital may be overwritten.
func Formula(t *value.Thread, code string, args ...value.Value) value.Value {
	model, floats := formulaInputs(args)
	if model == nil {
		return value.Nothing()
	}
	e, worthwhile := formulaElem(code, floats)
	if !worthwhile {
		return value.Nothing()
	}
	result := formulaResult(t, code, args, model, e)
	if n := model.Count(); n*len(code) < parallelBytes {
		runFormula(t, code, args, result, 0, n)
	} else {
		shareFormula(t, code, slices.Clone(args), result)
	}
	if e == value.I32 {
		result = t.Squeeze(result)
	}
	return result.Value()
}

// formulaInputs is an array of the shape that all have, or nil if they do not suit a formula.
// floats has a bit for each that may hold a fraction.
func formulaInputs(args []value.Value) (model *value.Array, floats uint32) {
	for i, v := range args {
		if !v.IsArray() {
			if !v.IsNumber() {
				return nil, 0
			}
			floats |= uint32(value.BoolInt(float64(int32(v.Float())) != v.Float())) << (i & 31)
			continue
		}
		a := v.Array()
		if a.Count() < fewestForFormula && !value.Poisoned || a.Count() == 0 || !a.Elem().IsNumeric() || model != nil && !model.SameShape(a) {
			return nil, 0
		}
		model, floats = a, floats|uint32(value.BoolInt(a.Elem() == value.F64))<<(i&31)
	}
	return model, floats
}

// formulaElem is Bit, F64, or I32 for results that are likely to be integers. It also reports
// whether at least half of the functions meet or make a fraction.
func formulaElem(code string, floats uint32) (e value.Elem, worthwhile bool) {
	balance := 0
	for i := 1; i < len(code); i += 2 {
		place := uint32(1) << ((code[i] - 1) & 31) // a space is the last bit, which is never set
		meets := floats&place != 0 || e == value.F64
		switch formulaActions[code[i-1]&127] {
		case kernel.StepLoad:
			e = value.I32 + value.Elem(value.BoolInt(floats&place != 0))
			continue
		case kernel.StepStore:
			floats |= place * uint32(value.BoolInt(e == value.F64))
			continue
		case kernel.StepDivide, kernel.StepDivideInto, kernel.StepRoot:
			e, meets = value.F64, true
		case kernel.StepLess, kernel.StepGreater, kernel.StepLessOrEqual, kernel.StepGreaterOrEqual, kernel.StepEquals, kernel.StepNotEquals:
			e = value.Bit
		case kernel.StepFloor, kernel.StepCeiling:
			e = value.I32
		default:
			e = value.I32 + value.Elem(value.BoolInt(meets))
		}
		balance += 2*value.BoolInt(meets) - 1
	}
	return e, balance >= 0
}

// formulaResult is a new reference to an argument that may be overwritten, or a new array.
func formulaResult(t *value.Thread, code string, args []value.Value, model *value.Array, e value.Elem) *value.Array {
	if e == value.Bit {
		return t.NewLike(e, model)
	}
	for i := 1; i < len(code); i += 2 {
		if at := int(code[i] - 'A'); at < len(args) && args[at].IsArray() && args[at].Array().Elem() == value.F64 && args[at].Array().Writable() {
			return args[at].Retain().Array()
		}
	}
	return t.NewLike(value.F64, model)
}

func shareFormula(t *value.Thread, code string, args []value.Value, result *value.Array) {
	t.Parallel(result.Count(), grain(len(code)), func(lo, hi int) {
		t.WithWorker(func(worker *value.Thread) { runFormula(worker, code, args, result, lo, hi) })
	})
}

// stepThrough is an action on the elements of a from start, a multiple of 64.
func stepThrough(action kernel.Action, a *value.Array, start int) kernel.Step {
	bits := a.Elem().LogBits()
	return kernel.Step{Data: unsafe.Add(a.Pointer(), start<<bits>>3), Action: action, Stride: kernel.FormulaLanes / 8 << bits}
}

// runFormula computes the results from lo to hi.
func runFormula(t *value.Thread, code string, args []value.Value, result *value.Array, lo, hi int) {
	scratch := t.NewList(value.F64, (formulaPlaces+maxFormulaSteps)*kernel.FormulaLanes)
	places := (*[formulaPlaces + maxFormulaSteps]kernel.Lanes)(scratch.Pointer())
	var room [maxFormulaSteps]kernel.Step
	steps := room[:0]
	for i, v := range args {
		if v.IsArray() && v.Array().Elem() != value.F64 {
			load := stepThrough(kernel.StepLoadBits+kernel.Action(v.Array().Elem()), v.Array(), lo)
			steps = append(steps, load, kernel.Step{Data: unsafe.Pointer(&places[i]), Action: kernel.StepStore})
		}
	}
	for i := 1; i < len(code); i += 2 {
		at := int(code[i]-1) & 31
		step := kernel.Step{Data: unsafe.Pointer(&places[at]), Action: formulaActions[code[i-1]&127]}
		switch {
		case at >= len(args):
		case !args[at].IsArray():
			step.Action = withNumber(step.Action, &places[at], args[at].Float())
		case args[at].Array().Elem() == value.F64:
			step = stepThrough(step.Action, args[at].Array(), lo)
		}
		steps = append(steps, step)
	}
	store := kernel.StepStore
	if result.Elem() == value.Bit {
		store = kernel.StepStoreBits
	}
	kernel.RunFormula(append(steps, stepThrough(store, result, lo)), hi-lo, places[formulaPlaces:])
	t.ReleaseArray(scratch)
}

// withNumber puts n in its place, and is the action that reads the least of that.
func withNumber(action kernel.Action, place *kernel.Lanes, n float64) kernel.Action {
	switch place[0] = n; action {
	case kernel.StepMultiply:
		return kernel.StepScale
	case kernel.StepAdd:
		return kernel.StepOffset
	}
	for i := 0; i < len(place); i += 4 {
		place[i], place[i+1], place[i+2], place[i+3] = n, n, n, n
	}
	return action
}
