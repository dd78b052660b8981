package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func init() {
	family("bitfold", func() {
		atLevel(32, "countRows", "func(out *int8, in *uint64, length, n int) (done int)", func(e *emitter) {
			e.variant(0, "each from the word at its first byte", e.countRows)
		})
		atLevel(32, "anyInRows", "func(out, in *uint64, starts, idle uint64, length, back, n int) (done int)", func(e *emitter) {
			a := anyInRows{e, Load(Param("out"), GP64()), Load(Param("in"), GP64()), Load(Param("starts"), GP64()), Load(Param("idle"), GP64())}
			e.variant(0, "rows that cross words", a.crossing)
		})
		atLevel(32, "xorWords", "func(in *uint64, n int) (done int, total uint64)", func(e *emitter) {
			e.variant(0, "whole groups", e.xorWords)
		})
		atLevel(32, "foldBitPairs", "func(out, in *uint64, table *[2]uint64, n int) (done int)", func(e *emitter) {
			e.variant(0, "two pairs by each look-up", e.foldBitPairs)
		})
	})
}

func (e *emitter) countRows() {
	out, in, length, start := Load(Param("out"), GP64()), Load(Param("in"), GP64()), Load(Param("length"), GP64()), GP64()
	XORQ(start, start)
	e.wholeLoop(1, func() {
		word, shift := GP64(), GP64()
		MOVQ(start, word)
		SHRQ(U8(3), word)
		MOVQ(start, shift)
		ANDL(U8(7), shift.As32())
		SHRXQ(shift, Mem{Base: in, Index: word, Scale: 1}, word)
		BZHIQ(length, word, word)
		POPCNTQ(word, word)
		MOVB(word.As8(), e.at(out, 1))
		ADDQ(length, start)
	})
}

func (e *emitter) xorWords() {
	in, total := Load(Param("in"), GP64()), e.zero()
	e.groups(4, func() {
		v, part := e.loadGroup(in, 8), e.vector()
		e.foldGroup(VXORPS, v, part)
		e.xor(part, total, total)
	})
	e.reduce(total, 8, VXORPS)
	giveFirst(total, "total")
}

// foldBitPairs stores n words. The table has the two results for each nibble.
func (e *emitter) foldBitPairs() {
	out, in := Load(Param("out"), GP64()), Load(Param("in"), GP64())
	low, high, nibble, weights := e.vector(), e.vector(), e.constant(1, 15), e.constant(2, 16<<8|1)
	VBROADCASTI128(Mem{Base: Load(Param("table"), GP64())}, low)
	VPSLLW(U8(2), low, high)
	e.wholeLoop(4, func() {
		var halves [2]reg.VecPhysical
		for k := range halves {
			v, upper := e.load(Mem{Base: in, Disp: k * e.bytes}, 8), e.vector()
			VPSRLW(U8(4), v, upper)
			e.and(nibble, v, v)
			e.and(nibble, upper, upper)
			VPSHUFB(v, low, v)
			VPSHUFB(upper, high, upper)
			e.or(upper, v, v)
			VPMADDUBSW(weights, v, v)
			halves[k] = v
		}
		VPACKUSWB(halves[1], halves[0], halves[0])
		VPERMQ(U8(0b11011000), halves[0], halves[0])
		e.store(halves[0], e.at(out, 8), 8)
		ADDQ(U8(2*e.bytes), in)
	})
}

// anyInRows follows the Go twin, over n words. It needs a quick PEXT.
type anyInRows struct {
	*emitter
	out, in, starts, idle reg.Register
}

func (a anyInRows) word() reg.Register {
	word := GP64()
	MOVQ(a.at(a.in, 8), word)
	XORQ(a.idle, word)
	return word
}

// crossing keeps what it seldom needs in memory, for want of registers.
func (a anyInRows) crossing() {
	length, back := paramAddress("length"), paramAddress("back")
	first, carry, pending, filled, end := GP64(), GP64(), GP64(), GP64(), a.label("end")
	MOVQ(length, first)
	DECQ(first)
	for _, r := range []reg.Register{carry, pending, filled} {
		XORQ(r, r)
	}
	top, next := a.label("word"), a.label("next")
	Label(string(top))
	word, last, sum := a.word(), GP64(), GP64()
	SHLXQ(first, a.starts, last)
	ANDNQ(word, last, sum)
	NOTQ(last)
	NEGQ(carry)
	ADCQ(last, sum)
	SBBQ(carry, carry)
	NOTQ(last)
	ORQ(word, sum)
	XORQ(a.idle, sum)
	PEXTQ(last, sum, sum)
	SHLXQ(filled, sum, word)
	ORQ(word, pending)
	POPCNTQ(last, last)
	ADDQ(last, filled)
	BTRQ(U8(6), filled)
	JCC(next)
	MOVQ(pending, Mem{Base: a.out})
	ADDQ(U8(8), a.out)
	SUBQ(filled, last)
	SHRXQ(last, sum, pending)
	Label(string(next))
	MOVQ(first, word)
	ADDQ(length, word)
	SUBQ(back, word)
	SUBQ(back, first)
	CMOVQLT(word, first)
	INCQ(a.i)
	CMPQ(a.i, paramAddress("n"))
	JL(top)
	TESTQ(filled, filled)
	JZ(end)
	MOVQ(pending, Mem{Base: a.out})
	Label(string(end))
}

func paramAddress(name string) Mem {
	param, err := Param(name).Resolve()
	if err != nil {
		panic(err)
	}
	return param.Addr
}
