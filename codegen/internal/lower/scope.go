package lower

import (
	"fmt"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
	"github.com/bqnc/bqnc/frontend/ast"
)

// scope is one lowering of a body.
type scope struct {
	body     *ast.Body
	parent   *scope
	module   *module
	owner    *closure // the function that it is a case of, if any
	context  *context
	bindings []binding // by ast.Var.Index
}

// binding is the operand of a variable that never changes, or the place of one that does.
// One that may be read too soon has a place too, which shows whether it has been set.
type binding struct {
	operand   operand
	place     *place
	definedIn *ir.Func
}

// enter starts a scope at the cursor.
func (l *lowerer) enter(body *ast.Body, parent *scope, module *module, owner *closure) {
	l.scope = &scope{
		body: body, parent: parent, module: module, owner: owner,
		context: l.context, bindings: make([]binding, len(body.Vars)),
	}
	for _, v := range body.Vars {
		if l.facts.early[v] {
			l.scope.bindings[v.Index].place = l.newChanging(v.Name, l.variableContext(v), nothing, true)
		}
	}
}

func (s *scope) name() string {
	if s.owner != nil {
		return s.owner.name()
	}
	return s.module.name()
}

func (l *lowerer) variableContext(v *ast.Var) *context {
	return l.assumed.find(contextKey{l.scope.context, l.scope.module.file, v.Span, v.Name})
}

func (l *lowerer) binding(v *ast.Var) *binding {
	s := l.scope
	for s.body != v.Body {
		s = s.parent
	}
	return &s.bindings[v.Index]
}

func (l *lowerer) define(v *ast.Var, x operand) {
	if v == nil {
		return
	}
	b := l.binding(v)
	nameAfter(v, x)
	switch {
	case b.place != nil:
		if l.store(b.place, x); v.Changed == nil {
			b.operand, b.definedIn = x, l.fn
		}
	case v.Changed != nil:
		b.place = l.newChanging(v.Name, l.variableContext(v), x, v.Exported)
	default:
		b.operand = x
	}
}

// nameAfter lets the emitted code use the program's own names.
func nameAfter(v *ast.Var, x operand) {
	switch x := x.(type) {
	case *ir.Var:
		if x.Name == "" || x.Name == "x" || x.Name == "w" {
			x.Name = v.Name
		}
	case *ir.Constant:
		if x.Name == "" {
			x.Name = v.Name
		}
	case *tuple:
		x.named = true
	case *closure:
		if x.variable == nil && v.Special == ast.Ordinary {
			x.variable = v
		}
	}
}

func (l *lowerer) read(v *ast.Var, b *binding) operand {
	switch {
	case b.operand != nil && (b.place == nil || b.definedIn == l.fn):
		return b.operand
	case b.place == nil:
		l.fail(fmt.Sprintf("%s is used before its definition has run", v.Name))
	}
	x := l.load(b.place)
	if l.facts.early[v] {
		l.do(opDefined, l.value(x), ir.Text(v.Name))
		if b.operand != nil {
			return b.operand
		}
		return l.narrow(x, x.Type().Only(types.Values))
	}
	return x
}

func (l *lowerer) change(v *ast.Var, x operand) {
	b := l.binding(v)
	if b.place == nil || l.facts.early[v] {
		l.read(v, b)
	}
	l.store(b.place, x)
}

// statements runs a body from its first statement to its result.
func (l *lowerer) statements(body *ast.Body, predicate func(ir.Atom)) operand {
	result := nothing
	for _, stmt := range body.Stmts {
		result = l.expr(stmt.Expr)
		if stmt.Predicate {
			l.site = l.siteAt(stmt.Span)
			predicate(l.truth(result))
		}
	}
	if body.Namespace {
		return l.known(&namespace{home: l.newHome(), scope: l.scope})
	}
	return result
}

// truth is x, which must be 0 or 1, as a condition.
func (l *lowerer) truth(x operand) ir.Atom {
	switch {
	case x.Type().Is(types.Booleans):
		return l.value(x)
	case isNumber(x):
		return l.test(ir.TruthOf, l.value(x))
	}
	return l.test(ir.Truth, l.value(x))
}
