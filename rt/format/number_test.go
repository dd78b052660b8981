package format

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

func TestNumberReadsBack(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 20000 {
		n := math.Float64frombits(r.Uint64())
		if r.IntN(2) == 0 {
			n = float64(r.Int64N(2e6)-1e6) * math.Pow10(r.IntN(30)-15)
		}
		text := Number(n)
		back, err := strconv.ParseFloat(strings.ReplaceAll(text, "¯", "-"), 64)
		if err != nil || back != n && !math.IsNaN(n) || len(text) > NumberBytes || strings.ContainsAny(text, "+-") || strings.Contains(text, "e0") {
			t.Fatalf("%v is written %s", n, text)
		}
	}
}

func TestPlainNumbersAreShortest(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for i := range 300_000 {
		power := math.Ldexp(1, r.IntN(64)-14)
		n := []float64{
			power, math.Nextafter(power, 0), power * (1 + r.Float64()), math.Ldexp(float64(r.Int64N(1<<r.IntN(54))), -r.IntN(30)),
			float64(r.Int64N(1e7)) / math.Pow10(r.IntN(11)), math.Nextafter(float64(r.Int64N(1e4)), 0),
		}[i%6]
		var buffer [NumberBytes - 1]byte // a sign may have taken one
		if !IsPlain(n) {
			continue
		}
		got := AppendNumber(buffer[:0], n)
		if want := strconv.FormatFloat(n, 'f', -1, 64); string(got) != want || &got[0] != &buffer[0] {
			t.Fatalf("%s is written %s, or not in place", want, got)
		}
	}
}
