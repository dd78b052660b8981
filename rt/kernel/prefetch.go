package kernel

import "unsafe"

// PrefetchEach hints that what n pointers, stride bytes apart, point to will soon be used.
// Any of them may be nil.
func PrefetchEach(pointers unsafe.Pointer, n, stride int) {
	if n > 0 && level != levelGo {
		prefetchEach((*byte)(pointers), n, stride)
	}
}
