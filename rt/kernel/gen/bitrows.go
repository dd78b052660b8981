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
		copyLongBitRows()
		repeatBits()
		repeatBytes()
		zipBits()
		extractWord()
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

// regroupBytes is regroupBits for steps of whole bytes. Each reads and writes 8 bytes and counts
// as the given number of rows, up to n. A place of 0 stands for all the bits of a step. Any other makes it read one step more of out.
func regroupBytes() {
	e := begin("regroupBytesBMI2", "func(out *byte, outStep int, in *byte, inStep int, pick, place uint64, rows, n int) (done int)", 16)
	out, outStep, in, inStep := parameter("out"), parameter("outStep"), parameter("in"), parameter("inStep")
	pick, place := parameter("pick"), parameter("place")
	rows := parameter("rows")
	SUBQ(rows, e.n)
	loop := func(name string, store func(word reg.Register)) {
		Label(name)
		word := derived(Mem{Base: in})
		PEXTQ(pick, word, word)
		store(word)
		ADDQ(outStep, out)
		ADDQ(inStep, in)
		ADDQ(rows, e.i)
		CMPQ(e.i, e.n)
		JLE(LabelRef(name))
		Store(e.i, Return("done"))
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

// repeatBits fills n words with runs of at most 64 bits. starts has a bit for each run of the
// first word, and each word's first run starts lag bits earlier than the last one's.
func repeatBits() {
	TEXT("repeatBitsBMI2", NOSPLIT, "func(out, in *uint64, lastFrom int, starts uint64, times, lag, n int)")
	Pragma("noescape")
	out, in, n, first, begun := parameter("out"), parameter("in"), parameter("n"), GP64(), GP64()
	XORQ(first, first)
	XORQ(begun, begun)
	Label("loop")
	from, starts, count := GP64(), GP64(), GP64()
	LEAQ(Mem{Base: begun, Disp: -1}, from)
	CMPQ(first, U8(1))
	ADCQ(U8(0), from)
	SHLXQ(first, argument("starts"), starts)
	POPCNTQ(starts, count)
	ADDQ(count, begun)
	word, ends := funnel(wordAt(in, from, 0), nextWord(in, from, argument("lastFrom")), from), GP64()
	Comment("A run of 1s is the start of the next, less its own.")
	ORQ(U8(1), starts)
	BLSRQ(starts, ends)
	PDEPQ(ends, word, ends)
	PDEPQ(starts, word, starts)
	SUBQ(starts, ends)
	MOVQ(ends, Mem{Base: out})
	ADDQ(U8(8), out)
	SUBQ(argument("lag"), first)
	wrapped := derived(argument("times"))
	ADDQ(first, wrapped)
	TESTQ(first, first)
	CMOVQLT(wrapped, first)
	DECQ(n)
	JG(LabelRef("loop"))
	RET()
}

// repeatBytes is repeatBits for steps of whole bytes, until it has read n. It reads and writes 8 at a time.
func repeatBytes() {
	e := begin("repeatBytesBMI2", "func(out *byte, outStep int, in *byte, inStep int, starts, run uint64, n int)", 16)
	out, outStep, in, inStep := parameter("out"), parameter("outStep"), parameter("in"), parameter("inStep")
	starts, run := parameter("starts"), parameter("run")
	Label("loop")
	word := derived(e.at(in, 1))
	PDEPQ(starts, word, word)
	IMULQ(run, word)
	MOVQ(word, Mem{Base: out})
	ADDQ(outStep, out)
	ADDQ(inStep, e.i)
	CMPQ(e.i, e.n)
	JL(LabelRef("loop"))
	RET()
}

// zipBits takes n words from each source, which start at the given bits of their first.
func zipBits() {
	e := begin("zipBitsBMI2", "func(out, w *uint64, wStart int, x *uint64, xStart, n int)", 16)
	out, even := parameter("out"), GP64()
	MOVQ(U64(0x5555555555555555), even)
	source := func(name string) func() (low, high reg.Register) {
		words, start, next := parameter(name), parameter(name+"Start"), GP64()
		LEAQ(wordAt(words, start, 63), next)
		return func() (low, high reg.Register) {
			word, spread := funnel(e.at(words, 8), e.at(next, 8), start), GP64()
			PDEPQ(even, word, spread)
			SHRQ(U8(32), word)
			PDEPQ(even, word, word)
			return spread, word
		}
	}
	w, x := source("w"), source("x")
	Label("loop")
	wLow, wHigh := w()
	MOVQ(wLow, Mem{Base: out})
	xLow, xHigh := x()
	ADDQ(xLow, xLow)
	ORQ(xLow, Mem{Base: out})
	LEAQ(Mem{Base: wHigh, Index: xHigh, Scale: 2}, wHigh)
	MOVQ(wHigh, Mem{Base: out, Disp: 8})
	ADDQ(U8(16), out)
	INCQ(e.i)
	CMPQ(e.i, argument("n"))
	JL(LabelRef("loop"))
	RET()
}

func extractWord() {
	TEXT("extractBitsBMI2", NOSPLIT, "func(word, mask uint64) uint64")
	word := parameter("word")
	PEXTQ(argument("mask"), word, word)
	Store(word, ReturnIndex(0))
	RET()
}
