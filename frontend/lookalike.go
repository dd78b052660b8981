package frontend

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// lookalikes are the characters that editors, web pages and habits from other
// languages put in place of BQN's.
var lookalikes = [...]struct {
	found       rune
	name, meant string
}{
	{'\u00a0', "non-breaking space", " "}, {'\u202f', "narrow non-breaking space", " "},
	{'\u2007', "figure space", " "}, {'\u2009', "thin space", " "}, {'\u3000', "ideographic space", " "},
	{'\u200b', "zero-width space", ""}, {'\u200c', "zero-width non-joiner", ""},
	{'\u200d', "zero-width joiner", ""}, {'\u2060', "word joiner", ""}, {'\u00ad', "soft hyphen", ""},
	{'\ufeff', "byte-order mark", ""}, {'\ufe0e', "text variation selector", ""},
	{'\ufe0f', "emoji variation selector", ""},
	{'“', "curly quote", `"`}, {'”', "curly quote", `"`}, {'„', "curly quote", `"`},
	{'‘', "curly quote", "'"}, {'’', "curly quote", "'"}, {'′', "prime", "´"}, {'″', "double prime", "˝"},
	{'−', "minus sign", "-"}, {'–', "en dash", "-"}, {'—', "em dash", "-"}, {'‐', "hyphen", "-"},
	{'‾', "overline", "¯"}, {'⁻', "superscript minus", "¯"}, {'ˉ', "modifier macron", "¯"},
	{'\u0384', "Greek tonos", "´"}, {'ˊ', "modifier acute", "´"}, {'ˋ', "modifier grave", "`"}, {'˚', "ring above", "∘"},
	{'*', "asterisk", "× or ⋆"}, {'∗', "asterisk operator", "⋆"}, {'★', "black star", "⋆"},
	{'✕', "multiplication x", "×"}, {'⨯', "cross product", "×"},
	{'^', "caret", "∧ or ⋆"}, {'&', "ampersand", "∧"}, {'%', "percent sign", "| or ÷"}, {'~', "tilde", "˜ or ¬"},
	{'⋀', "n-ary and", "∧"}, {'⋁', "n-ary or", "∨"}, {'∣', "divides", "|"}, {'∕', "division slash", "/"},
	{'∈', "element of", "∊"}, {'ε', "epsilon", "∊"}, {'ϵ', "lunate epsilon", "∊"},
	{'◊', "lozenge", "⋄"}, {'◇', "white diamond", "⋄"}, {'♢', "diamond suit", "⋄"},
	{'\u2329', "angle bracket", "⟨"}, {'\u232a', "angle bracket", "⟩"},
	{'\u3008', "CJK angle bracket", "⟨"}, {'\u3009', "CJK angle bracket", "⟩"},
	{'‹', "angle quote", "⟨"}, {'›', "angle quote", "⟩"}, {'≪', "much less than", "«"}, {'≫', "much greater than", "»"},
	{'∙', "bullet operator", "•"}, {'●', "black circle", "•"}, {'⋅', "dot operator", "·"}, {'\u0387', "ano teleia", "·"},
	{'◦', "white bullet", "∘"}, {'°', "degree sign", "∘"}, {'◯', "large circle", "○"},
	{'⟵', "long arrow", "←"}, {'⟸', "long double arrow", "⇐"}, {'↵', "return arrow", "↩"},
	{'⩽', "slanted less or equal", "≤"}, {'⩾', "slanted greater or equal", "≥"}, {'≦', "less over equal", "≤"},
	{'∼', "tilde operator", "∾"}, {'∽', "reversed tilde", "∾"}, {'⨝', "join", "⋈"}, {'⌣', "smile", "‿"},
	{'\u037e', "Greek question mark", ";"}, {'ℝ', "double-struck R", "𝕣"}, {'𝜋', "italic pi", "π"},
	{'⍳', "APL iota", "↕"}, {'⍴', "APL rho", "⥊ or ≢"}, {'⍵', "APL omega", "𝕩"}, {'⍺', "APL alpha", "𝕨"},
	{'⍨', "APL commute", "˜"}, {'⍝', "APL lamp", "#"}, {'⎕', "APL quad", "•"}, {'⊂', "APL enclose", "< or ⊏"},
	{'⊃', "APL pick", "⊑ or ⊐"}, {'⍣', "APL power", "⍟"}, {'⍤', "APL rank", "⎉"}, {'⍥', "APL over", "○"},
}

// leadBytes are the first bytes of BQN's glyphs in UTF-8, read as characters.
const leadBytes = "ÂÃËÏâð"

// describeUnknown is the message for the character at an offset, which forms no token.
func describeUnknown(text string, at int32) string {
	c, size := utf8.DecodeRuneInString(text[at:])
	previous, _ := utf8.DecodeLastRuneInString(text[:at])
	if c == utf8.RuneError && size == 1 {
		return "Invalid UTF-8"
	}
	message := fmt.Sprintf("Unknown character %U", c)
	if unicode.In(c, unicode.L, unicode.N, unicode.P, unicode.S) {
		message = fmt.Sprintf("Unknown character %c (%U)", c, c)
	}
	name, meant := lookalikeOf(c)
	switch {
	case c >= utf8.RuneSelf && strings.ContainsRune(leadBytes, previous):
		return message + "; the text looks like UTF-8 that was opened as Windows-1252 and saved again"
	case name == "":
		return message
	case meant == "":
		return message + ", an invisible " + name + "; delete it"
	case meant == " ":
		return message + ": " + name + "; use an ordinary space"
	}
	return message + ": " + name + "; did you mean " + meant + "?"
}

func lookalikeOf(c rune) (name, meant string) {
	for _, l := range lookalikes {
		if l.found == c {
			return l.name, l.meant
		}
	}
	switch {
	case '！' <= c && c <= '～':
		return "full-width form", string(c - '！' + '!')
	case '𝐀' <= c && c <= '𝚣':
		return "styled letter", plainLetter(c)
	case unicode.IsSpace(c):
		return "special white space", " "
	case unicode.Is(unicode.Cyrillic, c):
		return "Cyrillic letter", "a Latin one"
	case unicode.Is(unicode.Greek, c):
		return "Greek letter", "a Latin one"
	}
	return "", ""
}

// plainLetter is the special name, or else the Latin letter, that a mathematical letter
// resembles. Unicode has a run of 52 for each style.
func plainLetter(c rune) string {
	index := (c - '𝐀') % 52
	if special := '𝔸' + index; punctuation(special) == specialName || special == '𝕣' {
		return string(special)
	}
	return string(rune("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"[index]))
}
