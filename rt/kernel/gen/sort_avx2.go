package main

import (
	"math/bits"
	"slices"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// partitionKeysAVX2 does whole vectors of 32-bit keys.
func partitionKeysAVX2() {
	TEXT("partition32AVX2", NOSPLIT, "func(keys, highs *byte, pivot int64, n int) (lows int)")
	Pragma("noescape")
	e := &emitter{bytes: 32, n: Load(Param("n"), GP64()), i: GP64()}
	keys, highs, lows, setLanes := Load(Param("keys"), GP64()), Load(Param("highs"), GP64()), GP64(), onesTable(1)
	XORQ(e.i, e.i)
	XORQ(lows, lows)
	pivot := e.broadcast(Load(Param("pivot"), GP64()))
	VPBROADCASTD(pivot.AsX(), pivot)
	e.loop(8, func() {
		v, part, mask, at := e.load(e.at(keys, 4), 4), e.vector(), GP64(), GP64()
		storeMarked := func(base, index reg.Register) {
			VPMOVZXBD(Mem{Base: setLanes, Index: mask, Scale: 8}, part)
			VPERMD(v, part, part)
			e.move(part, Mem{Base: base, Index: index, Scale: 4})
		}
		VPCMPGTD(v, pivot, part)
		VMOVMSKPS(part, mask.As32())
		storeMarked(keys, lows)
		MOVQ(e.i, at)
		SUBQ(lows, at)
		count := GP64()
		POPCNTQ(mask, count)
		ADDQ(count, lows)
		XORQ(U32(255), mask)
		storeMarked(highs, at)
	})
	Store(lows, Return("lows"))
	VZEROUPPER()
	RET()
}

// sortNetworksAVX2 sorts up to 8 vectors of 32-bit keys.
func sortNetworksAVX2() {
	TEXT("network32AVX2", NOSPLIT, "func(keys *byte, n int)")
	Pragma("noescape")
	e := &emitter{bytes: 32}
	keys, n := Load(Param("keys"), GP64()), Load(Param("n"), GP64())
	w := network{size: 4, lanes: 8, free: [2]reg.VecPhysical{e.vector(), e.vector()}}
	greatest, length, mask := e.constant(4, 1<<31-1), e.vector(), e.vector()
	VMOVQ(n, length.AsX())
	VPBROADCASTB(length.AsX(), length)
	var registers []reg.VecPhysical
	for range 8 {
		registers = append(registers, e.vector())
	}
	maskVector := func(i int) {
		e.scope(func() { VPCMPGTB(e.table(func(at int) int { return 8*i + at/4 }), length, mask) })
	}
	for count := 1; count <= len(registers); count *= 2 {
		larger := e.label("larger")
		if count < len(registers) {
			CMPQ(n, U32(8*count))
			JG(larger)
		}
		Commentf("%d vectors, padded with the greatest key", count)
		vectors, sorter := slices.Clone(registers[:count]), w
		for i, v := range vectors {
			if at := (Mem{Base: keys, Disp: 32 * i}); i < count/2 {
				e.move(at, v)
			} else {
				maskVector(i)
				VPMASKMOVD(at, mask, v)
				VPBLENDVB(mask, v, greatest, v)
			}
		}
		sorter.sort(vectors)
		for i, v := range vectors {
			if at := (Mem{Base: keys, Disp: 32 * i}); i < count/2 {
				e.move(v, at)
			} else {
				maskVector(i)
				VPMASKMOVD(v, mask, at)
			}
		}
		VZEROUPPER()
		RET()
		if count < len(registers) {
			Label(string(larger))
		}
	}
}

func permuteAVX2(pattern int, from, to reg.VecPhysical) {
	if within := pattern & 3; within != 0 {
		VPSHUFD(U8(0b11100100^0b01010101*within), from, to)
		from = to
	}
	if pattern&4 != 0 {
		VPERMQ(U8(0b01001110), from, to)
	}
}

// keepUpperAVX2 gives least the greater keys in the lanes that have the highest bit of a pattern.
func keepUpperAVX2(pattern int, v, partners, least reg.VecPhysical) {
	VPMAXSD(v, partners, partners)
	VPBLENDD([]U8{0xAA, 0xCC, 0xF0}[bits.Len(uint(pattern))-1], partners, least, least)
}
