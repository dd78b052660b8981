package main

import (
	"fmt"
	"math/bits"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// repeatBits reads n bytes, a whole number of steps. The variant is how many times to store
// each bit. A step reads the greatest power of two bytes that fits in the vector that it writes.
func repeatBits() {
	e := begin("repeatBitsAVX2", "func(variant int, out, in *byte, n int)", 32)
	out, in := parameter("out"), parameter("in")
	for times := 2; times <= 32; times++ {
		e.variant(times, fmt.Sprint(times, " times"), func() { e.repeatBits(out, in, times) })
	}
	e.finishVariants()
}

// repeatBits makes each byte from a term for each of the source bits that it has a run of.
func (e *emitter) repeatBits(out, in reg.Register, times int) {
	step := 1 << (bits.Len(uint(32/times)) - 1)
	order, first := e.table(func(i int) int { return i / times }), func(i int) int { return 8 * (i % times) / times }
	run := func(i, term int) (mask int) {
		for k := range 8 {
			if (8*(i%times)+k)/times == first(i)+term {
				mask |= 1 << k
			}
		}
		return mask
	}
	var sources, runs []reg.VecPhysical
	for term := range 4 {
		used := 0
		for i := range times {
			used |= run(i, term)
		}
		if used == 0 {
			break
		}
		sources = append(sources, e.table(func(i int) int { return 1 << (first(i) + term) }))
		runs = append(runs, e.table(func(i int) int {
			if first(i)+term == 7 {
				return -run(i, term) // VPSIGNB negates it again
			}
			return run(i, term)
		}))
	}
	bytes, v, part := e.vector(), e.vector(), e.vector()
	e.wholeLoop(step, func() {
		if step == 16 {
			VBROADCASTI128(e.at(in, 1), bytes)
		} else {
			bySize(step, VPBROADCASTB, VPBROADCASTW, VPBROADCASTD, VPBROADCASTQ)(e.at(in, 1), bytes)
		}
		VPSHUFB(order, bytes, bytes)
		for term, target := 0, v; term < len(runs); term, target = term+1, part {
			e.and(sources[term], bytes, target)
			if VPSIGNB(target, runs[term], target); term > 0 {
				e.or(part, v, v)
			}
		}
		e.move(v, Mem{Base: out})
		ADDQ(U8(step*times), out)
	})
}

// zipBits takes n words from each source, which start at the given bits of their first.
func zipBits() {
	e := begin("zipBitsCLMUL", "func(out, w *uint64, wStart int, x *uint64, xStart, n int)", 16)
	out := parameter("out")
	source := func(name string) func() reg.VecPhysical {
		words, start, next, v := parameter(name), parameter(name+"Start"), GP64(), e.vector()
		LEAQ(wordAt(words, start, 63), next)
		return func() reg.VecPhysical {
			VMOVQ(funnel(e.at(words, 8), e.at(next, 8), start), v)
			Comment("A square without carries has the bits in the even places.")
			VPCLMULQDQ(U8(0), v, v, v)
			return v
		}
	}
	w, x := source("w"), source("x")
	e.wholeLoop(1, func() {
		even, odd := w(), x()
		VPADDQ(odd, odd, odd)
		e.or(even, odd, odd)
		e.move(odd, Mem{Base: out})
		ADDQ(U8(16), out)
	})
	RET()
}

// extractWords is PEXT on n words, at least four. It packs pairs of bits, and then joins
// neighbours of ever greater size, moving the upper by the count of the lower.
func extractWords() {
	e := begin("extractWordsAVX2", "func(out, in, mask *uint64, n int)", 32)
	out, in, masks := parameter("out"), parameter("in"), parameter("mask")
	repeating := func(size int, element uint64) Mem {
		return e.tableAddress(func(i int) int { return int(element >> (i % size * 8)) })
	}
	byNibble := func(at func(nibble uint) int) reg.VecPhysical {
		return e.table(func(i int) int { return at(uint(i % 16)) })
	}
	counts, powers := byNibble(bits.OnesCount), byNibble(func(mask uint) int { return 1 << bits.OnesCount(mask) })
	upperPair := byNibble(func(both uint) int { return int(both >> 2 << bits.OnesCount(both&3)) })
	nibble, pair, evenBytes, zero := e.constant(1, 0x0F), e.constant(1, 3), e.constant(2, 0xFF), e.zero()
	v, mask, high, a, b, c := e.vector(), e.vector(), e.vector(), e.vector(), e.vector(), e.vector()
	split := func(low, high reg.VecPhysical) {
		VPSRLW(U8(4), low, high)
		e.and(nibble, low, low)
		e.and(nibble, high, high)
	}
	e.coveringLoop(4, func() {
		e.move(e.at(masks, 8), mask)
		e.and(e.at(in, 8), mask, v)
		Comment("Pairs.")
		VPSRLW(U8(1), v, a)
		VANDNPS(a, mask, a)
		e.and(repeating(1, 0x55), a, a)
		VPSUBB(a, v, v)
		Comment("Nibbles, the low in v and the high in high.")
		e.xor(mask, v, a)
		e.and(repeating(1, 0x33), a, a)
		e.xor(v, a, a)
		split(a, b)
		VPSRLW(U8(4), v, high)
		for _, halves := range [][2]reg.VecPhysical{{v, a}, {high, b}} {
			e.and(pair, halves[0], halves[0])
			VPSHUFB(halves[1], upperPair, halves[1])
			e.or(halves[1], halves[0], halves[0])
		}
		Comment("Bytes, the even in v and the odd in high.")
		split(mask, c)
		VPSHUFB(mask, powers, a)
		VANDNPS(a, evenBytes, b)
		e.and(evenBytes, a, a)
		VPMADDUBSW(high, b, b)
		VPMADDUBSW(high, a, high)
		e.or(high, v, v)
		VPSRLW(U8(8), v, high)
		e.or(b, high, high)
		e.and(evenBytes, v, v)
		Comment("16 bits.")
		VPSHUFB(c, powers, b)
		VPMADDUBSW(b, a, a)
		VPMULLW(a, high, high)
		e.or(high, v, v)
		Comment("32 bits.")
		VPSHUFB(mask, counts, mask)
		VPSHUFB(c, counts, c)
		VPADDB(c, mask, mask)
		VPMADDUBSW(repeating(4, 0x0101), mask, a)
		VPSRLD(U8(16), v, high)
		VPBLENDW(U8(0xAA), zero, v, v)
		VPSLLVD(a, high, high)
		e.or(high, v, v)
		Comment("64 bits.")
		VPBLENDD(U8(0xAA), zero, mask, mask)
		VPSADBW(zero, mask, mask)
		VPSRLQ(U8(32), v, high)
		VPBLENDD(U8(0xAA), zero, v, v)
		VPSLLVQ(mask, high, high)
		e.or(high, v, v)
		e.move(v, e.at(out, 8))
	})
	VZEROUPPER()
	RET()
}

func underWordMask(name string, operation func(mask, word, to Op)) {
	TEXT(name, NOSPLIT, "func(word, mask uint64) uint64")
	word := parameter("word")
	operation(argument("mask"), word, word)
	Store(word, ReturnIndex(0))
	RET()
}
