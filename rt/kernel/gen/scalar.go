package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func parameter(name string) reg.Register { return Load(Param(name), GP64()) }

// argument is a parameter where it lies, which spares a register.
func argument(name string) Mem {
	resolved, err := Param(name).Resolve()
	if err != nil {
		panic(err)
	}
	return resolved.Addr
}

// derived is a new register that starts as a copy of another.
func derived(from Op) reg.GPVirtual {
	r := GP64()
	MOVQ(from, r)
	return r
}

// wordAt is the address of the word that has the bit at a position plus an offset.
func wordAt(words, position reg.Register, offset int) Mem {
	index := GP64()
	LEAQ(Mem{Base: position, Disp: offset}, index)
	SHRQ(U8(6), index)
	return Mem{Base: words, Index: index, Scale: 8}
}

// nextWord is wordAt 63 bits on, but no further than the word of the last bit.
func nextWord(words, position reg.Register, last Op) Mem {
	index := GP64()
	LEAQ(Mem{Base: position, Disp: 63}, index)
	CMPQ(index, last)
	CMOVQGT(last, index)
	SHRQ(U8(6), index)
	return Mem{Base: words, Index: index, Scale: 8}
}

// funnel is a new register with the 64 bits from a position in low, which high follows.
// At the start of a word, high must be low.
func funnel(low, high Mem, position reg.Register) reg.GPVirtual {
	word, upper, back := GP64(), GP64(), derived(position)
	NEGQ(back)
	SHRXQ(position, low, word)
	SHLXQ(back, high, upper)
	ORQ(upper, word)
	return word
}

// mergeInto stores word under mask. It changes mask.
func mergeInto(to Mem, word, mask reg.Register) {
	ANDNQ(to, mask, mask)
	ORQ(word, mask)
	MOVQ(mask, to)
}
