package arith

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// fewToScan is the most elements that a plain loop scans faster than a kernel.
const fewToScan = 24

// scanFew consumes a short list of numbers other than bits, and gives a simple op` of it.
func scanFew(t *value.Thread, op kernel.Op, a *value.Array) (result *value.Array) {
	switch a.Elem() {
	case value.I8:
		result = scanIntegers[int8, int16](t, op, a)
	case value.I16:
		result = scanIntegers[int16, int32](t, op, a)
	case value.I32:
		result = scanIntegers[int32, float64](t, op, a)
	default:
		result = t.NewList(value.F64, a.Count())
		running := *floatAt(a.Pointer(), 0)
		if op == kernel.Add {
			running = 0
		}
		kernel.ScanFloats(op, result.Floats(), a.Floats(), running)
	}
	t.ReleaseArray(a)
	return result
}

// scanIntegers borrows a. Sums that T does not hold are stored as the next type, Wide.
func scanIntegers[T int8 | int16 | int32, Wide int16 | int32 | float64](t *value.Thread, op kernel.Op, a *value.Array) *value.Array {
	result, in := t.NewList(a.Elem(), a.Count()), value.Data[T](a)
	out, running := value.Data[T](result)[:len(in)], int64(in[0])
	switch op {
	case kernel.Minimum:
		for i, element := range in {
			running = min(running, int64(element))
			out[i] = T(running)
		}
	case kernel.Maximum:
		for i, element := range in {
			running = max(running, int64(element))
			out[i] = T(running)
		}
	default:
		running = 0
		for i, element := range in {
			running += int64(element)
			if out[i] = T(running); int64(T(running)) != running {
				t.ReleaseArray(result)
				result = t.NewList(a.Elem()+1, len(in))
				runningSums(value.Data[Wide](result), in)
				break
			}
		}
	}
	return result
}

func runningSums[Wide, T value.Numeric](out []Wide, in []T) {
	running := int64(0)
	for i, element := range in[:len(out)] {
		running += int64(element)
		out[i] = Wide(running)
	}
}
