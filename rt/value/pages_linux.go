package value

import (
	"syscall"
	"unsafe"
)

const (
	hugePageBytes = 2 << 20
	heapStepBytes = 4 << 20 // Go's heap grows upwards, by aligned steps of this size

	// A program that allocates less than this would spend longer clearing a huge page.
	leastHugeHeap = 1 << 20

	madviseCollapse = 25 // from Linux 6.1
)

// hugePages is how much of the heap has been asked to have them.
type hugePages struct {
	allocated int
	end       uintptr
}

// adviseHugePages asks for huge pages under a new allocation, and under the new heap that
// follows it. That spares most page faults and misses of the TLB. Most systems give
// them only when asked.
func (t *Thread) adviseHugePages(allocation unsafe.Pointer, size int) {
	h := &t.huge
	if h.allocated += size; !t.OwnsProcess || h.allocated < leastHugeHeap {
		return
	}
	start := uintptr(allocation)
	end := start + uintptr(size)
	if end <= h.end && size < hugePageBytes {
		return
	}
	start, end = start&^(hugePageBytes-1), (end+heapStepBytes-1)&^(heapStepBytes-1)
	madvise(start, end, syscall.MADV_HUGEPAGE)
	if end > h.end {
		// Part of the first page is in use already, so no fault would make it huge.
		madvise(start, start+hugePageBytes, madviseCollapse)
		h.end = end
	}
}

// returnPages gives the memory under a large dead buffer back to the system at once. The
// collector would find it only after the heap had grown by much more.
func (t *Thread) returnPages(buffer unsafe.Pointer, size int) {
	if t.OwnsProcess && size >= hugePageBytes {
		mask := uintptr(syscall.Getpagesize() - 1)
		madvise((uintptr(buffer)+mask)&^mask, (uintptr(buffer)+uintptr(size))&^mask, syscall.MADV_DONTNEED)
	}
}

// madvise is advice only, so failure does not matter.
func madvise(start, end, advice uintptr) {
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, start, end-start, advice)
}
