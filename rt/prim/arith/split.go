package arith

import (
	"sync/atomic"

	"github.com/bqnc/bqnc/rt/value"
)

// parallelBytes is how much of the cheapest work, such as adding, repays a second core.
const parallelBytes = 384 << 10

// grain is the number of elements in a piece of work for one core, given the cost of
// each in bytes of the cheapest work. It is a multiple of 64 for a cost up to 512.
func grain(cost int) int {
	n := parallelBytes / 8 / cost
	if n >= 64 {
		return n &^ 63
	}
	return max(n, 1)
}

// split calls body on ranges that cover 0 to n, on several cores if that pays, and
// reports whether every call returned true. After a false, the rest may be skipped.
//
// body takes all it needs from args: a closure would go to the heap on every call.
func split[Args any](t *value.Thread, n, cost int, args Args, body func(args Args, lo, hi int) bool) bool {
	if n*cost < parallelBytes {
		return body(args, 0, n)
	}
	return splitLarge(t, n, cost, args, body)
}

//go:noinline
func splitLarge[Args any](t *value.Thread, n, cost int, args Args, body func(args Args, lo, hi int) bool) bool {
	var stopped atomic.Bool
	t.Parallel(n, grain(cost), func(lo, hi int) {
		if !stopped.Load() && !body(args, lo, hi) {
			stopped.Store(true)
		}
	})
	return !stopped.Load()
}
