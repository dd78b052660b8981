package eval

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/bqnc/bqnc/rt/value"
)

// Whatever the reader of literals accepts must be what the parser makes of it.
func TestLiteralsAgreeWithParser(t *testing.T) {
	pieces := strings.Split(`0|1|25|007|99999999|.|.5|¯|-|e|E|_|π|∞|‿|‿|⟨|⟨|⟩|⟩|,|⋄| |"|"a"|'|'𝕩'|@|#|`+"\n", "|")
	random, thread, accepted := rand.New(rand.NewPCG(1, 2)), value.NewThread(&value.Host{}), 0
	for range 50000 {
		text := ""
		for range 1 + random.IntN(7) {
			text += pieces[random.IntN(len(pieces))]
		}
		got := readLiteral(thread, thread.String(text).Array(), true)
		if got.IsNothing() {
			continue
		}
		accepted++
		if want, err := evaluateText(thread, "t.bqn", text); err != nil || !thread.Equal(got, want) {
			t.Errorf("%q: read %s, but the parser gives %s, %v", text, value.Describe(got), value.Describe(want), err)
		}
	}
	if accepted < 2000 {
		t.Errorf("only %d texts were read", accepted)
	}
}
