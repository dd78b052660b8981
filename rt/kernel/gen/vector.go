package main

import (
	"encoding/binary"
	"fmt"
	"maps"
	"slices"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// elem is an element type, numbered as kernel.Type numbers it.
type elem int

const (
	elemBit elem = iota
	elemI8
	elemI16
	elemI32
	elemF64
	elemU8
	elemU16
)

func (e elem) size() int      { return []int{0, 1, 2, 4, 8, 1, 2}[e] }
func (e elem) unsigned() bool { return e >= elemU8 }
func (e elem) String() string { return []string{"bit", "i8", "i16", "i32", "f64", "u8", "u16"}[e] }

// instruction is the type of avo's functions that have several forms.
type instruction = func(...Op)

// bySize picks among the forms of an instruction for 1, 2, 4 and 8 bytes.
func bySize[T any](size int, forms ...T) T { return forms[slices.Index([]int{1, 2, 4, 8}, size)] }

// emitter writes one assembly function for either AVX2 or AVX-512.
//
// Such a function holds many variants of a loop over n elements, and returns how
// many it did. AVX-512 ends with a masked step; AVX2 ends as its ending says.
type emitter struct {
	avx512 bool
	bytes  int          // in a vector
	n, i   reg.Register // the element count, and the index of the current vector
	masked bool         // in the last step, where K1 has a bit for each element left
	ending ending
	tail   tail
	group  group
	used   int // vector registers taken
	labels int
	cases  map[int]variantCode

	selector reg.Register // the parameter variant, if define has loaded it
}

type variantCode struct {
	name string
	emit func()
}

// atEachLevel defines nameAVX2 and nameAVX512. The signature has parameters variant
// and n and a result done; define loads the others and calls variant for each loop.
func atEachLevel(name, signature string, define func(e *emitter)) {
	atLevel(32, name, signature, define)
	atLevel(64, name, signature, define)
}

// atLevel is atEachLevel for vectors of one size.
func atLevel(bytes int, name, signature string, define func(e *emitter)) {
	e := &emitter{avx512: bytes == 64, bytes: bytes, cases: map[int]variantCode{}}
	TEXT(name+either(e, "AVX2", "AVX512"), NOSPLIT, signature)
	Pragma("noescape")
	e.n, e.i = Load(Param("n"), GP64()), GP64()
	XORQ(e.i, e.i)
	define(e)
	keys := slices.Sorted(maps.Keys(e.cases))
	if len(keys) > 1 && e.selector == nil {
		e.selector = Load(Param("variant"), GP64())
	}
	e.dispatch(e.selector, keys)
	if e.tail.unreadable != "" && !e.avx512 {
		Label(string(e.tail.unreadable))
		NOTQ(e.i)
	}
	Label("done")
	Store(e.i, Return("done"))
	VZEROUPPER()
	RET()
}

// either picks by instruction set.
func either[T any](e *emitter, avx2, avx512 T) T {
	if e.avx512 {
		return avx512
	}
	return avx2
}

// variant adds the code that runs when the parameter variant is key.
func (e *emitter) variant(key int, name string, emit func()) { e.cases[key] = variantCode{name, emit} }

func (e *emitter) dispatch(selector reg.Register, keys []int) {
	if len(keys) == 1 {
		Comment(e.cases[keys[0]].name)
		e.scope(e.cases[keys[0]].emit)
		JMP(LabelRef("done"))
		return
	}
	half, upper := len(keys)/2, e.label("above")
	CMPQ(selector, U32(keys[half]))
	JGE(upper)
	e.dispatch(selector, keys[:half])
	Label(string(upper))
	e.dispatch(selector, keys[half:])
}

func (e *emitter) label(name string) LabelRef {
	e.labels++
	return LabelRef(fmt.Sprint(name, e.labels))
}

// scope frees the vector registers that emit takes.
func (e *emitter) scope(emit func()) {
	used := e.used
	emit()
	e.used = used
}

// vector takes a free register. Register 15 is Go's zero.
func (e *emitter) vector() reg.VecPhysical {
	all := []reg.VecPhysical{
		reg.Z0, reg.Z1, reg.Z2, reg.Z3, reg.Z4, reg.Z5, reg.Z6, reg.Z7, reg.Z8, reg.Z9, reg.Z10, reg.Z11, reg.Z12,
		reg.Z13, reg.Z14, reg.Z16, reg.Z17, reg.Z18, reg.Z19, reg.Z20, reg.Z21, reg.Z22, reg.Z23, reg.Z24, reg.Z25,
	}[:either(e, 15, 25)]
	e.used++
	return sized(all[e.used-1], e.bytes)
}

// sized is the view of v that holds the given number of bytes.
func sized(v reg.VecPhysical, bytes int) reg.VecPhysical {
	switch {
	case bytes <= 16:
		return v.AsX().(reg.VecPhysical)
	case bytes == 32:
		return v.AsY().(reg.VecPhysical)
	}
	return v.AsZ().(reg.VecPhysical)
}

// loop runs step on each group of lanes elements. A step may leave by jumping to "done".
func (e *emitter) loop(lanes int, step func()) {
	if !e.avx512 {
		e.loopAVX2(lanes, step)
		return
	}
	e.wholeLoop(lanes, step)
	left, mask, end := GP64(), GP64(), e.label("end")
	MOVQ(e.n, left)
	SUBQ(e.i, left)
	JZ(end)
	MOVQ(I32(-1), mask)
	BZHIQ(left, mask, mask)
	KMOVQ(mask, reg.K1)
	e.masked = true
	e.scope(step)
	e.masked = false
	MOVQ(e.n, e.i)
	Label(string(end))
}

// wholeLoop is loop without the masked step.
func (e *emitter) wholeLoop(lanes int, step func()) {
	last, top, end := GP64(), e.label("loop"), e.label("rest")
	LEAQ(Mem{Base: e.n, Disp: -lanes}, last)
	CMPQ(e.i, last)
	JG(end)
	Label(string(top))
	e.scope(step)
	ADDQ(U32(lanes), e.i)
	CMPQ(e.i, last)
	JLE(top)
	Label(string(end))
}

// at is the address of the current vector in an array of elements of the given size.
func (e *emitter) at(base reg.Register, size int) Mem {
	return Mem{Base: base, Index: e.i, Scale: uint8(size), Disp: e.group.ahead * size}
}

// load reads a vector. Elements past the end read as zero.
func (e *emitter) load(from Mem, size int) reg.VecPhysical {
	v := e.vector()
	if e.masked {
		bySize(size, VMOVDQU8_Z, VMOVDQU16_Z, VMOVDQU32_Z, VMOVDQU64_Z)(from, reg.K1, v)
	} else {
		e.checkReach(from, size)
		e.move(from, v)
		e.clearPastEnd(v)
	}
	return v
}

func (e *emitter) store(v reg.VecPhysical, to Mem, size int) {
	if e.masked {
		bySize(size, VMOVDQU8, VMOVDQU16, VMOVDQU32, VMOVDQU64)(v, reg.K1, to)
	} else {
		e.move(v, to)
	}
}

func (e *emitter) move(from, to Op) { VMOVUPS(from, to) }

func (e *emitter) and(a, b, to Op) { VANDPS(a, b, to) }
func (e *emitter) or(a, b, to Op)  { VORPS(a, b, to) }
func (e *emitter) xor(a, b, to Op) { VXORPS(a, b, to) }

func (e *emitter) zero() reg.VecPhysical {
	v := e.vector()
	e.xor(v, v, v)
	return v
}

// broadcast fills a new vector with a 64-bit register.
func (e *emitter) broadcast(from reg.Register) reg.VecPhysical {
	v := e.vector()
	if e.avx512 {
		VPBROADCASTQ(from, v)
	} else {
		VMOVQ(from, v.AsX())
		VPBROADCASTQ(v.AsX(), v)
	}
	return v
}

// constant fills a new vector with elements of the given size.
func (e *emitter) constant(size int, element uint64) reg.VecPhysical {
	for bits := 8 * size; bits < 64; bits *= 2 {
		element |= element << bits
	}
	r := GP64()
	MOVQ(U64(element), r)
	return e.broadcast(r)
}

var byteTables = map[string]Mem{}

// table loads a new vector whose byte i is at(i).
func (e *emitter) table(at func(i int) int) reg.VecPhysical {
	v := e.vector()
	e.move(e.tableAddress(at), v)
	return v
}

func (e *emitter) tableAddress(at func(i int) int) Mem { return bytesInMemory(e.bytes, at) }

// bytesInMemory is the address of n constant bytes, a multiple of 8.
func bytesInMemory(n int, at func(i int) int) Mem {
	data := make([]byte, n)
	for i := range data {
		data[i] = byte(at(i))
	}
	address, ok := byteTables[string(data)]
	if !ok {
		address = GLOBL(fmt.Sprint("table", len(byteTables)), RODATA|NOPTR)
		for i := 0; i < len(data); i += 8 {
			DATA(i, U64(binary.LittleEndian.Uint64(data[i:])))
		}
		byteTables[string(data)] = address
	}
	return address
}

// stopIfAny ends the function if v has any of the given bits.
func (e *emitter) stopIfAny(v, bits reg.VecPhysical) {
	if e.group.suspects != nil {
		e.suspect(v, bits)
		return
	}
	if e.avx512 {
		VPTESTMQ(v, bits, reg.K2)
		KORTESTB(reg.K2, reg.K2)
	} else {
		VPTEST(v, bits)
	}
	JNZ(LabelRef("done"))
}

// Predicates of VCMPPD.
const (
	floatEqual             = 0x00
	floatUnordered         = 0x03
	floatNotEqual          = 0x04
	floatLess              = 0x11
	floatLessOrEqual       = 0x12
	floatNotLess           = 0x15
	floatNotGreaterOrEqual = 0x19
	floatGreaterOrEqual    = 0x1D
	floatGreater           = 0x1E
)

// stopIf ends the function if any pair of floats a and b satisfies the predicate.
func (e *emitter) stopIf(a reg.VecPhysical, predicate uint8, b reg.VecPhysical) {
	if e.avx512 {
		VCMPPD(e.underMask(U8(predicate), b, a, reg.K2)...)
		KORTESTB(reg.K2, reg.K2)
	} else {
		e.scope(func() {
			found := e.vector()
			VCMPPD(U8(predicate), b, a, found)
			e.clearPastEnd(found)
			VPTEST(found, found)
		})
	}
	JNZ(LabelRef("done"))
}

// underMask puts the mask of the last step, if this is it, before the destination.
func (e *emitter) underMask(operands ...Op) []Op {
	if e.masked {
		return slices.Insert(operands, len(operands)-1, Op(reg.K1))
	}
	return operands
}

// Rounding modes of round.
const (
	roundDown = 9
	roundUp   = 10
)

func (e *emitter) round(mode uint8, from, to reg.VecPhysical) {
	if e.avx512 {
		VRNDSCALEPD(U8(mode), from, to)
	} else {
		VROUNDPD(U8(mode), from, to)
	}
}

// reduce combines all elements of v into its first.
func (e *emitter) reduce(v reg.VecPhysical, size int, combine instruction) {
	e.scope(func() {
		other := e.vector()
		if e.avx512 {
			VEXTRACTI64X4(U8(1), v, other.AsY())
			combine(other.AsY(), v.AsY(), v.AsY())
		}
		VEXTRACTI128(U8(1), v.AsY(), other.AsX())
		combine(other.AsX(), v.AsX(), v.AsX())
		for shift := 8; shift >= size; shift /= 2 {
			VPSRLDQ(U8(shift), v.AsX(), other.AsX())
			combine(other.AsX(), v.AsX(), v.AsX())
		}
	})
}

func addition(t elem) instruction    { return bySize(t.size(), VPADDB, VPADDW, VPADDD, VADDPD) }
func subtraction(t elem) instruction { return bySize(t.size(), VPSUBB, VPSUBW, VPSUBD, VSUBPD) }

func minimum(t elem) instruction {
	return []instruction{nil, VPMINSB, VPMINSW, VPMINSD, VMINPD, VPMINUB, VPMINUW}[t]
}

func maximum(t elem) instruction {
	return []instruction{nil, VPMAXSB, VPMAXSW, VPMAXSD, VMAXPD, VPMAXUB, VPMAXUW}[t]
}

func (e *emitter) signBits(t elem) reg.VecPhysical { return e.constant(t.size(), 1<<(8*t.size()-1)) }

// folding is the instruction for Add, Minimum or Maximum.
func folding(op int, t elem) instruction {
	return map[int]func(elem) instruction{opAdd: addition, opMinimum: minimum, opMaximum: maximum}[op](t)
}

// lowHalves packs the low 32 bits of each word into the lower half of v, and returns that.
func (e *emitter) lowHalves(v reg.VecPhysical) reg.VecPhysical {
	if e.avx512 {
		VPMOVQD(v, v.AsY())
	} else {
		VPSHUFD(U8(0b1000), v, v)
		VPERMQ(U8(0b1000), v, v)
	}
	return sized(v, e.bytes/2)
}
