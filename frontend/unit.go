package frontend

import (
	"strings"
	"unicode/utf8"

	"github.com/bqnc/bqnc/frontend/ast"
	"github.com/bqnc/bqnc/frontend/system"
)

// unit is an arrow, or the tokens of an atom or a strand. What follows a unit decides
// whether it is a value or a target, so it is parsed only when that is known.
type unit struct{ from, to int }

// absence says when a subject gives Nothing.
type absence uint8

const (
	never absence = iota
	withoutW
	always
)

// term is a parsed expression.
type term struct {
	ast.Span // all of it, with its parentheses
	expr     ast.Expr
	role     Role
	absent   absence
	cause    ast.Span // the · or 𝕨 that makes it absent
}

// pushUnits splits a range of tokens, and returns where its units start in p.units.
func (p *parser) pushUnits(from, to int) int {
	base := len(p.units)
	for from < to {
		end := from + 1
		if !p.tokens[from].kind.isArrow() {
			end = p.strandEnd(from, to)
		}
		p.units = append(p.units, unit{from: from, to: end})
		from = end
	}
	return base
}

func (p *parser) strandEnd(from, to int) int {
	end := p.atomEnd(from, to)
	for end < to && p.tokens[end].kind == ligature {
		if end+1 == to || !p.tokens[end+1].kind.startsAtom() {
			p.fail(p.tokens[end].Span, "‿ needs a value on each side")
		}
		end = p.atomEnd(end+1, to)
	}
	return end
}

// atomEnd is the end of the atom at from, with the fields that are read from it.
func (p *parser) atomEnd(from, to int) int {
	if t := p.tokens[from]; !t.kind.startsAtom() {
		p.failMisplaced(t)
	}
	end := p.skip(from)
	for end < to && p.tokens[end].kind == dot {
		if end+1 == to || p.tokens[end+1].kind != name {
			p.fail(p.tokens[end].Span, "A dot must be followed by a field name, or by a digit in a number")
		}
		end += 2
	}
	return end
}

func (p *parser) failMisplaced(t token) {
	switch t.kind {
	case ligature:
		p.fail(t.Span, "‿ needs a value on each side")
	case dot:
		p.fail(t.Span, "A dot must follow a namespace")
	case separator:
		p.fail(t.Span, "A separator (⋄ , or a line end) cannot appear inside parentheses or a header")
	case colon:
		p.fail(t.Span, "A colon can only end the header that starts a block's body")
	case semicolon, question:
		p.fail(t.Span, "%s can only appear directly inside a block", p.text(t.Span))
	}
	p.fail(t.Span, "Unexpected %s", p.text(t.Span))
}

// strand parses the tokens of a unit as a value.
func (p *parser) strand(from, to int) term {
	if p.atomEnd(from, to) == to {
		return p.fields(from, to)
	}
	list := &ast.List{Span: p.span(from, to)}
	for from < to {
		end := p.atomEnd(from, to)
		list.Elements = append(list.Elements, p.present(p.fields(from, end), "an element of a list"))
		from = end + 1
	}
	return term{Span: list.Span, expr: list}
}

func (p *parser) fields(from, to int) term {
	value := p.atom(from)
	for at, links := p.skip(from), 0; at < to; at += 2 {
		p.link(&links, p.tokens[at].Span)
		if value.role != Subject {
			p.fail(value.Span, "Only a subject can have fields, and this is a %s", value.role)
		}
		key := p.tokens[at+1]
		field := &ast.Field{Span: key.Span, Namespace: p.present(value, "a namespace"), Key: Fold(p.text(key.Span))}
		value = term{Span: join(value.Span, key.Span), expr: field, role: key.role}
	}
	return value
}

func (p *parser) atom(at int) term {
	t := p.tokens[at]
	value := term{Span: p.span(at, p.skip(at)), role: t.role}
	switch t.kind {
	case number, character, text:
		value.expr = p.literal(t)
	case primitive:
		glyph, _ := utf8.DecodeRuneInString(p.text(t.Span))
		value.expr = &ast.Primitive{Span: t.Span, Glyph: glyph}
	case systemName:
		value.expr = p.systemValue(t)
	case name:
		value.expr = &ast.Name{Span: t.Span}
	case specialName:
		value.expr = &ast.Name{Span: t.Span}
		if p.useSpecial(t) == ast.SpecialW {
			if t.role == Function {
				p.needW(t.Span)
			} else {
				value.absent, value.cause = withoutW, t.Span
			}
		}
	case nothing:
		value.expr, value.absent, value.cause = &ast.Nothing{Span: t.Span}, always, t.Span
	case openParen:
		if int(t.closer) == at+1 {
			p.fail(value.Span, "Empty parentheses")
		}
		inner := p.expression(at+1, int(t.closer))
		inner.Span = value.Span
		return inner
	case openBlock:
		value.expr, value.role = p.parseBlock(at)
	default:
		value.expr = p.list(at)
	}
	return value
}

func (p *parser) list(at int) *ast.List {
	t := p.tokens[at]
	list := &ast.List{Span: p.span(at, p.skip(at)), Merge: t.kind == openArray}
	p.eachItem(at+1, int(t.closer), func(from, to int) {
		list.Elements = append(list.Elements, p.present(p.expression(from, to), "an element of a list"))
	})
	if list.Merge && len(list.Elements) == 0 {
		p.fail(list.Span, "[] needs at least one cell; the empty list is ⟨⟩")
	}
	return list
}

// present is the expression of a term that stands where Nothing is not allowed.
func (p *parser) present(value term, place string) ast.Expr {
	switch value.absent {
	case always:
		p.fail(value.cause, "Nothing (·) cannot be %s", place)
	case withoutW:
		p.needW(value.cause)
	}
	return value.expr
}

func (p *parser) needW(at ast.Span) {
	if p.body.NeedsW == nil {
		p.body.NeedsW = &at
	}
}

func (p *parser) systemValue(t token) *ast.System {
	written := p.text(t.Span)
	key := Fold(trimDot(written))
	info, known := system.Lookup(key)
	if p.options.System != nil {
		_, known = p.options.System[key]
	}
	if !known {
		near := suggestion{wanted: key}
		for _, display := range p.systemNames() {
			display = trimDot(display)
			near.consider(Fold(display), "•"+display)
		}
		p.fail(t.Span, "Unknown system value %s%s", written, near.hint())
	}
	if info.Warning != "" {
		p.warnings = append(p.warnings, Diagnostic{Source: p.src, Span: t.Span, Message: info.Warning, Warning: true})
	}
	return &ast.System{Span: t.Span, Key: key}
}

func (p *parser) systemNames() []string {
	if p.options.System == nil {
		return system.Names()
	}
	var names []string
	for _, display := range p.options.System {
		names = append(names, display)
	}
	return names
}

func trimDot(systemName string) string { return strings.TrimPrefix(systemName, "•") }
