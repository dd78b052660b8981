package lower

import (
	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

// value is x at run time, where it may be kept for any length of time.
func (l *lowerer) value(x operand) ir.Atom { return l.materialise(x, true) }

// lent is x at run time, for a primitive modifier to call and then forget.
func (l *lowerer) lent(x operand) ir.Atom { return l.materialise(x, false) }

func (l *lowerer) values(list []operand) []ir.Atom {
	atoms := make([]ir.Atom, len(list))
	for i, x := range list {
		atoms[i] = l.value(x)
	}
	return atoms
}

func (l *lowerer) materialise(x operand, escapes bool) ir.Atom {
	switch x := x.(type) {
	case *primitive:
		return ir.PrimitiveValue(x.glyph)
	case *systemValue:
		return x.value
	case *tuple:
		return l.locally(&x.home, len(x.parts) <= types.MaxParts, func() ir.Atom { return l.buildList(x) })
	case *interval:
		return l.atHome(&x.home, func() ir.Atom { return l.construct(opRange, x.Type(), x.count) })
	case *grid:
		return l.atHome(&x.home, func() ir.Atom { return l.buildGrid(x) })
	case *enclosed:
		return l.atHome(&x.home, func() ir.Atom {
			return l.construct(ir.PrimitiveOp('<', false), x.Type(), l.value(x.content))
		})
	case *derived:
		return l.compound(&x.home, x, escapes || x.glyph == '˙')
	case *train:
		return l.compound(&x.home, x, escapes)
	case *closure:
		if escapes {
			markEscape(x.at.region)
		}
		return l.atHome(&x.home, func() ir.Atom { return l.buildClosure(x) })
	case *namespace:
		markEscape(x.at.region)
		return l.atHome(&x.home, func() ir.Atom { return l.buildNamespace(x) })
	}
	return x.(ir.Atom)
}

func markEscape(r *ir.Region) {
	for ; r != nil && !r.Escapes; r = r.Parent {
		r.Escapes = true
	}
}

func (l *lowerer) atHome(h *home, build func() ir.Atom) ir.Atom {
	if h.built == nil {
		l.within(h.at, func() { h.built = build() })
	}
	return h.built
}

// locally builds a small value where it is needed, so that paths without that need
// skip it. One that is needed in a loop is built once, at home; so is one that another function
// needs, unless home is in a function too, which may be the busier.
func (l *lowerer) locally(h *home, small bool, build func() ir.Atom) ir.Atom {
	sameLoop := l.region == h.at.region && l.fn == h.at.fn || l.fn != h.at.fn && h.at.hot && l.region.Parent == l.fn.Outer
	if h.built != nil || !small || !sameLoop {
		return l.atHome(h, build)
	}
	built := build()
	if _, constant := built.(*ir.Constant); constant {
		h.built = built
	}
	return built
}

func (l *lowerer) compound(h *home, x operand, escapes bool) ir.Atom {
	if escapes {
		markEscape(h.at.region)
	}
	return l.locally(h, weightOf(x) < maxLocalWeight, func() ir.Atom {
		return l.buildCompound(x, func(part operand) ir.Atom { return l.materialise(part, escapes) })
	})
}

// maxLocalWeight is the largest tacit function that is built afresh at each use.
const maxLocalWeight = 16

func (l *lowerer) buildCompound(x operand, build func(operand) ir.Atom) ir.Atom {
	var parts []ir.Atom
	for _, part := range partsOf(x) {
		parts = append(parts, build(part))
	}
	d, isDerived := x.(*derived)
	switch {
	case isDerived && d.g == nil:
		return l.construct(opDerive1, types.Operation, parts[0], l.value(d.modifier))
	case isDerived:
		return l.construct(opDerive2, types.Operation, parts[0], l.value(d.modifier), parts[1])
	case len(parts) == 2:
		return l.construct(opAtop, types.Operation, parts...)
	}
	return l.construct(opFork, types.Operation, parts...)
}

// loan is the trains and derived functions that are built for one call. Discarding them
// afterwards frees the arrays that they hold.
type loan []ir.Atom

func (l *lowerer) lend(built *loan, x operand) ir.Atom {
	_, isTrain := x.(*train)
	if d, ok := x.(*derived); !isTrain && (!ok || d.glyph == '˙') || weightOf(x) >= maxLocalWeight {
		return l.lent(x)
	}
	made := l.buildCompound(x, func(part operand) ir.Atom { return l.lend(built, part) })
	if _, variable := made.(*ir.Var); variable {
		*built = append(*built, made)
	}
	return made
}

func (l *lowerer) discard(built loan) {
	for _, compound := range built {
		l.do(opDiscard, compound)
	}
}

// construct applies an operation that cannot fail. With constant arguments, it is
// applied once, when the program starts.
func (l *lowerer) construct(op *ir.Op, t *types.Type, args ...ir.Atom) ir.Atom {
	const maxDepth = 100 // Go orders a chain of package-level variables in more than quadratic time
	depth := 0
	for _, arg := range args {
		switch arg := arg.(type) {
		case *ir.Var:
			return l.emit(op, t, args...)
		case *ir.Constant:
			depth = max(depth, arg.Depth+1)
		}
	}
	if depth > maxDepth {
		return l.emit(op, t, args...)
	}
	return &ir.Constant{Op: op, Args: args, Of: t, Depth: depth}
}

func (l *lowerer) stringConstant(text string) ir.Atom {
	if l.strings[text] == nil {
		l.strings[text] = &ir.Constant{Op: opString, Args: []ir.Atom{ir.Text(text)}, Of: types.ListOf(types.Char)}
	}
	return l.strings[text]
}

func (l *lowerer) buildNamespace(ns *namespace) ir.Atom {
	layout := &ir.Layout{Name: ns.scope.name(), Region: l.region}
	for _, v := range ns.scope.body.Vars {
		if !v.Exported {
			continue
		}
		var field ir.Atom
		if b := ns.scope.bindings[v.Index]; b.place != nil {
			field = b.place.variable
		} else {
			field = l.value(b.operand)
		}
		layout.Keys, layout.Fields = append(layout.Keys, v.Key), append(layout.Fields, field)
	}
	return l.emit(&ir.Op{Form: ir.Special, Name: "namespace", Layout: layout}, types.Namespace)
}
