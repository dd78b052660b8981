package sys

import (
	"math"
	"math/bits"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/kernel/libm"
	"github.com/bqnc/bqnc/rt/prim/arith"
	"github.com/bqnc/bqnc/rt/value"
)

// Math is •math.
func Math(_ *value.Thread, s *Script) value.Value {
	return s.world.math.get(func() value.Value {
		return namespace(
			mathMonad("Sin", libm.Sin, libm.Asin), mathMonad("Cos", libm.Cos, libm.Acos), mathMonad("Tan", libm.Tan, libm.Atan),
			mathMonad("Asin", libm.Asin, libm.Sin), mathMonad("Acos", libm.Acos, libm.Cos), mathMonad("Atan", libm.Atan, libm.Tan),
			mathAngle(),
			mathMonad("Sinh", libm.Sinh, libm.Asinh), mathMonad("Cosh", libm.Cosh, libm.Acosh), mathMonad("Tanh", libm.Tanh, math.Atanh),
			mathMonad("Asinh", libm.Asinh, libm.Sinh), mathMonad("Acosh", libm.Acosh, libm.Cosh), mathMonad("Atanh", math.Atanh, libm.Tanh),
			mathMonad("Cbrt", libm.Cbrt, nil), mathMonad("Log2", kernel.Log2, nil), mathMonad("Log10", libm.Log10, nil),
			mathMonad("Log1p", math.Log1p, math.Expm1), mathMonad("Expm1", math.Expm1, math.Log1p),
			mathDyad("Hypot", libm.Hypot),
			mathMonad("Fact", Factorial, factorialInverse), mathMonad("LogFact", logFactorial, logFactorialInverse),
			mathMonad("Erf", math.Erf, nil), mathMonad("ErfC", math.Erfc, nil),
			mathDyad("Comb", Binomial), mathDyad("GCD", GCD), mathDyad("LCM", LCM),
			member{"sum", sumOp.Value()},
		)
	})
}

func mathMonad(name string, f, inverse func(float64) float64) member {
	op := monadic("•math."+name, pervasiveMonad("•math."+name+" 𝕩", f))
	if inverse != nil {
		op.UndoMonad = pervasiveMonad("•math."+name+"⁼ 𝕩", inverse)
	}
	return member{foldName(name), op.Value()}
}

func mathDyad(name string, f func(w, x float64) float64) member {
	return member{foldName(name), dyadic("•math."+name, pervasiveDyad("𝕨 •math."+name+" 𝕩", f)).Value()}
}

// mathAngle is Atan2, the angle of the vector 𝕨‿𝕩, with its inverses.
func mathAngle() member {
	angle := mathDyad("Atan2", func(w, x float64) float64 { return libm.Atan2(x+0, w+0) })
	op := angle.value.Operation()
	op.UndoDyad = pervasiveDyad("𝕨 •math.Atan2⁼ 𝕩", func(w, x float64) float64 { return w * libm.Tan(x) })
	op.UndoSwap = pervasiveDyad("𝕨 •math.Atan2˜⁼ 𝕩", func(w, x float64) float64 { return w / (libm.Tan(x) + 0) })
	return angle
}

func pervasiveMonad(call string, f func(float64) float64) value.Monad {
	return func(t *value.Thread, _ *value.Operation, x value.Value) value.Value {
		if x.IsNumber() {
			return value.Number(f(x.Float()))
		}
		return arith.Pervade1(t, x, call, f)
	}
}

func pervasiveDyad(call string, f func(w, x float64) float64) value.Dyad {
	return func(t *value.Thread, _ *value.Operation, w, x value.Value) value.Value {
		if w.IsNumber() && x.IsNumber() {
			return value.Number(f(w.Float(), x.Float()))
		}
		return arith.Pervade2(t, w, x, call, f)
	}
}

// Factorial is •math.Fact on a number.
func Factorial(x float64) float64 {
	if 0 <= x && x <= 170 && x == math.Floor(x) {
		return libm.Factorial(int(x))
	}
	return math.Gamma(x + 1)
}

func logFactorial(x float64) float64 {
	logarithm, _ := math.Lgamma(x + 1)
	return logarithm
}

func factorialInverse(y float64) float64 { return logFactorialInverse(kernel.Log(y)) }

