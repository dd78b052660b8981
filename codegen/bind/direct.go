package bind

import (
	goast "go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/bqnc/bqnc/codegen"
)

// Taking a Thread costs more than a small function on numbers does. This file reads the
// compiled Go to find the entries that never use theirs when the arguments are numbers.
// Whatever it does not understand counts as a use.

// directCall is such an entry.
type directCall struct {
	code       string // the variable that holds its value.Code
	readsFrame bool
}

// takesNumbers reports whether a function has one or two numbers as arguments, and
// results that convert without a Thread.
func (h *host) takesNumbers(s *types.Signature) bool {
	isNumber := func(v *types.Var) bool {
		return slices.Contains([]string{"Bool", "Integer", "Float"}, h.scalarName(v.Type()))
	}
	parameters := slices.Collect(s.Params().Variables())
	results, _ := resultsOf(s)
	return (len(parameters) == 1 || len(parameters) == 2) && len(results) <= 1 &&
		!slices.ContainsFunc(append(parameters, results...), func(v *types.Var) bool { return !isNumber(v) })
}

// findDirect looks for the entry of a block with the given name, of one or two arguments.
func (c *compiled) findDirect(funcs []codegen.Func, name string, arguments int) *directCall {
	r := &reader{funcs: map[string]*goast.FuncDecl{}, fields: map[string]bool{"F": true, "G": true, "H": true}, numbers: map[any]bool{}}
	var code, entry string
	goast.Inspect(c.file, func(node goast.Node) bool {
		switch node := node.(type) {
		case *goast.FuncDecl:
			r.funcs[node.Name.Name] = node
		case *goast.StructType:
			for _, field := range node.Fields.List {
				for _, name := range field.Names {
					r.fields[name.Name] = true
				}
			}
		case *goast.AssignStmt:
			candidate := fieldOf(node.Rhs[0], [...]string{1: "Monad", 2: "Dyad"}[arguments])
			if code == "" && slices.ContainsFunc(funcs, func(f codegen.Func) bool { return f.Name == name && f.GoName == candidate }) {
				code, entry = lastName(node.Lhs[0]), candidate
			}
		}
		return true
	})
	if r.funcs[entry] == nil {
		return nil
	}
	// An entry's parameters are the Thread, the operation and the arguments.
	if r.function(r.funcs[entry], func(i int) bool { return i >= 2 }); r.failed {
		return nil
	}
	return &directCall{code, r.readsFrame}
}

// fieldOf is the name that a composite literal gives for a key, or "".
func fieldOf(e goast.Expr, key string) string {
	if literal, ok := e.(*goast.CompositeLit); ok {
		for _, element := range literal.Elts {
			if pair, ok := element.(*goast.KeyValueExpr); ok && lastName(pair.Key) == key {
				return lastName(pair.Value)
			}
		}
	}
	return ""
}

// lastName is b of b or a.b, and otherwise "".
func lastName(e goast.Expr) string {
	switch e := e.(type) {
	case *goast.Ident:
		return e.Name
	case *goast.SelectorExpr:
		return e.Sel.Name
	}
	return ""
}

// reader visits the code that can run when certain variables only ever hold numbers.
type reader struct {
	funcs   map[string]*goast.FuncDecl
	fields  map[string]bool // of frames, and an operation's parts
	numbers map[any]bool    // by declaration
	thread  any             // the current function's parameter
	calls   int

	failed, readsFrame bool
}

// maxDirectCalls ends the visit of a recursion, or of a function too large to gain.
const maxDirectCalls = 64

// declarationOf identifies a variable, and is nil for any other expression.
func declarationOf(e goast.Expr) any {
	if name, ok := e.(*goast.Ident); ok && name.Obj != nil {
		return name.Obj
	}
	return nil
}

func (r *reader) function(f *goast.FuncDecl, isNumber func(parameter int) bool) {
	outer, i := *r, 0
	r.numbers, r.thread = map[any]bool{}, nil
	for _, group := range f.Type.Params.List {
		for _, name := range group.Names {
			if pointer, ok := group.Type.(*goast.StarExpr); ok && lastName(pointer.X) == "Thread" {
				r.thread = declarationOf(name)
			} else if isNumber(i) && name.Obj != nil {
				r.numbers[name.Obj] = true
			}
			i++
		}
	}
	if r.calls++; r.calls > maxDirectCalls {
		r.failed = true
	}
	r.visit(f.Body)
	r.numbers, r.thread = outer.numbers, outer.thread
}

