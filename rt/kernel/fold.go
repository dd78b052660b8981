package kernel

import (
	"math"
	"unsafe"
)

// wholeFloats is the variant of the bounds loop that takes floats as I32.
const wholeFloats = 0

// vectorBounds returns how many elements it covered, or ¯1 if it met one that stops it.
func vectorBounds(variant int, size int, in unsafe.Pointer, n int) (done int, lo, hi uint64) {
	switch {
	case level == levelAVX512:
		if done, lo, hi = boundsAVX512(variant, (*byte)(in), n); done < n {
			done = -1
		}
	case level == levelAVX2 && n*size >= 32:
		if done, lo, hi = boundsAVX2(variant, (*byte)(in), n); done < n {
			done = -1
		}
	}
	return done, lo, hi
}

// Bounds is the least and the greatest of n elements of any type but Bit, for a
// positive n. Both are NaN if any element is.
func Bounds(t Type, in unsafe.Pointer, n int) (lo, hi float64) {
	done, a, b := vectorBounds(int(t), t.Size(), in, n)
	switch t {
	case I8:
		return boundsOf(t, sliceAt[int8](in, n), done, int8(a), int8(b))
	case I16:
		return boundsOf(t, sliceAt[int16](in, n), done, int16(a), int16(b))
	case I32:
		return boundsOf(t, sliceAt[int32](in, n), done, int32(a), int32(b))
	case U8:
		return boundsOf(t, sliceAt[uint8](in, n), done, uint8(a), uint8(b))
	case U16:
		return boundsOf(t, sliceAt[uint16](in, n), done, uint16(a), uint16(b))
	}
	floats := sliceAt[float64](in, n)
	if done < 0 {
		return math.NaN(), math.NaN()
	}
	lo, hi = math.Float64frombits(a), math.Float64frombits(b)
	if done == 0 {
		lo, hi = floats[0], floats[0]
	}
	return floatBounds(floats[done:], lo, hi)
}

// floatBounds widens lo and hi. Most elements leave them as they are, so the branches are foreseen.
func floatBounds(in []float64, lo, hi float64) (float64, float64) {
	for i := 0; i < len(in); i++ {
		for i < len(in) && in[i] >= lo && in[i] <= hi {
			i++
		}
		if i < len(in) {
			lo, hi = min(lo, in[i]), max(hi, in[i])
		}
	}
	return lo, hi
}

// Extreme is the first result of Bounds for Minimum, or the second for Maximum. t is one of I8 to F64.
func Extreme(op Op, t Type, in unsafe.Pointer, n int) float64 {
	if level == levelGo && t == I32 {
		return float64(extremeOf(sliceAt[int32](in, n), -int32(bit(op == Minimum))))
	}
	if level != levelAVX2 || n*t.Size() < 32 {
		lo, hi := Bounds(t, in, n)
		return [2]float64{lo, hi}[(op-Minimum)&1]
	}
	switch done, a := extremeAVX2(variant(op, t), (*byte)(in), n); {
	case done < n:
		return math.NaN()
	case t == F64:
		return math.Float64frombits(a)
	default:
		unused := -8 * t.Size() & 63
		return float64(int64(a) << unused >> unused)
	}
}

// extremeOf is the greatest element, or the least if flip is all ones.
func extremeOf(in []int32, flip int32) int32 {
	greatest := in[0] ^ flip
	for ; len(in) >= 4; in = in[4:] {
		greatest = max(greatest, max(max(in[0]^flip, in[1]^flip), max(in[2]^flip, in[3]^flip)))
	}
	for _, x := range in {
		greatest = max(greatest, x^flip)
	}
	return greatest ^ flip
}

func boundsOf[T signed | uint8 | uint16](t Type, in []T, done int, least, greatest T) (float64, float64) {
	lo, hi := int32(least), int32(greatest)
	if done == 0 {
		lo, hi = int32(in[0]), int32(in[0])
	}
	// Words of narrow elements are skipped until one is outside the bounds, and then a stretch is taken singly.
	for stretch := 32; done < len(in); stretch = min(2*stretch, 256) {
		end := len(in)
		if t != I32 {
			end = min(end, done+stretch)
		}
		part := in[done:end]
		for ; len(part) >= 4; part = part[4:] {
			a, b, c, d := int32(part[0]), int32(part[1]), int32(part[2]), int32(part[3])
			lo, hi = min(lo, min(min(a, b), min(c, d))), max(hi, max(max(a, b), max(c, d)))
		}
		for _, x := range part {
			lo, hi = min(lo, int32(x)), max(hi, int32(x))
		}
		if done = end; done < len(in) {
			done = skipWithin(t, unsafe.Pointer(&in[0]), lo, hi, done, len(in))
		}
	}
	return float64(lo), float64(hi)
}

// IntegerBounds is the least and the greatest of one or more floats, if all fit I32.
func IntegerBounds(in []float64) (lo, hi int32, ok bool) {
	if float64(int32(in[0])) != in[0] {
		return 0, 0, false
	}
	done, a, b := vectorBounds(wholeFloats, 8, unsafe.Pointer(&in[0]), len(in))
	if done < 0 {
		return 0, 0, false
	}
	lo, hi = int32(a), int32(b)
	if done == 0 {
		lo, hi = math.MaxInt32, math.MinInt32
	}
	for _, x := range in[done:] {
		i := int32(x)
		if float64(i) != x {
			return 0, 0, false
		}
		lo, hi = min(lo, i), max(hi, i)
	}
	return lo, hi, true
}

func vectorSum(t Type, in unsafe.Pointer, flip uint64, n int) (done int, a, b uint64) {
	switch level {
	case levelAVX512:
		return sumAVX512(int(t), (*byte)(in), flip, n)
	case levelAVX2:
		return sumAVX2(int(t), (*byte)(in), flip, n)
	}
	return 0, 0, 0
}

// Sum is the total of n elements of type I8, I16 or I32, for n under 2⋆32.
func Sum(t Type, in unsafe.Pointer, n int) int64 {
	const block = 1 << 15 // so many 16-bit numbers have a sum that fits 32 bits
	total, start := int64(0), 0
	for n-start >= 16 {
		done, wrapped, upper := vectorSum(t, unsafe.Add(in, start*t.Size()), 0, min(block, n-start))
		if done == 0 {
			break
		}
		if t == I32 {
			total += int64(int32(upper))<<16 + int64(uint32(wrapped)-uint32(upper)<<16)
		} else {
			total += int64(int32(wrapped))
		}
		start += done
	}
	if words := (n - start) * t.Size() / 8; words >= 4 && t != I32 {
		total += sumWords(t, unsafe.Add(in, start*t.Size()), words)
		start += 8 * words >> (t - I8)
	}
	switch {
	case start == n:
		return total
	case t == I8:
		return total + sumOf(sliceAt[int8](in, n)[start:])
	case t == I16:
		return total + sumOf(sliceAt[int16](in, n)[start:])
	}
	return total + sumOf(sliceAt[int32](in, n)[start:])
}

func sumOf[T signed](in []T) int64 {
	total := int64(0)
	for ; len(in) >= 4; in = in[4:] {
		total += (int64(in[0]) + int64(in[1])) + (int64(in[2]) + int64(in[3]))
	}
	for _, x := range in {
		total += int64(x)
	}
	return total
}
