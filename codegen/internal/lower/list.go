package lower

import (
	"encoding/binary"
	"math"

	"github.com/bqnc/bqnc/codegen/internal/ir"
)

const (
	// shortestPacked is the fewest literals in a list that are worth packing into a string.
	shortestPacked = 17
	// maxListArguments bounds a call, since Go compiles long ones in quadratic time.
	maxListArguments = 64
)

// buildList makes a list literal into a run-time value.
func (l *lowerer) buildList(list *tuple) ir.Atom {
	if len(list.parts) <= maxListArguments && literalsIn(list) < shortestPacked {
		elements := l.values(list.parts)
		return l.construct(listOp(elements), list.typ, elements...)
	}
	var pieces []ir.Atom
	for rest := list.parts; len(rest) > 0; {
		p := &packer{lowerer: l}
		for len(rest) > 0 && len(p.holes) < maxListArguments {
			p.add(rest[0])
			rest = rest[1:]
		}
		pieces = append(pieces, l.construct(opUnpack, list.typ, append([]ir.Atom{ir.Text(p.packed)}, p.holes...)...))
	}
	for len(pieces) > 1 {
		var joined []ir.Atom
		for len(pieces) > 0 {
			n := min(len(pieces), maxListArguments)
			joined, pieces = append(joined, l.construct(opConcatenate, list.typ, pieces[:n]...)), pieces[n:]
		}
		pieces = joined
	}
	return pieces[0]
}

func listOp(elements []ir.Atom) *ir.Op {
	switch {
	case len(elements) != 2:
		return opList
	case isNumber(elements[0]) && isNumber(elements[1]):
		return opNumberPair
	}
	return opTwo
}

// literalsIn counts the literals that packing x would take in.
func literalsIn(x operand) int {
	switch x := x.(type) {
	case ir.Number, ir.Char:
		return 1
	case *ir.Constant:
		if x.Op == opString && x.Name == "" {
			return 1
		}
	case *tuple:
		count := 0
		for _, part := range x.parts {
			if inner, isList := part.(*tuple); !isList || !inner.named {
				count += literalsIn(part)
			}
		}
		return count
	}
	return 0
}

// packer encodes elements as fast.Unpack reads them. What has a name may be used again,
// so like anything computed it is left as a hole.
type packer struct {
	*lowerer
	packed []byte
	holes  []ir.Atom
}

// The tags of fast.Unpack.
const (
	tagInteger = iota
	tagFloat
	tagChar
	tagString
	tagList
	tagHole
)

func (p *packer) tag(tag int64, n int) { p.packed = binary.AppendVarint(p.packed, int64(n)*8+tag) }

func (p *packer) add(x operand) {
	list, isList := x.(*tuple)
	if literalsIn(x) == 0 || isList && (list.named || len(p.holes) >= maxListArguments) {
		p.tag(tagHole, 0)
		p.holes = append(p.holes, p.value(x))
		return
	}
	switch x := x.(type) {
	case ir.Number:
		if whole := int32(x); ir.Number(whole) == x {
			p.tag(tagInteger, int(whole))
			return
		}
		p.tag(tagFloat, 0)
		p.packed = binary.LittleEndian.AppendUint64(p.packed, math.Float64bits(float64(x)))
	case ir.Char:
		p.tag(tagChar, int(x))
	case *ir.Constant:
		text := x.Args[0].(ir.Text)
		p.tag(tagString, len(text))
		p.packed = append(p.packed, text...)
	case *tuple:
		p.tag(tagList, len(x.parts))
		for _, part := range x.parts {
			p.add(part)
		}
	}
}
