package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func init() { family("expand", expand) }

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
