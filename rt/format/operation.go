package format

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/bqnc/bqnc/rt/value"
)

// style is how the parts of a compound function are written.
type style bool

const (
	asDisplay style = false
	asSource  style = true
)

// binding says how loosely a value's text holds together inside a compound function.
type binding uint8

const (
	bindsAsToken binding = iota
	bindsAsDerived
	bindsAsFork
	bindsAsAtop
)

func bindingOf(v value.Value) binding {
	if v.IsNamespace() {
		return bindsAsDerived
	}
	if v.IsOperation() {
		switch v.Operation().Form {
		case value.Derived1, value.Derived2:
			return bindsAsDerived
		case value.Fork:
			return bindsAsFork
		case value.Atop:
			return bindsAsAtop
		}
	}
	return bindsAsToken
}

// appendOperation writes an operation or a namespace.
func appendOperation(t *value.Thread, text []byte, v value.Value, how style) []byte {
	if glyph := v.Glyph(); glyph != 0 {
		return utf8.AppendRune(text, glyph)
	}
	if v.IsNamespace() || v.Operation().Form < value.Derived1 {
		if how == asSource {
			value.Fail("•Repr 𝕩: cannot represent %s", describeOpaque(v))
		}
		return append(text, opaqueName(v)...)
	}
	const frame = 2 * value.WalkFrame
	t.Enter(frame)
	op, start := v.Operation(), len(text)
	part := func(v value.Value, bracketFrom binding) {
		text = appendPart(t, reserve(t, text, 2*NumberBytes), len(text) > start, v, bindingOf(v) >= bracketFrom, how)
	}
	if op.Form != value.Atop {
		part(op.F, bindsAsFork)
	}
	part(op.G, bindsAsFork)
	switch op.Form {
	case value.Derived2:
		part(op.H, bindsAsDerived)
	case value.Atop, value.Fork:
		part(op.H, bindsAsAtop)
		if op.H.Kind() < value.KindFunction {
			text = append(text, "{𝔽}"...) // a train cannot be written with data last
		}
	}
	t.Leave(frame)
	return text
}

// appendPart writes one part of a compound function, and keeps it from running into the one before.
func appendPart(t *value.Thread, text []byte, follows bool, v value.Value, bracket bool, how style) []byte {
	start := len(text)
	if bracket {
		text = append(text, '(')
	}
	switch {
	case v.Kind() >= value.KindFunction:
		text = appendOperation(t, text, v, how)
	case how == asSource:
		text = AppendRepr(t, text, v)
	default:
		if b := layOut(t, v); b.height == 1 {
			text = append(reserve(t, text, len(b.line)), b.line...)
		} else {
			text = append(text, "*array*"...)
		}
	}
	if bracket {
		return append(text, ')')
	}
	last, _ := utf8.DecodeLastRune(text[:start])
	if first, _ := utf8.DecodeRune(text[start:]); follows && inWord(last) && inWord(first) {
		return slices.Insert(text, start, ' ')
	}
	return text
}

func inWord(c rune) bool {
	switch {
	case '0' <= c && c <= '9', 'a' <= c && c <= 'z', 'A' <= c && c <= 'Z':
		return true
	case 'À' <= c && c <= 'þ':
		return c != '×' && c != '÷' && c != 'ß'
	}
	return strings.ContainsRune("¯π∞_", c)
}

// opaqueName stands for a namespace, block or system operation.
func opaqueName(v value.Value) string {
	switch {
	case v.IsNamespace():
		return "{" + strings.Join(v.Namespace().Names(), "‿") + "⇐}"
	case v.Operation().Form == value.System:
		return v.Operation().Name
	case v.Kind() == value.KindModifier1:
		return "(1-modifier block)"
	case v.Kind() == value.KindModifier2:
		return "(2-modifier block)"
	}
	return "(function block)"
}

func describeOpaque(v value.Value) string {
	switch {
	case v.IsNamespace():
		return "a namespace"
	case v.Operation().Form == value.System:
		return v.Operation().Name
	}
	return "a block"
}
