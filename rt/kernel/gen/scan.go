package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func init() {
	family("scan", func() {
		define := func(e *emitter) {
			e.padIfAllowed(padded)
			out, in, carry := Load(Param("out"), GP64()), Load(Param("in"), GP64()), Load(Param("carry"), GP64())
			add := func(op int, from, to elem, emit func(carry reg.VecPhysical)) {
				e.variant(op<<6|int(from)<<3|int(to), fmt.Sprint(opName(op), " ", from, " into ", to), func() { emit(e.broadcast(carry)) })
			}
			for to := elemI8; to <= elemF64; to++ {
				for _, op := range []int{opMinimum, opMaximum} {
					add(op, to, to, func(carry reg.VecPhysical) { e.scan(op, to, to, out, in, carry) })
				}
				for from := elemI8; from <= to && to != elemF64; from++ {
					add(opAdd, from, to, func(carry reg.VecPhysical) { e.scan(opAdd, from, to, out, in, carry) })
				}
				if to != elemF64 {
					add(opAdd, elemBit, to, func(carry reg.VecPhysical) { e.countAlong(to, out, in, carry) })
				}
			}
			e.variant(opNotEquals<<6, "parity, by words", func() { e.scanParity(out, in, carry) })
		}
		atLevel(32, "scan", "func(variant int, out, in *byte, carry uint64, n int, padded bool) (done int)", define)
		atLevel(64, "scan", "func(variant int, out, in *byte, carry uint64, n int) (done int)", define)
	})
}

// scan combines each vector with itself shifted by 1, 2, 4… elements, then with the carry.
func (e *emitter) scan(op int, from, t elem, out, in reg.Register, carry reg.VecPhysical) {
	size, signs := t.size(), e.signBits(t)
	combine, identity := addition(t), uint64(0)
	switch op {
	case opMinimum:
		combine, identity = minimum(t), 1<<(8*size-1)-1
	case opMaximum:
		combine, identity = maximum(t), 1<<(8*size-1)
	}
	if t == elemF64 {
		identity = map[int]uint64{opMinimum: 0x7FF << 52, opMaximum: 0xFFF << 52}[op]
	}
	neutral := e.constant(size, identity)
	lastOfLane := e.table(func(i int) int { return 16 - size + i%size })
	var lastOfAll reg.VecPhysical
	if e.avx512 {
		lastOfAll = e.table(func(i int) int { return 64 - size + i%size })
	}
	e.loop(e.bytes/size, func() {
		x, v, shifted, total := e.loadWide(e.at(in, from.size()), from, t), e.vector(), e.vector(), e.vector()
		store := e.label("store")
		if op == opAdd {
			e.move(x, v)
		} else { // a new extreme is rare in most data
			combine(carry, x, v)
			if e.avx512 {
				VPCMPD(U8(4), carry, v, reg.K2)
				KORTESTW(reg.K2, reg.K2)
			} else {
				e.xor(carry, v, shifted)
				VPTEST(shifted, shifted)
			}
			if e.avx512 {
				JZ(store)
			} else {
				changed := e.label("changed")
				JNZ(changed)
				e.keepExtreme(combine, size, out, in, carry)
				JMP(store)
				Label(string(changed))
			}
			combine(neutral, x, v) // drops NaN
		}
		for shift := size; shift < e.bytes; shift *= 2 {
			switch {
			case e.avx512 && size >= 4:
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
		combine(carry, total, carry)
		if op == opAdd {
			subtraction(t)(x, v, shifted)
			e.stopOnOverflow(shifted, x, v, signs)
		}
		Label(string(store))
		e.store(v, e.at(out, size), size)
	})
}

// keepExtreme moves on from a vector without a new extreme, while the groups after it have none
// either. It stores the carry in all but the vector that it ends at.
func (e *emitter) keepExtreme(combine instruction, size int, out, in reg.Register, carry reg.VecPhysical) {
	top, end, limit, lanes := e.label("kept"), e.label("end"), GP64(), e.bytes/size
	LEAQ(Mem{Base: e.n, Disp: -(groupVectors + 1) * lanes}, limit)
	Label(string(top))
	CMPQ(e.i, limit)
	JG(end)
	e.scope(func() {
		extreme := e.vector()
		e.move(carry, extreme)
		e.steps(groupVectors, lanes, func(int) { combine(extreme, e.load(e.at(in, size).Offset(e.bytes), size), extreme) })
		e.xor(carry, extreme, extreme)
		VPTEST(extreme, extreme)
	})
	JNZ(end)
	e.steps(groupVectors, lanes, func(int) { e.store(carry, e.at(out, size), size) })
	ADDQ(U32(groupVectors*lanes), e.i)
	JMP(top)
	Label(string(end))
}

// countAlong is the running sum of bits, in a type that holds it. It works in i32.
func (e *emitter) countAlong(to elem, out, in reg.Register, carry reg.VecPhysical) {
	storeNarrow, lanes := e.narrower(elemI32, to), e.bytes/4
	prefixes := e.table(func(i int) int { return (2<<(i/4) - 1) >> (i % 4 * 8) })
	nibble, last := e.constant(1, 15), e.constant(4, uint64(lanes-1))
	counts := e.table(func(i int) int { return i&1 + i>>1&1 + i>>2&1 + i>>3&1 })
	e.loop(lanes, func() {
		v, total := e.vector(), e.vector()
		either(e, VPBROADCASTB, VPBROADCASTW)(Mem{Base: in}, v)
		ADDQ(U8(lanes/8), in)
		e.and(prefixes, v, v)
		if e.avx512 {
			VPOPCNTD(v, v)
		} else {
			VPSRLD(U8(4), v, total)
			e.and(nibble, v, v)
			VPSHUFB(v, counts, v)
			VPSHUFB(total, counts, total)
			VPADDD(total, v, v)
		}
		VPERMD(v, last, total)
		VPADDD(carry, v, v)
		VPADDD(total, carry, carry)
		storeNarrow(v, e.at(out, to.size()))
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
		e.wholeLoop(1, func() {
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
