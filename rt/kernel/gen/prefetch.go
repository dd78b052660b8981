package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

func init() {
	family("prefetch", func() {
		TEXT("prefetchEach", NOSPLIT, "func(pointers *byte, n, stride int)")
		Pragma("noescape")
		pointers, n, stride := Load(Param("pointers"), GP64()), Load(Param("n"), GP64()), Load(Param("stride"), GP64())
		address := GP64()
		Label("loop")
		MOVQ(Mem{Base: pointers}, address)
		TESTQ(address, address)
		CMOVQEQ(pointers, address) // an unmapped address would cost a walk of the page tables
		PREFETCHT1(Mem{Base: address})
		ADDQ(stride, pointers)
		DECQ(n)
		JNZ(LabelRef("loop"))
		RET()
	})
}
