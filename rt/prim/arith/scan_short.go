package arith

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// fewBytes is the size of the smallest buffer.
const fewBytes = kernel.Padding

// fewToScan is the most elements that a plain loop scans faster than a kernel.
const fewToScan = 24

// shortScan consumes a list and returns op` of it, or returns nil and consumes nothing.
func shortScan(t *value.Thread, op kernel.Op, a *value.Array) *value.Array {
	e, n := a.Elem(), a.Count()
	switch {
	case e == value.Bit && uint(n-1) < 64:
		return scanWord(t, op, a)
	case !e.IsNumeric() || uint(n-1) >= fewToScan:
		return nil
	case op != kernel.Add && (e == value.F64 || op != kernel.Minimum && op != kernel.Maximum):
		return nil
	}
	result, fits := t.NewList(e, n), true
	switch e {
	case value.I8:
		fits = scanFew(op, value.Data[int8](result), value.Data[int8](a))
	case value.I16:
		fits = scanFew(op, value.Data[int16](result), value.Data[int16](a))
	case value.I32:
		fits = scanFew(op, value.Data[int32](result), value.Data[int32](a))
	default:
		out, total := result.Floats(), 0.0
		for i, element := range a.Floats()[:len(out)] {
			total += element
			out[i] = total
		}
	}
	if !fits {
		t.ReleaseArray(result)
		return nil
	}
	t.ReleaseArray(a)
	return result
}

// scanFew is Add, Minimum or Maximum, and reports whether T holds the results.
func scanFew[T int8 | int16 | int32](op kernel.Op, out, in []T) bool {
	out = out[:len(in)]
	running, lost := int64(in[0]), int64(0)
	switch op {
	case kernel.Add:
		running = 0
		for i, element := range in {
			running += int64(element)
			out[i], lost = T(running), lost|(running^int64(T(running)))
		}
	case kernel.Minimum:
		for i, element := range in {
			running = min(running, int64(element))
			out[i] = T(running)
		}
	default:
		for i, element := range in {
			running = max(running, int64(element))
			out[i] = T(running)
		}
	}
	return lost == 0
}

// scanWord is shortScan for one word of bits.
func scanWord(t *value.Thread, op kernel.Op, a *value.Array) *value.Array {
	word := *wordAt(a.Pointer(), 0)
	switch f := truthOf(op); {
	case op == kernel.Add && a.Count() <= fewBytes:
		return countUp(t, a)
	case f == kernel.TruthOr:
		word |= -word
	case f == kernel.TruthAnd:
		word &^= word + 1
	case f == kernel.TruthXor:
		for shift := 1; shift < a.Count(); shift *= 2 {
			word ^= word << (shift & 63)
		}
	default:
		return nil
	}
	return replaceBits(t, a, word)
}

// countUp is +` of a list of 1 to fewBytes bits, which it consumes.
func countUp(t *value.Thread, a *value.Array) *value.Array {
	result := t.NewShort(value.I8, a.Count())
	bits, total := *wordAt(a.Pointer(), 0), uint64(0)
	for i := 0; 8*i < a.Count(); i, bits = i+1, bits>>8 {
		sums := (kernel.BytesOfBits(bits) + total) * kernel.ByteOnes
		*wordAt(result.Pointer(), i), total = sums, sums>>56
	}
	t.ReleaseArray(a)
	return result
}
