package fast

import (
	"runtime"
	"sync"
	"time"

	"github.com/bqnc/bqnc/rt/value"
)

const (
	// eachWorthSharing is the least work that repays waking the other cores and joining results.
	eachWorthSharing = 500 * time.Microsecond
	// shortestProbe is long enough for a first estimate, and shortestPart for a core to take at once.
	shortestProbe = 20 * time.Microsecond
	shortestPart  = 50 * time.Microsecond
	// workingBytes bounds the memory that the cores need together.
	workingBytes = 64 << 20
	// rest is how many runs of a loop go unmeasured where there is no estimate for it.
	rest = 64
	// shareFrame is the stack that ShareEach takes.
	shareFrame = 4096
)

// Rounds adds to results those of a loop's rounds from lo to hi. Unless it is given a block
// or a namespace, it has no effect but to fail.
type Rounds[R any] func(t *thread, results R, lo, hi int) R

// gatherer is a Collector or a prim.CellLoop.
type gatherer[R any] interface {
	*R
	// Part is an empty gatherer for some of n rounds.
	Part(rounds, n int) R
	// Absorb consumes the next Part, or reports false if its rounds must run again.
	Absorb(t *thread, part *R) bool
	// Arguments is the values that the rounds read through it.
	Arguments() []value.Value
}

// MayShare reports whether n rounds of the numbered loop may be worth ShareEach. A loop that
// was not is measured again from time to time.
func MayShare(t *thread, loop, n int) bool {
	shortest := &t.SharedLengths[loop%len(t.SharedLengths)]
	if n < *shortest {
		*shortest--
		return false
	}
	return n > 2
}

// ShareEach is all n rounds of run. It times the first few, and gives the others to all cores
// if that pays. run reads element i of dealt only in round i, and no variables but shared.
func ShareEach[R any, G gatherer[R]](t *thread, loop, n int, results R, rounds Rounds[R], dealt value.Value, shared ...value.Value) R {
	slot := loop % len(t.SharedLengths)
	run := func(t *thread, results R, lo, hi int) R {
		t.SharedLengths[slot] = n + rest // so that rounds does not come back here
		return rounds(t, results, lo, hi)
	}
	t.Enter(shareFrame)
	done := 0
	if !t.IsWorker() {
		var each time.Duration
		var cores int
		results, done, each, cores = probeRounds(t, n, results, run)
		switch budget := max(each*time.Duration(n-done)/4, checkingBudget()); {
		case done == n:
			t.SharedLengths[slot] = int(min(eachWorthSharing/(each+1), 1<<16))
		case cores > 1 && value.Publish(budget, dealt, append(G(&results).Arguments(), shared...)):
			s := sharedEach[R, G]{run: run, whole: results, n: n, next: done, end: n, cores: cores, fewest: int(shortestPart / (each + 1))}
			// A second reference keeps the elements in place, for the rounds that run again.
			dealt.Retain()
			results, done = s.finish(t)
			t.Release(dealt)
			t.SharedLengths[slot] = 0
		}
	}
	if done < n {
		results = run(t, results, done, n)
	}
	t.Leave(shareFrame)
	return results
}

// checkingBudget lets a checking build share every loop that it can, so that small tests reach this code.
func checkingBudget() time.Duration {
	return 10 * time.Millisecond * time.Duration(value.BoolInt(value.Poisoned))
}

// probeRounds runs ever more rounds, until those that are left look worth sharing. It returns
// how many it ran, the time of each, and how many cores the rest should have.
func probeRounds[R any](t *thread, n int, results R, run Rounds[R]) (_ R, done int, each time.Duration, cores int) {
	began, splits := time.Now(), t.Splits
	for done < n {
		next := min(4*done+1, n)
		results, done = run(t, results, done, next), next
		took := time.Since(began)
		each = took / time.Duration(done)
		if value.Poisoned {
			return results, done, each, 2
		}
		if n-done > 1 && took >= shortestProbe && each*time.Duration(n-done) >= eachWorthSharing {
			cores = min(runtime.GOMAXPROCS(0), n-done)
			// Rounds that split themselves lose by an uneven deal.
			if t.Splits != splits && n-done < 8*cores {
				cores = 1
			}
			// What a round needs is in the pool now, and is no more than it had time to touch.
			const bytesPerNs = 4
			return results, done, each, min(cores, workingBytes/(1+min(t.Pooled(), bytesPerNs*int(each))))
		}
	}
	return results, done, each, 1
}

// sharedEach hands out the rounds of a loop in order.
type sharedEach[R any, G gatherer[R]] struct {
	run              Rounds[R]
	whole            R
	n, cores, fewest int

	mutex     sync.Mutex
	next, end int // end moves down to the first part that fails
	parts     []*eachPart[R]
}

type eachPart[R any] struct {
	lo, hi  int
	thread  *thread // while it runs
	results R
}

// finish is the results up to the first part that fails, and where that starts.
func (s *sharedEach[R, G]) finish(t *thread) (R, int) {
	t.Delegate(s.cores, s.work)
	for _, part := range s.parts {
		if part.lo >= s.end || !G(&s.whole).Absorb(t, &part.results) {
			return s.whole, part.lo
		}
	}
	return s.whole, s.end
}

func (s *sharedEach[R, G]) work(t *thread) {
	for part := s.claim(); part != nil; part = s.claim() {
		ok := t.Speculate(func() {
			if s.start(t, part) {
				part.results = s.run(t, G(&s.whole).Part(part.hi-part.lo, s.n), part.lo, part.hi)
			}
		})
		s.settle(part, ok)
	}
}

// claim takes less as less is left, so that the cores end together.
func (s *sharedEach[R, G]) claim() *eachPart[R] {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.next >= s.end {
		return nil
	}
	size := max((s.end-s.next)/(4*s.cores), s.fewest*(1-value.BoolInt(value.Poisoned)), 1)
	part := &eachPart[R]{lo: s.next, hi: min(s.next+size, s.end)}
	s.next, s.parts = part.hi, append(s.parts, part)
	return part
}

// start lets the part be interrupted, and reports whether it is still wanted.
func (s *sharedEach[R, G]) start(t *thread, part *eachPart[R]) bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	part.thread = t
	return part.lo < s.end
}

// settle ends a part. One that has failed stops those after it, which one core would never
// have reached, and which may not end.
func (s *sharedEach[R, G]) settle(part *eachPart[R], ok bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if part.thread = nil; ok {
		return
	}
	s.end = min(s.end, part.lo)
	for _, later := range s.parts {
		if later.lo > s.end && later.thread != nil {
			later.thread.Interrupt()
		}
	}
}
