//go:build !linux

package value

import "unsafe"

func (*Thread) adviseHugePages(unsafe.Pointer, int) {}
