package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// elemI64 is kernel.I64, which only FirstMatches takes.
const elemI64 = elemU16 + 1

// What allPairs can ask about each key. A variant is one of these plus the type.
const (
	firstMatch = 0
	atMost     = 8
	atLeast    = 16
)

func init() {
	family("pairs", func() {
		atEachLevel("allPairs", "func(variant int, out *int8, list *byte, length int, keys *byte, n int) (done int)", func(e *emitter) {
			p := allPairs{e, Load(Param("out"), GP64()), Load(Param("list"), GP64()), Load(Param("length"), GP64()), Load(Param("keys"), GP64())}
			for t := elemI8; t <= elemU16; t++ {
				e.variant(int(t), fmt.Sprint("first matches ", t), func() { p.emit(t, t.size(), firstMatch) })
				e.variant(atMost+int(t), fmt.Sprint("count at most ", t), func() { p.emit(t, t.size(), atMost) })
				e.variant(atLeast+int(t), fmt.Sprint("count at least ", t), func() { p.emit(t, t.size(), atLeast) })
			}
			e.variant(int(elemI64), "first matches i64", func() { p.emit(elemI64, 8, firstMatch) })
		})
	})
}

// allPairs compares a vector of keys with each element of a short list, last first.
// An answer is the low byte of its key's lane.
type allPairs struct {
	*emitter
	out, list, length, keys reg.Register
}

const floatNotLessOrEqual = 0x16

func (p allPairs) emit(t elem, size, question int) {
	lanes, lengths, minusOne := p.bytes/size, p.vector(), p.vector()
	VMOVQ(p.length, lengths.AsX())
	VPBROADCASTB(lengths.AsX(), lengths)
	VPCMPEQD(minusOne.AsX(), minusOne.AsX(), minusOne.AsX())
	VPBROADCASTB(minusOne.AsX(), minusOne)
	var lowBytes reg.VecPhysical
	if !p.avx512 && size > 1 {
		lowBytes = p.table(func(i int) int {
			if lane := i%16 - i/16*lanes/2; lane >= 0 && lane < lanes/2 {
				return lane * size
			}
			return 0x80
		})
	}
	answer := func(count int) {
		var keys, results []reg.VecPhysical
		for k := range count {
			keys, results = append(keys, p.load(p.at(p.keys, size).Offset(k*p.bytes), size)), append(results, p.vector())
			p.move(lengths, results[k])
		}
		index, element := p.vector(), p.vector()
		p.move(lengths, index)
		j, top := GP64(), p.label("pair")
		MOVQ(p.length, j)
		Label(string(top))
		broadcast := bySize(size, VPBROADCASTB, VPBROADCASTW, VPBROADCASTD, VPBROADCASTQ)
		broadcast(Mem{Base: p.list, Index: j, Scale: uint8(size), Disp: -size}, element)
		if question == firstMatch {
			VPADDB(minusOne, index, index)
		}
		p.steps(count, lanes, func(k int) {
			switch question {
			case atMost:
				p.subtractIfGreater(t, element, keys[k], minusOne, results[k])
			case atLeast:
				p.subtractIfGreater(t, keys[k], element, minusOne, results[k])
			default:
				p.replaceIfEqual(t, size, element, keys[k], index, results[k])
			}
		})
		DECQ(j)
		JNZ(top)
		p.steps(count, lanes, func(k int) {
			if question == atMost && t == elemF64 {
				p.replaceWhere(floatUnordered, keys[k], keys[k], lengths, results[k])
			}
			p.storeLowBytes(results[k], lowBytes, size)
		})
	}
	p.groups(lanes, func() { answer(groupVectors) })
	p.loop(lanes, func() { answer(1) })
}

func (p allPairs) subtractIfGreater(t elem, a, b, minusOne, result reg.VecPhysical) {
	size, greater := t.size(), p.vector()
	switch {
	case p.avx512 && t == elemF64:
		VCMPPD(U8(floatNotLessOrEqual), b, a, reg.K2)
	case p.avx512:
		const notLessOrEqual = U8(6)
		[]instruction{nil, VPCMPB, VPCMPW, VPCMPD, nil, VPCMPUB, VPCMPUW}[t](notLessOrEqual, b, a, reg.K2)
	case t == elemF64:
		VCMPPD(U8(floatNotLessOrEqual), b, a, greater)
	case t.unsigned():
		maximum(t)(b, a, greater)
		bySize(size, VPCMPEQB, VPCMPEQW)(b, greater, greater)
		VPXOR(minusOne, greater, greater)
	default:
		bySize(size, VPCMPGTB, VPCMPGTW, VPCMPGTD)(b, a, greater)
	}
	if p.avx512 {
		bySize(size, VPADDB, VPADDW, VPADDD, VPADDQ)(minusOne, result, reg.K2, result)
	} else {
		VPADDB(greater, result, result)
	}
}

func (p allPairs) replaceIfEqual(t elem, size int, element, keys, with, result reg.VecPhysical) {
	equal := bySize(size, VPCMPEQB, VPCMPEQW, VPCMPEQD, VPCMPEQQ)
	switch {
	case p.avx512 && t == elemF64:
		p.replaceWhere(floatEqual, element, keys, with, result)
	case p.avx512:
		equal(keys, element, reg.K2)
		bySize(size, VMOVDQU8, VMOVDQU16, VMOVDQU32, VMOVDQU64)(with, reg.K2, result)
	default:
		found := p.vector()
		if t == elemF64 {
			VCMPPD(U8(floatEqual), keys, element, found)
		} else {
			equal(keys, element, found)
		}
		VPBLENDVB(found, with, result, result)
	}
}

// replaceWhere compares floats, and overwrites a.
func (e *emitter) replaceWhere(predicate U8, a, b, with, result reg.VecPhysical) {
	if e.avx512 {
		VCMPPD(predicate, b, a, reg.K2)
		VMOVDQU64(with, reg.K2, result)
	} else {
		VCMPPD(predicate, b, a, a)
		VPBLENDVB(a, with, result, result)
	}
}

func (p allPairs) storeLowBytes(v, lowBytes reg.VecPhysical, size int) {
	to, lanes := p.at(p.out, 1), p.bytes/size
	switch {
	case size == 1:
		p.store(v, to, 1)
	case p.avx512:
		bySize(size, nil, VPMOVWB, VPMOVDB, VPMOVQB)(p.underMask(v, to)...)
	default:
		upper := p.vector()
		VPSHUFB(lowBytes, v, v)
		VEXTRACTI128(U8(1), v, upper.AsX())
		VPOR(upper.AsX(), v.AsX(), v.AsX())
		switch lanes {
		case 16:
			VMOVUPS(v.AsX(), to)
		case 8:
			VMOVQ(v.AsX(), to)
		default:
			VMOVD(v.AsX(), to)
		}
	}
}
