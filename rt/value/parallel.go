package value

import (
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

const (
	// linger is how long an idle worker watches for the next loop before it ends.
	// Starting a goroutine on a sleeping core takes about as long.
	linger = 100 * time.Microsecond

	// chunksPerShare lets the others take over from a worker that is late or slow.
	chunksPerShare = 8
	maxShares      = 64

	// A loop of longLoop grains repays starting a worker. Shorter ones do so only in a
	// run of at least busyLoops, and each start that was wasted doubles the wait for the next.
	longLoop  = 64
	busyLoops = 4
	maxPause  = 255
)

// crew is the goroutines that help one Thread with its loops.
type crew struct {
	current atomic.Pointer[job]
	present [maxShares]atomic.Bool // by share; share 0 is the Thread's own

	wasted atomic.Bool // the last worker to end had little to do
	pause  int         // how many short loops to run alone after a wasted start
	alone  int         // how many of those are left
}

// job is one parallel loop. Each goroutine starts on the same share of every loop,
// so that its part of an array stays in its core's cache.
type job struct {
	body     func(lo, hi int)
	n, chunk int
	shares   []share
	pending  atomic.Int64 // chunks not yet finished

	mutex    sync.Mutex
	failure  any // the panic of the earliest chunk that had one
	failedAt int
}

type share struct {
	next atomic.Int64
	end  int64
	_    [48]byte // a cache line each
}

// Parallel calls body on ranges that together cover 0 to n, on several cores at
// once. Ranges start at multiples of grain, which should be a few microseconds of
// work; under two grains, or on one core, there is one call. body must not touch a
// Thread, a count or a pool. If it panics, the earliest range's panic is raised here.
func (t *Thread) Parallel(n, grain int, body func(lo, hi int)) {
	cores := 1
	if n/2 >= grain && !t.IsWorker() {
		cores = min(runtime.GOMAXPROCS(0), n/grain, maxShares)
	}
	c := &t.crew
	if cores == 1 || n/grain < longLoop && !c.worthStarting() {
		body(0, n)
		return
	}
	t.Splits++
	j := newJob(n, grain, cores, body)
	c.current.Store(j)
	for i := 1; i < cores; i++ {
		if !c.present[i].Load() {
			c.present[i].Store(true)
			go c.serve(i)
		}
	}
	j.work(0)
	for spins := 1; j.pending.Load() > 0; spins++ {
		if spins%(1<<14) == 0 {
			runtime.Gosched()
		}
	}
	c.current.Store(nil)
	if j.failure != nil {
		panic(j.failure)
	}
}

// worthStarting reports whether a short loop should be shared.
func (c *crew) worthStarting() bool {
	switch {
	case c.present[1].Load():
		return true
	case c.alone > 0:
		c.alone--
		return c.alone == 0
	case c.wasted.Load():
		c.pause = min(2*c.pause+1, maxPause)
		c.alone = c.pause
		return false
	}
	c.pause = 0
	return true
}

func newJob(n, grain, cores int, body func(lo, hi int)) *job {
	grains := (n + grain - 1) / grain
	j := &job{body: body, n: n, chunk: max(1, grains/(cores*chunksPerShare)) * grain, shares: make([]share, cores)}
	chunks := (n + j.chunk - 1) / j.chunk
	j.pending.Store(int64(chunks))
	for i := range j.shares {
		j.shares[i].next.Store(int64(chunks * i / cores))
		j.shares[i].end = int64(chunks * (i + 1) / cores)
	}
	return j
}

// serve works on each job that appears, until none has for a while.
func (c *crew) serve(home int) {
	var last *job
	idleSince, served := time.Now(), 0
	for spins := 1; spins%512 != 0 || time.Since(idleSince) < linger; spins++ {
		if j := c.current.Load(); j != nil && j != last {
			j.work(home)
			last, idleSince, served = j, time.Now(), served+1
		}
	}
	c.wasted.Store(served < busyLoops)
	c.present[home].Store(false)
}

func (j *job) work(home int) {
	finished := int64(0)
	for i := range j.shares {
		s := &j.shares[(home+i)%len(j.shares)]
		for s.next.Load() < s.end {
			if chunk := s.next.Add(1) - 1; chunk < s.end {
				j.run(int(chunk) * j.chunk)
				finished++
			}
		}
	}
	j.pending.Add(-finished)
}

func (j *job) run(lo int) {
	defer func() {
		if cause := recover(); cause != nil {
			j.mutex.Lock()
			defer j.mutex.Unlock()
			if j.failure == nil || lo < j.failedAt {
				j.failure, j.failedAt = cause, lo
			}
		}
	}()
	j.body(lo, min(lo+j.chunk, j.n))
}
