package value

import (
	"syscall"
	"unsafe"
)

const hugePageBytes = 2 << 20

// adviseHugePages asks for huge pages under a new buffer, which spares most of the
// page faults of first writing it. Most systems give them only when asked.
func (t *Thread) adviseHugePages(buffer unsafe.Pointer, size int) {
	if t.HugePages && size >= hugePageBytes {
		_ = syscall.Madvise(unsafe.Slice((*byte)(buffer), size), syscall.MADV_HUGEPAGE)
	}
}
