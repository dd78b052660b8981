package value

import (
	"fmt"
	"math"
	"runtime/debug"
	"runtime/metrics"
)

// Measuring memory takes system calls, so a Thread does it only after reserving a
// share of what was spare the last time. Most programs never do.
const (
	firstUnchecked = 16 << 20
	maxUnchecked   = 128 << 20

	// minHeadroom is kept for Go's own needs and for allocations too small to reserve.
	minHeadroom = 16 << 20

	unlimited = math.MaxInt >> 2
)

// Reserve fails unless the process can allocate size more bytes. Go's own
// out-of-memory is fatal, so call it before any allocation that a program can make large.
func (t *Thread) Reserve(size int) {
	t.unchecked -= size
	if t.unchecked < 0 {
		t.checkMemory(size)
	}
}

func (t *Thread) checkMemory(size int) {
	if size > mostForDelegate {
		t.declineIfDelegate()
	}
	t.fitStack()
	switch available := t.makeRoom(size); {
	case available <= 0:
		Fail("Out of memory: the program has used all that the process may")
	case available < size:
		Fail("Out of memory: %s more is needed, and %s is available", bytesText(size), bytesText(available))
	}
}

// makeRoom returns the most that can be allocated beside the Thread's stack, after
// freeing what it can if that is less than size.
func (t *Thread) makeRoom(size int) int {
	use := measureMemory()
	use.stacks = 0 // until a collection ends, outgrown stacks can add up to one that is still to come
	available := use.available(t.stackSize)
	if available <= size && size <= available+use.held+use.free+t.stackSize {
		t.empty()
		t.Sorted = [2][4]Value{}
		clear(t.Evaluating[len(t.Evaluating):cap(t.Evaluating)])
		debug.FreeOSMemory()
		use = measureMemory()
		// Asking for more after a collection keeps a full heap from collecting without end.
		available = use.available(t.stackSize) - use.headroom()
	}
	t.unchecked = min(max(available-size, 0)/8+minHeadroom/8, maxUnchecked) / max(t.workers.team, 1)
	return available
}

// memoryUse is a measurement, in bytes.
type memoryUse struct {
	held   int // by Go, and not returned to the system
	free   int // addresses in Go's heap that hold nothing
	live   int // in objects, garbage included
	stacks int
	room
}

// room is what the system will still give the process, in bytes.
type room struct{ resident, addresses int }

func measureMemory() memoryUse {
	samples := []metrics.Sample{
		{Name: "/memory/classes/total:bytes"},
		{Name: "/memory/classes/heap/released:bytes"},
		{Name: "/memory/classes/heap/free:bytes"},
		{Name: "/memory/classes/heap/objects:bytes"},
		{Name: "/memory/classes/heap/stacks:bytes"},
	}
	metrics.Read(samples)
	sample := func(i int) int { return int(samples[i].Value.Uint64()) }
	held := sample(0) - sample(1)
	return memoryUse{held: held, free: sample(1) + sample(2), live: sample(3), stacks: sample(4), room: systemRoom(held)}
}

func (use memoryUse) headroom() int { return minHeadroom + use.live/32 }

// available is the largest allocation that leaves room for a stack to grow to stackSize.
func (use memoryUse) available(stackSize int) int {
	// Go never unmaps its heap, and does not tell how its free addresses are split up.
	// Only half of them are taken to be in one piece.
	addresses := max(use.addresses, use.free/2)
	available := min(use.resident, addresses) - use.headroom()
	// A stack grows by copying, so the size before the last must fit too.
	for _, size := range [...]int{stackSize, stackSize / 2} {
		if size > firstStack && use.stacks < size {
			available -= size
		}
	}
	return available
}

func bytesText(size int) string {
	amount, unit := float64(size)/(1<<10), 0
	for ; amount >= 1000; unit++ {
		amount /= 1 << 10
	}
	return fmt.Sprintf("%.1f %ciB", amount, "KMGTPE"[unit])
}
