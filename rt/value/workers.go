package value

import (
	"math"
	"sync"
	"sync/atomic"
)

// workers is the Threads that the goroutines of Parallel borrow.
type workers struct {
	mutex sync.Mutex
	idle  []*Thread
	// serving is set in a worker, whose own loops stay on its goroutine.
	serving bool
	// team is the number of Threads that Delegate runs beside one another, in each of those.
	team int
}

// IsWorker reports whether t is running part of another Thread's loop.
func (t *Thread) IsWorker() bool { return t.workers.serving }

func (t *Thread) newWorker() *Thread {
	worker := NewThread(nil)
	worker.workers.serving, worker.OwnsProcess = true, t.OwnsProcess
	return worker
}

// WithWorker runs body on a Thread of its own. Unlike t's other methods, it may be called
// from a body of Parallel. No counted array may be in reach of both at once.
func (t *Thread) WithWorker(body func(worker *Thread)) {
	w := &t.workers
	w.mutex.Lock()
	var worker *Thread
	if n := len(w.idle); n > 0 {
		worker, w.idle = w.idle[n-1], w.idle[:n-1]
	} else {
		worker = t.newWorker()
	}
	w.mutex.Unlock()
	body(worker)
	w.mutex.Lock()
	w.idle = append(w.idle, worker)
	w.mutex.Unlock()
}

// Delegate runs body on n new Threads at once, and waits for them. They draw on t's pool,
// and leave theirs to it, since t is going to release what they make.
func (t *Thread) Delegate(n int, body func(worker *Thread)) {
	t.Splits++
	lender := &lender{pool: &t.pool}
	team := make([]*Thread, n)
	var running sync.WaitGroup
	for i := range team {
		team[i] = t.newWorker()
		team[i].lender, team[i].workers.team, team[i].unchecked = lender, n, max(t.unchecked, 0)/n
		running.Go(func() { body(team[i]) })
	}
	running.Wait()
	for _, worker := range team {
		worker.lender = nil
		for c := range worker.spare {
			worker.give(&t.pool, class(c), math.MaxInt)
		}
	}
}

// mostForDelegate is the largest allocation that one of several Threads may make.
const mostForDelegate = 64 << 20

// declineIfDelegate leaves a deep stack or a large allocation to the Thread that delegated.
// Several at once could each find the memory that only one of them may have.
func (t *Thread) declineIfDelegate() {
	if t.workers.team > 0 {
		panic(Interrupted{})
	}
}

// lender is the pool of a Thread that waits in Delegate.
type lender struct {
	mutex sync.Mutex
	*pool
	dry [256]atomic.Bool // by class
}

// lend moves a few arrays of a class to p, and reports whether there were any.
func (l *lender) lend(p *pool, c class) bool {
	if l.dry[c].Load() {
		return false
	}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	const loanBytes = 32 << 10
	l.give(p, c, loanBytes)
	l.dry[c].Store(len(p.spare[c].top) == 0)
	return len(p.spare[c].top) > 0
}

// Speculate runs part of a loop, and reports whether it ended with neither an error nor an Interrupt.
func (t *Thread) Speculate(body func()) (ended bool) {
	defer func() {
		if cause := recover(); cause != nil && cause != (Interrupted{}) {
			panic(cause)
		}
	}()
	return t.Try(func() { t.Interruptibly(body) }) == nil
}

// Pooled is the bytes that the Thread holds for reuse.
func (t *Thread) Pooled() int { return t.pooled }
