package kernel

import (
	"math"
	"math/bits"
)

// Exp, Log and Pow are within 0.52 units in the last place, so that nearly every
// result is the correctly rounded one, and are the same on every platform. Each
// product is rounded by a conversion unless it is fused on purpose.

// expEntry is 2⋆i÷128: the bits of the nearest float less i<<45, and the relative error.
type expEntry struct {
	scale uint64
	tail  float64
}

// logEntry covers one of 128 intervals from about √½ to √2. The inverse has so few
// bits that x×inverse-1 is exact. high and low sum to the logarithm of ÷inverse.
type logEntry struct{ inverse, high, low float64 }

// expLimit bounds the arguments whose results are well inside the normal floats.
const expLimit = 700

// Exp is ⋆x.
func Exp(x float64) float64 { return expOfSum(x, 0) }

// expOfSum is ⋆x+low, for a low that is tiny beside x.
func expOfSum(x, low float64) float64 {
	const rounder = 3 << 51 // adding it leaves the nearest integer in the low bits
	shifted := float64(x*(128/math.Ln2)) + rounder
	steps, k := shifted-rounder, math.Float64bits(shifted)
	r := x - float64(steps*expStepHigh) - float64(steps*expStepLow) + low
	r2 := float64(r * r)
	second := float64(r2 * (0.5 + float64(r*(1.0/6))))
	fourth := float64(float64(r2*r2) * (1.0/24 + float64(r*(1.0/120)) + float64(r2*(1.0/720))))
	entry := &expTable[k%128]
	excess, scaleBits := r+(entry.tail+(second+fourth)), entry.scale+k<<45
	unit := 1.0
	switch {
	case math.Abs(x) < expLimit:
	case x > 710:
		return math.Inf(1)
	case x < -746:
		return 0
	case x > 0:
		scaleBits, unit = scaleBits-512<<52, 0x1p512
	case x < 0:
		scaleBits, unit = scaleBits+512<<52, 0x1p-512
	default:
		return x
	}
	scale := math.Float64frombits(scaleBits)
	if unit < 1 { // one rounding, even to a subnormal
		return math.FMA(scale, unit, float64(scale*excess)*unit)
	}
	return (scale + float64(scale*excess)) * unit
}

// Log is ⋆⁼x.
func Log(x float64) float64 {
	switch {
	case x > 0 && x <= math.MaxFloat64:
		high, _ := logParts(x)
		return high
	case x == 0:
		return math.Inf(-1)
	case x < 0:
		return math.NaN()
	}
	return x
}

// logParts is the logarithm of a positive, finite x, as a sum good to 67 bits.
func logParts(x float64) (high, low float64) {
	pattern := math.Float64bits(x)
	if x < 0x1p-1022 {
		pattern = math.Float64bits(x*0x1p52) - 52<<52
	}
	offset := pattern - logOrigin
	exponent, entry := float64(int64(offset)>>52), &logTable[offset>>45%128]
	r := math.FMA(math.Float64frombits(pattern-offset>>52<<52), entry.inverse, -1)

	base := float64(exponent*ln2High) + entry.high
	linear := base + r
	half := -0.5 * r
	square := float64(half * r)
	quadratic := linear + square
	errors := (float64(exponent*ln2Low) + entry.low) + (base - linear + r) +
		math.FMA(half, r, -square) + (linear - quadratic + square)

	r2 := float64(r * r)
	series := (1.0/3 - float64(r*0.25)) + float64(r2*((0.2-float64(r*(1.0/6)))+
		float64(r2*((1.0/7-float64(r*0.125))+float64(r2*(1.0/9-float64(r*0.1)))))))
	rest := errors + float64(float64(r2*r)*series)
	high = quadratic + rest
	return high, quadratic - high + rest
}

// Pow is w⋆x.
func Pow(w, x float64) float64 {
	base := math.Abs(w)
	switch {
	case x == 2:
		return w * w
	case x == 0 || w == 1:
		return 1
	case !(base > 0 && base <= math.MaxFloat64 && math.Abs(x) <= math.MaxFloat64):
		return limitOfPow(w, x)
	case x == 0.5:
		return math.Sqrt(w)
	}
	sign := 1.0
	if n := int64(x); math.Abs(x) < 1<<53 && float64(n) == x {
		if w < 0 && n&1 != 0 {
			sign = -1
		}
		if power, ok := exactPow(base, n); ok {
			return sign * power
		}
	} else if w < 0 && math.Abs(x) < 1<<53 {
		return math.NaN()
	}
	high, low := logParts(base)
	product := float64(x * high)
	return sign * expOfSum(product, float64(x*low)+math.FMA(x, high, -product))
}

// limitOfPow is Pow where w is zero or either argument is not finite.
func limitOfPow(w, x float64) float64 {
	base := math.Abs(w)
	switch {
	case w != w || x != x:
		return math.NaN()
	case base == 1:
		return 1
	case base > 1 != (x > 0):
		return 0
	case w < 0 && math.Abs(math.Mod(x, 2)) == 1:
		return math.Inf(-1)
	}
	return math.Inf(1)
}

// exactPow works in integers, when the odd part of base has a power that fits.
func exactPow(base float64, n int64) (float64, bool) {
	pattern, times := math.Float64bits(base), max(n, -n)
	significand := pattern&(1<<52-1) | 1<<52
	zeros := bits.TrailingZeros64(significand)
	odd, exponent := significand>>zeros, (int64(pattern>>52)-1075+int64(zeros))*n
	if times > 1000 || exponent < -950 || exponent > 950 || int64(bits.Len64(odd-1))*times > 63 {
		return 0, false
	}
	power := uint64(1)
	for ; times > 0; times, odd = times>>1, odd*odd {
		if times&1 != 0 {
			power *= odd
		}
	}
	scale := math.Float64frombits(uint64(1023+exponent) << 52)
	if n < 0 {
		return scale / float64(int64(power)), power <= 1<<53
	}
	return scale * float64(int64(power)), true
}
