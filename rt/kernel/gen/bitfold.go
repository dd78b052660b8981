package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// These loops have no vectors, but need BMI2 and POPCNT.
func init() {
	family("bitfold", func() {
		atLevel(32, "countRows", "func(out *int8, in *uint64, length, n int) (done int)", func(e *emitter) {
			e.variant(0, "each from the word at its first byte", e.countRows)
		})
		atLevel(32, "anyInRows", "func(variant int, out, in *uint64, starts, idle uint64, length, back, n int) (done int)", func(e *emitter) {
			a := anyInRows{e, Load(Param("out"), GP64()), Load(Param("in"), GP64()), Load(Param("starts"), GP64()), Load(Param("idle"), GP64())}
			e.variant(0, "rows that cross words", a.crossing)
			for _, length := range []int{2, 4, 8} {
				e.variant(length, fmt.Sprint("rows of ", length), func() { a.aligned(length) })
			}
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

// anyInRows follows the Go twin, over n words.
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

// aligned is for rows that give whole bytes for each word.
func (a anyInRows) aligned(length int) {
	last, others, size := a.starts, GP64(), 8/length
	SHLQ(U8(length-1), last)
	MOVQ(last, others)
	NOTQ(others)
	a.wholeLoop(1, func() {
		word, sum := a.word(), GP64()
		ANDNQ(word, last, sum)
		ADDQ(others, sum)
		ORQ(word, sum)
		XORQ(a.idle, sum)
		PEXTQ(last, sum, sum)
		bySize(size, MOVB, MOVW, MOVL)(bySize(size, sum.As8(), sum.As16(), sum.As32()), a.at(a.out, size))
	})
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
