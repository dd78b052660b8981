package lower

import (
	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
	"github.com/bqnc/bqnc/frontend/ast"
)

// maxTwinSize is the largest block that has separate code for each valence at run time.
const maxTwinSize = 120

// buildClosure makes a block into a run-time value. Its entry points are lowered last,
// since they may mention variables that are defined further on.
func (l *lowerer) buildClosure(c *closure) ir.Atom {
	switch {
	case c.modifier != nil && c.g == nil:
		return l.emit(opDerive1, types.Operation, l.value(c.f), l.value(c.modifier))
	case c.modifier != nil:
		return l.emit(opDerive2, types.Operation, l.value(c.f), l.value(c.modifier), l.value(c.g))
	}
	code := &ir.Code{
		Kind:   [...]string{"KindFunction", "KindModifier1", "KindModifier2"}[c.block.Operands],
		Site:   &ir.Site{File: c.scope.module.file, Span: c.block.Span},
		Region: c.at.region,
	}
	l.pending = append(l.pending, func() { l.lowerEntries(c, code) })
	result := l.emit(&ir.Op{Form: ir.Special, Name: "closure", Code: code, Builds: true}, types.Operation)
	result.Name = c.sourceName()
	return result
}

func (l *lowerer) lowerEntries(c *closure, code *ir.Code) {
	code.Name = c.name()
	if !c.block.Arguments {
		l.entry(c, code, "Immediate", func(self *ir.Var) operand {
			in := inputs{modifier: l.emit(opSelf, types.Operation, self), w: nothing, x: nothing}
			in.f, in.g = l.parameter("f", types.Any), l.parameter("g", types.Any)
			l.fn.Params[1].Borrowed, l.fn.Params[2].Borrowed = true, true
			l.context = l.assumed.find(contextKey{c.at.context, code.Site.File, code.Site.Span, "immediate"})
			l.site = nil
			l.running[c.block]++
			defer func() { l.running[c.block]-- }()
			return l.inline(c, in)
		})
		return
	}
	facts := l.facts.blocks[c.block]
	l.callEntry(c, code, "Monad", ast.Forward, false)
	l.callEntry(c, code, "Dyad", ast.Forward, true)
	if facts.inverses[ast.Undo] {
		l.callEntry(c, code, "UndoMonad", ast.Undo, false)
		l.callEntry(c, code, "UndoDyad", ast.Undo, true)
	}
	if facts.inverses[ast.UndoSwap] {
		l.callEntry(c, code, "UndoSwap", ast.UndoSwap, true)
	}
}

func (l *lowerer) callEntry(c *closure, code *ir.Code, field string, inverse ast.Inverse, dyadic bool) {
	l.entry(c, code, field, func(self *ir.Var) operand {
		w := nothing
		if dyadic {
			w = l.parameter("w", types.Any)
		}
		x := l.parameter("x", types.Any)
		switch facts := l.facts.blocks[c.block]; {
		case !facts.usesW:
			w = nothing
		case facts.size > maxTwinSize && isAmbivalent(c.block):
			w = l.emit(ir.Copy, types.Optional, l.value(w))
		}
		l.site = nil // the trace shows the caller
		if c.block.Operands > 0 {
			return l.callInstance(c, inverse, self, w, x)
		}
		return l.callInstance(c, inverse, nil, w, x)
	})
}

// isAmbivalent reports whether some case would be lowered for both valences.
func isAmbivalent(block *ast.Block) bool {
	for _, body := range block.Bodies {
		if body.Monadic && body.Dyadic && body.NeedsW == nil {
			return true
		}
	}
	return false
}

func (l *lowerer) entry(c *closure, code *ir.Code, field string, body func(self *ir.Var) operand) {
	fn := &ir.Func{Name: c.name() + field, SourceName: c.sourceName(), Convention: ir.Entry, Site: code.Site, Results: []ir.Rep{ir.Value}}
	code.Entries = append(code.Entries, ir.CodeEntry{Field: field, Func: fn})
	l.reaches(func() {
		l.startFunc(fn, c.at.region)
		result := l.value(body(l.parameterAs("self", types.Never, ir.Self)))
		fn.Results = nil
		l.returnFrom([]exit{{l.cursor, result}}, types.Any)
	})
}

// bindOperands reads the operands of a block modifier from the function that it derived.
func (l *lowerer) bindOperands(c *closure, self *ir.Var, in *inputs) {
	in.self = l.emit(opSelf, types.Operation, self)
	in.modifier = l.emit(opModifier, types.Operation, self)
	in.f = l.emit(opLeftOperand, types.Any, self)
	if c.block.Operands == 2 {
		in.g = l.emit(opRightOperand, types.Any, self)
	}
}
