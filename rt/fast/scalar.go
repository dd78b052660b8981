package fast

import (
	"unicode"

	"github.com/bqnc/bqnc/rt/prim/arith"
	"github.com/bqnc/bqnc/rt/value"
)

// Truth is a condition, which must be 0 or 1.
func Truth(v value.Value) bool {
	if !v.IsNumber() {
		notTruth(v)
	}
	return TruthOf(v.Float())
}

// TruthOf is Truth for a number.
func TruthOf(n float64) bool {
	if n != 0 && n != 1 {
		panic(notTruthOf(n))
	}
	return n != 0
}

//go:noinline
func notTruthOf(n float64) *value.Error { return truthError(value.Number(n)) }

func notTruth(v value.Value) { panic(truthError(v)) }

func truthError(v value.Value) *value.Error {
	return Error("A condition must be 0 or 1, not " + value.Describe(v))
}

// Span is w¬x.
func Span(w, x float64) float64 { return 1 + (w - x) }

// Or is w∨x.
func Or(w, x float64) float64 { return w + x - float64(w*x) }

// Both is a && b.
func Both(a, b bool) bool { return a && b }

// Either is a || b.
func Either(a, b bool) bool { return a || b }

// IsNatural reports whether x is a natural number that Remainder can take.
func IsNatural(x float64) bool { return uint64(int64(x)) < 1<<62 && float64(int64(x)) == x }

// Remainder is n|x for a positive n and a natural x.
func Remainder(n int, x float64) float64 { return float64(int64(uint64(int64(x)) % uint64(n))) }

func offset(c rune, n float64) (rune, bool) {
	whole := rune(n)
	return c + whole, float64(whole) == n && uint32(c+whole) <= unicode.MaxRune
}

// CharPlus is c+n.
func CharPlus(t *thread, c rune, n float64) rune {
	if sum, ok := offset(c, n); ok {
		return sum
	}
	return arith.Add(t, value.Char(c), value.Number(n)).Rune()
}

// PlusChar is n+c.
func PlusChar(t *thread, n float64, c rune) rune {
	if sum, ok := offset(c, n); ok {
		return sum
	}
	return arith.Add(t, value.Number(n), value.Char(c)).Rune()
}

// CharMinus is c-n.
func CharMinus(t *thread, c rune, n float64) rune {
	if difference, ok := offset(c, -n); ok {
		return difference
	}
	return arith.Subtract(t, value.Char(c), value.Number(n)).Rune()
}
