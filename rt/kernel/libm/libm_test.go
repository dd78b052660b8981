package libm

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/bqnc/bqnc/rt/kernel"
)

// Each function is within 0.52 of a unit in the last place.
func TestRounding(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	check := func(name string, x, got float64, want *big.Float) {
		unit := math.Nextafter(math.Abs(got), math.Inf(1)) - math.Abs(got)
		if miss := math.Abs(rounded(exact(0).Sub(want, exact(got)))) / unit; !(miss < 0.52) {
			t.Errorf("%s(%v) = %v, which is off by %.3f units", name, x, got, miss)
		}
	}
	for range 400 {
		x := (2*r.Float64() - 1) * []float64{1e-9, 0.01, 1, 30}[r.IntN(4)]
		sin, cos := exactSin(exact(x)), exactCos(exact(x))
		check("Sin", x, Sin(x), sin)
		check("Cos", x, Cos(x), cos)
		check("Tan", x, Tan(x), exact(0).Quo(sin, cos))
		run := r.NormFloat64()
		check("Atan2", x, Atan2(x, run), exactAngle(x, run))
		positive := math.Exp(x)
		logarithm := exactLog(positive)
		check("Log2", positive, kernel.Log2(positive), exact(0).Quo(logarithm, exactLog(2)))
		check("Cbrt", positive, Cbrt(positive), exactExp(exact(0).Quo(logarithm, exact(3))))

		// One step of Newton's method from the result is far more accurate than it.
		side := math.Sin(x)
		angle := exact(Asin(side))
		miss := exact(0).Sub(exact(side), exactSin(angle))
		check("Asin", side, Asin(side), miss.Add(angle, miss.Quo(miss, exactCos(angle))))
	}
}

func TestAgreesWithMath(t *testing.T) {
	edges := []float64{0, 0.3, 1, 2, 3, 10, 21.5, 23, 700, 1e-310, 1e-200, 1e200, 1 << 60, math.Inf(1), math.NaN()}
	for _, x := range edges {
		edges = append(edges, -x)
	}
	near := func(got, want float64) bool {
		return got == want || math.IsNaN(got) && math.IsNaN(want) || math.Abs(got/want-1) < 1e-12
	}
	for name, f := range map[string][2]func(float64) float64{
		"Log2": {kernel.Log2, math.Log2}, "Cbrt": {Cbrt, math.Cbrt},
		"Sin": {Sin, math.Sin}, "Cos": {Cos, math.Cos}, "Tan": {Tan, math.Tan},
		"Asin": {Asin, math.Asin}, "Acos": {Acos, math.Acos}, "Atan": {Atan, math.Atan},
		"Sinh": {Sinh, math.Sinh}, "Cosh": {Cosh, math.Cosh}, "Tanh": {Tanh, math.Tanh},
		"Asinh": {Asinh, math.Asinh}, "Acosh": {Acosh, math.Acosh},
	} {
		for _, x := range edges {
			if got, want := f[0](x), f[1](x); !near(got, want) {
				t.Errorf("%s(%v) = %v, want %v", name, x, got, want)
			}
		}
	}
	for name, f := range map[string][2]func(x, y float64) float64{
		"Atan2": {Atan2, math.Atan2}, "Hypot": {Hypot, math.Hypot},
	} {
		for _, x := range edges {
			for _, y := range edges {
				if got, want := f[0](x, y), f[1](x, y); !near(got, want) {
					t.Errorf("%s(%v, %v) = %v, want %v", name, x, y, got, want)
				}
			}
		}
	}
}

func TestExactResults(t *testing.T) {
	for n, power := 0.0, 1.0; n <= 22; n, power = n+1, 10*power {
		if Log10(power) != n || kernel.Log2(math.Pow(2, -45*n)) != -45*n || Cbrt(n*n*n) != n {
			t.Errorf("a root or logarithm with %v is not exact", n)
		}
	}
	if got := Factorial(170); got != 7.257415615307999e306 {
		t.Errorf("Factorial(170) = %v", got)
	}
}
