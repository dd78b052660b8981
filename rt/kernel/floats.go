package kernel

import (
	"math"
	"unsafe"
)

// toIntegers is added to Floor or Ceiling for the loop that stores I32.
const toIntegers = 16

// resumeAfter is how many elements are done in Go when a vector loop meets one that it cannot do.
const resumeAfter = 16

func vectorMap(f Monadic, out unsafe.Pointer, in []float64) int {
	table := (*byte)(unsafe.Pointer(&expTable))
	if f == NaturalLog {
		table = (*byte)(unsafe.Pointer(&logTable))
	}
	switch level {
	case levelAVX512:
		return mapFloatsAVX512(int(f), (*byte)(out), unsafe.SliceData(in), table, len(in))
	case levelAVX2:
		return mapFloatsAVX2(int(f), (*byte)(out), unsafe.SliceData(in), table, len(in))
	}
	return 0
}

// Map stores f of each element of in. out may be in.
func Map(f Monadic, out, in []float64) {
	for out = out[:len(in)]; len(in) > 0; {
		done, end := 0, len(in)
		if level != levelGo && f <= NaturalLog {
			done = vectorMap(f, unsafe.Pointer(&out[0]), in)
			end = min(end, done+resumeAfter)
		}
		mapEach(f, out[done:end], in[done:end])
		out, in = out[end:], in[end:]
	}
}

func mapEach(f Monadic, out, in []float64) {
	switch out = out[:len(in)]; f {
	case AbsoluteValue:
		for i, x := range in {
			out[i] = math.Abs(x)
		}
	case SquareRoot:
		for i, x := range in {
			out[i] = math.Sqrt(x)
		}
	default:
		for i, x := range in {
			out[i] = f.Apply(x)
		}
	}
}

// Round stores the Floor or Ceiling of each element of in. It stops before a result
// that I32 does not hold, and returns how many it stored.
func Round(f Monadic, out []int32, in []float64) int {
	out = out[:len(in)]
	for i := vectorMap(f+toIntegers, unsafe.Pointer(unsafe.SliceData(out)), in); i < len(in); i++ {
		whole := math.Floor(in[i])
		if f == Ceiling {
			whole = math.Ceil(in[i])
		}
		if !(whole >= math.MinInt32 && whole <= math.MaxInt32) {
			return i
		}
		out[i] = int32(whole)
	}
	return len(in)
}

// powers is Combine for Power or Root, from element start on. A nil operand is scalar.
func powers(op Op, out, w, x unsafe.Pointer, scalar uint64, start, n int) {
	from := func(data unsafe.Pointer) *byte {
		if data == nil {
			return nil
		}
		return (*byte)(unsafe.Add(data, 8*start))
	}
	// The longer the vector loop makes no headway, the longer it is left alone.
	for alone := resumeAfter; start < n; alone *= 2 {
		done := powerAVX2(int(op), from(out), from(w), from(x), firstByte(logTable[:]), firstByte(expTable[:]), scalar, n-start)
		if done > 0 {
			alone = resumeAfter
		}
		end := min(n, start+done+alone)
		combineFloats(op, out, w, x, scalar, start+done, end)
		start = end
	}
}
