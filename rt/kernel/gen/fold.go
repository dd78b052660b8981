package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// wholeFloats is the variant of bounds that takes floats as i32.
const wholeFloats = 0

func init() {
	family("fold", func() {
		atEachLevel("bounds", "func(variant int, in *byte, n int) (done int, a, b uint64)", func(e *emitter) {
			in := Load(Param("in"), GP64())
			e.ending = overlapping
			e.variant(wholeFloats, "f64 that are all i32", func() { e.integerBounds(in) })
			for t := elemI8; t <= elemU16; t++ {
				e.variant(int(t), t.String(), func() { e.bounds(t, in) })
			}
		})
		atLevel(32, "extreme", "func(variant int, in *byte, n int) (done int, a uint64)", func(e *emitter) {
			in := Load(Param("in"), GP64())
			e.ending = overlapping
			for t := elemI8; t <= elemF64; t++ {
				for _, op := range []int{opMinimum, opMaximum} {
					e.variant(op<<3|int(t), fmt.Sprint(opName(op), " ", t), func() { e.extremeOf(op, t, in) })
				}
			}
		})
		atEachLevel("sum", "func(variant int, in *byte, flip uint64, n int) (done int, a, b uint64)", func(e *emitter) {
			in := Load(Param("in"), GP64())
			e.ending = padded
			e.variant(int(elemBit), "words", func() { e.countBits(in) })
			for t := elemI8; t <= elemI32; t++ {
				e.variant(int(t), fmt.Sprint(t), func() { e.sum(t, in) })
			}
		})
	})
}

func giveFirst(v reg.VecPhysical, result string) {
	word := GP64()
	VMOVQ(v.AsX(), word)
	Store(word, Return(result))
}

// overlappingLoop is for steps that may see an element twice: the masked step sees
// first in place of what is missing.
func (e *emitter) overlappingLoop(t elem, in reg.Register, first reg.VecPhysical, step func(v reg.VecPhysical)) {
	size := t.size()
	e.loop(e.bytes/size, func() {
		v := e.vector()
		if e.masked {
			e.move(first, v)
			bySize(size, VMOVDQU8, VMOVDQU16, VMOVDQU32, VMOVDQU64)(e.at(in, size), reg.K1, v)
		} else {
			e.move(e.at(in, size), v)
		}
		step(v)
	})
}

func (e *emitter) first(t elem, in reg.Register) reg.VecPhysical {
	v := e.vector()
	bySize(t.size(), VPBROADCASTB, VPBROADCASTW, VPBROADCASTD, VPBROADCASTQ)(Mem{Base: in}, v)
	return v
}

// bounds gives the least and greatest of one or more elements. It stops at a NaN.
func (e *emitter) bounds(t elem, in reg.Register) {
	first, lo, hi := e.first(t, in), e.first(t, in), e.first(t, in)
	if t == elemF64 || !e.avx512 { // with floats, a group also hides the latency
		e.wholeLoop(groupVectors*e.bytes/t.size(), func() {
			v, a := e.loadGroup(in, t.size()), e.vector()
			e.stopAtNaN(t, v)
			for i, op := range []instruction{minimum(t), maximum(t)} {
				e.foldGroup(op, v, a)
				bound := []reg.VecPhysical{lo, hi}[i]
				op(a, bound, bound)
			}
		})
	}
	e.overlappingLoop(t, in, first, func(v reg.VecPhysical) {
		if t == elemF64 {
			e.stopIf(v, floatUnordered, v)
		}
		minimum(t)(v, lo, lo)
		maximum(t)(v, hi, hi)
	})
	e.giveBounds(t, lo, hi)
}

func (e *emitter) stopAtNaN(t elem, v [groupVectors]reg.VecPhysical) {
	switch {
	case t != elemF64:
	case e.avx512:
		e.stopIf(v[0], floatUnordered, v[1])
		e.stopIf(v[2], floatUnordered, v[3])
	default:
		e.scope(func() {
			a, b := e.vector(), e.vector()
			VCMPPD(U8(floatUnordered), v[0], v[1], a)
			VCMPPD(U8(floatUnordered), v[2], v[3], b)
			e.or(a, b, a)
			e.stopIfAny(a, a)
		})
	}
}

