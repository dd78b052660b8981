package frontend

import (
	"strings"
	"unicode/utf8"

	"github.com/bqnc/bqnc/frontend/ast"
)

// The standard primitives, by role.
const (
	FunctionGlyphs  = "+-×÷⋆√⌊⌈|¬∧∨<>≠=≤≥≡≢⊣⊢⥊∾≍⋈↑↓↕«»⌽⍉/⍋⍒⊏⊑⊐⊒∊⍷⊔!"
	Modifier1Glyphs = "˙˜˘¨⌜⁼´˝`"
	Modifier2Glyphs = "∘○⊸⟜⌾⊘◶⎉⚇⍟⎊"
)

type tokenKind uint8

// The kinds up to openArray can start an atom. Each closing bracket is four after its opening one.
const (
	number tokenKind = iota
	character
	text
	primitive
	systemName
	name
	specialName
	nothing
	openParen
	openBlock
	openList
	openArray
	closeParen
	closeBlock
	closeList
	closeArray
	define
	export
	change
	ligature
	dot
	separator
	colon
	semicolon
	question
	notPunctuation
)

func (k tokenKind) startsAtom() bool { return k <= openArray }
func (k tokenKind) isArrow() bool    { return define <= k && k <= change }

type token struct {
	ast.Span
	kind   tokenKind
	role   Role
	closer int32 // of an opening bracket, the index of its partner
}

func punctuation(c rune) tokenKind {
	switch c {
	case '@':
		return character
	case '·':
		return nothing
	case '(':
		return openParen
	case '{':
		return openBlock
	case '⟨':
		return openList
	case '[':
		return openArray
	case ')':
		return closeParen
	case '}':
		return closeBlock
	case '⟩':
		return closeList
	case ']':
		return closeArray
	case '←':
		return define
	case '⇐':
		return export
	case '↩':
		return change
	case '‿':
		return ligature
	case '.':
		return dot
	case '⋄', ',', '\n', '\r':
		return separator
	case ':':
		return colon
	case ';':
		return semicolon
	case '?':
		return question
	case '𝕨', '𝕩', '𝕗', '𝕘', '𝕤', '𝕎', '𝕏', '𝔽', '𝔾', '𝕊':
		return specialName
	}
	return notPunctuation
}

// Reserved reports whether c is part of BQN's syntax, so that it cannot be a primitive.
func Reserved(c rune) bool {
	return punctuation(c) != notPunctuation || isWordCharacter(c) || strings.ContainsRune(" \t#'\"•", c)
}

func (p *parser) tokenize() {
	source := p.src.Text
	var open []int
	for at := 0; at < len(source); {
		switch source[at] {
		case ' ', '\t':
			at++
			continue
		case '#':
			length := strings.IndexAny(source[at:], "\n\r")
			if length < 0 {
				length = len(source) - at
			}
			at += length
			continue
		}
		t := p.scan(at)
		at = int(t.End)
		switch {
		case openParen <= t.kind && t.kind <= openArray:
			if len(open) == maxDepth {
				p.failTooDeep(t.Span)
			}
			open = append(open, len(p.tokens))
		case closeParen <= t.kind && t.kind <= closeArray:
			if len(open) == 0 {
				p.fail(t.Span, "Unmatched %s", p.text(t.Span))
			}
			opener := &p.tokens[open[len(open)-1]]
			if t.kind-opener.kind != closeParen-openParen {
				line, column := LineColumn(source, opener.Start)
				p.fail(t.Span, "%s does not match the %s at %d:%d", p.text(t.Span), p.text(opener.Span), line, column)
			}
			opener.closer, open = int32(len(p.tokens)), open[:len(open)-1]
		}
		p.tokens = append(p.tokens, t)
	}
	if len(open) > 0 {
		opener := p.tokens[open[len(open)-1]]
		panic(&Diagnostic{Source: p.src, Span: opener.Span, Message: "Unclosed " + p.text(opener.Span), Incomplete: opener.kind != openParen})
	}
}

// scan reads the token that starts at a byte offset.
func (p *parser) scan(at int) token {
	rest := p.src.Text[at:]
	c, size := utf8.DecodeRuneInString(rest)
	t := token{Span: ast.Span{Start: int32(at), End: int32(at + size)}}
	switch {
	case c == '\'':
		_, size := utf8.DecodeRuneInString(rest[1:])
		if !strings.HasPrefix(rest[1+size:], "'") {
			p.fail(t.Span, "A character literal is one character between single quotes")
		}
		t.kind, t.End = character, t.End+int32(size)+1
	case c == '"':
		length := stringLength(rest)
		if length < 0 {
			p.fail(t.Span, "Unclosed string")
		}
		t.kind, t.End = text, t.Start+int32(length)
	case c == '•':
		t.End += int32(wordLength(rest[size:]))
		p.classifyWord(&t)
	case wordLength(rest) > 0:
		t.End = t.Start + int32(wordLength(rest))
		p.classifyWord(&t)
	case punctuation(c) != notPunctuation:
		t.kind = punctuation(c)
		if t.kind == specialName && c < '𝕒' {
			t.role = Function
		}
	default:
		role, ok := p.primitiveRole(c)
		if !ok {
			p.fail(t.Span, "%s", describeUnknown(p.src.Text, t.Start))
		}
		t.kind, t.role = primitive, role
	}
	return t
}

func (p *parser) primitiveRole(c rune) (Role, bool) {
	switch {
	case p.options.Primitives != nil:
		role, ok := p.options.Primitives[c]
		return role, ok
	case strings.ContainsRune(FunctionGlyphs, c):
		return Function, true
	case strings.ContainsRune(Modifier1Glyphs, c):
		return Modifier1, true
	}
	return Modifier2, strings.ContainsRune(Modifier2Glyphs, c)
}
