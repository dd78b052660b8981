//go:build linux

package kernel

import (
	"os"
	"syscall"
)

// fencedMemory is size bytes, a multiple of the page size, between unreadable pages.
func fencedMemory(size int) []byte {
	page := os.Getpagesize()
	all, err := syscall.Mmap(-1, 0, size+2*page, syscall.PROT_NONE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err == nil {
		err = syscall.Mprotect(all[page:page+size], syscall.PROT_READ|syscall.PROT_WRITE)
	}
	if err != nil {
		panic(err)
	}
	return all[page : page+size]
}
