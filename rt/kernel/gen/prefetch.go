package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

func init() {
	family("prefetch", func() {
		const bytes, line = 768, 64
		TEXT("prefetchLines", NOSPLIT, "func(address uintptr)")
		address := Load(Param("address"), GP64())
		for offset := 0; offset < bytes; offset += line {
			PREFETCHT0(Mem{Base: address, Disp: offset})
		}
		RET()
	})
}
