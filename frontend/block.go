package frontend

import "github.com/bqnc/bqnc/frontend/ast"

// blockUses is what the special names and headers of a block say of its type.
type blockUses struct {
	operands  int
	arguments bool
}

func (b *blockUses) role() Role {
	if b.operands > 0 || b.arguments {
		return Function + Role(b.operands)
	}
	return Subject
}

func (p *parser) useSpecial(t token) ast.Special {
	if p.block == nil {
		p.fail(t.Span, "%s can only be used inside a block", p.text(t.Span))
	}
	special := specialOf(p.text(t.Span))
	switch {
	case special == ast.SpecialG || t.role == Modifier2:
		p.block.operands = 2
	case special == ast.SpecialF || special == ast.SpecialR:
		p.block.operands = max(p.block.operands, 1)
	default:
		p.block.arguments = true
	}
	return special
}

// blockCase is a body with what its header looked like.
type blockCase struct {
	*ast.Body
	form      headerForm
	predicate bool
}

func (c blockCase) general() bool { return c.Header == nil && !c.predicate }

func (p *parser) parseBlock(at int) (*ast.Block, Role) {
	outerBody, outerBlock := p.body, p.block
	end := int(p.tokens[at].closer)
	block := &ast.Block{Span: p.span(at, end+1)}
	uses := &blockUses{}
	p.block = uses
	var cases []blockCase
	for from := at + 1; from <= end; {
		to := p.find(from, end, semicolon, semicolon)
		body := &ast.Body{Block: block, Parent: outerBody, Monadic: true, Dyadic: true}
		body.Span = ast.Span{Start: p.tokens[from-1].End, End: p.tokens[to].Start}
		c := blockCase{Body: body}
		if mark := p.find(from, to, colon, colon); mark < to {
			c.form = p.header(body, from, mark)
			from = mark + 1
		}
		c.predicate = p.statements(body, from, to)
		cases, block.Bodies = append(cases, c), append(block.Bodies, body)
		from = to + 1
	}
	p.body, p.block = outerBody, outerBlock
	block.Operands, block.Arguments = uses.operands, uses.arguments
	p.checkCases(cases, uses)
	return block, uses.role()
}

// checkCases checks that the cases make one block, and gives each its valence.
func (p *parser) checkCases(cases []blockCase, uses *blockUses) {
	generals := 0
	for i, c := range cases {
		switch {
		case c.general():
			generals++
		case generals > 0:
			p.fail(c.Span, "A body with a header or a predicate must come before those without")
		}
		if generals > 2 {
			p.fail(c.Span, "A block can have at most two bodies without a header or a predicate")
		}
		if c.Header != nil && c.form.role != uses.role() {
			p.fail(c.form.Span, "This is the header of a %s, but the block is a %s", c.form.role, uses.role())
		}
		if c.Header != nil && c.form.immediate && uses.arguments {
			p.fail(c.form.Span, "This header has no arguments, but the block uses them")
		}
		if !uses.arguments && !c.predicate && !c.form.immediate && i+1 < len(cases) {
			p.fail(cases[i+1].Span, "This body is never reached: the block has no arguments, and the body before it always applies")
		}
	}
	if generals == 2 {
		cases[len(cases)-2].Dyadic = false
		cases[len(cases)-1].Monadic = false
	}
	for _, c := range cases {
		if c.NeedsW != nil && !c.Dyadic {
			p.fail(*c.NeedsW, "%s needs a value here, but this body is only for calls with one argument", p.text(*c.NeedsW))
		}
		if !c.Monadic {
			c.NeedsW = nil
		}
	}
}

// statements parses a range of tokens into body, and reports whether it has a predicate.
func (p *parser) statements(body *ast.Body, from, to int) (predicate bool) {
	p.body = body
	var last term
	unfinished := true
	for from, to = p.trim(from, to); from < to; {
		end := p.find(from, to, separator, question)
		if end == from {
			p.fail(p.tokens[from].Span, "? must follow an expression")
		}
		next, _ := p.trim(end, to)
		unfinished = next < to && p.tokens[next].kind == question
		if !unfinished && p.exportStatement(from, end) {
			from = next
			continue
		}
		last = p.expression(from, end)
		if unfinished {
			if p.block == nil {
				p.failMisplaced(p.tokens[next])
			}
			p.present(last, "a predicate")
			next, _ = p.trim(next+1, to)
			predicate = true
		}
		body.Stmts = append(body.Stmts, ast.Stmt{Span: last.Span, Expr: last.expr, Predicate: unfinished})
		from = next
	}
	switch {
	case unfinished && predicate:
		p.fail(p.tokens[to-1].Span, "A predicate must be followed by a statement")
	case unfinished && p.block == nil:
		p.fail(ast.Span{}, "Empty program")
	case unfinished:
		p.fail(ast.Span{Start: body.End, End: body.End + 1}, "Empty body")
	case !body.Namespace:
		p.present(last, "a result")
	}
	return predicate
}

// exportStatement takes a range of tokens if it is "target ⇐" or a lone ⇐.
func (p *parser) exportStatement(from, to int) bool {
	if p.tokens[to-1].kind != export {
		return false
	}
	p.body.Namespace = true
	if from < to-1 {
		target, _ := p.pattern(from, to-1, defining)
		if p.exports == nil {
			p.exports = map[*ast.Body][]ast.Pattern{}
		}
		p.exports[p.body] = append(p.exports[p.body], target)
	}
	return true
}
