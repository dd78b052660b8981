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

// foldColumns keeps a vector of totals in a register while it climbs the rows.
func (e *emitter) foldColumns(op int, from, to elem, totals, last, rowBytes, rows reg.Register) {
	combine := folding(op, to)
	e.loop(e.bytes/to.size(), func() {
		total, row, left, top := e.load(e.at(totals, to.size()), to.size()), GP64(), GP64(), e.label("row")
		LEAQ(e.at(last, from.size()), row)
		MOVQ(rows, left)
		Label(string(top))
		combine(e.loadWide(Mem{Base: row}, from, to), total, total)
		SUBQ(rowBytes, row)
		DECQ(left)
		JNZ(top)
		e.store(total, e.at(totals, to.size()), to.size())
	})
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
