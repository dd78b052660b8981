package kernel

import (
	"math"
	"unsafe"
)

// toIntegers is added to Floor or Ceiling for the loop that stores I32.
const toIntegers = 16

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
	const resumeAfter = 16 // elements done in Go when the vector loop meets one it cannot do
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
