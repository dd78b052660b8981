package sys

import (
	"math/rand/v2"
	"regexp"
	"strconv"
	"testing"
)

func TestParseFloatAgreesWithStrconv(t *testing.T) {
	grammar := regexp.MustCompile(`^-?(\.[0-9]+|[0-9]+\.?[0-9]*)([eE][-+]?[0-9]+)?$`)
	r := rand.New(rand.NewPCG(1, 2))
	for i := range 100_000 {
		text := []byte(strconv.FormatUint(r.Uint64()>>r.IntN(64), 10))
		if i%8 == 0 { // halfway between two floats
			text = []byte(strconv.FormatUint(1<<53+r.Uint64N(1<<53)|1, 10) + "00")
		}
		for range r.IntN(3) {
			at := r.IntN(len(text) + 1)
			text = append(text[:at:at], append([]byte{"....-+eE0x"[r.IntN(10)]}, text[at:]...)...)
		}
		if r.IntN(3) == 0 {
			text = append(text, "e"+strconv.Itoa(r.IntN(50)-25)...)
		}
		got, ok := parseFloat(text)
		if want, _ := strconv.ParseFloat(string(text), 64); ok != grammar.Match(text) || ok && got != want {
			t.Fatalf("%s gave %v, %v", text, got, ok)
		}
	}
}
