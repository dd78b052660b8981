package main

import (
	"fmt"
	"math/bits"

	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// laneSizes are the variants of a kernel that moves elements without looking at them.
var laneSizes = []int{1, 2, 4, 8}

// eachLane adds a variant for each of the sizes, with the size as its key.
func (e *emitter) eachLane(sizes []int, emit func(size int)) {
	for _, size := range sizes {
		e.variant(size, fmt.Sprint(size, "-byte lanes"), func() { emit(size) })
	}
}

func laneAddition(size int) instruction { return bySize(size, VPADDB, VPADDW, VPADDD, VPADDQ) }

// laneNumbers loads a new vector whose lanes count up from 0.
func (e *emitter) laneNumbers(size int) reg.VecPhysical {
	return e.table(func(i int) int {
		if i%size == 0 {
			return i / size
		}
		return 0
	})
}

// coveringLoop runs step on groups of lanes elements, of which there is at least one.
// The last group overlaps the one before it.
func (e *emitter) coveringLoop(lanes int, step func()) {
	last, top, end := GP64(), e.label("cover"), e.label("covered")
	LEAQ(Mem{Base: e.n, Disp: -lanes}, last)
	Label(string(top))
	CMPQ(e.i, last)
	CMOVQGT(last, e.i)
	// The steps of AVX2 are too short to hide the wait for that move.
	whole := top
	if !e.avx512 {
		whole = top + "whole"
		Label(string(whole))
	}
	e.scope(step)
	ADDQ(U32(lanes), e.i)
	if !e.avx512 {
		CMPQ(e.i, last)
		JLE(whole)
	}
	CMPQ(e.i, e.n)
	JL(top)
	Label(string(end))
}

func init() {
	family("sequence", func() {
		atEachLevel("broadcast", "func(out *byte, word uint64, n int) (done int)", func(e *emitter) {
			out, word := Load(Param("out"), GP64()), Load(Param("word"), GP64())
			e.variant(0, "n bytes", func() {
				v := e.broadcast(word)
				e.coveringLoop(e.bytes, func() { e.move(v, e.at(out, 1)) })
			})
		})
		broadcastString()
		atEachLevel("iota", "func(variant int, out *byte, n int) (done int)", func(e *emitter) {
			out := Load(Param("out"), GP64())
			e.eachLane(laneSizes, func(size int) {
				v, step := e.laneNumbers(size), e.constant(size, uint64(e.bytes/size))
				e.loop(e.bytes/size, func() {
					e.store(v, e.at(out, size), size)
					laneAddition(size)(step, v, v)
				})
			})
		})
		atEachLevel("reverse", "func(variant int, out, in *byte, n int) (done int)", func(e *emitter) {
			out, in := Load(Param("out"), GP64()), Load(Param("in"), GP64())
			e.eachLane(laneSizes, func(size int) {
				reverse := e.reverser(size)
				e.coveringLoop(e.bytes/size, func() {
					v := e.load(e.mirror(in, size), size)
					reverse(v)
					e.move(v, e.at(out, size))
				})
			})
		})
		atEachLevel("reverseBits", "func(out, in *uint64, spare, n int) (done int)", func(e *emitter) {
			e.variant(0, "n words of output, from one more of input", e.reverseBits)
		})
	})
}

// broadcastString stores n words. Past a few kilobytes it beats vectors, as it need not read lines to own them.
func broadcastString() {
	TEXT("broadcastString", NOSPLIT, "func(out *byte, word uint64, n int)")
	Pragma("noescape")
	Load(Param("out"), reg.RDI)
	Load(Param("word"), reg.RAX)
	Load(Param("n"), reg.RCX)
	Instruction(&ir.Instruction{Opcode: "REP; STOSQ"})
	RET()
}

// mirror is the address of the vector as far from the end as the current one is from the start.
func (e *emitter) mirror(base reg.Register, size int) Mem {
	left := GP64()
	MOVQ(e.n, left)
	SUBQ(e.i, left)
	return Mem{Base: base, Index: left, Scale: uint8(size), Disp: -e.bytes}
}

// reverser returns a step that reverses the lanes of a vector.
func (e *emitter) reverser(size int) func(v reg.VecPhysical) {
	span := either(e, 16, 64)
	order := e.table(func(i int) int { return i%span ^ (span - size) })
	return func(v reg.VecPhysical) {
		if e.avx512 {
			VPERMB(v, order, v)
			return
		}
		VPSHUFB(order, v, v)
		VPERMQ(U8(0x4E), v, v)
	}
}

func (e *emitter) reverseBits() {
	out, in, spare := Load(Param("out"), GP64()), Load(Param("in"), GP64()), Load(Param("spare"), GP64())
	up, down := e.vector().AsX(), e.vector().AsX()
	VMOVQ(spare, up)
	NEGQ(spare)
	ADDQ(U8(64), spare)
	VMOVQ(spare, down)
	reverse, nibble := e.reverser(1), e.constant(1, 0x0F)
	toHigh := e.table(func(i int) int { return int(bits.Reverse8(uint8(i % 16))) })
	toLow := e.table(func(i int) int { return int(bits.Reverse8(uint8(i%16))) >> 4 })
	e.coveringLoop(e.bytes/8, func() {
		from := e.mirror(in, 8)
		v, other := e.load(from.Offset(8), 8), e.load(from, 8)
		VPSLLQ(up, v, v)
		VPSRLQ(down, other, other)
		e.or(other, v, v)
		reverse(v)
		VPSRLW(U8(4), v, other)
		e.and(nibble, v, v)
		e.and(nibble, other, other)
		VPSHUFB(v, toHigh, v)
		VPSHUFB(other, toLow, other)
		e.or(other, v, v)
		e.move(v, e.at(out, 8))
	})
}
