package frontend

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bqnc/bqnc/frontend/ast"
)

// Fold is the form in which names are compared: lower case, without underscores.
func Fold(name string) string {
	return strings.Map(func(c rune) rune {
		if c == '_' {
			return -1
		}
		return unicode.ToLower(c)
	}, name)
}

func isDigit(c rune) bool { return '0' <= c && c <= '9' }

// isLetter takes the accented letters of Latin-1 as well, as CBQN does.
func isLetter(c rune) bool {
	return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || 'À' <= c && c <= 'þ' && c != '×' && c != '÷' && c != 'ß'
}

func isWordCharacter(c rune) bool {
	return isLetter(c) || isDigit(c) || c == '_' || c == '¯' || c == '∞' || c == 'π' || c == '𝕣'
}

// wordLength is the size of the name or number that starts s.
func wordLength(s string) int {
	for i, c := range s {
		if !isWordCharacter(c) && (c != '.' || i+1 == len(s) || !isDigit(rune(s[i+1]))) {
			return i
		}
	}
	return len(s)
}

func (p *parser) classifyWord(t *token) {
	word, system := strings.CutPrefix(p.text(t.Span), "•")
	first, _ := utf8.DecodeRuneInString(strings.TrimLeft(word, "_"))
	t.kind = name
	switch {
	case word == "":
		p.fail(t.Span, "• must be followed by a name")
	case strings.ContainsRune(word, '𝕣'):
		if system || word != "𝕣" && word != "_𝕣" && word != "_𝕣_" {
			p.fail(t.Span, "𝕣 can only be written 𝕣, _𝕣 or _𝕣_")
		}
		t.kind = specialName
	case system:
		t.kind = systemName
	case isLetter(first):
	case word[0] == '_':
		p.fail(t.Span, "A name needs a letter after its leading underscores")
	default:
		t.kind = number
	}
	switch {
	case word[0] == '_' && word[len(word)-1] == '_':
		t.role = Modifier2
	case word[0] == '_':
		t.role = Modifier1
	case unicode.IsUpper(first):
		t.role = Function
	}
}

// specialOf is the special name that a name's text spells, or Ordinary.
func specialOf(word string) ast.Special {
	switch word {
	case "𝕤", "𝕊":
		return ast.SpecialSelf
	case "𝕩", "𝕏":
		return ast.SpecialX
	case "𝕨", "𝕎":
		return ast.SpecialW
	case "𝕣", "_𝕣", "_𝕣_":
		return ast.SpecialR
	case "𝕗", "𝔽":
		return ast.SpecialF
	case "𝕘", "𝔾":
		return ast.SpecialG
	}
	return ast.Ordinary
}
