package main

import (
	"io"
	"strings"
	"unicode/utf8"
)

// keymap is the standard BQN keyboard: each key, then what it types after a backslash.
const keymap = "`˜1˘2¨3⁼4⌜5´6˝8∞9¯0•-÷=×" + "~¬!⎉@⚇#⍟$◶%⊘^⎊(⟨)⟩_√+⋆" +
	"q⌽w𝕨e∊r↑t∧u⊔i⊏o⊐pπ[←" + "W𝕎E⍷R𝕣T⍋I⊑O⊒{⊣}⊢" +
	"a⍉s𝕤d↕f𝕗g𝕘h⊸j∘k○l⟜;⋄'↩" + "S𝕊F𝔽G𝔾H«K⌾L»:·\"˙" +
	"z⥊x𝕩c↓v∨b⌊m≡,∾.≍/≠" + "Z⋈X𝕏V⍒B⌈M≢<≤>≥?⇐" + " ‿"

// glyphFor is what a key types after a backslash: itself, if it has no glyph.
func glyphFor(key byte) string {
	at := strings.IndexByte(keymap, key)
	if at < 0 || key >= utf8.RuneSelf {
		return string([]byte{key})
	}
	_, size := utf8.DecodeRuneInString(keymap[at+1:])
	return keymap[at+1 : at+1+size]
}

// translateKeys copies keystrokes, turning a backslash and a key into a glyph. It stops
// after a key that ends the line, so that what follows is left for the program to read.
func translateKeys(out io.Writer, in io.Reader) error {
	const interrupt, backspace, erase = 3, 8, 127
	var key [1]byte
	for escaped := false; ; {
		if _, err := io.ReadFull(in, key[:]); err != nil {
			return err
		}
		typed := string(key[:])
		switch {
		case escaped && (key[0] == backspace || key[0] == erase):
			typed, escaped = "", false
		case escaped:
			typed, escaped = glyphFor(key[0]), false
		case key[0] == '\\':
			typed, escaped = "", true
		}
		if _, err := io.WriteString(out, typed); err != nil || key[0] == '\r' || key[0] == '\n' || key[0] == interrupt {
			return err
		}
	}
}

// expandKeys translates a line whose keystrokes could not be seen. Literals and comments
// keep their backslashes, which mean nothing anywhere else.
func expandKeys(line string) string {
	var out strings.Builder
	for line != "" {
		size := 1
		switch line[0] {
		case '\\':
			if len(line) > 1 {
				out.WriteString(glyphFor(line[1]))
				line = line[2:]
				continue
			}
		case '#':
			size = len(line)
		case '"':
			size += strings.IndexByte(line[1:], '"') + 1
		case '\'':
			_, inner := utf8.DecodeRuneInString(line[1:])
			size = min(inner+2, len(line))
		}
		out.WriteString(line[:size])
		line = line[size:]
	}
	return out.String()
}
