//go:build !linux

package value

import "unsafe"

type hugePages struct{}

func (*Thread) adviseHugePages(unsafe.Pointer, int) {}
func (*Thread) returnPages(unsafe.Pointer, int)     {}
