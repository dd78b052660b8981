package sys

import "testing"

func TestHeapGrowthIsBounded(t *testing.T) {
	for live := uint64(4 << 20); live < 1<<40; live += live / 3 {
		growth := live * uint64(growthPercent(live)) / 100
		if growth < 30<<20 || growth > max(64<<20, live*7/10) {
			t.Errorf("a heap of %d bytes may grow by %d", live, growth)
		}
	}
}
