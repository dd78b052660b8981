package eval

import (
	"slices"

	"github.com/bqnc/bqnc/frontend/ast"
	"github.com/bqnc/bqnc/rt/value"
)

// Upper bounds on the Go stack that one call of a block takes, and each closure in it.
const (
	callFrame = 352
	nodeFrame = 176
)

// body is a compiled ast.Body.
type body struct {
	*ast.Body
	specials   []special
	header     []input
	statements []statement
	guarded    int // how many statements must pass before this case is sure to be the one
	stack      int
	exports    *exports // nil unless the result is a namespace
	escapes    bool
	private    []int // the variables to release if the frame escapes

	// Frames are recycled only by the thread that compiled the body, so others may run it too.
	owner  *value.Thread
	spare  *frame
	spares int
}

type special struct {
	index int
	from  ast.Special
}

type input struct {
	bind binder
	from ast.Special
}

type statement struct {
	run       code
	span      ast.Span
	predicate bool
}

func (u *unit) compileBody(scope *ast.Body) *body {
	u.depths[scope] = u.depths[scope.Parent] + 1
	c := &compiler{unit: u, scope: scope, live: make([]bool, len(scope.Vars)), escapes: scope.Namespace}
	b := &body{Body: scope, owner: u.t, statements: make([]statement, len(scope.Stmts))}
	height := 0
	for i, s := range slices.Backward(scope.Stmts) {
		compiled := c.expr(s.Expr)
		b.statements[i], height = statement{compiled.run, s.Span, s.Predicate}, max(height, compiled.height)
		if s.Predicate {
			b.guarded = max(b.guarded, i+1)
		}
	}
	if h := scope.Header; h != nil {
		c.compileHeader(b, h)
	}
	for _, v := range scope.Vars {
		if v.Special != ast.Ordinary {
			b.specials = append(b.specials, special{v.Index, v.Special})
		}
		if c.private(v) {
			b.private = append(b.private, v.Index)
		}
	}
	switch {
	case scope.Namespace && b.inSession():
		b.exports = exportsOf(scope.Parent)
	case scope.Namespace:
		b.exports = exportsOf(scope)
	}
	b.stack, b.escapes = callFrame+height*nodeFrame, c.escapes
	return b
}

func (c *compiler) compileHeader(b *body, h *ast.Header) {
	if h.Self != nil {
		self := special{h.Self.Index, ast.SpecialSelf}
		if b.Block.Operands > 0 {
			self.from = ast.SpecialR
		}
		b.specials = append(b.specials, self)
	}
	patterns := [...]ast.Pattern{ast.SpecialX: h.X, ast.SpecialW: h.W, ast.SpecialF: h.F, ast.SpecialG: h.G}
	for from, pattern := range patterns {
		if pattern != nil {
			b.header = append(b.header, input{c.pattern(pattern, matching), ast.Special(from)})
		}
	}
}
