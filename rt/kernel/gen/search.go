package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func init() {
	family("search", func() {
		atEachLevel("position", "func(variant int, list *byte, key uint64, n int) (done int)", func(e *emitter) {
			list, key := Load(Param("list"), GP64()), e.broadcast(Load(Param("key"), GP64()))
			e.ending = overlapping
			for _, size := range []int{2, 4, 8} {
				e.variant(size, fmt.Sprint(size, " bytes"), func() { e.position(list, key, size, false) })
			}
			e.variant(0, "floats", func() { e.position(list, key, 8, true) })
		})
		atEachLevel("ordered", "func(variant int, earlier, later *byte, n int) (done int)", func(e *emitter) {
			earlier, later := Load(Param("earlier"), GP64()), Load(Param("later"), GP64())
			e.ending = overlapping
			for t := elemI8; t <= elemU16; t++ {
				e.variant(int(t), t.String(), func() { e.ordered(earlier, later, t) })
			}
		})
		atEachLevel("flipNegatives", "func(variant int, out, in *byte, n int) (done int)", func(e *emitter) {
			out, in := Load(Param("out"), GP64()), Load(Param("in"), GP64())
			e.variant(0, "keys to floats", func() { e.flipNegatives(out, in, false) })
			e.variant(1, "floats to keys", func() { e.flipNegatives(out, in, true) })
		})
		atEachLevel("hashKeys", "func(variant int, out *uint32, keys *byte, seed uint64, shift uint, n int) (done int)", func(e *emitter) {
			out, keys := Load(Param("out"), GP64()), Load(Param("keys"), GP64())
			seed, shift := e.broadcast(Load(Param("seed"), GP64())), e.vector()
			VMOVQ(Load(Param("shift"), GP64()), shift.AsX())
			for _, size := range []int{4, 8} {
				e.variant(size, fmt.Sprint(size, " bytes"), func() { e.hashKeys(out, keys, seed, shift, size) })
			}
		})
		atEachLevel("advance", "func(starts *int32, list, keys *byte, step uint64, n int) (done int)", func(e *emitter) {
			e.variant(0, "start += step if list[start] <= key", e.advance)
		})
		atEachLevel("lookUp", "func(out, table, keys *int32, lo, last uint64, n int) (done int)", func(e *emitter) {
			e.variant(0, "table[min(key-lo, last)]", e.lookUp)
		})
		atEachLevel("translate", "func(out, in *byte, table *[256]byte, n int) (done int)", func(e *emitter) {
			e.variant(0, "table[byte]", either(e, e.translateAVX2, e.translateAVX512))
		})
		atEachLevel("markMembers", "func(out *uint64, in *byte, set *[4]uint64, n int) (done int)", func(e *emitter) {
			e.ending = careless
			e.variant(0, "bit of the set for each byte", e.markMembers)
		})
	})
}

// position stops at the first element equal to key.
func (e *emitter) position(list reg.Register, key reg.VecPhysical, size int, floats bool) {
	hits, found := GP64(), e.label("found")
	e.loop(e.bytes/size, func() {
		v := e.load(e.at(list, size), size)
		switch {
		case e.avx512 && floats:
			VCMPPD(e.underMask(U8(floatEqual), key, v, reg.K2)...)
		case e.avx512:
			bySize(size, nil, VPCMPEQW, VPCMPEQD, VPCMPEQQ)(e.underMask(key, v, reg.K2)...)
		case floats:
			VCMPPD(U8(floatEqual), key, v, v)
		default:
			bySize(size, nil, VPCMPEQW, VPCMPEQD, VPCMPEQQ)(key, v, v)
		}
		if e.avx512 {
			KMOVD(reg.K2, hits.As32())
		} else {
			VPMOVMSKB(v, hits.As32())
		}
		TESTQ(hits, hits)
		JNZ(found)
	})
	JMP(LabelRef("done"))
	Label(string(found))
	TZCNTQ(hits, hits)
	if !e.avx512 {
		SHRQ(bySize[U8](size, 0, 1, 2, 3), hits)
	}
	ADDQ(hits, e.i)
}

// ordered stops at the first vector with a pair out of order, or with a NaN.
func (e *emitter) ordered(earlier, later reg.Register, t elem) {
	size := t.size()
	e.loop(e.bytes/size, func() {
		a, b := e.load(e.at(earlier, size), size), e.load(e.at(later, size), size)
		if t == elemF64 {
			e.stopIf(a, floatNotLessOrEqual, b)
			return
		}
		maximum(t)(a, b, a)
		e.xor(a, b, a)
		e.stopIfAny(a, a)
	})
}

func (e *emitter) flipNegatives(out, in reg.Register, fromFloats bool) {
	least, greatest := e.constant(8, 1<<63), e.constant(8, 1<<63-1)
	e.loop(e.bytes/8, func() {
		v, result := e.load(e.at(in, 8), 8), e.vector()
		if e.avx512 {
			e.move(v, result)
			VPMOVQ2M(v, reg.K2)
			VPSUBQ(v, least, reg.K2, result)
		} else {
			VPSUBQ(v, least, result)
			VBLENDVPD(v, result, v, result)
		}
		if fromFloats {
			e.replaceWhere(floatUnordered, v, v, greatest, result)
		}
		e.store(result, e.at(out, 8), 8)
	})
}

