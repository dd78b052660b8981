package lower

import (
	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
	"github.com/bqnc/bqnc/frontend/ast"
)

// operand is the result of an expression: an ir.Atom, which exists at run time, or one
// of the types below, which exists only if lowerer.value is asked for it.
type operand interface{ Type() *types.Type }

// home is the point at which a known operand was written. Its run-time value, if one is
// needed, is made there, once.
type home struct {
	at    cursor
	built ir.Atom
}

func (l *lowerer) newHome() home {
	at := l.cursor
	at.block = l.nested()
	return home{at: at}
}

type (
	// tuple is a list literal.
	tuple struct {
		home
		parts []operand
		typ   *types.Type
		named bool // a variable has held it
	}
	// interval is ↕count.
	interval struct {
		home
		count ir.Atom // held as an Int, or a small constant
	}
	// grid is ↕rows‿columns, or with flat set, its Deshape.
	grid struct {
		home
		rows, columns *interval
		flat          bool
	}
	// enclosed is <content.
	enclosed struct {
		home
		content operand
	}
	// primitive is a primitive function or modifier.
	primitive struct {
		glyph rune
		site  *ir.Site
	}
	// systemValue is a system value, with its folded name.
	systemValue struct {
		key   string
		value ir.Atom
	}
	// derived is F glyph G for a primitive modifier or •_while_; g is nil for a 1-modifier.
	derived struct {
		home
		glyph    rune
		modifier operand
		f, g     operand
		weight   int
	}
	// train is F G H; f is nil in a 2-train.
	train struct {
		home
		f, g, h operand
		weight  int
	}
	// closure is an instance of a block, or with modifier set, the function that a
	// deferred block modifier derives from f and g.
	closure struct {
		home
		block    *ast.Block
		scope    *scope
		modifier *closure
		f, g     operand
		variable *ast.Var // the first that it was assigned to

		calls     int
		instances map[signature]*instance
	}
	// namespace is the exports of a scope.
	namespace struct {
		home
		scope *scope
	}
)

// whileGlyph stands for •_while_ among the glyphs of modifiers.
const whileGlyph = '•'

// maxWeight bounds the tacit code that one call expands to.
const maxWeight = 200

func (t *tuple) Type() *types.Type       { return t.typ }
func (*interval) Type() *types.Type      { return types.ListOf(types.Integer) }
func (e *enclosed) Type() *types.Type    { return types.ArrayOf(0, e.content.Type()) }
func (*primitive) Type() *types.Type     { return types.Operation }
func (s *systemValue) Type() *types.Type { return s.value.Type() }
func (*derived) Type() *types.Type       { return types.Operation }
func (*train) Type() *types.Type         { return types.Operation }
func (*closure) Type() *types.Type       { return types.Operation }
func (*namespace) Type() *types.Type     { return types.Namespace }

func (g *grid) Type() *types.Type {
	index := types.Tuple([]*types.Type{types.Integer, types.Integer})
	if g.flat {
		return types.ListOf(index)
	}
	return types.ArrayOf(2, index)
}

var nothing operand = ir.Nothing{}

func isNothing(x operand) bool { return x.Type().Kinds == types.Absent }

// isData reports whether calling x is sure to give x.
func isData(x operand) bool { return !x.Type().May(types.Operations) }

func isNumber(x operand) bool { return x.Type().Is(types.Numbers) }

func glyphOf(x operand) rune {
	if p, ok := x.(*primitive); ok {
		return p.glyph
	}
	return 0
}

// derivedBy is x if it is derived by the given primitive modifier, and otherwise nil.
func derivedBy(x operand, glyph rune) *derived {
	if d, ok := x.(*derived); ok && d.glyph == glyph {
		return d
	}
	return nil
}

// partsOf is the operands that a known operand is made of.
func partsOf(x operand) []operand {
	switch x := x.(type) {
	case *tuple:
		return x.parts
	case *enclosed:
		return []operand{x.content}
	case *derived:
		if x.g == nil {
			return []operand{x.f}
		}
		return []operand{x.f, x.g}
	case *train:
		if x.f == nil {
			return []operand{x.g, x.h}
		}
		return []operand{x.f, x.g, x.h}
	}
	return nil
}

func weightOf(parts ...operand) int {
	weight := 1
	for _, part := range parts {
		switch part := part.(type) {
		case *derived:
			weight += part.weight
		case *train:
			weight += part.weight
		case *tuple:
			weight += weightOf(part.parts...) / 8
		default:
			weight++
		}
	}
	return weight
}

// isTacit reports whether calling f runs primitives alone.
func isTacit(f operand) bool {
	switch f := f.(type) {
	case *primitive:
		return true
	case *derived, *train, *tuple:
		for _, part := range partsOf(f) {
			if !isTacit(part) {
				return false
			}
		}
		// Choose calls the elements of its right operand.
		d, _ := f.(*derived)
		return d == nil || d.glyph != '◶' || isLiteralList(d.g)
	}
	return isData(f)
}

func isLiteralList(x operand) bool {
	_, ok := x.(*tuple)
	return ok
}

// maxTuple is the longest list literal that stays known element by element.
const maxTuple = 256

// maxNesting bounds how deep known lists nest, since they can share parts.
const maxNesting = 4

func (l *lowerer) newTuple(parts []operand) operand {
	partTypes, nesting := make([]*types.Type, len(parts)), 0
	for i, part := range parts {
		partTypes[i], nesting = part.Type(), max(nesting, nestingOf(part))
	}
	t := &tuple{home: l.newHome(), parts: parts, typ: types.Tuple(partTypes)}
	if len(parts) > maxTuple || nesting >= maxNesting {
		return l.value(t)
	}
	return l.known(t)
}

func nestingOf(x operand) int {
	if !x.Type().Is(types.Arrays) {
		return 0
	}
	deepest := 0
	for _, part := range partsOf(x) {
		deepest = max(deepest, 1+nestingOf(part))
	}
	return deepest
}

// known is x, or its run-time value when nothing is to be known.
func (l *lowerer) known(x operand) operand {
	if !l.optimise {
		return l.emit(ir.Copy, types.Any, l.value(x))
	}
	return x
}

// open is the elements of a list of known length, or nil.
func (l *lowerer) open(x operand) []operand {
	if t, ok := x.(*tuple); ok {
		return t.parts
	}
	var parts []operand
	for i, t := range x.Type().Parts {
		parts = append(parts, l.emit(opAt, t, l.value(x), ir.Number(i)))
	}
	return parts
}

// knownLength is the length of a list that open can take apart, or -1.
func knownLength(x operand) int {
	if t, ok := x.(*tuple); ok {
		return len(t.parts)
	}
	if parts := x.Type().Parts; parts != nil {
		return len(parts)
	}
	return -1
}
