package fast

import (
	"runtime"
	"sync/atomic"
	"time"

	"github.com/bqnc/bqnc/rt/prim"
	"github.com/bqnc/bqnc/rt/value"
)

// reduction is f´, or with rows set f˝, for an arithmetic primitive f.
type reduction struct {
	f    value.Value
	rows bool
}

// of consumes w, which may be Nothing, and x.
func (r reduction) of(t *thread, w, x value.Value) value.Value {
	if r.rows {
		return prim.Insert2(t, r.f, w, x)
	}
	return prim.Fold2(t, r.f, w, x)
}

// FoldChain is f´ of RunChain's result, for an arithmetic primitive f. It builds no array
// longer than a block.
func FoldChain(t *thread, f value.Value, chain Chain, short ShortChain, layout string, list ...value.Value) value.Value {
	if lane, model := runLanes(t, short, layout, list); lane != nil && (model == nil || model.Rank() == 1) {
		releaseAll(t, list)
		return foldLane(t, f, lane)
	}
	return reduction{f, false}.ofChain(t, chain, layout, 1, list)
}

// InsertChain is FoldChain for f˝.
func InsertChain(t *thread, f value.Value, chain Chain, _ ShortChain, layout string, list ...value.Value) value.Value {
	// Each block ends with a pass over the wider totals, which this many rows make up for.
	const fewestRows = 32
	return reduction{f, true}.ofChain(t, chain, layout, fewestRows, list)
}

func (r reduction) ofChain(t *thread, chain Chain, layout string, fewestRows int, list []value.Value) value.Value {
	in, long := gather(layout, list)
	if long {
		if p := newPlan(chain, layout, &in, fewestRows); p != nil {
			result, ok := r.regrouped(t, p)
			if !ok {
				result, ok = r.inOrder(t, p)
			}
			if ok {
				releaseAll(t, list)
				return result
			}
		}
	}
	return r.of(t, value.Nothing(), in.apply(t, chain, layout))
}

// inOrder goes from the last block to the first, as the specification has it.
func (r reduction) inOrder(t *thread, p *plan) (result value.Value, ok bool) {
	result = value.Nothing()
	failure := t.Try(func() {
		if p.ordered {
			if whole := p.collect(t); whole != nil {
				result = r.of(t, result, whole.Value())
			}
			return
		}
		blocks, last, began := reader{plan: p}, p.blocks()-1, time.Now()
		result = r.of(t, result, blocks.block(t, last).Value())
		if took := time.Since(began); result.IsNumber() && isWorthSharing(t, last, took) {
			result = r.inTurns(t, p, result.Float(), last)
			return
		}
		for k := last - 1; k >= 0; k-- {
			result = r.of(t, result, blocks.block(t, k).Value())
		}
	})
	return result, failure == nil && !result.IsNothing()
}

// inTurns folds the first n blocks into total. Any core computes a block, and then waits
// for its turn to fold it in. It is Nothing if a block fails or gives no number.
func (r reduction) inTurns(t *thread, p *plan, total float64, n int) value.Value {
	var unclaimed, unfolded atomic.Int64
	var failed atomic.Bool
	unclaimed.Store(int64(n))
	unfolded.Store(int64(n))
	work := func(worker *thread) {
		blocks := reader{plan: p}
		for k := unclaimed.Add(-1); k >= 0; k = unclaimed.Add(-1) {
			block := blocks.block(worker, int(k))
			for spins := 1; unfolded.Load() != k+1 && !failed.Load(); spins++ {
				if spins%(1<<10) == 0 {
					runtime.Gosched()
				}
			}
			if failed.Load() {
				return
			}
			folded := r.of(worker, value.Number(total), block.Value())
			if !folded.IsNumber() {
				failed.Store(true)
				return
			}
			total = folded.Float()
			unfolded.Store(k)
		}
	}
	t.Parallel(n, 1, func(_, _ int) {
		t.WithWorker(func(worker *thread) {
			if worker.Try(func() { work(worker) }) != nil {
				failed.Store(true)
			}
		})
	})
	if failed.Load() {
		return value.Nothing()
	}
	return value.Number(total)
}
