//go:build !linux

package kernel

func fencedMemory(size int) []byte { return make([]byte, size) }
