package kernel

import (
	"testing"
	"unsafe"
)

func TestFormula(t *testing.T) {
	for action := StepLoad; action <= StepLoadBits+Action(I32); action++ {
		if action == StepStoreBits {
			continue
		}
		for _, result := range []Type{Bit, F64} {
			checkKernel(t, "RunFormula", func(r *trial) []uint64 {
				step := func(action Action, t Type) Step {
					return Step{typedBuffer(r, t, r.n, r.numbers(t)), action, uint32(max(FormulaLanes*t.Size(), FormulaLanes/8))}
				}
				steps := []Step{step(StepLoad, F64), step(action, F64), step(StepStore, F64)}
				switch {
				case action == StepStore || action == StepScale || action == StepOffset:
					steps[1] = Step{Action: action, Data: unsafe.Pointer(&Lanes{r.NormFloat64()})}
				case action >= StepLoadBits:
					steps[1] = step(action, Type(action-StepLoadBits))
				}
				if result == Bit {
					steps[2] = step(StepStoreBits, Bit)
				}
				out := steps[2].Data
				RunFormula(steps, r.n, make([]Lanes, len(steps)))
				return numbersAt(result, out, r.n)
			})
		}
	}
}
