package frontend

import (
	"fmt"
	"strings"

	"github.com/bqnc/bqnc/frontend/ast"
)

// respelled is a name as it is written in another role, or "" for a name that has no such spelling.
func respelled(name string, role Role) string {
	bare := strings.Trim(trimDot(name), "_")
	if bare == "" || specialOf(name) != ast.Ordinary || bare[0] >= 0x80 {
		return ""
	}
	lower, upper := strings.ToLower(bare[:1])+bare[1:], strings.ToUpper(bare[:1])+bare[1:]
	return strings.TrimSuffix(name, trimDot(name)) + [...]string{lower, upper, "_" + lower, "_" + lower + "_"}[role]
}

// roleHint says how a target can take a value of the given role.
func (p *parser) roleHint(target ast.Pattern, role Role) string {
	if name, ok := target.(*ast.Name); ok {
		if spelling := respelled(p.text(name.Span), role); spelling != "" {
			return "write it as " + spelling
		}
	}
	return fmt.Sprintf("a %s is named like %s", role, respelled("name", role))
}

// juxtapositionHint guesses what was meant by one subject after another.
func (p *parser) juxtapositionHint(left, right term) string {
	if left.End == right.Start && p.src.Text[right.Start] == '[' {
		return "an element is picked with i⊑a, not a[i]"
	}
	const general = "is a ‿ or a function missing?"
	switch left.expr.(type) {
	case *ast.Name, *ast.System, *ast.Field:
		if name := p.text(left.expr.Pos()); respelled(name, Function) != "" {
			return fmt.Sprintf("%s To call %s, write %s", general, name, respelled(name, Function))
		}
	}
	return general
}

// undefinedHint guesses what was meant by a name that is not defined, from what stands around it.
func (p *parser) undefinedHint(at ast.Span) string {
	const blank = " \t"
	before, after := strings.TrimRight(p.src.Text[:at.Start], blank), strings.TrimLeft(p.src.Text[at.End:], blank)
	starts := func(before string) bool {
		return before == "" || strings.HasSuffix(before, "\n") || strings.HasSuffix(before, "⋄")
	}
	switch slashless, slashes := strings.CutSuffix(before, "//"); {
	case strings.HasPrefix(after, "↩"):
		return "; ↩ changes a variable, and ← defines one"
	case starts(before) && strings.HasPrefix(after, "="):
		return "; = compares, and ← defines a variable"
	case slashes && starts(strings.TrimRight(slashless, blank)):
		return "; a comment starts with #"
	}
	return ""
}
