package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func init() {
	family("scan", func() {
		atEachLevel("scan", "func(variant int, out, in *byte, carry uint64, n int) (done int)", func(e *emitter) {
			out, in, carry := Load(Param("out"), GP64()), Load(Param("in"), GP64()), Load(Param("carry"), GP64())
			for t := elemI8; t <= elemI32; t++ {
				for _, op := range []int{opAdd, opMinimum, opMaximum} {
					name := map[int]string{opAdd: "add", opMinimum: "minimum", opMaximum: "maximum"}[op]
					e.variant(op<<3|int(t), fmt.Sprint(name, " ", t), func() { e.scan(op, t, out, in, e.broadcast(carry)) })
				}
			}
			e.variant(opNotEquals<<3, "parity, by words", func() { e.scanParity(out, in, carry) })
		})
	})
}

// scan combines each vector with itself shifted by 1, 2, 4… elements, then with the carry.
func (e *emitter) scan(op int, t elem, out, in reg.Register, carry reg.VecPhysical) {
	size, signs := t.size(), e.signBits(t)
	combine, identity := addition(t), uint64(0)
	switch op {
	case opMinimum:
		combine, identity = minimum(t), 1<<(8*size-1)-1
	case opMaximum:
		combine, identity = maximum(t), 1<<(8*size-1)
	}
	neutral := e.constant(size, identity)
	lastOfLane := e.table(func(i int) int { return 16 - size + i%size })
	var lastOfAll reg.VecPhysical
	if e.avx512 {
		lastOfAll = e.table(func(i int) int { return 64 - size + i%size })
	}
	e.loop(e.bytes/size, func() {
		x, v, shifted, total := e.load(e.at(in, size), size), e.vector(), e.vector(), e.vector()
		e.move(x, v)
		for shift := size; shift < e.bytes; shift *= 2 {
			switch {
			case e.avx512 && t == elemI32:
				VALIGND(U8(16-shift/4), neutral, v, shifted)
			case shift < 16:
				VPALIGNR(U8(16-shift), neutral, v, shifted)
			case e.avx512:
				VPSHUFB(lastOfLane, v, shifted)
				VALIGND(U8(16-shift/4), neutral, shifted, shifted)
			default:
				VPSHUFB(lastOfLane, v, shifted)
				VINSERTI128(U8(1), shifted.AsX(), neutral, shifted)
			}
			combine(shifted, v, v)
		}
		if e.avx512 {
			VPERMB(v, lastOfAll, total)
		} else {
			VPSHUFB(lastOfLane, v, total)
			VPERMQ(U8(0xFF), total, total)
		}
		combine(carry, v, v)
		combine(total, carry, carry)
		if op == opAdd {
			subtraction(t)(x, v, shifted)
			e.stopOnOverflow(shifted, x, v, signs)
		}
		e.store(v, e.at(out, size), size)
	})
}

// scanParity takes a carry of all zeros or all ones. A carryless product with all
// ones is the running parity of a word.
func (e *emitter) scanParity(out, in, carry reg.Register) {
	ones, word := e.constant(1, 0xFF), GP64()
	parity := func() {
		v := e.vector().AsX()
		VMOVQ(word, v)
		VPCLMULQDQ(U8(0), ones.AsX(), v, v)
		VMOVQ(v, word)
		XORQ(carry, word)
		MOVQ(word, carry)
		SARQ(U8(63), carry)
	}
	if !e.avx512 {
		e.loop(1, func() {
			MOVQ(e.at(in, 8), word)
			parity()
			MOVQ(word, e.at(out, 8))
		})
		return
	}
	// Each byte is scanned by a bit matrix, and then the bytes' own parities as a word.
	triangle, ends := e.constant(8, 0x0103070F1F3F7FFF), GP64()
	e.loop(8, func() {
		v := e.load(e.at(in, 8), 8)
		VGF2P8AFFINEQB(U8(0), triangle, v, v)
		VPMOVB2M(v, reg.K2)
		KMOVQ(reg.K2, word)
		MOVQ(word, ends)
		parity()
		XORQ(ends, word)
		KMOVQ(word, reg.K2)
		VPSUBB(v, ones, reg.K2, v)
		e.store(v, e.at(out, 8), 8)
	})
}
