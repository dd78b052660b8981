package lower

import (
	"fmt"
	"strings"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
	"github.com/bqnc/bqnc/frontend/ast"
)

// binder says what a pattern does with its names, and with a value that does not fit.
type binder struct {
	bind func(*ast.Var, operand)
	// require is given a condition, the value that it is about, and what was expected.
	require func(fits ir.Atom, x operand, expected string)
	// header is set if a missing field is a mismatch rather than an error.
	header bool
}

func (l *lowerer) assign(target ast.Pattern, x operand, change bool) {
	b := binder{bind: l.define, require: func(fits ir.Atom, x operand, expected string) {
		l.unless(fits, func() {
			l.do(opMismatch, l.value(x), ir.Text(expected))
			panic(deadEnd{})
		})
	}}
	if change {
		b.bind = l.change
	}
	l.match(target, x, b)
}

func (l *lowerer) match(pattern ast.Pattern, x operand, b binder) {
	if pattern == nil {
		return
	}
	l.site = l.siteAt(pattern.Pos())
	switch p := pattern.(type) {
	case *ast.Name:
		b.bind(p.Var, x)
	case *ast.Nothing:
	case *ast.Destructure:
		part := l.destructure(p, x, b)
		for i, entry := range p.Entries {
			if _, skipped := entry.Target.(*ast.Nothing); !skipped || entry.Aliased {
				l.site = l.siteAt(entry.Target.Pos())
				l.match(entry.Target, part(i), b)
			}
		}
	default:
		b.require(l.matches(l.expr(p.(ast.Expr)), x), x, "a constant")
	}
}

// destructure checks that x fits p, and returns a way to get each part.
func (l *lowerer) destructure(p *ast.Destructure, x operand, b binder) func(int) operand {
	n, t := len(p.Entries), x.Type()
	if p.Cells {
		whole := l.value(x)
		b.require(l.test(opHasCells, whole, ir.Number(n)), x, fmt.Sprintf("an array of length %d", n))
		return func(i int) operand {
			return l.emit(opCell, types.ArrayOf(types.UnknownRank, t.Elem()), whole, ir.Number(i))
		}
	}
	keys, asList, asNamespace := patternForms(p)
	expected := expectation(n, asList, asNamespace)
	asList, asNamespace = asList && t.May(types.Arrays), asNamespace && t.May(types.Namespaces)
	if ns, known := x.(*namespace); known && asNamespace {
		for _, key := range keys {
			if b.header && exported(ns.scope.body, key) == nil {
				b.require(ir.Number(0), x, expected)
			}
		}
		return func(i int) operand { return l.field(x, keys[i]) }
	}
	if _, known := x.(*systemValue); known && t.Is(types.Namespaces) && asNamespace && !b.header {
		return func(i int) operand { return l.field(x, keys[i]) }
	}
	if length := knownLength(x); length >= 0 || !asList && !asNamespace {
		b.require(boolean(asList && length == n), x, expected)
		parts := l.open(x)
		return func(i int) operand { return parts[i] }
	}
	whole := l.value(x)
	var fits operand = ir.Number(0)
	if asList {
		fits = l.test(opIsListOf, whole, ir.Number(n))
	}
	if !asNamespace {
		b.require(l.value(fits), x, expected)
		return func(i int) operand { return l.emit(opAt, t.Only(types.Arrays).Elem(), whole, ir.Number(i)) }
	}
	hasFields := l.test(opIsNS, whole)
	if b.header {
		hasFields = l.test(opHasFields, whole, ir.Text(strings.Join(keys, " ")))
	}
	if asList {
		hasFields = l.test(ir.Operator("||", ir.AsBool, ir.Bool), l.value(fits), hasFields)
	}
	b.require(hasFields, x, expected)
	return func(i int) operand { return l.emit(opPart, types.Any, whole, ir.Number(i), ir.Text(keys[i])) }
}

func patternForms(p *ast.Destructure) (keys []string, asList, asNamespace bool) {
	asList, asNamespace = true, true
	for _, entry := range p.Entries {
		keys = append(keys, entry.Key)
		asList, asNamespace = asList && !entry.Aliased, asNamespace && entry.Key != ""
	}
	return keys, asList, asNamespace
}

func expectation(n int, asList, asNamespace bool) string {
	switch {
	case !asList:
		return "a namespace"
	case asNamespace:
		return fmt.Sprintf("a list of length %d or a namespace", n)
	}
	return fmt.Sprintf("a list of length %d", n)
}

func boolean(b bool) ir.Number {
	if b {
		return 1
	}
	return 0
}

// matches is w≡x, as a condition.
func (l *lowerer) matches(w, x operand) ir.Atom {
	if w.Type().Is(types.Scalars) && x.Type().Is(types.Scalars) {
		return l.value(l.pervade('=', w, x))
	}
	if w.Type().Is(types.Scalars) || x.Type().Is(types.Scalars) {
		return l.test(ir.Query("Same", ir.Bool, borrowed), l.value(x), l.value(w))
	}
	return l.test(opEqual, l.value(w), l.value(x))
}
