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
					if op != opAdd || t != elemI32 {
						e.variant(op<<3|int(t), fmt.Sprint(opName(op), " ", t), func() { e.foldPairs(op, t, out, in) })
					}
				}
			}
		})
		atEachLevel("foldRows", "func(variant int, out, in *byte, rowBytes, n int) (done int)", func(e *emitter) {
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

// foldPairs takes each pair as one element of twice the size. A sum keeps that size.
func (e *emitter) foldPairs(op int, t elem, out, in reg.Register) {
	size, lanes := t.size(), e.bytes/t.size()/2
	if op == opAdd {
		ones := e.constant(size, 1)
		e.loop(lanes, func() {
			v := e.load(e.at(in, 2*size), 2*size)
			bySize(size, VPMADDUBSW, VPMADDWD)(v, ones, v)
			e.store(v, e.at(out, 2*size), 2*size)
		})
		return
	}
	storeNarrow := func(v reg.VecPhysical, address Mem) { e.store(e.lowHalves(v), address, size) }
	if t != elemI32 {
		storeNarrow = e.narrower(t+1, t)
	}
	e.loop(lanes, func() {
		v, second := e.load(e.at(in, 2*size), 2*size), e.vector()
		VPSRLQ(U8(8*size), v, second)
		folding(op, t)(second, v, v)
		storeNarrow(v, e.at(out, size))
	})
}

// foldRows gathers a column of several rows at a time, from the last to the first.
// Narrow elements come four bytes at once.
func (e *emitter) foldRows(op int, t elem, out, in, rowBytes reg.Register) {
	result := elemI32
	if t == elemF64 || t == elemI32 && op == opAdd {
		result = elemF64
	}
	combine := folding(op, result)
	lanes, group, column := e.bytes/result.size(), GP64(), GP64()
	starts, width := e.table(func(i int) int { return i / 4 * (1 - min(1, i%4)) }), e.broadcast(rowBytes)
	VPBROADCASTD(width.AsX(), width)
	VPMULLD(width, starts, starts)
	IMUL3Q(U32(lanes), rowBytes, group)
	gather := func() reg.VecPhysical {
		v := e.zero()
		target, instruction := sized(v, lanes*max(4, t.size())), bySize(max(4, t.size()), nil, nil, VPGATHERDD, VGATHERDPD)
		address := Mem{Base: column, Index: sized(starts, 4*lanes), Scale: 1}
		if e.avx512 {
			KXNORW(reg.K0, reg.K0, reg.K3)
			instruction(address, reg.K3, target)
		} else {
			all := sized(e.vector(), int(target.Size()))
			VPCMPEQD(all, all, all)
			instruction(all, address, target)
		}
		if t == elemI32 && result == elemF64 {
			VCVTDQ2PD(target, v)
		}
		return v
	}
	// part is element i of each four bytes of v.
	part := func(v reg.VecPhysical, i int) reg.VecPhysical {
		if t.size() >= 4 {
			return v
		}
		element := e.vector()
		VPSLLD(U8(32-8*t.size()*(i+1)), v, element)
		VPSRAD(U8(32-8*t.size()), element, element)
		return element
	}
	e.wholeLoop(lanes, func() {
		identity := map[int]uint64{opMinimum: 1<<31 - 1, opMaximum: 1 << 31}[op]
		if result == elemF64 {
			identity = map[int]uint64{opMinimum: 0x7FF << 52, opMaximum: 0xFFF << 52}[op]
		}
		total := e.constant(result.size(), identity)
		LEAQ(Mem{Base: in, Index: rowBytes, Scale: 1}, column)
		for _, step := range map[bool][]int{true: {4, t.size()}, false: {t.size()}}[t.size() < 4] {
			top, end, limit := e.label("column"), e.label("end"), GP64()
			LEAQ(Mem{Base: in, Disp: step}, limit)
			Label(string(top))
			CMPQ(column, limit)
			JCS(end)
			SUBQ(U8(step), column)
			e.scope(func() {
				v := gather()
				for i := range step / t.size() {
					combine(part(v, i), total, total)
				}
			})
			JMP(top)
			Label(string(end))
		}
		e.store(total, e.at(out, result.size()), result.size())
		ADDQ(group, in)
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
