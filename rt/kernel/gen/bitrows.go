package main

import (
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
