package frontend

import "github.com/bqnc/bqnc/frontend/ast"

// phrase reads the units of one expression from right to left, as BQN groups them.
// Those not yet read are p.units[base:top]. Chains are built in loops, so only
// brackets make the parser recurse.
type phrase struct {
	*parser
	base, top int
	ahead     [2]term // the next two units, once read as values, by the parity of their index
}

// link counts one more in a chain. The resolver would refuse a chain that is too long as
// well, but only after it had filled memory.
func (p *parser) link(links *int, at ast.Span) {
	if *links++; *links > maxDepth {
		p.failTooDeep(at)
	}
}

// expression parses a range of tokens that is not empty.
func (p *parser) expression(from, to int) term {
	e := phrase{parser: p, base: p.pushUnits(from, to)}
	e.top = len(p.units)
	var right term
	switch {
	case e.isArrow(1):
		right = e.assignment(nil)
	case e.value(1).role >= Modifier1 && !e.isValue(2):
		right = e.take()
	default:
		right = e.operand()
		if right.role == Function {
			right = e.train(right)
		}
	}
	for links := 0; e.top > e.base; {
		p.link(&links, right.Span)
		switch {
		case e.isArrow(1):
			assigned := right
			right = e.assignment(&assigned)
		case right.role == Subject:
			right = e.call(right)
		default:
			p.fail(right.Span, "The assignment of a %s needs parentheses to be part of an expression", right.role)
		}
	}
	p.units = p.units[:e.base]
	return right
}

// The units that are not yet read are counted leftwards from 1.

func (e *phrase) isArrow(n int) bool {
	return e.top-n >= e.base && e.tokens[e.units[e.top-n].from].kind.isArrow()
}

func (e *phrase) isValue(n int) bool { return e.top-n >= e.base && !e.isArrow(n) }

func (e *phrase) value(n int) term {
	u, parsed := e.units[e.top-n], &e.ahead[(e.top-n)%2]
	if parsed.expr == nil || parsed.Start != e.tokens[u.from].Start {
		*parsed = e.strand(u.from, u.to)
	}
	return *parsed
}

func (e *phrase) take() term {
	value := e.value(1)
	e.top--
	return value
}

// atRightOperand reports whether the next unit follows a 2-modifier.
func (e *phrase) atRightOperand() bool { return e.isValue(2) && e.value(2).role == Modifier2 }

// operand reads a subject, or a function with all the modifiers that are applied to it.
func (e *phrase) operand() term {
	type application struct{ modifier, right term }
	var pending []application
	for links := 0; ; {
		var next application
		switch last := e.value(1); {
		case last.role == Modifier2:
			e.fail(last.Span, "This 2-modifier has no right operand")
		case last.role == Modifier1:
			next.modifier = e.take()
		case e.atRightOperand():
			next.right = e.take()
			next.modifier = e.take()
		}
		if next.modifier.expr == nil {
			break
		}
		if !e.isValue(1) {
			e.fail(next.modifier.Span, "This %s has no left operand", next.modifier.role)
		}
		e.link(&links, next.modifier.Span)
		pending = append(pending, next)
	}
	left := e.take()
	for i := len(pending) - 1; i >= 0; i-- {
		modifier, right := pending[i].modifier, pending[i].right
		modify := &ast.Modify{Span: modifier.Span, F: e.present(left, "an operand"), Modifier: modifier.expr}
		left = term{Span: join(left.Span, modifier.Span), expr: modify, role: Function}
		if right.expr != nil {
			modify.G, left.End = e.present(right, "an operand"), right.End
		}
	}
	return left
}

// train reads the rest of the train whose rightmost function is h.
func (e *phrase) train(h term) term {
	for links := 0; e.isValue(1); {
		g := e.operand()
		e.link(&links, g.Span)
		if g.role != Function {
			e.fail(join(g.Span, h.Span), "Missing right argument: this ends in a function, and is not a train")
		}
		train := &ast.Train{Span: join(g.Span, h.Span), G: g.expr, H: h.expr}
		if e.isValue(1) {
			f := e.operand()
			train.F, train.Start = optional(f), f.Start
		}
		h = term{Span: train.Span, expr: train, role: Function}
	}
	return h
}

