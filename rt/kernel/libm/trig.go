package libm

import "math"

const (
	// π÷2 in three parts.
	halfPi1 = 0x1.921fb54442d18p0
	halfPi2 = 0x1.1a62633145c07p-54
	halfPi3 = math.Pi/2 - halfPi1 - halfPi2

	// largestAngle is the most that those parts reduce accurately.
	largestAngle = 1 << 46

	// turns has an entry for each multiple of 1/turnScale up to π÷4.
	turnScale = 64
	turnCount = 53

	// slopeAngles has the angle of each slope from 0 to 1 that is a multiple of 1/slopeScale.
	slopeScale = 64
)

// turn is the sine and the cosine of an angle.
type turn struct{ sin, cos pair }

// angle is x as quarters×π÷2, plus the angle of a table entry, plus a small rest.
type angle struct {
	quarters int64
	entry    int
	rest     pair
}

func reduce(x float64) angle {
	k := nearest(float64(x * (2 / math.Pi)))
	part := product(k, -halfPi2)
	r := sum(math.FMA(k, -halfPi1, x), part.hi)
	r = orderedSum(r.hi, math.FMA(k, -halfPi3, r.lo+part.lo))
	entry := nearest(r.hi * turnScale)
	return angle{int64(k), int(entry), pair{r.hi - entry/turnScale, r.lo}}
}

// sine is the sine of a plus so many more quarter turns, by the formula for a sum.
func (a angle) sine(quarters int64) pair {
	known := &turns[max(a.entry, -a.entry)]
	s, c := known.sin, known.cos
	if a.entry < 0 {
		s = s.negate()
	}
	if quarters += a.quarters; quarters&1 != 0 {
		s, c = c, s.negate()
	}
	d := a.rest.hi
	dd := d * d
	cosLess1 := dd * math.FMA(dd, math.FMA(dd, -1.0/720, 1.0/24), -0.5)
	sinLessD := math.FMA(d*dd, math.FMA(dd, math.FMA(dd, -1.0/5040, 1.0/120), -1.0/6), a.rest.lo)
	slope := product(c.hi, d)
	lead := orderedSum(s.hi, slope.hi)
	small := math.FMA(math.FMA(-s.hi, a.rest.lo, c.lo), d, s.lo+slope.lo+lead.lo)
	result := orderedSum(lead.hi, math.FMA(s.hi, cosLess1, math.FMA(c.hi, sinLessD, small)))
	if quarters&2 != 0 {
		return result.negate()
	}
	return result
}

// Sin is the sine.
func Sin(x float64) float64 {
	if !(math.Abs(x) < largestAngle) {
		return math.Sin(x)
	}
	return reduce(x).sine(0).hi
}

// Cos is the cosine.
func Cos(x float64) float64 {
	if !(math.Abs(x) < largestAngle) {
		return math.Cos(x)
	}
	return reduce(x).sine(1).hi
}

// Tan is the tangent.
func Tan(x float64) float64 {
	if !(math.Abs(x) < largestAngle) {
		return math.Tan(x)
	}
	a := reduce(x)
	s, c := a.sine(0), a.sine(1)
	q := s.hi / c.hi
	return q + math.FMA(-q, c.lo, math.FMA(-q, c.hi, s.hi)+s.lo)/c.hi
}

// direction is the angle of the vector x‿y. Reflected into the first octant, that is
// turned back by the nearest slope in a table, and a short series gives the rest.
func direction(y, x pair) float64 {
	rise, run := y.size(), x.size()
	steep := rise.hi > run.hi
	if steep {
		rise, run = run, rise
	}
	if !(rise.hi > 1e-140 && run.hi < 1e140) {
		return math.Atan2(y.hi, x.hi)
	}
	entry := nearest(rise.hi / run.hi * slopeScale)
	slope := entry / slopeScale
	drop, gain := product(run.hi, slope), product(rise.hi, slope)
	across := sum(rise.hi-drop.hi, math.FMA(-run.lo, slope, rise.lo-drop.lo))
	along := orderedSum(run.hi, gain.hi)
	inverse := 1 / along.hi
	r := float64(across.hi * inverse)
	low := math.FMA(-r, math.FMA(rise.lo, slope, along.lo+gain.lo+run.lo), math.FMA(-r, along.hi, across.hi)+across.lo)
	rr := r * r
	series := math.FMA(rr, math.FMA(rr, math.FMA(rr, 1.0/9, -1.0/7), 1.0/5), -1.0/3)
	known := &slopeAngles[int(entry)]
	result := orderedSum(known.hi, r)
	result.lo += math.FMA(r*rr, series, math.FMA(low, inverse, known.lo))
	if steep {
		result = result.from(pair{halfPi1, halfPi2})
	}
	if x.hi < 0 {
		result = result.from(pair{2 * halfPi1, 2 * halfPi2})
	}
	return math.Copysign(result.round(), y.hi)
}

// Atan2 is the angle of the vector x‿y.
func Atan2(y, x float64) float64 { return direction(pair{y, 0}, pair{x, 0}) }

// Atan is the inverse of Tan.
func Atan(x float64) float64 { return Atan2(x, 1) }

// Asin is the inverse of Sin.
func Asin(x float64) float64 { return direction(pair{x, 0}, otherSide(x)) }

// Acos is the inverse of Cos.
func Acos(x float64) float64 { return direction(otherSide(x), pair{x, 0}) }

// otherSide is √1-x×x.
func otherSide(x float64) pair {
	square := product(x, x)
	rest := sum(1, -square.hi)
	return sum(rest.hi, rest.lo-square.lo).root()
}
