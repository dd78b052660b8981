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
	shareFrame = 1024
)

// EachPart adds to results those of Each from lo to hi, or of Table for those rows. Unless it is
// given a block or a namespace, it has no effect but to fail.
type EachPart func(t *thread, results Collector, lo, hi int) Collector

// MayShare reports whether n rounds of the numbered loop may be worth ShareEach. A loop that
// was not is measured again from time to time.
func (c *Collector) MayShare(t *thread, loop, n int) bool {
	shortest := &t.SharedLengths[loop%len(t.SharedLengths)]
	if n < *shortest {
		*shortest--
		return false
	}
	return n > 2 && !c.inParts
}

// ShareEach is all n rounds of run. It times the first few, and gives the others to all cores
// if that pays. run reads element i of dealt only in round i, and no variables but shared.
func ShareEach(t *thread, loop, n int, results Collector, run EachPart, dealt value.Value, shared ...value.Value) Collector {
	shortest := &t.SharedLengths[loop%len(t.SharedLengths)]
	*shortest, results.inParts = n+rest, true
	t.Enter(shareFrame)
	done := 0
	if !t.IsWorker() {
		var each time.Duration
		var cores int
		results, done, each, cores = probeEach(t, n, results, run)
		switch left := each * time.Duration(n-done); {
		case done == n:
			*shortest = int(min(eachWorthSharing/(each+1), 1<<16))
		case cores > 1 && value.Publish(max(left/4, checkingBudget()), dealt, shared):
			s := sharedEach{run: run, width: results.count / n, next: done, end: n, cores: cores, fewest: int(shortestPart / (each + 1))}
			// A second reference keeps the elements in place, for the rounds that run again.
			dealt.Retain()
			done = s.finish(t, &results)
			t.Release(dealt)
			*shortest = 0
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
	return time.Millisecond * time.Duration(value.BoolInt(value.Poisoned))
}

// probeEach runs ever more rounds, until those that are left look worth sharing. It returns
// how many it ran, the time of each, and how many cores the rest should have.
func probeEach(t *thread, n int, results Collector, run EachPart) (_ Collector, done int, each time.Duration, cores int) {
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
type sharedEach struct {
	run           EachPart
	width         int // results in a round
	cores, fewest int

	mutex     sync.Mutex
	next, end int // end moves down to the first part that fails
	parts     []*eachPart
}

type eachPart struct {
	lo, hi  int
	thread  *thread // while it runs
	results Collector
}

// finish adds the results up to the first part that fails, and returns where that starts.
func (s *sharedEach) finish(t *thread, results *Collector) int {
	t.Delegate(s.cores, s.work)
	for _, part := range s.parts {
		if part.lo < s.end {
			results.addAll(t, &part.results)
		}
	}
	return s.end
}

func (s *sharedEach) work(t *thread) {
	for part := s.claim(); part != nil; part = s.claim() {
		results := NewCollector((part.hi - part.lo) * s.width)
		results.inParts = true
		ok := t.Speculate(func() {
			if s.start(t, part) {
				part.results = s.run(t, results, part.lo, part.hi)
			}
		})
		s.settle(part, ok)
	}
}

// claim takes less as less is left, so that the cores end together.
func (s *sharedEach) claim() *eachPart {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.next >= s.end {
		return nil
	}
	size := max((s.end-s.next)/(4*s.cores), s.fewest*(1-value.BoolInt(value.Poisoned)), 1)
	part := &eachPart{lo: s.next, hi: min(s.next+size, s.end)}
	s.next, s.parts = part.hi, append(s.parts, part)
	return part
}

// start lets the part be interrupted, and reports whether it is still wanted.
func (s *sharedEach) start(t *thread, part *eachPart) bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	part.thread = t
	return part.lo < s.end
}

// settle ends a part. One that has failed stops those after it, which one core would never
// have reached, and which may not end.
func (s *sharedEach) settle(part *eachPart, ok bool) {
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