func (r *reader) isThread(e goast.Expr) bool { return r.thread != nil && declarationOf(e) == r.thread }

func (r *reader) isNumber(e goast.Expr) bool {
	if call, ok := e.(*goast.CallExpr); ok {
		return slices.Contains([]string{"value.Number", "value.Int", "value.Bool"}, types.ExprString(call.Fun))
	}
	return r.numbers[declarationOf(e)]
}

// holds reports whether a condition is sure to be true.
func (r *reader) holds(condition goast.Expr) bool {
	switch e := condition.(type) {
	case *goast.BinaryExpr:
		return e.Op == token.LAND && r.holds(e.X) && r.holds(e.Y)
	case *goast.CallExpr:
		method, ok := e.Fun.(*goast.SelectorExpr)
		return ok && method.Sel.Name == "IsNumber" && r.numbers[declarationOf(method.X)]
	}
	return false
}

// returns reports whether a statement is sure to leave the function.
func (r *reader) returns(s goast.Stmt) bool {
	switch s := s.(type) {
	case *goast.ReturnStmt:
		return true
	case *goast.IfStmt:
		return s.Init == nil && r.holds(s.Cond) && len(s.Body.List) > 0 && r.returns(s.Body.List[len(s.Body.List)-1])
	}
	return false
}

func (r *reader) visit(node goast.Node) { goast.Inspect(node, r.enter) }

// enter deals with a node, and reports whether its children are still to be visited.
func (r *reader) enter(node goast.Node) bool {
	if r.failed {
		return false
	}
	switch node := node.(type) {
	case *goast.BlockStmt:
		for _, s := range node.List {
			if r.visit(s); r.returns(s) {
				break
			}
		}
		return false
	case *goast.IfStmt:
		if node.Init == nil && r.holds(node.Cond) {
			r.visit(node.Body)
			return false
		}
	case *goast.ValueSpec:
		for _, name := range node.Names {
			// The zero Value is a number.
			r.numbers[name.Obj] = node.Values == nil && lastName(node.Type) == "Value"
		}
	case *goast.AssignStmt:
		for i, target := range node.Lhs {
			v, number := declarationOf(target), len(node.Rhs) == len(node.Lhs) && r.isNumber(node.Rhs[i])
			r.failed = r.failed || r.numbers[v] && !number
			if number && node.Tok == token.DEFINE && len(node.Lhs) == 1 && v != nil {
				r.numbers[v] = true
			}
		}
	case *goast.CallExpr:
		return r.call(node)
	case *goast.SelectorExpr:
		r.readsFrame = r.readsFrame || r.fields[node.Sel.Name]
	case *goast.Ident:
		r.failed = r.isThread(node) || r.funcs[node.Name] != nil && node.Obj != nil
	case *goast.UnaryExpr:
		r.failed = node.Op == token.AND
	case *goast.BranchStmt:
		r.failed = node.Tok == token.GOTO
	case *goast.RangeStmt:
		r.failed = node.Tok == token.ASSIGN
	case *goast.FuncLit:
		r.failed = true
	}
	return true
}

func (r *reader) call(call *goast.CallExpr) bool {
	method, isMethod := call.Fun.(*goast.SelectorExpr)
	if isMethod && r.isThread(method.X) && method.Sel.Name == "Release" && r.numbers[declarationOf(call.Args[0])] {
		return false
	}
	callee := r.funcs[lastName(call.Fun)]
	if callee == nil || isMethod != (callee.Recv != nil) || callee.Name.IsExported() {
		return true
	}
	if isMethod {
		r.visit(method.X)
	}
	numbers := make([]bool, len(call.Args))
	for i, argument := range call.Args {
		if numbers[i] = r.isNumber(argument); !r.isThread(argument) {
			r.visit(argument)
		}
	}
	r.function(callee, func(i int) bool { return i < len(numbers) && numbers[i] })
	return false
}
