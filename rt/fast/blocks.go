package fast

import (
	"sync/atomic"
	"time"

	"github.com/bqnc/bqnc/rt/value"
)

const (
	// worthSharing is the least work that is split over cores.
	worthSharing = 30 * time.Microsecond
	// grainTime is the least that a core takes at once.
	grainTime = 4 * time.Microsecond
)

func isWorthSharing(t *thread, blocks int, each time.Duration) bool {
	return !t.IsWorker() && each*time.Duration(blocks) >= worthSharing
}

// share calls body on the ranges from lo to hi that make up blocks 1 to n-1, given how long
// block 0 took. It returns false, having perhaps done only part, if any call fails or does.
func share(t *thread, n int, first time.Duration, body func(worker *thread, lo, hi int) bool) bool {
	if !isWorthSharing(t, n-1, first) {
		ok := true
		return t.Try(func() { ok = body(t, 1, n) }) == nil && ok
	}
	var failed atomic.Bool
	t.Parallel(n-1, int(grainTime/(first+1))+1, func(lo, hi int) {
		t.WithWorker(func(worker *thread) {
			ok := false
			if !failed.Load() && worker.Try(func() { ok = body(worker, lo+1, hi+1) }) == nil && ok {
				return
			}
			failed.Store(true)
		})
	})
	return !failed.Load()
}

// output is an array that is filled a block at a time, from any goroutine, in a type that
// is only a guess. A block that does not fit asks for a wider one, and the work starts again.
type output struct {
	array  *array
	needed atomic.Int32 // a value.Elem
}

func (o *output) put(start int, block *array) bool {
	if e := o.array.Elem(); value.Wider(e, block.Elem()) != e {
		if wider := value.Wider(e, value.NarrowestElem(block)); wider != e {
			o.needed.Store(int32(wider))
			return false
		}
	}
	value.Copy(o.array, start, block, 0, block.Count())
	return true
}

// widened is the type to try next, if a block has asked for one.
func (o *output) widened() (value.Elem, bool) {
	needed := value.Elem(o.needed.Load())
	return needed, needed != value.Bit
}

// widen moves the first n elements to the type that a block has asked for, if that is flat.
func (o *output) widen(t *thread, n int) bool {
	e, _ := o.widened()
	if e == value.General {
		return false
	}
	wider := t.NewList(e, o.array.Count())
	value.Copy(wider, 0, o.array, 0, n)
	t.Release(o.array.Value())
	o.array = wider
	return true
}
