package fast

import (
	"github.com/bqnc/bqnc/rt/prim"
	"github.com/bqnc/bqnc/rt/value"
)

// IsForwards reports whether Repeat's count is a natural number, or a flat array of them.
func IsForwards(_ *thread, count value.Value) bool {
	if !count.IsArray() {
		return count.IsNumber() && IsNatural(count.Float())
	}
	for i := range Count(count) {
		if n := count.Array().At(i); !n.IsNumber() || !IsNatural(n.Float()) {
			return false
		}
	}
	return true
}

// Times is how often Repeat applies a function that has no inverse: the largest count.
func Times(t *thread, counts value.Value) int {
	if counts.IsNumber() && IsNatural(counts.Float()) {
		return int(counts.Float())
	}
	return prim.LargestCount(t, counts)
}