// optional is nil for a plain ·, which is the same as leaving a term out.
func optional(left term) ast.Expr {
	if _, ok := left.expr.(*ast.Nothing); ok {
		return nil
	}
	return left.expr
}

// call reads the function that applies to x, and its left argument.
func (e *phrase) call(x term) term {
	f := e.operand()
	if f.role != Function {
		e.fail(join(f.Span, x.Span), "Two subjects side by side; %s", e.juxtapositionHint(f, x))
	}
	call := &ast.Call{Span: f.Span, F: f.expr, X: x.expr}
	result := term{Span: join(f.Span, x.Span), expr: call, absent: x.absent, cause: x.cause}
	if e.isValue(1) && e.value(1).role == Subject && !e.atRightOperand() {
		w := e.take()
		call.W, result.Start = optional(w), w.Start
	}
	if e.literalImports {
		result.expr = e.withImports(call)
	}
	return result
}

// assignment reads an arrow and its target. right is nil if the arrow ends the expression.
func (e *phrase) assignment(right *term) term {
	e.top--
	arrow := e.tokens[e.units[e.top].from]
	if !e.isValue(1) {
		e.fail(arrow.Span, "%s has no target on its left", e.text(arrow.Span))
	}
	if arrow.kind == change && (right == nil || right.role == Subject) && e.atFunction() {
		return e.update(arrow, right)
	}
	if right == nil && arrow.kind == export {
		e.fail(arrow.Span, "An export must be a statement of its own")
	} else if right == nil {
		e.fail(arrow.Span, "%s has no value on its right", e.text(arrow.Span))
	}
	e.top--
	u, use := e.units[e.top], defining
	if arrow.kind == change {
		use = changing
	}
	target, role := e.pattern(u.from, u.to, use)
	written := e.span(u.from, u.to)
	if role != right.role {
		e.fail(join(written, arrow.Span), "The target is spelled as a %s but the value is a %s; %s", role, right.role, e.roleHint(target, right.role))
	}
	assign := &ast.Assign{Span: join(written, arrow.Span), Target: target, Value: e.present(*right, "assigned"), Change: use == changing}
	if arrow.kind == export {
		if e.exporting == nil {
			e.exporting = map[*ast.Assign]bool{}
		}
		e.exporting[assign], e.body.Namespace = true, true
	}
	return term{Span: join(written, right.Span), expr: assign, role: role}
}

// atFunction reports whether a function, and not a target, comes before ↩.
func (e *phrase) atFunction() bool {
	u := e.units[e.top-1]
	from, to := e.unwrap(u.from, u.to)
	switch end := e.atomEnd(from, to); {
	case end < to && e.strandEnd(from, to) == to:
	case end == to && (e.tokens[from].kind == openList || e.tokens[from].kind == openArray) && e.skip(from) == to:
	case e.value(1).role != Subject:
		return true
	}
	return e.atRightOperand()
}

// update reads the function and the target of a modified assignment.
func (e *phrase) update(arrow token, right *term) term {
	f := e.operand()
	update := &ast.Update{Span: join(f.Span, arrow.Span), F: f.expr}
	if !e.isValue(1) {
		e.fail(update.Span, "A modified assignment needs a target on its left; a function's name can only be given a function")
	}
	e.top--
	u := e.units[e.top]
	whole := join(e.span(u.from, u.to), arrow.Span)
	var role Role
	if update.Target, role = e.pattern(u.from, u.to, updating); role != Subject {
		e.fail(e.span(u.from, u.to), "The target of a modified assignment must be spelled as a subject")
	}
	update.Current = e.strand(u.from, u.to).expr
	if right != nil {
		update.X, whole.End = e.present(*right, "assigned"), right.End
	}
	return term{Span: whole, expr: update}
}
