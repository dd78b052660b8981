package main

import (
	"fmt"
	"maps"
	"slices"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// eachRow runs step n times, advancing out and in by their steps.
func (e *emitter) eachRow(step func(out, in Mem)) {
	out, outStep := Load(Param("out"), GP64()), Load(Param("outStep"), GP64())
	in, inStep := Load(Param("in"), GP64()), Load(Param("inStep"), GP64())
	e.wholeLoop(1, func() {
		step(Mem{Base: out}, Mem{Base: in})
		ADDQ(outStep, out)
		ADDQ(inStep, in)
	})
}

func init() {
	family("rows", func() {
		// The variant is the size of a move, which is at most the width. Below a
		// vector it is also at least half of it.
		atEachLevel("copyRows", "func(variant int, out *byte, outStep int, in *byte, inStep, width, n int) (done int)", func(e *emitter) {
			e.eachLane(either(e, []int{1, 2, 4, 8, 16, 32}, []int{1, 2, 4, 8, 16, 32, 64}), e.copyRows)
		})
		// n is at least four vectors.
		atEachLevel("copyBytes", "func(out, in *byte, n int) (done int)", func(e *emitter) {
			e.variant(0, "bytes", e.copyBytes)
		})
		shuffleAVX2()
		shuffleAVX512()
	})
}

// copyBytes covers both ends, and aligns its stores between them.
func (e *emitter) copyBytes() {
	out, in := Load(Param("out"), GP64()), Load(Param("in"), GP64())
	e.move(e.load(Mem{Base: in}, 1), Mem{Base: out})
	MOVQ(out, e.i)
	NEGQ(e.i)
	ANDQ(U8(e.bytes-1), e.i)
	e.coveringLoop(4*e.bytes, func() {
		var parts [4]reg.VecPhysical
		for i := range parts {
			parts[i] = e.load(e.at(in, 1).Offset(i*e.bytes), 1)
		}
		for i, v := range parts {
			e.move(v, e.at(out, 1).Offset(i*e.bytes))
		}
	})
}

func (e *emitter) copyRows(size int) {
	last := Load(Param("width"), GP64())
	SUBQ(U8(size), last)
	word, v := GP64(), sized(e.vector(), size)
	copyPart := func(out, in Mem) {
		if size >= 16 {
			e.move(in, v)
			e.move(v, out)
			return
		}
		bySize(size, MOVBQZX, MOVWQZX, MOVLQZX, MOVQ)(in, word)
		bySize(size, MOVB, MOVW, MOVL, MOVQ)(bySize(size, word.As8(), word.As16(), word.As32(), word.As64()), out)
	}
	overlapping := e.label("overlapping")
	JNZ(overlapping)
	e.eachRow(copyPart)
	JMP(LabelRef("done"))
	Label(string(overlapping))
	e.eachRow(func(out, in Mem) {
		if size < e.bytes {
			copyPart(out, in)
		} else {
			offset, top := GP64(), e.label("vector")
			XORQ(offset, offset)
			Label(string(top))
			copyPart(out.Idx(offset, 1), in.Idx(offset, 1))
			ADDQ(U8(size), offset)
			CMPQ(offset, last)
			JL(top)
		}
		copyPart(out.Idx(last, 1), in.Idx(last, 1))
	})
}

// begin starts a function for one instruction set, with a parameter n.
func begin(name, signature string, bytes int) *emitter {
	TEXT(name, NOSPLIT, signature)
	Pragma("noescape")
	e := &emitter{avx512: bytes == 64, bytes: bytes, n: Load(Param("n"), GP64()), i: GP64(), cases: map[int]variantCode{}}
	XORQ(e.i, e.i)
	return e
}

// shuffleAVX2 writes 16 bytes n times. Byte i is from order[i] bytes on, within
// as many windows of 16 as the variant says. Steps that meet go two to a vector.
func shuffleAVX2() {
	e := begin("shuffleAVX2", "func(variant int, out *byte, outStep int, in *byte, inStep int, order *[16]byte, n int)", 32)
	out, outStep, in, inStep := parameter("out"), parameter("outStep"), parameter("in"), parameter("inStep")
	order, bias, sixteen := e.vector(), e.constant(1, 0x70), e.constant(1, 16)
	VBROADCASTI128(Mem{Base: parameter("order")}, order)
	for windows := 1; windows <= 8; windows++ {
		e.variant(windows, fmt.Sprint(windows, " windows"), func() {
			var orders []reg.VecPhysical
			for k := range windows {
				orders = append(orders, e.vector())
				VPADDUSB(bias, order, orders[k])
				VPSUBB(sixteen, order, order)
			}
			// combine reads a step into each of the halves of the vector that it returns.
			combine := func(halves int) reg.VecPhysical {
				v, part := sized(e.vector(), 16*halves), sized(e.vector(), 16*halves)
				for k, target := 0, v; k < windows; k, target = k+1, part {
					if e.move(Mem{Base: in, Disp: 16 * k}, target.AsX()); halves == 2 {
						VINSERTI128(U8(1), Mem{Base: in, Index: inStep, Scale: 1, Disp: 16 * k}, target, target)
					}
					if VPSHUFB(sized(orders[k], 16*halves), target, target); k > 0 {
						e.or(part, v, v)
					}
				}
				return v
			}
			apart := e.label("apart")
			CMPQ(outStep, U8(16))
			JNE(apart)
			e.wholeLoop(2, func() {
				e.move(combine(2), Mem{Base: out})
				LEAQ(Mem{Base: in, Index: inStep, Scale: 2}, in)
				ADDQ(U8(32), out)
			})
			Label(string(apart))
			e.wholeLoop(1, func() {
				e.move(combine(1), Mem{Base: out})
				ADDQ(inStep, in)
				ADDQ(outStep, out)
			})
		})
	}
	e.finishVariants()
}

// finishVariants ends a function from begin with the choice among its variants.
func (e *emitter) finishVariants() {
	e.dispatch(parameter("variant"), slices.Sorted(maps.Keys(e.cases)))
	Label("done")
	VZEROUPPER()
	RET()
}

// shuffleAVX512 copies n rows, a group at a time, under masks. A byte of a row comes
// from the first source, or if its order is 64 or more from the second.
func shuffleAVX512() {
	e := begin("shuffleAVX512", "func(plan *[7]int, order *[64]byte, out, first, second *byte, n int)", 64)
	plan := Mem{Base: Load(Param("plan"), GP64())}
	const rows, outStep, width, firstStep, firstSpan, secondStep, secondSpan = 0, 8, 16, 24, 32, 40, 48
	field := func(offset int) reg.Register {
		r := GP64()
		MOVQ(plan.Offset(offset), r)
		return r
	}
	quotients := GLOBL("quotients", RODATA|NOPTR)
	for i := 0; i < 64*64; i += 8 {
		word := uint64(0)
		for j := range 8 {
			word |= uint64((i+j)%64/(i/64+1)) << (8 * j)
		}
		DATA(i, U64(word))
	}

	Comment("Find the row and column of each byte written. Products that matter fit in a byte.")
	table, divisor := GP64(), field(outStep)
	LEAQ(quotients, table)
	SHLQ(U8(6), divisor)
	row := e.load(Mem{Base: table, Index: divisor, Scale: 1, Disp: -64}, 1)
	times := func(offset int) reg.VecPhysical {
		v := e.vector()
		VPBROADCASTW(plan.Offset(offset), v)
		VPMULLW(row, v, v)
		return v
	}
	column, order, v, upper := e.laneNumbers(1), e.vector(), e.vector(), e.vector()
	VPSUBB(times(outStep), column, column)
	VPBROADCASTB(plan.Offset(width), v)
	VPCMPUB(U8(1), v, column, reg.K4)
	VPERMB(Mem{Base: Load(Param("order"), GP64())}, column, order)
	VPTESTMB(e.constant(1, 64), order, reg.K1)
	VPBLENDMB(times(secondStep), times(firstStep), reg.K1, v)
	VPADDB(v, order, order)

	out, first, second := Load(Param("out"), GP64()), Load(Param("first"), GP64()), Load(Param("second"), GP64())
	group := field(rows)
	Label("group")
	Comment("Set the masks and strides for a group of rows.")
	stride := func(step, span int, k reg.Register) reg.Register {
		bytes, extent := field(step), GP64()
		IMULQ(group, bytes)
		MOVQ(bytes, extent)
		SUBQ(plan.Offset(step), extent)
		ADDQ(plan.Offset(span), extent)
		zero, mask := GP64(), GP64()
		XORQ(zero, zero)
		TESTQ(extent, extent)
		CMOVQLT(zero, extent)
		MOVQ(I32(-1), mask)
		BZHIQ(extent, mask, mask)
		KMOVQ(mask, k)
		return bytes
	}
	firstStride, secondStride, outStride := stride(firstStep, firstSpan, reg.K1), stride(secondStep, secondSpan, reg.K2), stride(outStep, width, reg.K3)
	KANDQ(reg.K4, reg.K3, reg.K3)
	Label("loop")
	VMOVDQU8_Z(Mem{Base: first}, reg.K1, v)
	VMOVDQU8_Z(Mem{Base: second}, reg.K2, upper)
	VPERMT2B(upper, order, v)
	PREFETCHT0(Mem{Base: out, Disp: storeLead})
	VMOVDQU8(v, reg.K3, Mem{Base: out})
	ADDQ(firstStride, first)
	ADDQ(secondStride, second)
	ADDQ(outStride, out)
	SUBQ(group, e.n)
	CMPQ(e.n, group)
	JGE(LabelRef("loop"))
	MOVQ(e.n, group)
	TESTQ(group, group)
	JNZ(LabelRef("group"))
	VZEROUPPER()
	RET()
}
