// Package libm has the elementary functions for which package math is not accurate
// enough, but for the exponentials and logarithms of package kernel.
//
// CBQN takes them from the C library, where the common ones are correctly rounded in all
// but rare cases, and a program prints every digit. So these work with about 66 bits and
// round once. Products are fused explicitly or not at all, so that every processor gives
// the same result.
//
// It serves generated code and the rest of the runtime only, and may change in any release.
package libm

import "math"

//go:generate go test -run Tables -update

// pair is the number hi+lo, with lo much the smaller.
type pair struct{ hi, lo float64 }

func (p pair) round() float64 { return p.hi + p.lo }

func (p pair) negate() pair { return pair{-p.hi, -p.lo} }

func (p pair) size() pair { return pair{math.Abs(p.hi), float64(p.lo * math.Copysign(1, p.hi))} }

// from is q-p, for a larger q.
func (p pair) from(q pair) pair {
	r := orderedSum(q.hi, -p.hi)
	return pair{r.hi, r.lo + (q.lo - p.lo)}
}

// sum is a+b exactly (Knuth).
func sum(a, b float64) pair {
	hi := a + b
	fromB := hi - a
	return pair{hi, (a - (hi - fromB)) + (b - fromB)}
}

// orderedSum is sum, where a is 0 or has no smaller an exponent than b (Dekker).
func orderedSum(a, b float64) pair {
	hi := a + b
	return pair{hi, b - (hi - a)}
}

// product is a×b exactly.
func product(a, b float64) pair {
	hi := float64(a * b)
	return pair{hi, math.FMA(a, b, -hi)}
}

func (p pair) times(q pair) pair {
	r := product(p.hi, q.hi)
	return pair{r.hi, math.FMA(p.hi, q.lo, math.FMA(p.lo, q.hi, r.lo))}
}

// root is the square root of a positive p.
func (p pair) root() pair {
	hi := math.Sqrt(p.hi)
	return pair{hi, (math.FMA(-hi, hi, p.hi) + p.lo) / (2 * hi)}
}

// nearest is the integer closest to x, which is under 2⋆51 in size.
func nearest(x float64) float64 {
	const shifter = 0x1.8p52
	return (x + shifter) - shifter
}

// Factorial is the product of the numbers from 1 to n, which is at most 170.
func Factorial(n int) float64 {
	p := pair{1, 0}
	for i := 2; i <= n; i++ {
		p = p.times(pair{float64(i), 0})
	}
	return p.round()
}

// Hypot is the length of the vector x‿y.
func Hypot(x, y float64) float64 {
	size := max(math.Abs(x), math.Abs(y))
	if !(size > 1e-140 && size < 1e150) {
		return math.Hypot(x, y)
	}
	xx, yy := product(x, x), product(y, y)
	squares := sum(xx.hi, yy.hi)
	squares.lo += xx.lo + yy.lo
	return squares.root().round()
}

// Cbrt is the cube root.
func Cbrt(x float64) float64 {
	y := math.Cbrt(x)
	if size := math.Abs(x); !(size > 1e-280 && size < 1e300) {
		return y
	}
	square := product(y, y)
	cube := square.times(pair{y, 0})
	return y - ((cube.hi-x)+cube.lo)/(3*square.hi)
}
