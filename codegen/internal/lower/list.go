package lower

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/frontend/ast"
)

const (
	// shortestPacked is the fewest literals in a list that are worth packing into a string.
	shortestPacked = 17
	// maxListArguments bounds a call, since Go compiles long ones in quadratic time.
	maxListArguments = 64
	// maxLiteralRank bounds how often literalArray looks at an element.
	maxLiteralRank = 8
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

// literalArray makes a large […] of numbers and characters from one list, not from a Merge
// for each row. It is nil for any other list.
func (l *lowerer) literalArray(e *ast.List) operand {
	var shape []int
	for row, ok := e, e.Merge; ok && len(row.Elements) > 0; row, ok = row.Elements[0].(*ast.List) {
		shape = append(shape, len(row.Elements))
	}
	var elements []operand
	var collect func(ast.Expr, []int) bool
	collect = func(e ast.Expr, shape []int) bool {
		switch e := e.(type) {
		case *ast.Number, *ast.Char:
			elements = append(elements, l.expr(e))
			return len(shape) == 0
		case *ast.List:
			return len(shape) > 0 && len(e.Elements) == shape[0] && (e.Merge || len(shape) == 1) &&
				!slices.ContainsFunc(e.Elements, func(cell ast.Expr) bool { return !collect(cell, shape[1:]) })
		}
		return false
	}
	if len(shape) < 2 || len(shape) > maxLiteralRank || !collect(e, shape) || len(elements) <= maxListArguments {
		return nil
	}
	lengths := make([]operand, len(shape))
	for i, n := range shape {
		lengths[i] = ir.Number(n)
	}
	l.site = l.siteAt(e.Span)
	return l.callRuntime('⥊', l.newTuple(lengths), l.newTuple(elements))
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
		atom := p.value(x)
		if !slices.Contains(p.holes, atom) {
			p.holes = append(p.holes, atom)
		}
		p.tag(tagHole, slices.Index(p.holes, atom))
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
