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
			for _, size := range []int{2, 4, 8} {
				e.variant(size, fmt.Sprint(size, " bytes"), func() { e.position(list, key, size, false) })
			}
			e.variant(0, "floats", func() { e.position(list, key, 8, true) })
		})
		atEachLevel("ordered", "func(variant int, earlier, later *byte, n int) (done int)", func(e *emitter) {
			earlier, later := Load(Param("earlier"), GP64()), Load(Param("later"), GP64())
			for t := elemI8; t <= elemU16; t++ {
				e.variant(int(t), t.String(), func() { e.ordered(earlier, later, t) })
			}
		})
		atEachLevel("allPairs", "func(variant int, out *int32, list *byte, length int, keys *byte, n int) (done int)", func(e *emitter) {
			p := allPairs{e, Load(Param("out"), GP64()), Load(Param("list"), GP64()), Load(Param("length"), GP64()), Load(Param("keys"), GP64())}
			for _, size := range []int{4, 8} {
				e.variant(size, fmt.Sprint("first matches, ", size, " bytes"), func() { p.emit(size, false) })
				e.variant(size+1, fmt.Sprint("count at most, ", size, " bytes"), func() { p.emit(size, true) })
			}
		})
		atEachLevel("lookUp", "func(out, table, keys *int32, lo, last uint64, n int) (done int)", func(e *emitter) {
			e.variant(0, "table[min(key-lo, last)]", e.lookUp)
		})
		atEachLevel("translate", "func(out, in *byte, table *[256]byte, n int) (done int)", func(e *emitter) {
			e.variant(0, "table[byte]", either(e, e.translateAVX2, e.translateAVX512))
		})
		atEachLevel("markMembers", "func(out *uint64, in *byte, set *[4]uint64, n int) (done int)", func(e *emitter) {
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
	const floatNotLessOrEqual = 0x16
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

// allPairs compares a vector of keys with each element of a short list, last first.
type allPairs struct {
	*emitter
	out, list, length, keys reg.Register
}

func (p allPairs) emit(size int, counting bool) {
	lanes, lengths, minusOne := p.bytes/size, p.vector(), p.vector()
	VMOVQ(p.length, lengths.AsX())
	bySize(size, nil, nil, VPBROADCASTD, VPBROADCASTQ)(lengths.AsX(), lengths)
	if p.avx512 {
		VPTERNLOGD(U8(0xFF), minusOne, minusOne, minusOne)
	} else {
		VPCMPEQD(minusOne, minusOne, minusOne)
	}
	// answers are 32 bits wide whatever the keys.
	answers := func(keys reg.VecPhysical) reg.VecPhysical {
		result := p.answer(keys, lengths, minusOne, size, counting)
		if size == 8 && p.avx512 {
			VPMOVQD(result, result.AsY())
		} else if size == 8 {
			VPSHUFD(U8(0b1000), result, result)
			VPERMQ(U8(0b1000), result, result)
		}
		return sized(result, 4*lanes)
	}
	p.loop(lanes, func() { p.store(answers(p.load(p.at(p.keys, size), size)), p.at(p.out, 4), 4) })
	if p.avx512 {
		return
	}

	// Short arguments are the main use, so AVX2 takes a masked step too.
	left := GP64()
	MOVQ(p.n, left)
	SUBQ(p.i, left)
	JZ(LabelRef("done"))
	count, keys := p.vector(), p.vector()
	VMOVQ(left, count.AsX())
	VPBROADCASTB(count.AsX(), count)
	loaded, stored := p.table(func(i int) int { return i / size }), p.table(func(i int) int { return i / 4 })
	VPCMPGTB(loaded, count, loaded)
	VPCMPGTB(stored, count, stored)
	VPMASKMOVD(p.at(p.keys, size), loaded, keys)
	VPMASKMOVD(answers(keys), sized(stored, 4*lanes), p.at(p.out, 4))
	MOVQ(p.n, p.i)
}

func (p allPairs) answer(keys, lengths, minusOne reg.VecPhysical, size int, counting bool) reg.VecPhysical {
	add := bySize(size, nil, nil, VPADDD, VPADDQ)
	equal, greater := bySize(size, nil, nil, VPCMPEQD, VPCMPEQQ), bySize(size, nil, nil, VPCMPGTD, VPCMPGTQ)
	result, index, element := p.vector(), p.vector(), p.vector()
	p.move(lengths, result)
	p.move(lengths, index)
	j, top := GP64(), p.label("pair")
	MOVQ(p.length, j)
	Label(string(top))
	bySize(size, nil, nil, VPBROADCASTD, VPBROADCASTQ)(Mem{Base: p.list, Index: j, Scale: uint8(size), Disp: -size}, element)
	switch {
	case counting && p.avx512:
		greater(keys, element, reg.K2)
		add(minusOne, result, reg.K2, result)
	case counting:
		greater(keys, element, element)
		add(element, result, result)
	case p.avx512:
		add(minusOne, index, index)
		equal(keys, element, reg.K2)
		bySize(size, nil, nil, VMOVDQA32, VMOVDQA64)(index, reg.K2, result)
	default:
		add(minusOne, index, index)
		equal(keys, element, element)
		VPANDN(lengths, element, element)
		VPMAXUD(index, element, element)
		VPMINUD(element, result, result)
	}
	DECQ(j)
	JNZ(top)
	return result
}

func (e *emitter) lookUp() {
	out, table, keys := Load(Param("out"), GP64()), Load(Param("table"), GP64()), Load(Param("keys"), GP64())
	lo, last := e.broadcast(Load(Param("lo"), GP64())), e.broadcast(Load(Param("last"), GP64()))
	e.loop(e.bytes/4, func() {
		index, found := e.load(e.at(keys, 4), 4), e.zero()
		VPSUBD(lo, index, index)
		VPMINUD(last, index, index)
		entries := Mem{Base: table, Index: index, Scale: 4}
		if e.avx512 {
			KXNORW(reg.K0, reg.K0, reg.K2)
			VPGATHERDD(entries, reg.K2, found)
		} else {
			all := e.vector()
			VPCMPEQD(all, all, all)
			VPGATHERDD(all, entries, found)
		}
		e.store(found, e.at(out, 4), 4)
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
