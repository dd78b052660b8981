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
