package main

import (
	"fmt"
	"math/bits"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func init() {
	family("bitrows", func() {
		regroupBits()
		regroupBytes()
		regroupVectors()
		copyLongBitRows()
		repeatBits()
		zipBits()
		extractWords()
		underWordMask("extractBitsBMI2", PEXTQ)
		underWordMask("depositBitsBMI2", PDEPQ)
	})
}

func parameter(name string) reg.Register { return Load(Param(name), GP64()) }

// argument is a parameter where it lies, which spares a register.
func argument(name string) Mem {
	resolved, err := Param(name).Resolve()
	if err != nil {
		panic(err)
	}
	return resolved.Addr
}

// derived is a new register that starts as a copy of another.
func derived(from Op) reg.GPVirtual {
	r := GP64()
	MOVQ(from, r)
	return r
}

// wordAt is the address of the word that has the bit at a position plus an offset.
func wordAt(words, position reg.Register, offset int) Mem {
	index := GP64()
	LEAQ(Mem{Base: position, Disp: offset}, index)
	SHRQ(U8(6), index)
	return Mem{Base: words, Index: index, Scale: 8}
}

// nextWord is wordAt 63 bits on, but no further than the word of the last bit.
func nextWord(words, position reg.Register, last Op) Mem {
	index := GP64()
	LEAQ(Mem{Base: position, Disp: 63}, index)
	CMPQ(index, last)
	CMOVQGT(last, index)
	SHRQ(U8(6), index)
	return Mem{Base: words, Index: index, Scale: 8}
}

// funnel is a new register with the 64 bits from a position in low, which high follows.
// At the start of a word, high must be low.
func funnel(low, high Mem, position reg.Register) reg.GPVirtual {
	word, upper, back := GP64(), GP64(), derived(position)
	NEGQ(back)
	SHRXQ(position, low, word)
	SHLXQ(back, high, upper)
	ORQ(upper, word)
	return word
}

// mergeInto stores word under mask. It changes mask.
func mergeInto(to Mem, word, mask reg.Register) {
	ANDNQ(to, mask, mask)
	ORQ(word, mask)
	MOVQ(mask, to)
}

// regroupBits moves the bits under pick to those under place, a word's worth at a time,
// from any position to any other. It touches no word past the last bit of either side.
func regroupBits() {
	TEXT("regroupBitsBMI2", NOSPLIT, "func(out *uint64, to, toStep, lastTo int, in *uint64, from, fromStep, lastFrom int, pick, place uint64)")
	Pragma("noescape")
	out, to, in, from, place := parameter("out"), parameter("to"), parameter("in"), parameter("from"), parameter("place")
	left := parameter("lastTo")
	SUBQ(to, left)
	INCQ(left)
	Label("loop")
	CMPQ(left, U8(64))
	JGE(LabelRef("whole"))
	BZHIQ(left, place, place)
	Label("whole")
	word := funnel(wordAt(in, from, 0), nextWord(in, from, argument("lastFrom")), from)
	PEXTQ(argument("pick"), word, word)
	PDEPQ(place, word, word)
	part, mask := GP64(), GP64()
	SHLXQ(to, word, part)
	SHLXQ(to, place, mask)
	mergeInto(wordAt(out, to, 0), part, mask)
	back := derived(to)
	NOTQ(back)
	SHRXQ(back, place, mask)
	SHRQ(U8(1), mask)
	JZ(LabelRef("within"))
	SHRXQ(back, word, word)
	SHRQ(U8(1), word)
	mergeInto(wordAt(out, to, 63), word, mask)
	Label("within")
	ADDQ(argument("fromStep"), from)
	ADDQ(argument("toStep"), to)
	SUBQ(argument("toStep"), left)
	JG(LabelRef("loop"))
	RET()
}

// regroupBytes is kernel.regroupSteps.
func regroupBytes() {
	e := begin("regroupBytesBMI2", "func(out *byte, outStep int, in *byte, inStep int, pick, place uint64, n int)", 16)
	out, outStep, in, inStep := parameter("out"), parameter("outStep"), parameter("in"), parameter("inStep")
	pick, place := parameter("pick"), parameter("place")
	loop := func(name string, store func(word reg.Register)) {
		Label(name)
		word := derived(Mem{Base: in})
		PEXTQ(pick, word, word)
		store(word)
		ADDQ(outStep, out)
		ADDQ(inStep, in)
		DECQ(e.n)
		JG(LabelRef(name))
		RET()
	}
	TESTQ(place, place)
	JNZ(LabelRef("gaps"))
	loop("packed", func(word reg.Register) { MOVQ(word, Mem{Base: out}) })
	Label("gaps")
	Comment("A load after a store that it overlaps would stall, so each goes first.")
	old := derived(Mem{Base: out})
	loop("merged", func(word reg.Register) {
		PDEPQ(place, word, word)
		ANDNQ(old, place, old)
		ORQ(old, word)
		MOVQ(Mem{Base: out, Index: outStep, Scale: 1}, old)
		MOVQ(word, Mem{Base: out})
	})
}

// regroupVectors is regroupBytes by rounds of kernel.rowMoves, for a multiple of four steps.
func regroupVectors() {
	e := begin("regroupBytesAVX2", "func(out *byte, outStep int, in *byte, inStep int, plan *uint64, rounds int, pick, place uint64, n int)", 32)
	out, outStep, in, inStep := parameter("out"), parameter("outStep"), parameter("in"), parameter("inStep")
	plan, end := parameter("plan"), parameter("rounds")
	const left, right, mask, roundBytes = 0, 8, 16, 24
	IMUL3Q(U8(roundBytes), end, end)
	ADDQ(plan, end)
	masked := func(name string) (bits, first reg.VecPhysical) {
		word := parameter(name)
		bits, first = e.broadcast(word), sized(e.vector(), 16)
		TZCNTQ(word, word)
		VMOVQ(word, first)
		return bits, first
	}
	pick, from := masked("pick")
	place, to := masked("place")
	v, other, old, next := e.vector(), e.vector(), e.vector(), e.vector()
	// load fills all but the first lane of a vector, and advances the address past all four.
	load := func(at, step reg.Register, into reg.VecPhysical) {
		for lane := 1; lane < 4; lane++ {
			VPBROADCASTQ(Mem{Base: at, Index: step, Scale: uint8(2 - lane%2)}, other)
			VPBLENDD(U8(3<<(2*lane)), other, into, into)
			if lane > 1 {
				LEAQ(Mem{Base: at, Index: step, Scale: 2}, at)
			}
		}
	}
	loop := func(name string, merge func()) {
		round := GP64()
		Label(name)
		VPBROADCASTQ(Mem{Base: in}, v)
		load(in, inStep, v)
		e.and(pick, v, v)
		VPSRLQ(from, v, v)
		MOVQ(plan, round)
		JMP(LabelRef(name + "More"))
		Label(name + "Round")
		VPBROADCASTQ(Mem{Base: round, Disp: mask}, other)
		e.and(v, other, other)
		e.xor(other, v, v)
		VPSLLQ(Mem{Base: round, Disp: left}, other, other)
		VPSRLQ(Mem{Base: round, Disp: right}, other, other)
		e.or(other, v, v)
		ADDQ(U8(roundBytes), round)
		Label(name + "More")
		CMPQ(round, end)
		JB(LabelRef(name + "Round"))
		merge()
		VEXTRACTI128(U8(1), v, other.AsX())
		for _, half := range []reg.Register{v.AsX(), other.AsX()} {
			VMOVQ(half, Mem{Base: out})
			VMOVHPS(half, Mem{Base: out, Index: outStep, Scale: 1})
			LEAQ(Mem{Base: out, Index: outStep, Scale: 2}, out)
		}
		SUBQ(U8(4), e.n)
		JG(LabelRef(name))
		VZEROUPPER()
		RET()
	}
	VPTEST(place, place)
	JNZ(LabelRef("gaps"))
	loop("packed", func() {})
	Label("gaps")
	VPBROADCASTQ(Mem{Base: out}, next)
	loop("merged", func() {
		ahead := derived(out)
		e.move(next, old)
		load(ahead, outStep, old)
		VPBROADCASTQ(Mem{Base: ahead}, next)
		VPSLLQ(to, v, v)
		VANDNPS(old, place, old)
		e.or(old, v, v)
	})
}

// copyLongBitRows copies n rows of over 64 bits.
func copyLongBitRows() {
	TEXT("copyLongBitRowsBMI2", NOSPLIT, "func(out *uint64, to, toStep int, in *uint64, from, fromStep, width, n int)")
	Pragma("noescape")
	out, to, in, from, n := parameter("out"), parameter("to"), parameter("in"), parameter("from"), parameter("n")
	bitsAt := func(position reg.Register) reg.GPVirtual {
		return funnel(wordAt(in, position, 0), wordAt(in, position, 63), position)
	}
	Label("row")
	word, kept := bitsAt(from), derived(to)
	ANDQ(U8(63), kept)
	next, position := GP64(), GP64()
	LEAQ(wordAt(out, to, 0), next)
	LEAQ(Mem{Base: from, Disp: 64}, position)
	SUBQ(kept, position)
	SHLXQ(to, word, word)
	BZHIQ(kept, Mem{Base: next}, kept)
	ORQ(kept, word)
	MOVQ(word, Mem{Base: next})

	Comment("The whole words.")
	last, source, back := derived(to), GP64(), derived(position)
	ADDQ(argument("width"), last)
	LEAQ(wordAt(out, last, -1), last)
	LEAQ(wordAt(in, position, 0), source)
	NOTQ(back)
	JMP(LabelRef("more"))
	Label("word")
	low, high := GP64(), derived(Mem{Base: source, Disp: 8})
	SHRXQ(position, Mem{Base: source}, low)
	ADDQ(high, high)
	SHLXQ(back, high, high)
	ORQ(high, low)
	MOVQ(low, Mem{Base: next})
	ADDQ(U8(8), source)
	Label("more")
	ADDQ(U8(8), next)
	CMPQ(next, last)
	JB(LabelRef("word"))

	Comment("The last word gets the top of the last 64 bits.")
	LEAQ(Mem{Base: from, Disp: -64}, position)
	ADDQ(argument("width"), position)
	word, spare, mask := bitsAt(position), derived(to), GP64()
	ADDQ(argument("width"), spare)
	NEGQ(spare)
	MOVQ(I32(-1), mask)
	SHRXQ(spare, mask, mask)
	SHRXQ(spare, word, word)
	mergeInto(Mem{Base: last}, word, mask)
	ADDQ(argument("toStep"), to)
	ADDQ(argument("fromStep"), from)
	DECQ(n)
	JG(LabelRef("row"))
	RET()
}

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
