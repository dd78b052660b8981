package frontend

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/bqnc/bqnc/frontend/ast"
)

// piDigits is long enough that πeN rounds correctly.
const piDigits = "3.14159265358979323846264338327950288419716939937510"

// ParseNumber is the correctly rounded value of a numeric literal.
func ParseNumber(word string) (float64, bool) {
	if word == "" || word[0] == '_' || strings.Contains(word, "._") {
		return 0, false
	}
	word, negative := strings.CutPrefix(strings.ReplaceAll(word, "_", ""), "¯")
	magnitude, ok := parseMagnitude(word)
	if negative {
		// Subtraction keeps ¯0 from being a negative zero.
		magnitude = 0 - magnitude
	}
	return magnitude, ok
}

func parseMagnitude(word string) (float64, bool) {
	if word == "∞" {
		return math.Inf(1), true
	}
	if rest, ok := strings.CutPrefix(word, "π"); ok && (rest == "" || rest[0]|0x20 == 'e') {
		word = piDigits + rest
	}
	rest, ok := skipDigits(word)
	if ok && strings.HasPrefix(rest, ".") {
		rest, ok = skipDigits(rest[1:])
	}
	if ok && rest != "" && rest[0]|0x20 == 'e' {
		rest, ok = skipDigits(strings.TrimPrefix(rest[1:], "¯"))
		word = strings.Replace(word, "¯", "-", 1)
	}
	if !ok || rest != "" {
		return 0, false
	}
	// The only error left is overflow, which gives ∞ as it should.
	n, _ := strconv.ParseFloat(word, 64)
	return n, true
}

func skipDigits(s string) (rest string, found bool) {
	i := 0
	for i < len(s) && isDigit(rune(s[i])) {
		i++
	}
	return s[i:], i > 0
}

// stringLength is the size of the string literal that starts s, or -1 if it is unclosed.
func stringLength(s string) int {
	length := 0
	for length < len(s) && s[length] == '"' {
		closer := strings.IndexByte(s[length+1:], '"')
		if closer < 0 {
			return -1
		}
		length += closer + 2
	}
	return length
}

// constant is a literal, which serves as an expression and in a header.
type constant interface {
	ast.Expr
	ast.Pattern
}

func (p *parser) literal(t token) constant {
	source := p.text(t.Span)
	switch {
	case t.kind == text:
		return &ast.String{Span: t.Span, Value: strings.ReplaceAll(source[1:len(source)-1], `""`, `"`)}
	case source == "@":
		return &ast.Char{Span: t.Span}
	case t.kind == character:
		c, _ := utf8.DecodeRuneInString(source[1:])
		return &ast.Char{Span: t.Span, Value: c}
	}
	n, ok := ParseNumber(source)
	if !ok {
		p.fail(t.Span, "Malformed number; numbers are written like 12, ¯0.5, 1e¯3, π and ∞")
	}
	return &ast.Number{Span: t.Span, Value: n}
}
