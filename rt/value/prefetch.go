package value

import (
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
)

// cachedArrays is about how many short arrays a core's own caches hold.
const cachedArrays = 1 << 14

// prefetchValues hints that the arrays among values will soon be used. It pays for a few hundred
// at a time, out of more than the cache holds.
func prefetchValues(values []Value) {
	kernel.PrefetchEach(unsafe.Pointer(unsafe.SliceData(values)), len(values), int(unsafe.Sizeof(Value{})))
}

func prefetchArrays(arrays []*Array) {
	kernel.PrefetchEach(unsafe.Pointer(unsafe.SliceData(arrays)), len(arrays), int(unsafe.Sizeof(&Array{})))
}
