package bind

import (
	"unicode"
	"unicode/utf8"

	"github.com/bqnc/bqnc/frontend/ast"
)

func isFunctionName(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first)
}

// wrapTacit has Go call each function that is not written as a block through one more
// export, {𝕨 F 𝕩}. The compiler specialises a train only where it sees the call.
func wrapTacit(file *ast.Body, functions []*function) {
	blocks := map[*ast.Var]*ast.Var{}
	for _, stmt := range file.Stmts {
		if assign, ok := stmt.Expr.(*ast.Assign); ok {
			name, named := assign.Target.(*ast.Name)
			if _, isBlock := assign.Value.(*ast.Block); named && isBlock {
				blocks[name.Var] = name.Var
			}
		}
	}
	for _, f := range functions {
		if !f.declared || !isFunctionName(f.export.Name) {
			continue
		}
		if blocks[f.export] == nil {
			blocks[f.export] = exportCaller(file, f.export)
		}
		f.entry = blocks[f.export]
	}
}

func exportCaller(file *ast.Body, callee *ast.Var) *ast.Var {
	at := callee.Span
	block := &ast.Block{Span: at, Arguments: true}
	body := &ast.Body{Span: at, Block: block, Parent: file, Monadic: true, Dyadic: true}
	argument := func(name string, special ast.Special) ast.Expr {
		v := &ast.Var{Span: at, Name: name, Key: name, Body: body, Index: len(body.Vars), Special: special}
		body.Vars, body.Special[special] = append(body.Vars, v), v
		return &ast.Name{Span: at, Var: v}
	}
	call := &ast.Call{Span: at, X: argument("𝕩", ast.SpecialX), W: argument("𝕨", ast.SpecialW), F: &ast.Name{Span: at, Var: callee}}
	block.Bodies, body.Stmts, callee.Captured = []*ast.Body{body}, []ast.Stmt{{Span: at, Expr: call}}, true

	// No folded name has an underscore, so the key is free.
	caller := &ast.Var{Span: at, Name: callee.Name + "_call", Key: callee.Key + "_call", Body: file, Index: len(file.Vars), Exported: true}
	file.Vars = append(file.Vars, caller)
	file.Stmts = append(file.Stmts, ast.Stmt{Span: at, Expr: &ast.Assign{Span: at, Target: &ast.Name{Span: at, Var: caller}, Value: block}})
	return caller
}
