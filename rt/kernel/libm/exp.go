package libm

import "math"

const (
	// ln2Hi has few enough bits that its product with an exponent or a step count is exact.
	ln2Hi = 0x1.62e42fefp-1
	ln2Lo = math.Ln2 - ln2Hi

	expSteps = 128 // entries in powersOfTwo

	// logSteps has an entry for each multiple of 1/logScale from ¾ to 1½.
	logScale = 128
	logFirst = logScale * 3 / 4
	logCount = logScale*3/2 - logFirst + 1
)

// Exp is e to the power x.
func Exp(x float64) float64 { return exp(pair{x, 0}) }

// exp is 2⋆k÷expSteps, from a table, times the series of what is left.
func exp(x pair) float64 {
	if !(math.Abs(x.hi) < 750) {
		return math.Exp(x.hi)
	}
	k := nearest(float64(x.hi * (expSteps / math.Ln2)))
	r := math.FMA(k, -ln2Lo/expSteps, x.hi-float64(k*(ln2Hi/expSteps))) + x.lo
	rr := r * r
	series := math.FMA(rr, math.FMA(rr, math.FMA(rr, 1.0/720, math.FMA(r, 1.0/120, 1.0/24)), math.FMA(r, 1.0/6, 0.5)), r)
	steps := int64(k)
	base := &powersOfTwo[steps&(expSteps-1)]
	mantissa, exponent := base.hi+math.FMA(base.hi, series, base.lo), steps>>7
	if exponent < -1022 || exponent > 1023 {
		return math.Ldexp(mantissa, int(exponent))
	}
	return mantissa * powerOfTwo(exponent)
}

// logStep is a number near the reciprocal of a table's point, and minus its logarithm.
// The high part is a multiple of 2⋆¯42, so that it adds exactly to a multiple of ln2Hi.
type logStep struct {
	inverse float64
	log     pair
}

func hasLog(x float64) bool { return x > 0 && x <= math.MaxFloat64 }

// Log is the natural logarithm.
func Log(x float64) float64 {
	if !hasLog(x) {
		return math.Log(x)
	}
	return log(x).round()
}

// log takes x to 2⋆k times a table's point times 1+r. The result's lo may be up to 2⋆¯14 of hi.
func log(x float64) pair {
	const threeQuarters = 0x3FE8 << 48
	bits, k := int64(math.Float64bits(x)), int64(0)
	if bits < 1<<52 {
		bits, k = int64(math.Float64bits(x*0x1p54)), -54
	}
	shift := (bits - threeQuarters) >> 52
	z, twos := math.Float64frombits(uint64(bits-shift<<52)), float64(k+shift)
	step := &logSteps[int(z*logScale+0.5)-logFirst]
	scaled := product(z, step.inverse)
	r := scaled.hi - 1
	rr := product(r, r)
	tail := math.FMA(rr.hi, math.FMA(rr.hi, math.FMA(rr.hi, 1.0/9, math.FMA(r, -1.0/8, 1.0/7)),
		math.FMA(r, -1.0/6, 1.0/5)), math.FMA(r, -1.0/4, 1.0/3))
	first := orderedSum(float64(twos*ln2Hi)+step.log.hi, r)
	second := orderedSum(first.hi, float64(-0.5*rr.hi))
	small := math.FMA(twos, ln2Lo, step.log.lo) + math.FMA(scaled.lo, rr.hi-r, scaled.lo) + (first.lo + second.lo)
	return pair{second.hi, math.FMA(rr.hi*r, tail, small-float64(0.5*rr.lo))}
}

func normalLog(x float64) pair {
	l := log(x)
	return orderedSum(l.hi, l.lo)
}

// Log2 is the logarithm to base 2.
func Log2(x float64) float64 {
	const hi = 0x1.71547652b82fep0
	if !hasLog(x) {
		return math.Log(x)
	}
	return normalLog(x).times(pair{hi, math.Log2E - hi}).round()
}

// Log10 is the logarithm to base 10. As in the C library, it takes out the power of
// two, which makes it exact on the powers of ten.
func Log10(x float64) float64 {
	const log2Hi = 0x1.34413509f6p-2
	if !hasLog(x) {
		return math.Log(x)
	}
	fraction, exponent := math.Frexp(x)
	if exponent > 0 {
		fraction, exponent = 2*fraction, exponent-1
	}
	twos := float64(exponent)
	return float64(twos*(math.Ln2/math.Ln10-log2Hi)) + float64(math.Log10E*Log(fraction)) + float64(twos*log2Hi)
}

// Pow is x to the power y, with the special cases of C and of package math.
func Pow(x, y float64) float64 {
	if n := int64(y); float64(n) == y && math.Abs(y) <= 1022 {
		switch {
		case n == 2:
			return x * x
		case x == 2:
			return powerOfTwo(n)
		case uint64(n) < 64 && float64(int32(x)) == x:
			// Products of integers are exact until they pass 2⋆53.
			if power := integerPower(x, n); math.Abs(power) < 1<<53 {
				return power
			}
		}
	}
	size, sign := math.Abs(x), 1.0
	if !hasLog(size) || !(math.Abs(y) < 1<<63) {
		return math.Pow(x, y)
	}
	if x < 0 {
		if float64(int64(y)) != y {
			return math.NaN()
		}
		sign = float64(1 - 2*(int64(y)&1))
	}
	l := normalLog(size)
	scaled := product(l.hi, y)
	return sign * exp(pair{scaled.hi, math.FMA(l.lo, y, scaled.lo)})
}

func integerPower(x float64, n int64) float64 {
	power := 1.0
	for ; n > 0; n, x = n>>1, x*x {
		if n&1 != 0 {
			power *= x
		}
	}
	return power
}
