package frontend

import "github.com/bqnc/bqnc/frontend/ast"

// patternUse is where a pattern stands, which decides what it may contain.
type patternUse uint8

const (
	defining patternUse = iota // before ← or ⇐
	changing                   // before ↩
	updating                   // before F↩
	matching                   // in a header
)

// unwrap drops the parentheses around a whole range of tokens.
func (p *parser) unwrap(from, to int) (int, int) {
	for p.tokens[from].kind == openParen && p.skip(from) == to && to-from > 2 {
		from, to = from+1, to-1
	}
	return from, to
}

// pattern parses a range of tokens that is not empty as a target. Only a lone name
// has a role other than Subject.
func (p *parser) pattern(from, to int, use patternUse) (ast.Pattern, Role) {
	from, to = p.unwrap(from, to)
	t, span := p.tokens[from], p.span(from, to)
	switch {
	case p.strandEnd(from, to) != to:
	case p.atomEnd(from, to) != to:
		return p.strandPattern(from, to, use), Subject
	case p.skip(from) != to:
		p.fail(span, "A field of a namespace cannot be assigned from outside it")
	case t.kind == name:
		return &ast.Name{Span: span}, t.role
	case t.kind == specialName:
		if use == defining || use == matching {
			p.fail(span, "%s cannot be defined; it can only be changed, with ↩", p.text(span))
		}
		if p.useSpecial(t) == ast.SpecialW {
			p.needW(span)
		}
		return &ast.Name{Span: span}, t.role
	case t.kind == nothing:
		if use == updating {
			p.fail(span, "Nothing (·) cannot be the target of a modified assignment")
		}
		return &ast.Nothing{Span: span}, Subject
	case t.kind == openList || t.kind == openArray:
		return p.listPattern(from, use), Subject
	case t.kind <= text && use == matching:
		return p.literal(t), Subject
	}
	p.fail(span, "A target must be a name, or a list of targets")
	return nil, Subject
}

func (p *parser) strandPattern(from, to int, use patternUse) ast.Pattern {
	list := &ast.Destructure{Span: p.span(from, to)}
	for from < to {
		end := p.atomEnd(from, to)
		list.Entries = append(list.Entries, p.entry(from, end, use))
		from = end + 1
	}
	return list
}

func (p *parser) listPattern(at int, use patternUse) ast.Pattern {
	t := p.tokens[at]
	list := &ast.Destructure{Span: p.span(at, p.skip(at)), Cells: t.kind == openArray}
	p.eachItem(at+1, int(t.closer), func(from, to int) {
		arrow := p.find(from, to, export, export)
		if arrow == to {
			list.Entries = append(list.Entries, p.entry(from, to, use))
			return
		}
		key := p.tokens[to-1]
		if list.Cells || use == updating || arrow == from || arrow != to-2 || key.kind != name {
			p.fail(p.span(from, to), "An alias is written ⟨target⇐name⟩, and cannot be part of a modified assignment")
		}
		target, role := p.pattern(from, arrow, use)
		if role != Subject && role != key.role {
			p.fail(p.span(from, to), "The alias is spelled as a %s but the field as a %s", role, key.role)
		}
		list.Entries = append(list.Entries, ast.Entry{Target: target, Key: Fold(p.text(key.Span)), Aliased: true})
	})
	return list
}

func (p *parser) entry(from, to int, use patternUse) ast.Entry {
	target, _ := p.pattern(from, to, use)
	entry := ast.Entry{Target: target}
	if name, ok := target.(*ast.Name); ok && specialOf(p.text(name.Span)) == ast.Ordinary {
		entry.Key = Fold(p.text(name.Span))
	}
	return entry
}
