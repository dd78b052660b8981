package kernel

import (
	"fmt"
	"math"
	"math/big"
	"testing"
)

func TestMap(t *testing.T) {
	for f := Floor; f <= NaturalLog; f++ {
		checkKernel(t, fmt.Sprint("Map ", f), func(r *trial) bool {
			in, out := buffer(r, r.n, r.numbers(F64)), buffer[float64](r, r.n, nil)
			Map(f, out, in)
			for i, x := range in {
				mustBe(out[i], f.Apply(x), i)
			}
			return true
		}, 5000, 5001, 5002, 5003)
	}
}

func TestVectorPowers(t *testing.T) {
	for _, op := range []Op{Power, Root} {
		checkKernel(t, fmt.Sprint("Combine ", op), func(r *trial) bool {
			scale, whole := math.Exp(3*r.NormFloat64()), r.IntN(3) == 0
			bases := buffer(r, r.n, func() float64 { return math.Exp(scale * r.NormFloat64()) })
			exponents := buffer(r, r.n, func() float64 { return []float64{r.NormFloat64() * 9, float64(3 + r.IntN(30))}[bit(whole)] })
			w, x, out := bases, exponents, buffer[float64](r, r.n, nil)
			if op == Root {
				w, x = x, w
			}
			Combine(op, F64, address(out), Operand{Data: address(w)}, Operand{Data: address(x)}, r.n)
			for i := range out {
				mustBe(out[i], op.Apply(w[i], x[i]), i)
			}
			return true
		}, 20000, 20001, 20002, 20003)
	}
}

func TestRound(t *testing.T) {
	for f := Floor; f <= Ceiling; f++ {
		checkKernel(t, fmt.Sprint("Round ", f), func(r *trial) int {
			in, out := buffer(r, r.n, r.numbers(F64)), buffer(r, r.n, r.Int32)
			before := numbersAt(I32, address(out), r.n)
			done := Round(f, out, in)
			checkStop(I32, address(out), before, done, func(i int) float64 { return f.Apply(in[i]) })
			return done
		})
	}
}

func precise(x float64) *big.Float { return new(big.Float).SetPrec(160).SetFloat64(x) }

// preciseExp sums the series of a 65536th of x, then squares it back.
func preciseExp(x *big.Float) *big.Float {
	small, term, sum := precise(0).Quo(x, precise(65536)), precise(1), precise(1)
	for i := 1.0; i < 18; i++ {
		sum.Add(sum, term.Quo(term.Mul(term, small), precise(i)))
	}
	for range 16 {
		sum.Mul(sum, sum)
	}
	return sum
}

// preciseLog improves the library's logarithm by a step of Newton's method.
func preciseLog(x float64) *big.Float {
	guess := precise(math.Log(x))
	ratio := precise(0).Quo(precise(x), preciseExp(guess))
	return guess.Add(guess, ratio.Sub(ratio, precise(1)))
}

func TestPowersAreNearlyCorrectlyRounded(t *testing.T) {
	r := seeded()
	check := func(name string, got float64, want *big.Float) {
		unit := math.Nextafter(math.Abs(got), math.Inf(1)) - math.Abs(got)
		difference := precise(0).Sub(precise(got), want)
		if units, _ := difference.Quo(difference, precise(unit)).Float64(); math.Abs(units) > 0.52 {
			t.Errorf("%s is %v, off by %.3f units", name, got, units)
		}
	}
	for range 3000 {
		x := (2*r.Float64() - 1) * []float64{1e-3, 1, 30, 705}[r.IntN(4)]
		check(fmt.Sprint("⋆", x), Exp(x), preciseExp(precise(x)))
		w := math.Exp(x)
		log := preciseLog(w)
		check(fmt.Sprint("⋆⁼", w), Log(w), log)
		y := (2*r.Float64() - 1) * min(50, 300/math.Abs(x))
		check(fmt.Sprint(w, "⋆", y), Pow(w, y), preciseExp(log.Mul(log, precise(y))))
	}
}

func TestPowIsExactWhereItCanBe(t *testing.T) {
	for base := 2.0; base < 200; base++ {
		for n, power := 1.0, base; power < 1<<53; n, power = n+1, power*base {
			if Pow(base, n) != power || Pow(-base, n) != power*(1-2*math.Mod(n, 2)) || Pow(base*base, n/2) != power {
				t.Errorf("%v⋆%v is not %v", base, n, power)
			}
		}
	}
	for n := -1074; n < 1024; n++ {
		if got := Pow(2, float64(n)); got != math.Ldexp(1, n) {
			t.Errorf("2⋆%d is %v", n, got)
		}
	}
}

func TestPowersAtTheLimits(t *testing.T) {
	edges := []float64{0, 1, -1, 2, -2, 3, -3, 0.5, -0.5, 1e308, -1e308, math.Inf(1), math.Inf(-1), math.NaN()}
	agree := func(got, want float64) bool {
		return canonical(got) == canonical(want) || math.Abs(got/want-1) < 1e-14
	}
	for _, w := range edges {
		if !agree(Exp(w), math.Exp(w)) || !agree(Log(w), math.Log(w)) {
			t.Errorf("⋆%v is %v, and ⋆⁼ of it %v", w, Exp(w), Log(w))
		}
		for _, x := range edges {
			if !agree(Pow(w, x), math.Pow(w, x)) {
				t.Errorf("%v⋆%v is %v, want %v", w, x, Pow(w, x), math.Pow(w, x))
			}
		}
	}
}
