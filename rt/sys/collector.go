package sys

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// Go collects when the heap has grown by GOGC percent, and not before it reaches
// 4 MiB times GOGC/100. That is too often for a small heap and doubles a large one, so
// the percentage is set anew after each collection.
const (
	leastGrowth = 32 << 20
	mostPercent = 100 * leastGrowth / (4 << 20)
	// leastPercent is for large heaps, whose values take more room than in CBQN.
	leastPercent = 70
)

// tuneCollector is for a process of our own, and gives way to the user's GOGC.
func tuneCollector() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(mostPercent)
		awaitCollection()
	}
}

// sentinel is garbage from the start. Its pointer keeps it from sharing a block with live data.
type sentinel struct{ _ *byte }

func awaitCollection() {
	runtime.SetFinalizer(new(sentinel), func(*sentinel) {
		samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/scan/stack:bytes"}}
		metrics.Read(samples)
		debug.SetGCPercent(growthPercent(samples[0].Value.Uint64() + samples[1].Value.Uint64()))
		awaitCollection()
	})
}

// growthPercent allows up to twice leastGrowth as the live heap, and so the cost of a collection, grows.
func growthPercent(live uint64) int {
	growth := leastGrowth + min(live, leastGrowth)
	return int(min(max(100*growth/(live+1), leastPercent), mostPercent))
}
