package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func init() {
	family("expand", func() {
		expand()
		scatter()
	})
}

// expand handles a positive number of whole words of the mask. It touches only the
// elements that the mask names, on both sides.
func expand() {
	TEXT("expandAVX512", NOSPLIT, "func(size int, out, in *byte, mask *uint64, words int) (read int)")
	Pragma("noescape")
	laneSize, out, in := Load(Param("size"), GP64()), Load(Param("out"), GP64()), Load(Param("in"), GP64())
	mask, words := Load(Param("mask"), GP64()), Load(Param("words"), GP64())
	read, count := GP64(), GP64()
	XORQ(read, read)
	for _, size := range laneSizes {
		loop, other := fmt.Sprint("lanes", size), fmt.Sprint("not", size)
		CMPQ(laneSize, U8(size))
		JNE(LabelRef(other))
		Label(loop)
		for part := range size {
			bits := Mem{Base: mask, Disp: part * 8 / size}
			bySize(size, KMOVQ, KMOVD, KMOVW, KMOVB)(bits, reg.K2)
			bySize(size, MOVQ, MOVLQZX, MOVWQZX, MOVBQZX)(bits, count)
			bySize(size, VPEXPANDB_Z, VPEXPANDW_Z, VPEXPANDD_Z, VPEXPANDQ_Z)(Mem{Base: in, Index: read, Scale: uint8(size)}, reg.K2, reg.Z0)
			storeMasked(reg.Z0, Mem{Base: out, Disp: 64 * part}, size)
			POPCNTQ(count, count)
			ADDQ(count, read)
		}
		ADDQ(U8(8), mask)
		ADDQ(U32(64*size), out)
		DECQ(words)
		JNE(LabelRef(loop))
		Label(other)
	}
	Store(read, Return("read"))
	VZEROUPPER()
	RET()
}

// scatter handles a positive number of groups of eight indices. It reads four groups
// further, to fetch their places early: stores that miss the cache wait in line.
func scatter() {
	const ahead = 4
	TEXT("scatterPrefetching", NOSPLIT, "func(size int, out, in *byte, indices *int32, groups, length int)")
	Pragma("noescape")
	laneSize, out, in := Load(Param("size"), GP64()), Load(Param("out"), GP64()), Load(Param("in"), GP64())
	indices, groups, length := Load(Param("indices"), GP64()), Load(Param("groups"), GP64()), Load(Param("length"), GP64())
	index, wrapped, element := GP64(), GP64(), GP64()
	for _, size := range laneSizes {
		loop, other := fmt.Sprint("lanes", size), fmt.Sprint("not", size)
		CMPQ(laneSize, U8(size))
		JNE(LabelRef(other))
		Label(loop)
		for i := range 8 {
			MOVLQSX(Mem{Base: indices, Disp: 4 * (8*ahead + i)}, index)
			PREFETCHT0(Mem{Base: out, Index: index, Scale: uint8(size)})
			MOVLQSX(Mem{Base: indices, Disp: 4 * i}, index)
			MOVQ(index, wrapped)
			ADDQ(length, wrapped)
			CMOVQCS(wrapped, index)
			bySize(size, MOVBQZX, MOVWQZX, MOVLQZX, MOVQ)(Mem{Base: in, Disp: size * i}, element)
			bySize(size, MOVB, MOVW, MOVL, MOVQ)(bySize(size, element.As8(), element.As16(), element.As32(), element.As64()), Mem{Base: out, Index: index, Scale: uint8(size)})
		}
		ADDQ(U8(32), indices)
		ADDQ(U8(8*size), in)
		DECQ(groups)
		JNE(LabelRef(loop))
		Label(other)
	}
	RET()
}
