package frontend

import (
	"cmp"

	"github.com/bqnc/bqnc/frontend/ast"
)

// Session is a top-level scope that outlasts one source, as in a REPL.
type Session struct {
	// Body owns the variables. It has no statements.
	Body ast.Body
	// Loose lets a later source define a name again.
	Loose bool
	names map[string]*ast.Var
}

// resolver binds names in program order. A body's own statements see only what it has
// defined so far and its blocks see all of it, so the blocks wait until the body is done.
type resolver struct {
	*parser
	visible map[string]*ast.Var
	scope   *scope
	depth   int
}

// scope is a body that is being resolved.
type scope struct {
	*ast.Body
	owner   *ast.Body           // of the variables that it defines
	hidden  map[string]*ast.Var // for each name that it defines, what that hid
	blocks  []pendingBlock
	certain bool // the current statement runs whenever the file does
}

type pendingBlock struct {
	*ast.Block
	depth   int
	certain bool
}

func (p *parser) resolve(body *ast.Body) {
	r := &resolver{parser: p, visible: map[string]*ast.Var{}}
	top := &scope{Body: body, owner: body, certain: true}
	session := p.options.Session
	if session == nil {
		r.resolveBody(top)
		return
	}
	top.owner, body.Parent = &session.Body, &session.Body
	kept := len(session.Body.Vars)
	defer func() { session.Body.Vars = session.Body.Vars[:kept] }()
	r.resolveBody(top)
	if session.names == nil {
		session.names = map[string]*ast.Var{}
	}
	for _, v := range session.Body.Vars[kept:] {
		session.names[v.Key] = v
	}
	kept = len(session.Body.Vars)
}

func (r *resolver) resolveBody(s *scope) {
	r.scope = s
	if h := s.Header; h != nil {
		if h.Self != nil {
			h.Self = r.define(h.Self.Span, false)
		}
		for _, input := range [...]ast.Pattern{h.X, h.G, h.F, h.W} {
			r.eachName(input, func(n *ast.Name) { n.Var = r.define(n.Span, false) })
		}
	}
	for _, statement := range s.Stmts {
		r.expr(statement.Expr)
		s.certain = s.certain && !statement.Predicate
	}
	for _, target := range r.exports[s.Body] {
		r.eachName(target, r.export)
	}
	for _, block := range s.blocks {
		for i, body := range block.Bodies {
			r.depth = block.depth
			r.resolveBody(&scope{Body: body, owner: body, certain: block.certain && i == 0})
		}
	}
	for key, outer := range s.hidden {
		if outer == nil {
			delete(r.visible, key)
		} else {
			r.visible[key] = outer
		}
	}
}

func (r *resolver) enter(at ast.Span) {
	if r.depth++; r.depth > maxDepth {
		r.failTooDeep(at)
	}
}

func (r *resolver) exprs(inOrder ...ast.Expr) {
	for _, e := range inOrder {
		if e != nil {
			r.expr(e)
		}
	}
}

func (r *resolver) expr(e ast.Expr) {
	r.enter(e.Pos())
	switch e := e.(type) {
	case *ast.Name:
		r.use(e)
	case *ast.Field:
		r.expr(e.Namespace)
	case *ast.List:
		r.exprs(e.Elements...)
	case *ast.Call:
		r.exprs(e.X, e.F, e.W)
	case *ast.Modify:
		r.exprs(e.G, e.Modifier, e.F)
	case *ast.Train:
		r.exprs(e.H, e.G, e.F)
	case *ast.Assign:
		r.expr(e.Value)
		if e.Change {
			r.change(e.Target, e.Span)
		} else {
			r.eachName(e.Target, func(n *ast.Name) { n.Var = r.define(n.Span, r.exporting[e]) })
		}
	case *ast.Update:
		r.exprs(e.X, e.F, e.Current)
		r.change(e.Target, e.Span)
	case *ast.Import:
		r.exprs(e.W)
		r.imports = append(r.imports, literalImport{e, r.scope.certain})
	case *ast.Block:
		immediate := e.Operands == 0 && !e.Arguments
		r.scope.blocks = append(r.scope.blocks, pendingBlock{e, r.depth, r.scope.certain && immediate})
	}
	r.depth--
}