// extremeOf is one half of bounds.
func (e *emitter) extremeOf(op int, t elem, in reg.Register) {
	extreme, combine := e.first(t, in), folding(op, t)
	e.groups(e.bytes/t.size(), func() {
		v, a := e.loadGroup(in, t.size()), e.vector()
		e.stopAtNaN(t, v)
		e.foldGroup(combine, v, a)
		combine(a, extreme, extreme)
	})
	e.overlappingLoop(t, in, extreme, func(v reg.VecPhysical) {
		if t == elemF64 {
			e.stopIf(v, floatUnordered, v)
		}
		combine(v, extreme, extreme)
	})
	e.reduce(extreme, t.size(), combine)
	giveFirst(extreme, "a")
}

func (e *emitter) giveBounds(t elem, lo, hi reg.VecPhysical) {
	e.reduce(lo, t.size(), minimum(t))
	e.reduce(hi, t.size(), maximum(t))
	giveFirst(lo, "a")
	giveFirst(hi, "b")
}

// integerBounds is bounds for floats, but stops at any that is not an i32.
func (e *emitter) integerBounds(in reg.Register) {
	first, lo, hi := e.first(elemF64, in), e.constant(4, 1<<31-1), e.signBits(elemI32)
	e.overlappingLoop(elemF64, in, first, func(v reg.VecPhysical) {
		integers, back := e.truncate(v, e.vector()), e.vector()
		VCVTDQ2PD(integers, back)
		e.stopIf(v, floatNotEqual, back)
		VPMINSD(integers, sized(lo, e.bytes/2), sized(lo, e.bytes/2))
		VPMAXSD(integers, sized(hi, e.bytes/2), sized(hi, e.bytes/2))
	})
	for _, bound := range []reg.VecPhysical{lo, hi} { // copy the half in use over the other
		if e.avx512 {
			VINSERTI64X4(U8(1), bound.AsY(), bound, bound)
		} else {
			VINSERTI128(U8(1), bound.AsX(), bound, bound)
		}
	}
	e.giveBounds(elemI32, lo, hi)
}

// sum gives the total in the low 32 bits of a. For i32, b has that of the upper halves.
func (e *emitter) sum(t elem, in reg.Register) {
	total, upper, bytes, shorts := e.zero(), e.zero(), e.constant(1, 1), e.constant(2, 1)
	loop := e.unrolledLoop
	if t == elemI8 { // a group's sums fit 16 bits
		loop = e.loop
		e.groups(e.bytes, func() {
			v, sums := e.loadGroup(in, 1), e.vector()
			for _, part := range v {
				VPMADDUBSW(part, bytes, part)
			}
			e.foldGroup(VPADDW, v, sums)
			VPMADDWD(sums, shorts, sums)
			VPADDD(sums, total, total)
		})
	}
	loop(e.bytes/t.size(), func() {
		v := e.load(e.at(in, t.size()), t.size())
		if t == elemI8 {
			VPMADDUBSW(v, bytes, v)
		}
		if t != elemI32 {
			VPMADDWD(v, shorts, v)
		}
		VPADDD(v, total, total)
		if t == elemI32 {
			VPSRAD(U8(16), v, v)
			VPADDD(v, upper, upper)
		}
	})
	e.reduce(total, 4, VPADDD)
	e.reduce(upper, 4, VPADDD)
	giveFirst(total, "a")
	giveFirst(upper, "b")
}

// countBits gives the number of bits that differ from those of the parameter flip.
func (e *emitter) countBits(in reg.Register) {
	total, flip := e.zero(), e.broadcast(Load(Param("flip"), GP64()))
	if e.avx512 {
		e.loop(8, func() {
			v := e.load(e.at(in, 8), 8)
			e.xor(flip, v, v)
			VPOPCNTQ(v, v)
			VPADDQ(e.underMask(v, total, total)...)
		})
	} else {
		zero, nibble := e.zero(), e.constant(1, 15)
		counts := e.table(func(i int) int { return i&1 + i>>1&1 + i>>2&1 + i>>3&1 })
		e.unrolledLoop(4, func() {
			low, high := e.load(e.at(in, 8), 8), e.vector()
			e.xor(flip, low, low)
			e.clearPastEnd(low)
			VPSRLW(U8(4), low, high)
			for _, half := range []reg.VecPhysical{low, high} {
				e.and(nibble, half, half)
				VPSHUFB(half, counts, half)
			}
			VPADDB(high, low, low)
			VPSADBW(zero, low, low)
			VPADDQ(low, total, total)
		})
	}
	e.reduce(total, 8, VPADDQ)
	giveFirst(total, "a")
}
