package search

import (
	"runtime"
	"slices"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

const (
	sortPart     = 1 << 15 // the fewest keys that are worth a core of their own
	maxSortParts = 16
)

// sortKeys is kernel.SortKeys on all cores.
func sortKeys[K key](t *value.Thread, keys, spare []K, low int) {
	if len(keys) < 2*sortPart || t.IsWorker() || runtime.GOMAXPROCS(0) == 1 || slices.IsSorted(keys[:len(keys)/2]) {
		kernel.SortKeys(keys, spare, low)
		return
	}
	// Each round halves every part, on a core for each.
	bounds := []int{0, len(keys)}
	for parts := 2; parts <= min(2*runtime.GOMAXPROCS(0)-1, len(keys)/sortPart, maxSortParts); parts *= 2 {
		halved := make([]int, parts+1)
		eachPart(t, len(bounds)-1, func(i int) {
			from, to := bounds[i], bounds[i+1]
			if halved[2*i+1], halved[2*i+2] = from, to; from < to {
				halved[2*i+1] += kernel.DivideKeys(keys[from:to], spare[from:to])
			}
		})
		bounds = halved
	}
	eachPart(t, len(bounds)-1, func(i int) {
		kernel.SortKeys(keys[bounds[i]:bounds[i+1]], spare[bounds[i]:bounds[i+1]], low)
	})
}

// eachPart calls do for each of a few long pieces of work, on several cores.
func eachPart(t *value.Thread, parts int, do func(part int)) {
	const grains = 64 // in a part, so that the loop counts as long
	if parts == 1 {
		do(0)
		return
	}
	t.Parallel(parts*grains, 1, func(from, to int) {
		for part := (from + grains - 1) / grains; part*grains < to; part++ {
			do(part)
		}
	})
}