func (r *resolver) eachName(target ast.Pattern, visit func(*ast.Name)) {
	switch target := target.(type) {
	case *ast.Name:
		visit(target)
	case *ast.Destructure:
		r.enter(target.Span)
		for _, entry := range target.Entries {
			r.eachName(entry.Target, visit)
		}
		r.depth--
	}
}

func (r *resolver) lookup(key string) *ast.Var {
	if v := r.visible[key]; v != nil || r.options.Session == nil {
		return v
	}
	return r.options.Session.names[key]
}

func addVar(owner *ast.Body, v *ast.Var) *ast.Var {
	v.Body, v.Index = owner, len(owner.Vars)
	owner.Vars = append(owner.Vars, v)
	return v
}

func (r *resolver) define(at ast.Span, exported bool) *ast.Var {
	s, written := r.scope, r.text(at)
	key := Fold(written)
	v := r.lookup(key)
	if _, again := s.hidden[key]; again || v != nil && v.Body == s.owner && !r.options.Session.Loose {
		r.fail(at, "%s is already defined in this scope; use ↩ to change it", written)
	}
	if s.hidden == nil {
		s.hidden = map[string]*ast.Var{}
	}
	s.hidden[key] = r.visible[key]
	if v == nil || v.Body != s.owner {
		v = addVar(s.owner, &ast.Var{Span: at, Name: written, Key: key})
	}
	v.Exported = v.Exported || exported
	r.visible[key] = v
	return v
}

// specialVar is the variable for a special name, whose first use is at span.
func specialVar(body *ast.Body, special ast.Special, span ast.Span) *ast.Var {
	if body.Special[special] == nil {
		key := [...]string{"", "𝕤", "𝕩", "𝕨", "𝕣", "𝕗", "𝕘"}[special]
		body.Special[special] = addVar(body, &ast.Var{Span: span, Name: key, Key: key, Special: special})
	}
	return body.Special[special]
}

func (r *resolver) use(n *ast.Name) {
	if n.Var != nil { // it is not in the source
		return
	}
	s, written := r.scope, r.text(n.Span)
	if special := specialOf(written); special != ast.Ordinary {
		n.Var = specialVar(s.Body, special, n.Span)
		return
	}
	if n.Var = r.lookup(Fold(written)); n.Var == nil {
		r.fail(n.Span, "Undefined name %s%s", written, cmp.Or(r.nearName(Fold(written)), r.undefinedHint(n.Span)))
	}
	if n.Var.Body != s.Body {
		n.Var.Captured = true
	}
}

func (r *resolver) nearName(key string) string {
	near := suggestion{wanted: key}
	for _, v := range r.visible {
		near.consider(v.Key, v.Name)
	}
	if session := r.options.Session; session != nil {
		for _, v := range session.names {
			near.consider(v.Key, v.Name)
		}
	}
	for _, display := range r.systemNames() {
		if display = trimDot(display); near.best == "" && Fold(display) == key {
			near.best = "•" + display
		}
	}
	return near.hint()
}

func (r *resolver) change(target ast.Pattern, at ast.Span) {
	r.eachName(target, func(n *ast.Name) {
		r.use(n)
		// Blocks are resolved after their surroundings, so compare places.
		if v := n.Var; v.Changed == nil || at.Start < v.Changed.Start {
			v.Changed = &at
		}
	})
}

func (r *resolver) export(n *ast.Name) {
	r.use(n)
	if n.Var.Body != r.scope.owner {
		r.fail(n.Span, "%s belongs to a surrounding scope, and only that scope can export it", r.text(n.Span))
	}
	n.Var.Exported = true
}