// logFactorialInverse is Newton's method on the rising branch, with ln(x+½) or so as the slope.
func logFactorialInverse(y float64) float64 {
	if !(y >= -0.12) {
		value.Fail("•math.Fact⁼ 𝕩: no factorial is that small")
	}
	if math.IsInf(y, 1) {
		return y
	}
	x, previous := 4.0, 0.0
	for step := 0; step < 20 && x != previous; step++ {
		x, previous = x+(y-logFactorial(x))/kernel.Log(x+0.52), x
	}
	return x
}

func isInteger(x float64) bool { return x == math.Floor(x) }

// Binomial is n choose k. Negative integers follow the limit of the gamma functions.
func Binomial(n, k float64) float64 {
	rest := n - k
	switch {
	case isInteger(k) && isInteger(rest):
		return integerBinomial(n, min(k, rest), max(k, rest))
	case isInteger(k) && k < 0, isInteger(rest) && rest < 0:
		return 0
	}
	return kernel.Exp(logFactorial(n) - logFactorial(k) - logFactorial(rest))
}

// integerBinomial has n = less+more.
func integerBinomial(n, less, more float64) float64 {
	switch {
	case n < 0 && more >= 0:
		size := integerBinomial(-1-less, min(more, -1-n), max(more, -1-n))
		return size * (1 - 2*math.Mod(more, 2))
	case less < 0:
		return 0
	}
	// Each factor is at least 1, so ∞ comes within about 500 steps.
	product := 1.0
	for i := 0.0; i < less && product <= math.MaxFloat64; i++ {
		product *= (n - i) / (less - i)
	}
	return math.Round(product)
}

// GCD is •math.GCD on numbers.
func GCD(w, x float64) float64 { return float64(commonDivisor(w, x, "GCD")) }

// LCM is •math.LCM on numbers.
func LCM(w, x float64) float64 {
	if divisor := commonDivisor(w, x, "LCM"); divisor != 0 {
		return w / float64(divisor) * x
	}
	return 0
}

// commonDivisor is Stein's algorithm.
func commonDivisor(w, x float64, name string) uint64 {
	for _, n := range [...]float64{w, x} {
		if !(n >= 0 && n < 1<<64 && isInteger(n)) {
			value.Fail("𝕨 •math.%s 𝕩: expected a natural number, found %s", name, value.Describe(value.Number(n)))
		}
	}
	a, b := uint64(w), uint64(x)
	if a == 0 || b == 0 {
		return a | b
	}
	twos := bits.TrailingZeros64(a | b)
	a, b = a>>bits.TrailingZeros64(a), b>>bits.TrailingZeros64(b)
	for a != b {
		a, b = min(a, b), (max(a, b)-min(a, b))>>(bits.TrailingZeros64(a-b)&63)
	}
	return a << twos
}

var sumOp = monadic("•math.Sum", sumMonad)

func sumMonad(t *value.Thread, _ *value.Operation, x value.Value) value.Value {
	if !x.IsList() {
		value.Fail("•math.Sum 𝕩: 𝕩 must be a list, found %s", value.Describe(x))
	}
	list := x.Array()
	if list.Elem() == value.General {
		list = t.Squeeze(list)
	}
	if list.Count() > 0 && !list.Elem().IsNumeric() {
		value.Fail("•math.Sum 𝕩: every element of 𝕩 must be a number")
	}
	if list.Elem().IsInteger() {
		if sum, ok := arith.Fold(t, '+', value.Nothing(), list.Value()); ok {
			return sum
		}
	}
	list = t.Convert(list, value.F64)
	sum := sumInLanes(list.Floats())
	t.Release(list.Value())
	return value.Number(sum)
}

// sumInLanes adds in the order of CBQN's vector code, so that the rounding is the same:
// four running sums, which start with the last few numbers.
func sumInLanes(numbers []float64) float64 {
	var first [4]float64
	whole := len(numbers) &^ 3
	copy(first[:], numbers[whole:])
	a, b, c, d := first[0], first[1], first[2], first[3]
	for numbers = numbers[:whole]; len(numbers) >= 16; numbers = numbers[16:] {
		a += (numbers[0] + numbers[4]) + (numbers[8] + numbers[12])
		b += (numbers[1] + numbers[5]) + (numbers[9] + numbers[13])
		c += (numbers[2] + numbers[6]) + (numbers[10] + numbers[14])
		d += (numbers[3] + numbers[7]) + (numbers[11] + numbers[15])
	}
	for ; len(numbers) >= 4; numbers = numbers[4:] {
		a, b, c, d = a+numbers[0], b+numbers[1], c+numbers[2], d+numbers[3]
	}
	return (a + b) + (c + d)
}
