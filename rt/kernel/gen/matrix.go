package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// productRows is the height of a tile of the matrix product.
const productRows = 4

func init() {
	family("matrix", func() {
		atLevel(32, "foldPairs", "func(variant int, out, in *byte, n int) (done int)", func(e *emitter) {
			out, in := Load(Param("out"), GP64()), Load(Param("in"), GP64())
			e.ending = careless
			for t := elemI8; t <= elemI32; t++ {
				for _, op := range []int{opAdd, opMinimum, opMaximum} {
					e.variant(op<<3|int(t), fmt.Sprint(opName(op), " ", t), func() { e.foldPairs(op, t, out, in) })
				}
			}
		})
		atLevel(32, "foldRows", "func(variant int, out, in *byte, rowBytes, n int) (done int)", func(e *emitter) {
			out, in, rowBytes := Load(Param("out"), GP64()), Load(Param("in"), GP64()), Load(Param("rowBytes"), GP64())
			for t := elemI8; t <= elemF64; t++ {
				for _, op := range []int{opAdd, opMinimum, opMaximum} {
					e.variant(op<<3|int(t), fmt.Sprint(opName(op), " ", t), func() { e.foldRows(op, t, out, in, rowBytes) })
				}
			}
		})
		atEachLevel("productTile", "func(out, w *[4]*float64, panel *float64, n int) (done int)", func(e *emitter) {
			e.variant(0, "from the last term to the first", e.productTile)
		})
	})
}

// foldPairs takes each pair as one element of twice the size. A sum of narrow ones keeps that size.
func (e *emitter) foldPairs(op int, t elem, out, in reg.Register) {
	size, lanes := t.size(), e.bytes/t.size()/2
	if t == elemI32 {
		e.foldWidePairs(op, out, in)
		return
	}
	if op == opAdd {
		ones := e.constant(size, 1)
		e.unrolledLoop(lanes, func() {
			v := e.load(e.at(in, 2*size), 2*size)
			bySize(size, VPMADDUBSW, VPMADDWD)(v, ones, v)
			e.store(v, e.at(out, 2*size), 2*size)
		})
		return
	}
	storeNarrow := e.narrower(t+1, t)
	e.unrolledLoop(lanes, func() {
		v, second := e.load(e.at(in, 2*size), 2*size), e.vector()
		VPSRLQ(U8(8*size), v, second)
		folding(op, t)(second, v, v)
		storeNarrow(v, e.at(out, size))
	})
}

// foldWidePairs takes whole vectors of results, and stops before a sum that overflows.
func (e *emitter) foldWidePairs(op int, out, in reg.Register) {
	signs := e.signBits(elemI32)
	e.wholeLoop(e.bytes/4, func() {
		first, upper, second, result := e.load(e.at(in, 8), 8), e.load(e.at(in, 8).Offset(e.bytes), 8), e.vector(), e.vector()
		VSHUFPS(U8(0b11011101), upper, first, second)
		VSHUFPS(U8(0b10001000), upper, first, first)
		if op == opAdd {
			e.addOrStop(op, elemI32, first, second, result, signs)
		} else {
			folding(op, elemI32)(second, first, result)
		}
		VPERMQ(U8(0b11011000), result, result)
		e.store(result, e.at(out, 4), 4)
	})
}

// productTile adds n terms to each element of a tile. Row k of the panel has the
// factors of term k. Products are rounded before they are added.
func (e *emitter) productTile() {
	vectors := either(e, 2, 4)
	var outs, ws [productRows]reg.Register
	var sums [productRows][]reg.VecPhysical
	outTable, wTable, panel := Load(Param("out"), GP64()), Load(Param("w"), GP64()), Load(Param("panel"), GP64())
	eachSum := func(do func(sum reg.VecPhysical, address Mem)) {
		for row := range productRows {
			outs[row] = GP64()
			MOVQ(Mem{Base: outTable, Disp: 8 * row}, outs[row])
			for i, sum := range sums[row] {
				do(sum, Mem{Base: outs[row], Disp: i * e.bytes})
			}
		}
	}
	for row := range productRows {
		ws[row] = GP64()
		MOVQ(Mem{Base: wTable, Disp: 8 * row}, ws[row])
		for range vectors {
			sums[row] = append(sums[row], e.vector())
		}
	}
	eachSum(func(sum reg.VecPhysical, address Mem) { e.move(address, sum) })
	k, offset := GP64(), GP64()
	MOVQ(e.n, k)
	IMUL3Q(U32(vectors*e.bytes), k, offset)
	ADDQ(offset, panel)
	e.wholeLoop(1, func() {
		DECQ(k)
		SUBQ(U32(vectors*e.bytes), panel)
		var factors []reg.VecPhysical
		for i := range vectors {
			factors = append(factors, e.load(Mem{Base: panel, Disp: i * e.bytes}, 8))
		}
		w, product := e.vector(), e.vector()
		for row := range productRows {
			VBROADCASTSD(Mem{Base: ws[row], Index: k, Scale: 8}, w)
			for i, sum := range sums[row] {
				VMULPD(factors[i], w, product)
				VADDPD(product, sum, sum)
			}
		}
	})
	eachSum(func(sum reg.VecPhysical, address Mem) { e.move(sum, address) })
}
