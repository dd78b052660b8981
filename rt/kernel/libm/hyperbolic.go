package libm

import (
	"math"

	"github.com/bqnc/bqnc/rt/kernel"
)

// The C library does not round the hyperbolic functions correctly. These use the same
// textbook identities over the same ranges, and so mostly err in the same way.

// oneSided is where the smaller exponential no longer counts.
const oneSided = 22

// halfExp is 0.5×⋆x, also where ⋆x overflows.
func halfExp(x float64) float64 {
	if x < 709.78 {
		return 0.5 * kernel.Exp(x)
	}
	root := kernel.Exp(0.5 * x)
	return 0.5 * root * root
}

// Sinh is the hyperbolic sine.
func Sinh(x float64) float64 {
	size := math.Abs(x)
	if !(size < oneSided) {
		return math.Copysign(halfExp(size), x)
	}
	e := math.Expm1(size)
	if size < 1 {
		return math.Copysign(0.5*(2*e-e*e/(e+1)), x)
	}
	return math.Copysign(0.5*(e+e/(e+1)), x)
}

// Cosh is the hyperbolic cosine.
func Cosh(x float64) float64 {
	switch x = math.Abs(x); {
	case x < math.Ln2/2:
		e := math.Expm1(x)
		return 1 + e*e/(2*(1+e))
	case x < oneSided:
		e := kernel.Exp(x)
		return 0.5*e + 0.5/e
	}
	return halfExp(x)
}

// Tanh is the hyperbolic tangent.
func Tanh(x float64) float64 {
	size := min(math.Abs(x), oneSided)
	if size >= 1 {
		return math.Copysign(1-2/(math.Expm1(2*size)+2), x)
	}
	e := math.Expm1(-2 * size)
	return math.Copysign(e/(e+2), x)
}

// Asinh is the inverse of Sinh.
func Asinh(x float64) float64 {
	switch size := math.Abs(x); {
	case size > 1<<28:
		return math.Copysign(kernel.Log(size)+math.Ln2, x)
	case size > 2:
		return math.Copysign(kernel.Log(2*size+1/(math.Sqrt(float64(x*x)+1)+size)), x)
	}
	return math.Asinh(x)
}

// Acosh is the inverse of Cosh.
func Acosh(x float64) float64 {
	switch {
	case x >= 1<<28:
		return kernel.Log(x) + math.Ln2
	case x > 2:
		return kernel.Log(2*x - 1/(x+math.Sqrt(float64(x*x)-1)))
	}
	return math.Acosh(x)
}
