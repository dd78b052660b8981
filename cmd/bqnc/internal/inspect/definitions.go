package inspect

import (
	"unicode"
	"unicode/utf8"

	"github.com/bqnc/bqnc/frontend/ast"
)

// definition is a statement that names a function or a modifier.
type definition struct {
	ast.Span
	name string
}

func (d definition) holds(span ast.Span) bool { return d.Start <= span.Start && span.End <= d.End }

// definitions lists those in body at any depth, each ahead of those inside it.
func definitions(body *ast.Body) []definition {
	var found []definition
	for _, stmt := range body.Stmts {
		if assign, ok := stmt.Expr.(*ast.Assign); ok {
			if name, ok := assign.Target.(*ast.Name); ok && namesOperation(name.Var.Name) {
				found = append(found, definition{stmt.Span, name.Var.Name})
			}
		}
		for pending := []ast.Expr{stmt.Expr}; len(pending) > 0; pending = pending[1:] {
			if block, ok := pending[0].(*ast.Block); ok {
				for _, inner := range block.Bodies {
					found = append(found, definitions(inner)...)
				}
			}
			pending = append(pending, parts(pending[0])...)
		}
	}
	return found
}

func namesOperation(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return first == '_' || unicode.IsUpper(first)
}

// parts is the expressions directly inside e, some of them nil.
func parts(e ast.Expr) []ast.Expr {
	switch e := e.(type) {
	case *ast.Field:
		return []ast.Expr{e.Namespace}
	case *ast.List:
		return e.Elements
	case *ast.Call:
		return []ast.Expr{e.W, e.F, e.X}
	case *ast.Modify:
		return []ast.Expr{e.F, e.Modifier, e.G}
	case *ast.Train:
		return []ast.Expr{e.F, e.G, e.H}
	case *ast.Assign:
		return []ast.Expr{e.Value}
	case *ast.Update:
		return []ast.Expr{e.F, e.X}
	case *ast.Import:
		return []ast.Expr{e.W}
	}
	return nil
}

// innermost is the last definition that holds span, or the zero one for a file's top level.
func innermost(all []definition, span ast.Span) (last definition) {
	for _, d := range all {
		if d.holds(span) {
			last = d
		}
	}
	return last
}
