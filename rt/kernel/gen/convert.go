package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func init() {
	family("convert", func() {
		atEachLevel("convert", "func(variant int, out, in *byte, n int, padded bool) (done int)", func(e *emitter) {
			e.padIfAllowed(careless)
			out, in := Load(Param("out"), GP64()), Load(Param("in"), GP64())
			for to := elemI8; to <= elemF64; to++ {
				for from := elemI8; from <= elemU16; from++ {
					if from.size() != to.size() {
						e.variant(int(from)<<3|int(to), fmt.Sprint(from, " to ", to), func() { e.convert(from, to, out, in) })
					}
				}
			}
		})
		atEachLevel("choose", "func(variant int, out, bits *byte, zero, one uint64, n int, padded bool) (done int)", func(e *emitter) {
			e.padIfAllowed(careless)
			out, in := Load(Param("out"), GP64()), Load(Param("bits"), GP64())
			zero, one := e.broadcast(Load(Param("zero"), GP64())), e.broadcast(Load(Param("one"), GP64()))
			for _, size := range []int{1, 2, 4, 8} {
				e.variant(size, fmt.Sprint(size, " bytes"), func() { e.choose(size, out, in, zero, one) })
			}
		})
	})
}

func (e *emitter) convert(from, to elem, out, in reg.Register) {
	if from.size() < to.size() {
		e.unrolledLoop(e.bytes/to.size(), func() { e.store(e.loadWide(e.at(in, from.size()), from, to), e.at(out, to.size()), to.size()) })
		return
	}
	storeNarrow := e.narrower(from, to)
	e.unrolledLoop(e.bytes/from.size(), func() { storeNarrow(e.load(e.at(in, from.size()), from.size()), e.at(out, to.size())) })
}

// loadWide reads enough elements of one type to fill a vector of a type at least as wide.
func (e *emitter) loadWide(address Mem, from, to elem) reg.VecPhysical {
	if from == to {
		return e.load(address, to.size())
	}
	v := e.vector()
	integers := v
	if to == elemF64 {
		integers = sized(v, e.bytes/2)
	}
	type forms struct {
		whole  instruction
		masked func(from, mask, to Op)
	}
	extend := map[elem]forms{
		elemI8: {VPMOVSXBD, VPMOVSXBD_Z}, elemU8: {VPMOVZXBD, VPMOVZXBD_Z}, elemI16: {VPMOVSXWD, VPMOVSXWD_Z},
		elemU16: {VPMOVZXWD, VPMOVZXWD_Z}, elemI32: {VMOVUPS, VMOVDQU32_Z},
	}[from]
	if to == elemI16 {
		extend = map[elem]forms{elemI8: {VPMOVSXBW, VPMOVSXBW_Z}, elemU8: {VPMOVZXBW, VPMOVZXBW_Z}}[from]
	}
	if e.masked {
		extend.masked(address, reg.K1, integers)
	} else {
		e.checkReach(address, from.size())
		extend.whole(address, integers)
	}
	if to == elemF64 {
		VCVTDQ2PD(integers, v)
	}
	e.clearPastEnd(v)
	return v
}

// truncate turns the floats of v into half a vector of i32.
func (e *emitter) truncate(v, to reg.VecPhysical) reg.VecPhysical {
	half := sized(to, e.bytes/2)
	either(e, VCVTTPD2DQY, VCVTTPD2DQ)(v, half)
	return half
}

// narrower returns a function that stores a vector as a type no wider, and destroys it.
func (e *emitter) narrower(from, to elem) func(v reg.VecPhysical, address Mem) {
	wide, narrow := min(from.size(), 4), to.size()
	var lowBytes reg.VecPhysical
	if !e.avx512 && wide > narrow {
		lowBytes = e.table(func(i int) int { return (i/narrow*wide + i%narrow) % 16 })
	}
	return func(v reg.VecPhysical, address Mem) {
		if from == elemF64 && to != elemF64 {
			v = e.truncate(v, v)
		}
		switch {
		case wide <= narrow:
			e.store(v, address, narrow)
		case e.avx512 && wide == 2:
			VPMOVWB(e.underMask(v, address)...)
		case e.avx512:
			bySize(narrow, VPMOVDB, VPMOVDW)(e.underMask(v, address)...)
		case from == elemF64:
			VPSHUFB(lowBytes.AsX(), v, v)
			bySize(narrow, VMOVD, VMOVQ)(v, address)
		case wide == 2*narrow:
			VPSHUFB(lowBytes, v, v)
			VPERMQ(U8(0b1000), v, v)
			e.move(v.AsX(), address)
		default:
			upper := e.vector().AsX()
			VPSHUFB(lowBytes, v, v)
			VEXTRACTI128(U8(1), v, upper)
			VPUNPCKLDQ(upper, v.AsX(), v.AsX())
			VMOVQ(v.AsX(), address)
		}
	}
}

// choose stores an element of zero or of one for each bit.
func (e *emitter) choose(size int, out, in reg.Register, zero, one reg.VecPhysical) {
	lanes := max(8, e.bytes/size)
	if e.avx512 {
		e.loop(lanes, func() {
			v := e.vector()
			bySize(size, KMOVQ, KMOVD, KMOVW, KMOVB)(Mem{Base: in}, reg.K2)
			bySize(size, VPBLENDMB, VPBLENDMW, VPBLENDMD, VPBLENDMQ)(one, zero, reg.K2, v)
			e.store(v, e.at(out, size), size)
			ADDQ(U8(lanes/8), in)
		})
		return
	}
	// Each element gets a copy of the byte with its bit, and tests that bit in its first byte.
	var spread reg.VecPhysical
	if size <= 2 {
		spread = e.table(func(i int) int { return i / size / 8 })
	}
	var selectors []reg.VecPhysical
	for first := 0; first < lanes; first += e.bytes / size {
		selectors = append(selectors, e.table(func(i int) int {
			if i%size != 0 {
				return 0
			}
			return 1 << ((first + i/size) % 8)
		}))
	}
	e.xor(zero, one, one)
	e.unrolledLoop(lanes, func() {
		bits, v, stored := e.vector(), e.vector(), e.label("stored")
		bySize(lanes/8, VPBROADCASTB, VPBROADCASTW, VPBROADCASTD)(Mem{Base: in}, bits)
		if size <= 2 {
			VPSHUFB(spread, bits, bits)
		}
		for i, selector := range selectors {
			if i > 0 && e.tail.left != nil { // the padding ends with the first vector
				CMPQ(e.tail.left, U8(lanes/2))
				JLE(stored)
			}
			e.and(selector, bits, v)
			bySize(size, VPCMPEQB, VPCMPEQW, VPCMPEQD, VPCMPEQQ)(selector, v, v)
			e.and(one, v, v)
			e.xor(zero, v, v)
			e.move(v, e.at(out, size).Offset(i*e.bytes))
		}
		Label(string(stored))
		ADDQ(U8(lanes/8), in)
	})
}
