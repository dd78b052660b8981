package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func init() {
	family("columns", func() {
		atEachLevel("foldColumns", "func(variant int, totals, last *byte, rowBytes, rows, n int) (done int)", func(e *emitter) {
			totals, last := Load(Param("totals"), GP64()), Load(Param("last"), GP64())
			rowBytes, rows := Load(Param("rowBytes"), GP64()), Load(Param("rows"), GP64())
			add := func(op int, from, to elem) {
				e.variant(op<<6|int(from)<<3|int(to), fmt.Sprint(opName(op), " ", from, " into ", to), func() {
					e.foldColumns(op, from, to, totals, last, rowBytes, rows)
				})
			}
			for from := elemI8; from <= elemF64; from++ {
				add(opMinimum, from, from)
				add(opMaximum, from, from)
				for to := min(from+1, elemF64); to <= elemF64; to++ {
					add(opAdd, from, to)
				}
			}
		})
		atLevel(32, "scanColumns", "func(variant int, out, in *byte, step, rows, n int) (done int)", func(e *emitter) {
			out, in, rows := Load(Param("out"), GP64()), Load(Param("in"), GP64()), Load(Param("rows"), GP64())
			step := Load(Param("step"), GP64())
			e.ending = overlapping
			add := func(op int, from, to elem) {
				e.variant(op<<6|int(from)<<3|int(to), fmt.Sprint(opName(op), " ", from, " into ", to), func() {
					e.scanColumns(op, from, to, out, in, step, rows)
				})
			}
			for from := elemI8; from <= elemF64; from++ {
				add(opMinimum, from, from)
				add(opMaximum, from, from)
				for to := from; to <= elemF64; to++ {
					add(opAdd, from, to)
				}
			}
		})
	})
}

func opName(op int) string {
	return []string{"add", "subtract", "multiply", "minimum", "maximum", "modulus", "divide"}[op]
}

// foldColumns keeps vectors of totals in registers while it climbs the rows. With AVX2 it needs
// the columns for a whole vector.
func (e *emitter) foldColumns(op int, from, to elem, totals, last, rowBytes, rows reg.Register) {
	combine, size, lanes := folding(op, to), to.size(), e.bytes/to.size()
	climb := func(count int) (sums []reg.VecPhysical) {
		for k := range count {
			sums = append(sums, e.load(e.at(totals, size).Offset(k*e.bytes), size))
		}
		row, left, top := GP64(), GP64(), e.label("row")
		LEAQ(e.at(last, from.size()), row)
		MOVQ(rows, left)
		Label(string(top))
		e.steps(count, lanes, func(k int) {
			combine(e.loadWide(Mem{Base: row, Disp: k * lanes * from.size()}, from, to), sums[k], sums[k])
		})
		SUBQ(rowBytes, row)
		DECQ(left)
		JNZ(top)
		return sums
	}
	fold := func(count int) func() {
		return func() {
			sums := climb(count)
			e.steps(count, lanes, func(k int) { e.store(sums[k], e.at(totals, size), size) })
		}
	}
	if e.avx512 {
		e.loop(lanes, fold(1))
		return
	}
	// The last vector may overlap the one before, so it is worked out first and stored last.
	LEAQ(Mem{Base: e.n, Disp: -lanes}, e.i)
	end := climb(1)[0]
	XORQ(e.i, e.i)
	DECQ(e.n)
	for _, count := range []int{groupVectors, 2, 1} {
		e.wholeLoop(count*lanes, fold(count))
	}
	LEAQ(Mem{Base: e.n, Disp: 1}, e.i)
	e.store(end, e.at(totals, size).Offset(-e.bytes), size)
}

// scanColumns goes down n columns of rows that are step apart, from the results that out starts with to those that follow.
func (e *emitter) scanColumns(op int, from, to elem, out, in, step, rows reg.Register) {
	e.loop(e.bytes/to.size(), func() {
		running, at, left, top := e.load(e.at(out, to.size()), to.size()), GP64(), GP64(), e.label("row")
		MOVQ(e.i, at)
		MOVQ(rows, left)
		Label(string(top))
		x := e.loadWide(Mem{Base: in, Index: at, Scale: uint8(from.size())}, from, to)
		folding(op, to)(running, x, running)
		ADDQ(step, at)
		e.store(running, Mem{Base: out, Index: at, Scale: uint8(to.size())}, to.size())
		DECQ(left)
		JNZ(top)
	})
}
