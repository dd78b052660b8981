package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// gatherer writes a loop that selects from a list of length elements. It stops at a
// vector with an index out of range.
type gatherer struct {
	*emitter
	out, in, indices, length reg.Register
	spill                    Mem // a vector on the stack
}

func newGatherer(e *emitter) gatherer {
	return gatherer{e, Load(Param("out"), GP64()), Load(Param("in"), GP64()), Load(Param("indices"), GP64()), Load(Param("length"), GP64()), Mem{}}
}

func (g gatherer) define(indexSize, size int, emit func(indexSize, size int)) {
	g.variant(indexSize*16+size, fmt.Sprint(indexSize, "-byte indices, ", size, "-byte lanes"), func() { emit(indexSize, size) })
}

func init() {
	const signature = "func(variant int, out, in, indices *byte, length, n int) (done int)"
	family("gather", func() {
		atEachLevel("gather", signature, func(e *emitter) {
			g := newGatherer(e)
			if !e.avx512 {
				g.spill = AllocLocal(e.bytes)
			}
			for _, indexSize := range laneSizes[:3] {
				g.define(indexSize, 0, g.gather)
				for _, size := range laneSizes {
					g.define(indexSize, size, g.gather)
				}
			}
		})
		gatherFew()
		gatherFewBits()
		// The list has up to 256 bytes. AVX2 takes it as kernel.bytePlanes has it.
		atEachLevel("gatherTable", signature, func(e *emitter) {
			g := newGatherer(e)
			for _, indexSize := range laneSizes[:3] {
				for _, size := range laneSizes {
					g.define(indexSize, size, either(e, g.gatherTableAVX2, g.gatherTableAVX512))
				}
			}
		})
	})
}

// spread fills a new vector with the low bytes of a register plus an offset.
func (e *emitter) spread(from reg.Register, offset, size int) reg.VecPhysical {
	v, sum := e.vector(), GP64()
	LEAQ(Mem{Base: from, Disp: offset}, sum)
	VMOVQ(sum, v.AsX())
	bySize(size, VPBROADCASTB, VPBROADCASTW, VPBROADCASTD, VPBROADCASTQ)(v.AsX(), v)
	return v
}

// positions returns a step that loads the current indices as checked positions of the given size.
func (g gatherer) positions(indexSize, size int) func() reg.VecPhysical {
	length, last, zero := g.spread(g.length, 0, size), g.spread(g.length, -1, size), g.zero()
	return func() reg.VecPhysical {
		v, from := g.vector(), g.at(g.indices, indexSize)
		if indexSize == size {
			g.move(from, v)
		} else {
			map[int]instruction{12: VPMOVSXBW, 14: VPMOVSXBD, 18: VPMOVSXBQ, 24: VPMOVSXWD, 28: VPMOVSXWQ, 48: VPMOVSXDQ}[10*indexSize+size](from, v)
		}
		if g.avx512 {
			bySize(size, VPCMPGTB, VPCMPGTW, VPCMPGTD, VPCMPGTQ)(v, zero, reg.K2)
			laneAddition(size)(length, v, reg.K2, v)
			bySize(size, VPCMPUB, VPCMPUW, VPCMPUD, VPCMPUQ)(U8(6), last, v, reg.K2)
			KORTESTQ(reg.K2, reg.K2)
		} else {
			other := g.vector()
			bySize(size, VPCMPGTB, VPCMPGTW, VPCMPGTD)(v, zero, other)
			g.and(length, other, other)
			laneAddition(size)(other, v, v)
			bySize(size, VPMINUB, VPMINUW, VPMINUD)(last, v, other)
			g.xor(v, other, other)
			VPTEST(other, other)
		}
		JNZ(LabelRef("done"))
		return v
	}
}

// fetch loads a new vector with elements of 4 or 8 bytes, from 4-byte positions.
func (g gatherer) fetch(positions reg.Register, scale, size int) reg.VecPhysical {
	if !g.avx512 {
		return g.fetchSingly(positions, scale, size)
	}
	v := g.zero()
	KXNORW(reg.K0, reg.K0, reg.K3)
	bySize(size, nil, nil, VPGATHERDD, VPGATHERDQ)(Mem{Base: g.in, Index: positions, Scale: uint8(scale)}, reg.K3, v)
	return v
}

