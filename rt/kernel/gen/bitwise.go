package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// The variant of bitwise is 4 times a kernel.BitOp, plus the logarithm of an integer's
// size in bytes. A step is 1, or 0 for an argument that is one vector.
func init() {
	family("bitwise", func() {
		atEachLevel("bitwise", "func(variant int, out, w, x *byte, wStep, xStep uintptr, n int) (done int)", func(e *emitter) {
			out, w, x := Load(Param("out"), GP64()), Load(Param("w"), GP64()), Load(Param("x"), GP64())
			wStep, xStep := Load(Param("wStep"), GP64()), Load(Param("xStep"), GP64())
			IMUL3Q(U32(e.bytes), wStep, wStep)
			IMUL3Q(U32(e.bytes), xStep, xStep)
			define := func(key int, name string, combine func() instruction) {
				e.variant(key, name, func() {
					apply := combine()
					e.wholeLoop(e.bytes, func() {
						left, right := e.load(Mem{Base: w}, 1), e.load(Mem{Base: x}, 1)
						apply(right, left, left)
						e.store(left, e.at(out, 1), 1)
						ADDQ(wStep, w)
						ADDQ(xStep, x)
					})
				})
			}
			for op, forms := range [][]instruction{
				{VANDPS}, {VORPS}, {VXORPS},
				{VPADDB, VPADDW, VPADDD, VPADDQ}, {VPSUBB, VPSUBW, VPSUBD, VPSUBQ}, {nil, VPMULLW, VPMULLD},
			} {
				for logSize, form := range forms {
					name := fmt.Sprint([]string{"and", "or", "xor", "add", "subtract", "multiply"}[op], " ", 8<<logSize)
					if form == nil {
						define(4*op, name, e.multiplyBytes)
					} else {
						define(4*op+logSize, name, func() instruction { return form })
					}
				}
			}
		})
	})
}

// multiplyBytes takes the even and the odd bytes through a multiplication of words.
func (e *emitter) multiplyBytes() instruction {
	even, odd := e.constant(2, 0x00FF), e.vector()
	return func(operands ...Op) {
		right, left := operands[0], operands[1]
		VANDNPS(left, even, odd)
		VPMULLW(right, left, left)
		VPSRLW(U8(8), right, right)
		VPMULLW(right, odd, odd)
		e.and(even, left, left)
		e.or(odd, left, left)
	}
}
