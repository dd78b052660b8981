package lower

import (
	"fmt"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
	"github.com/bqnc/bqnc/frontend"
	"github.com/bqnc/bqnc/frontend/ast"
)

// optional lowers an expression that may be left out.
func (l *lowerer) optional(e ast.Expr) operand {
	if e == nil {
		return nothing
	}
	return l.expr(e)
}

func (l *lowerer) expr(e ast.Expr) operand {
	switch e := e.(type) {
	case *ast.Number:
		return ir.Number(e.Value + 0)
	case *ast.Char:
		return ir.Char(e.Value)
	case *ast.String:
		return l.stringConstant(e.Value)
	case *ast.Nothing:
		return nothing
	case *ast.Call:
		x, f, w := l.expr(e.X), l.expr(e.F), l.optional(e.W)
		l.site = l.siteAt(e.Span)
		l.noteCall(e.F, f)
		return l.callOrNothing(f, w, x)
	case *ast.Modify:
		return l.modifyExpr(e)
	case *ast.Train:
		h, g, f := l.expr(e.H), l.expr(e.G), l.optional(e.F)
		l.site = l.siteAt(e.Span)
		return l.newTrain(f, g, h)
	case *ast.Assign:
		x := l.expr(e.Value)
		l.assign(e.Target, x, e.Change)
		return x
	case *ast.Update:
		return l.update(e)
	case *ast.Field:
		ns := l.expr(e.Namespace)
		l.site = l.siteAt(e.Span)
		return l.field(ns, e.Key)
	case *ast.List:
		return l.list(e)
	case *ast.Import:
		return l.importFile(e)
	}
	return l.leaf(e)
}

func (l *lowerer) leaf(e ast.Expr) operand {
	l.site = l.siteAt(e.Pos())
	switch e := e.(type) {
	case *ast.Primitive:
		return &primitive{e.Glyph, l.site}
	case *ast.Name:
		return l.read(e.Var, l.binding(e.Var))
	case *ast.System:
		return l.system(e.Key)
	}
	block := e.(*ast.Block)
	c := &closure{home: l.newHome(), block: block, scope: l.scope}
	if !block.Arguments && block.Operands == 0 {
		return l.inline(c, inputs{w: nothing, x: nothing})
	}
	return l.known(c)
}

func (l *lowerer) list(e *ast.List) operand {
	if array := l.literalArray(e); array != nil {
		return array
	}
	parts := make([]operand, len(e.Elements))
	for i, element := range e.Elements {
		parts[i] = l.expr(element)
	}
	l.site = l.siteAt(e.Span)
	list := l.newTuple(parts)
	if e.Merge {
		return l.callRuntime('>', nothing, list)
	}
	return list
}

func (l *lowerer) modifyExpr(e *ast.Modify) operand {
	var g operand
	if e.G != nil {
		g = l.expr(e.G)
	}
	m, f := l.expr(e.Modifier), l.expr(e.F)
	l.site = l.siteAt(e.Span)
	return l.modify(f, m, g)
}

func (l *lowerer) update(e *ast.Update) operand {
	x, f, current := l.optional(e.X), l.expr(e.F), l.expr(e.Current)
	l.site = l.siteAt(e.Span)
	l.noteCall(e.F, f)
	if e.X == nil {
		x, current = current, nothing
	}
	result := l.call(f, current, x)
	l.assign(e.Target, result, true)
	return result
}

func (l *lowerer) field(ns operand, key string) operand {
	if known, ok := ns.(*namespace); ok {
		if v := exported(known.scope.body, key); v != nil {
			return l.read(v, &known.scope.bindings[v.Index])
		}
	}
	if f := l.systemField(ns, key); f != nil {
		return f
	}
	return l.emit(opField, types.Any, l.value(ns), ir.Text(key))
}

func exported(body *ast.Body, key string) *ast.Var {
	for _, v := range body.Vars {
		if v.Exported && v.Key == key {
			return v
		}
	}
	return nil
}

// noteCall says why a call cannot be resolved.
func (l *lowerer) noteCall(written ast.Expr, f operand) {
	if _, dynamic := f.(ir.Atom); !dynamic || isData(f) {
		return
	}
	reason := "the function is computed at run time"
	switch e := written.(type) {
	case *ast.Name:
		reason = l.whyUnknown(e.Var)
	case *ast.Field:
		reason = fmt.Sprintf("the namespace that holds `%s` is only known at run time", e.Key)
	}
	l.note("call", ir.General, reason)
}

func (l *lowerer) whyUnknown(v *ast.Var) string {
	switch {
	case v.Changed != nil:
		line, _ := frontend.LineColumn(l.scope.module.file.Source.Text, v.Changed.Start)
		return fmt.Sprintf("`%s` is reassigned on line %d", v.Name, line)
	case l.binding(v).operand == nil:
		return fmt.Sprintf("`%s` might be used before its definition has run", v.Name)
	}
	return fmt.Sprintf("`%s` is only known at run time", v.Name)
}