func (e *emitter) hashKeys(out, keys reg.Register, seed, shift reg.VecPhysical, size int) {
	first, second := e.constant(4, 0x9E3779B1), e.constant(4, 0x85EBCA6B)
	if size == 4 {
		VPBROADCASTD(seed.AsX(), seed)
	}
	lanes := e.bytes / size
	e.loop(lanes, func() {
		v, upper := e.load(e.at(keys, size), size), e.vector()
		e.xor(seed, v, v)
		if size == 8 {
			VPSRLQ(U8(32), v, upper)
			VPMULUDQ(upper, v, v)
			VPSRLQ(U8(32), v, upper)
			e.xor(upper, v, v)
		}
		VPMULLD(first, v, v)
		VPSRLD(U8(15), v, upper)
		e.xor(upper, v, v)
		VPMULLD(second, v, v)
		VPSRLD(shift.AsX(), v, v)
		if size == 8 {
			v = e.lowHalves(v)
		}
		e.store(v, e.at(out, 4), 4)
	})
}

// gatherEntries loads 32-bit entries. Lanes past the end read entry 0 or another that exists.
func (e *emitter) gatherEntries(table reg.Register, index reg.VecPhysical) reg.VecPhysical {
	entries, found := Mem{Base: table, Index: index, Scale: 4}, e.zero()
	if e.avx512 {
		KXNORW(reg.K0, reg.K0, reg.K2)
		VPGATHERDD(entries, reg.K2, found)
	} else {
		all := e.vector()
		VPCMPEQD(all, all, all)
		VPGATHERDD(all, entries, found)
	}
	return found
}

func (e *emitter) advance() {
	starts, list, keys := Load(Param("starts"), GP64()), Load(Param("list"), GP64()), Load(Param("keys"), GP64())
	step := e.broadcast(Load(Param("step"), GP64()))
	e.loop(e.bytes/4, func() {
		start, key := e.load(e.at(starts, 4), 4), e.load(e.at(keys, 4), 4)
		element := e.gatherEntries(list, start)
		if e.avx512 {
			const lessOrEqual = U8(2)
			VPCMPD(lessOrEqual, key, element, reg.K2)
			VPADDD(step, start, reg.K2, start)
		} else {
			VPCMPGTD(key, element, element)
			VPANDN(step, element, element)
			VPADDD(element, start, start)
		}
		e.store(start, e.at(starts, 4), 4)
	})
}

func (e *emitter) lookUp() {
	out, table, keys := Load(Param("out"), GP64()), Load(Param("table"), GP64()), Load(Param("keys"), GP64())
	lo, last := e.broadcast(Load(Param("lo"), GP64())), e.broadcast(Load(Param("last"), GP64()))
	e.loop(e.bytes/4, func() {
		index := e.load(e.at(keys, 4), 4)
		VPSUBD(lo, index, index)
		VPMINUD(last, index, index)
		e.store(e.gatherEntries(table, index), e.at(out, 4), 4)
	})
}

func (e *emitter) translateAVX512() {
	out, in, table := Load(Param("out"), GP64()), Load(Param("in"), GP64()), Load(Param("table"), GP64())
	var quarters [4]reg.VecPhysical
	for i := range quarters {
		quarters[i] = e.load(Mem{Base: table, Disp: 64 * i}, 1)
	}
	e.loop(64, func() {
		low, high := e.load(e.at(in, 1), 1), e.vector()
		e.move(low, high)
		VPMOVB2M(low, reg.K2)
		VPERMI2B(quarters[1], quarters[0], low)
		VPERMI2B(quarters[3], quarters[2], high)
		VMOVDQU8(high, reg.K2, low)
		e.store(low, e.at(out, 1), 1)
	})
}

// translateAVX2 shuffles each sixteenth of the table. A saturating add sets the top bit,
// which makes a shuffle give zero, in the bytes that belong to another part.
func (e *emitter) translateAVX2() {
	out, in, table := Load(Param("out"), GP64()), Load(Param("in"), GP64()), Load(Param("table"), GP64())
	sixteen, lift := e.constant(1, 16), e.constant(1, 0x70)
	e.loop(32, func() {
		bytes, result, part, index := e.load(e.at(in, 1), 1), e.zero(), e.vector(), e.vector()
		for i := range 16 {
			VBROADCASTI128(Mem{Base: table, Disp: 16 * i}, part)
			VPADDUSB(lift, bytes, index)
			VPSHUFB(index, part, part)
			VPOR(part, result, result)
			VPSUBB(sixteen, bytes, bytes)
		}
		e.store(result, e.at(out, 1), 1)
	})
}

func (e *emitter) markMembers() {
	out, in, set := Load(Param("out"), GP64()), Load(Param("in"), GP64()), Load(Param("set"), GP64())
	low, high := e.vector(), e.vector()
	if e.avx512 {
		VBROADCASTI64X4(Mem{Base: set}, low)
	} else {
		VBROADCASTI128(Mem{Base: set}, low)
		VBROADCASTI128(Mem{Base: set, Disp: 16}, high)
	}
	powers, nibble := e.table(func(i int) int { return 1 << (i % 8) }), e.constant(1, 15)
	e.loop(e.bytes, func() {
		bytes, row, bit := e.load(e.at(in, 1), 1), e.vector(), e.vector()
		VPSRLW(U8(3), bytes, row)
		if e.avx512 {
			VPERMB(low, row, row)
			VPERMB(powers, bytes, bit)
			VPTESTMB(row, bit, reg.K2)
			KMOVQ(reg.K2, Mem{Base: out})
		} else {
			VPAND(nibble, row, row)
			VPSHUFB(row, high, bit)
			VPSHUFB(row, low, row)
			VPBLENDVB(bytes, bit, row, row)
			VPAND(nibble, bytes, bytes)
			VPSHUFB(bytes, powers, bit)
			VPAND(bit, row, row)
			VPCMPEQB(bit, row, row)
			marks := GP32()
			VPMOVMSKB(row, marks)
			MOVL(marks, Mem{Base: out})
		}
		ADDQ(U8(e.bytes/8), out)
	})
}
