package frontend

import (
	"slices"

	"github.com/bqnc/bqnc/frontend/ast"
)

// headerForm is what a header says of its block.
type headerForm struct {
	ast.Span
	role      Role
	immediate bool // operands are written, and arguments are not
}

// header parses the tokens before the colon at index to, and fills in body.
func (p *parser) header(body *ast.Body, from, to int) headerForm {
	p.body, body.Header = body, &ast.Header{}
	mark := p.tokens[to]
	if from, to = p.trim(from, to); from == to {
		p.fail(mark.Span, "Empty header")
	}
	base := p.pushUnits(from, to)
	parts := slices.Clone(p.units[base:])
	p.units = p.units[:base]
	form := headerForm{Span: p.span(from, to)}

	if len(parts) == 1 && p.headerRole(parts[0]) == Subject {
		if to-from > 1 || p.tokens[from].kind != name {
			body.Header.X, body.Dyadic = p.headerInput(parts[0], ast.SpecialX), false
			form.role, p.block.arguments = Function, true
		}
		return form
	}

	at := p.findLabel(parts, form.Span)
	form.role = p.headerRole(parts[at])
	p.headerLabel(parts[at])
	left, right := parts[:at], parts[at+1:]
	if form.role == Function {
		p.block.arguments = true
	} else {
		p.block.operands = max(p.block.operands, int(form.role-Function))
		if len(parts) == 1 {
			return form
		}
		if len(left) == 0 || form.role == Modifier2 && len(right) == 0 {
			p.fail(form.Span, "This header lacks an operand")
		}
		body.Header.F, left = p.headerInput(left[len(left)-1], ast.SpecialF), left[:len(left)-1]
		if form.role == Modifier2 {
			body.Header.G, right = p.headerInput(right[0], ast.SpecialG), right[1:]
		}
	}
	body.Inverse, right = p.headerInverse(right)
	p.headerArguments(&form, left, right)
	return form
}

// headerRole is the role of a part of a header, where anything compound is a subject.
func (p *parser) headerRole(part unit) Role {
	if part.to-part.from > 1 {
		return Subject
	}
	return p.tokens[part.from].role
}

// findLabel is the index of the part that names the block: its modifier, or else its function.
func (p *parser) findLabel(parts []unit, whole ast.Span) int {
	at := slices.IndexFunc(parts, func(part unit) bool {
		return p.headerRole(part) >= Modifier1 && p.tokens[part.from].kind != primitive
	})
	if at < 0 {
		at = slices.IndexFunc(parts, func(part unit) bool { return p.headerRole(part) == Function })
	}
	if at < 0 {
		p.fail(whole, "This header has no function or modifier")
	}
	return at
}

func (p *parser) headerLabel(part unit) {
	t := p.tokens[part.from]
	switch special := specialOf(p.text(t.Span)); {
	case t.kind == name:
		p.body.Header.Self = &ast.Var{Span: t.Span}
	case special != ast.SpecialSelf && special != ast.SpecialR:
		p.fail(t.Span, "A header calls its block by a name, or by 𝕊, _𝕣 or _𝕣_")
	}
}

// headerInput parses the part that stands for an argument or an operand.
func (p *parser) headerInput(part unit, place ast.Special) ast.Pattern {
	span, role := p.span(part.from, part.to), p.headerRole(part)
	if role > Function || role == Function && place != ast.SpecialF && place != ast.SpecialG {
		p.fail(span, "A %s cannot stand here in a header", role)
	}
	switch specialOf(p.text(span)) {
	case place:
		return nil
	case ast.Ordinary:
	default:
		p.fail(span, "%s is in the wrong place in this header", p.text(span))
	}
	pattern, _ := p.pattern(part.from, part.to, matching)
	return pattern
}

func (p *parser) headerInverse(parts []unit) (ast.Inverse, []unit) {
	is := func(i int, glyph string) bool {
		return i < len(parts) && p.text(p.span(parts[i].from, parts[i].to)) == glyph
	}
	switch {
	case is(0, "⁼"):
		return ast.Undo, parts[1:]
	case is(0, "˜") && is(1, "⁼"):
		return ast.UndoSwap, parts[2:]
	}
	return ast.Forward, parts
}

func (p *parser) headerArguments(form *headerForm, left, right []unit) {
	body := p.body
	switch {
	case len(left) > 1 || len(right) > 1:
		p.fail(form.Span, "Too many parts in this header")
	case len(right) == 1:
		p.block.arguments = true
		body.Header.X = p.headerInput(right[0], ast.SpecialX)
		body.Dyadic = len(left) == 1
		if body.Dyadic {
			body.Header.W = p.headerInput(left[0], ast.SpecialW)
			body.Monadic = body.Header.W == nil
		}
	case len(left) == 1:
		p.fail(form.Span, "This header has a left argument but no right one")
	case form.role != Function && body.Inverse != ast.Forward:
		p.fail(form.Span, "A modifier's header needs arguments to have ⁼")
	default:
		form.immediate = form.role != Function
	}
	if body.Inverse == ast.UndoSwap {
		if !body.Dyadic {
			p.fail(form.Span, "A header with ˜⁼ needs a left argument")
		}
		body.Monadic = false
	}
}
