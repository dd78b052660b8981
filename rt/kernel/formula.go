package kernel

import "unsafe"

// FormulaLanes is how many floats a formula works on at once. They stay in registers.
const FormulaLanes = 48

// Lanes is a number for each lane.
type Lanes [FormulaLanes]float64

// Action is what a Step does to the running numbers r, given its operand m.
type Action uint32

// The actions, the commonest first. One that is not commutative is followed by its reverse.
const (
	StepLoad Action = iota // m
	StepMultiply
	StepAdd
	StepSubtract     // r-m
	StepSubtractFrom // m-r
	StepStore
	StepScale  // r×m, for one number m
	StepOffset // r+m, likewise
	StepSquare
	StepDivide
	StepDivideInto
	StepMinimum
	StepMinimumWith
	StepMaximum
	StepMaximumWith
	StepLess
	StepGreater
	StepLessOrEqual
	StepGreaterOrEqual
	StepEquals
	StepNotEquals
	StepMagnitude
	StepRoot
	StepFloor
	StepCeiling
	StepStoreBits // of r≠0
	StepLoadBits  // and after it, a load for each of I8, I16 and I32
)

// Step is an action and the memory that it reads or writes.
type Step struct {
	Data   unsafe.Pointer
	Action Action
	// Stride is the bytes that FormulaLanes elements of an array take, or 0 for Lanes.
	Stride uint32
}

// RunFormula takes n elements of each array through the steps, of which the last is the only
// one to store in an array. That may be an array that they read. spare has a place for each step.
func RunFormula(steps []Step, n int, spare []Lanes) {
	whole, rest := n/FormulaLanes, n%FormulaLanes
	runSteps(steps, whole)
	if rest == 0 {
		return
	}
	// The last elements go through copies, wherever a whole round could fault or overwrite.
	const page = 4096
	var out []byte
	for i := range steps {
		s := &steps[i]
		s.Data = unsafe.Add(s.Data, whole*int(s.Stride))
		if s.Stride != 0 && (i == len(steps)-1 || level == levelGo || uintptr(s.Data)%page+uintptr(s.Stride) > page) {
			out = sliceAt[uint8](s.Data, (rest*int(s.Stride)+FormulaLanes-1)/FormulaLanes)
			s.Data = unsafe.Pointer(&spare[i])
			copy(sliceAt[uint8](s.Data, len(out)), out)
		}
	}
	runSteps(steps, 1)
	copy(out, sliceAt[uint8](steps[len(steps)-1].Data, len(out)))
}

func runSteps(steps []Step, rounds int) {
	if level >= levelAVX2 {
		formulaAVX2((*byte)(unsafe.Pointer(&steps[0])), len(steps), rounds)
		return
	}
	var running Lanes
	for round := range rounds {
		for _, s := range steps {
			running.apply(s.Action, unsafe.Add(s.Data, round*int(s.Stride)))
		}
	}
}

type laneBits [FormulaLanes / 8]uint8

// apply is the Go twin of one step.
func (r *Lanes) apply(action Action, data unsafe.Pointer) {
	switch m := (*Lanes)(data); action {
	case StepLoad:
		*r = *m
	case StepStore:
		*m = *r
	case StepSquare:
		m = r
		fallthrough
	case StepMultiply:
		for i := 0; i < len(r); i += 2 {
			r[i], r[i+1] = r[i]*m[i], r[i+1]*m[i+1]
		}
	case StepAdd:
		for i := 0; i < len(r); i += 2 {
			r[i], r[i+1] = r[i]+m[i], r[i+1]+m[i+1]
		}
	case StepScale:
		for i, n := 0, m[0]; i < len(r); i += 2 {
			r[i], r[i+1] = r[i]*n, r[i+1]*n
		}
	case StepOffset:
		for i, n := 0, m[0]; i < len(r); i += 2 {
			r[i], r[i+1] = r[i]+n, r[i+1]+n
		}
	case StepSubtract:
		for i := 0; i < len(r); i += 2 {
			r[i], r[i+1] = r[i]-m[i], r[i+1]-m[i+1]
		}
	case StepSubtractFrom:
		for i := 0; i < len(r); i += 2 {
			r[i], r[i+1] = m[i]-r[i], m[i+1]-r[i+1]
		}
	case StepDivide, StepMinimum, StepMaximum:
		combineFloats(stepOps[action], unsafe.Pointer(r), unsafe.Pointer(r), data, 0, 0, len(r))
	case StepDivideInto, StepMinimumWith, StepMaximumWith:
		combineFloats(stepOps[action-1], unsafe.Pointer(r), data, unsafe.Pointer(r), 0, 0, len(r))
	case StepLess, StepGreater, StepLessOrEqual, StepGreaterOrEqual, StepEquals, StepNotEquals:
		var bits uint64
		Compare(stepOps[action], F64, &bits, Operand{Data: unsafe.Pointer(r)}, Operand{Data: data}, len(r))
		r.apply(StepLoadBits, unsafe.Pointer(&bits))
	case StepMagnitude, StepRoot, StepFloor, StepCeiling:
		f := [...]Monadic{AbsoluteValue, SquareRoot, Floor, Ceiling}[action-StepMagnitude]
		for i := range r {
			r[i] = f.Apply(r[i])
		}
	case StepStoreBits:
		var bits uint64
		Compare(NotEquals, F64, &bits, Operand{Data: unsafe.Pointer(r)}, Operand{}, len(r))
		*(*laneBits)(data) = *(*laneBits)(unsafe.Pointer(&bits))
	case StepLoadBits:
		for i := range r {
			r[i] = float64((*laneBits)(data)[i>>3] >> (i & 7) & 1)
		}
	default:
		convertTo(r[:], Type(action-StepLoadBits), data, 0)
	}
}

var stepOps = [...]Op{
	StepDivide: Divide, StepMinimum: Minimum, StepMaximum: Maximum, StepLess: Less, StepGreater: Greater,
	StepLessOrEqual: LessOrEqual, StepGreaterOrEqual: GreaterOrEqual, StepEquals: Equals, StepNotEquals: NotEquals,
}
