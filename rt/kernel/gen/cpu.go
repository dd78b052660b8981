package main

import (
	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/reg"
)

func init() {
	family("cpu", func() {
		TEXT("cpuid", NOSPLIT, "func(leaf uint32) (a, b, c uint32)")
		Load(Param("leaf"), reg.EAX)
		XORL(reg.ECX, reg.ECX)
		CPUID()
		Store(reg.EAX, Return("a"))
		Store(reg.EBX, Return("b"))
		Store(reg.ECX, Return("c"))
		RET()

		TEXT("savedRegisters", NOSPLIT, "func() uint32")
		XORL(reg.ECX, reg.ECX)
		XGETBV()
		Store(reg.EAX, ReturnIndex(0))
		RET()
	})
}
