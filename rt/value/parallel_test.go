package value

import (
	"runtime"
	"sync/atomic"
	"testing"
)

func TestParallelCoversEachIndexOnce(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	thread := NewThread(nil)
	for _, grain := range []int{1, 7, 64} {
		for n := 0; n < 3000; n += 1 + n/3 {
			visits := make([]atomic.Int32, n)
			thread.Parallel(n, grain, func(lo, hi int) {
				if lo%grain != 0 {
					t.Errorf("a range starts at %d with grain %d", lo, grain)
				}
				for i := lo; i < hi; i++ {
					visits[i].Add(1)
				}
			})
			for i := range visits {
				if got := visits[i].Load(); got != 1 {
					t.Fatalf("n=%d grain=%d: index %d was visited %d times", n, grain, i, got)
				}
			}
		}
	}
}

func TestParallelRaisesTheEarliestError(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	thread := NewThread(nil)
	failure := thread.Try(func() {
		thread.Parallel(1000, 10, func(lo, hi int) {
			if first := max(lo, 345); first < hi {
				Fail("%d", first)
			}
		})
	})
	if failure == nil || failure.Text != "345" {
		t.Errorf("got %v, want the error at 345", failure)
	}
}
