package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// eachRow runs step n times, advancing out and in by their steps.
func (e *emitter) eachRow(step func(out, in Mem)) {
	out, outStep := Load(Param("out"), GP64()), Load(Param("outStep"), GP64())
	in, inStep := Load(Param("in"), GP64()), Load(Param("inStep"), GP64())
	e.wholeLoop(1, func() {
		step(Mem{Base: out}, Mem{Base: in})
		ADDQ(outStep, out)
		ADDQ(inStep, in)
	})
}

func init() {
	family("rows", func() {
		// The variant is the size of a move, which is at most the width. Below a
		// vector it is also at least half of it.
		atEachLevel("copyRows", "func(variant int, out *byte, outStep int, in *byte, inStep, width, n int) (done int)", func(e *emitter) {
			e.eachLane(either(e, []int{1, 2, 4, 8, 16, 32}, []int{1, 2, 4, 8, 16, 32, 64}), e.copyRows)
		})
		// AVX2 reads and writes 16 bytes. AVX-512 reads from 128 and writes to 64, under masks.
		atEachLevel("shuffle", "func(out *byte, outStep int, in *byte, inStep int, order *[64]byte, masks *[3]uint64, n int) (done int)", func(e *emitter) {
			e.variant(0, "rows", e.shuffle)
		})
	})
}

func (e *emitter) copyRows(size int) {
	last := Load(Param("width"), GP64())
	SUBQ(U8(size), last)
	word, v := GP64(), sized(e.vector(), size)
	copyPart := func(out, in Mem) {
		if size >= 16 {
			e.move(in, v)
			e.move(v, out)
			return
		}
		bySize(size, MOVBQZX, MOVWQZX, MOVLQZX, MOVQ)(in, word)
		bySize(size, MOVB, MOVW, MOVL, MOVQ)(bySize(size, word.As8(), word.As16(), word.As32(), word.As64()), out)
	}
	overlapping := e.label("overlapping")
	JNZ(overlapping)
	e.eachRow(copyPart)
	JMP(LabelRef("done"))
	Label(string(overlapping))
	e.eachRow(func(out, in Mem) {
		if size < e.bytes {
			copyPart(out, in)
		} else {
			offset, top := GP64(), e.label("vector")
			XORQ(offset, offset)
			Label(string(top))
			copyPart(out.Idx(offset, 1), in.Idx(offset, 1))
			ADDQ(U8(size), offset)
			CMPQ(offset, last)
			JL(top)
		}
		copyPart(out.Idx(last, 1), in.Idx(last, 1))
	})
}

func (e *emitter) shuffle() {
	order, v, upper := e.load(Mem{Base: Load(Param("order"), GP64())}, 1), e.vector(), e.vector()
	if !e.avx512 {
		e.eachRow(func(out, in Mem) {
			e.move(in, v.AsX())
			VPSHUFB(order.AsX(), v.AsX(), v.AsX())
			e.move(v.AsX(), out)
		})
		return
	}
	masks, long := Mem{Base: Load(Param("masks"), GP64())}, e.label("long")
	for i, k := range []reg.Register{reg.K1, reg.K2, reg.K3} {
		KMOVQ(masks.Offset(8*i), k)
	}
	KORTESTQ(reg.K2, reg.K2)
	JNZ(long)
	e.eachRow(func(out, in Mem) {
		VMOVDQU8_Z(in, reg.K1, v)
		VPERMB(v, order, v)
		VMOVDQU8(v, reg.K3, out)
	})
	JMP(LabelRef("done"))
	Label(string(long))
	e.eachRow(func(out, in Mem) {
		VMOVDQU8_Z(in, reg.K1, v)
		VMOVDQU8_Z(in.Offset(64), reg.K2, upper)
		VPERMT2B(upper, order, v)
		VMOVDQU8(v, reg.K3, out)
	})
}