// fetchSingly does without AVX2's gathers. Those are no faster on the processors that lack
// AVX-512, and much slower on AMD's and under Intel's microcode for Downfall.
func (g gatherer) fetchSingly(positions reg.Register, scale, size int) reg.VecPhysical {
	v, position := g.vector(), GP64()
	g.move(positions, g.spill)
	g.scope(func() {
		element := g.vector()
		for lane := range g.bytes / size {
			MOVLQZX(g.spill.Offset(4*lane), position)
			broadcast, from := bySize(size, nil, nil, VPBROADCASTD, VPBROADCASTQ), Mem{Base: g.in, Index: position, Scale: uint8(scale)}
			if lane == 0 {
				broadcast(from, v)
				continue
			}
			broadcast(from, element)
			VPBLENDD(U8((1<<(size/4)-1)<<(lane*size/4)), element, v, v)
		}
	})
	return v
}

// gather takes size 0 for bits. A list of narrow elements has at least 4 bytes.
func (g gatherer) gather(indexSize, size int) {
	next, lanes := g.positions(indexSize, 4), g.bytes/4
	switch size {
	case 0:
		low := g.constant(4, 31)
		g.wholeLoop(lanes, func() { g.gatherBits(next(), low) })
	case 4:
		g.coveringLoop(lanes, func() { g.move(g.fetch(next(), 4, 4), g.at(g.out, 4)) })
	case 8:
		g.coveringLoop(lanes, func() {
			positions := next()
			half := sized(positions, g.bytes/2)
			g.move(g.fetch(half, 8, 8), g.at(g.out, 8))
			if g.avx512 {
				VEXTRACTI64X4(U8(1), positions, half)
			} else {
				VEXTRACTI128(U8(1), positions, half)
			}
			g.move(g.fetch(half, 8, 8), g.at(g.out, 8).Offset(g.bytes))
		})
	default:
		// The last few elements are read from the upper bytes of the last 4.
		last, pack := g.spread(g.length, -4/size, 4), g.packer(size)
		g.coveringLoop(lanes, func() {
			positions, start := next(), g.vector()
			VPMINUD(last, positions, start)
			v := g.fetch(start, size, 4)
			VPSUBD(start, positions, positions)
			VPSLLD(U8(2+size), positions, positions)
			VPSRLVD(positions, v, v)
			pack(v, g.at(g.out, size))
		})
	}
}

// packer returns a step that stores the low bytes of each 4-byte lane.
func (e *emitter) packer(size int) func(v reg.VecPhysical, to Mem) {
	if e.avx512 {
		return func(v reg.VecPhysical, to Mem) { bySize(size, VPMOVDB, VPMOVDW)(v, to) }
	}
	order := e.table(func(i int) int { return i/size%4*4 + i%size })
	return func(v reg.VecPhysical, to Mem) {
		upper := e.vector().AsX()
		VPSHUFB(order, v, v)
		VEXTRACTI128(U8(1), v, upper)
		bySize(size, VPUNPCKLDQ, VPUNPCKLQDQ)(upper, v.AsX(), v.AsX())
		if size == 1 {
			VMOVQ(v.AsX(), to)
		} else {
			e.move(v.AsX(), to)
		}
	}
}

func (g gatherer) gatherBits(positions, low reg.VecPhysical) {
	words, index := g.vector(), GP64()
	VPSRLD(U8(5), positions, words)
	v := g.fetch(words, 4, 4)
	VANDNPS(low, positions, positions)
	VPSLLVD(positions, v, v)
	MOVQ(g.i, index)
	SHRQ(U8(3), index)
	to := Mem{Base: g.out, Index: index, Scale: 1}
	if g.avx512 {
		VPMOVD2M(v, reg.K2)
		KMOVW(reg.K2, to)
		return
	}
	signs := GP32()
	VMOVMSKPS(v, signs)
	MOVB(signs.As8(), to)
}
