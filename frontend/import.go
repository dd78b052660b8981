package frontend

import "github.com/bqnc/bqnc/frontend/ast"

func isImport(f ast.Expr) bool {
	system, ok := f.(*ast.System)
	return ok && system.Key == "import"
}

// withImports is call, or if that is •Import of a literal path or •Import¨ of a list of
// them, an expression that has each as an Import.
func (p *parser) withImports(call *ast.Call) ast.Expr {
	if path, ok := call.X.(*ast.String); ok && isImport(call.F) {
		return &ast.Import{Span: call.Span, W: call.W, Path: path.Value}
	}
	each, _ := call.F.(*ast.Modify)
	paths, _ := call.X.(*ast.List)
	if each == nil || paths == nil || !isImport(each.F) || paths.Merge || len(paths.Elements) == 0 {
		return call
	}
	if modifier, ok := each.Modifier.(*ast.Primitive); !ok || modifier.Glyph != '¨' {
		return call
	}
	// The block is {𝕨𝕊"a": 𝕨•Import"a" ; …}, and the list is ⟨•Import"a", …⟩.
	block, list := &ast.Block{Span: each.F.Pos(), Arguments: true}, &ast.List{Span: paths.Span}
	for _, element := range paths.Elements {
		path, ok := element.(*ast.String)
		if !ok {
			return call
		}
		list.Elements = append(list.Elements, &ast.Import{Span: path.Span, Path: path.Value})
		block.Bodies = append(block.Bodies, p.importCase(block, path))
	}
	if call.W == nil {
		return list
	}
	each.F = block
	return call
}

func (p *parser) importCase(block *ast.Block, path *ast.String) *ast.Body {
	body := &ast.Body{Span: path.Span, Block: block, Parent: p.body, Header: &ast.Header{X: path}, Monadic: true, Dyadic: true}
	w := &ast.Name{Span: block.Span, Var: specialVar(body, ast.SpecialW, block.Span)}
	body.Stmts = []ast.Stmt{{Span: path.Span, Expr: &ast.Import{Span: path.Span, W: w, Path: path.Value}}}
	return body
}
