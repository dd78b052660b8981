package main

import (
	"strings"
	"testing"

	"github.com/bqnc/bqnc/frontend"
)

func TestEveryGlyphHasAKey(t *testing.T) {
	for _, glyph := range frontend.FunctionGlyphs + frontend.Modifier1Glyphs + frontend.Modifier2Glyphs + "←⇐↩⟨⟩‿·⋄•∞π¯𝕨𝕩𝕗𝕘𝕤𝕣𝕎𝕏𝔽𝔾𝕊" {
		if glyph > '~' && !strings.ContainsRune(keymap, glyph) {
			t.Errorf("no key types %c", glyph)
		}
	}
}

func TestTranslateKeys(t *testing.T) {
	var out strings.Builder
	in := strings.NewReader("a\\[+\\5\\d5\\ \"\\\\\"\\\x7fé\rrest")
	if err := translateKeys(&out, in); err != nil || out.String() != "a←+´↕5‿\"\\\"é\r" || in.Len() != len("rest") {
		t.Errorf("got %q, %v, with %d bytes left", out.String(), err, in.Len())
	}
}

func TestExpandKeys(t *testing.T) {
	if got, want := expandKeys(`a\'"\d"\,'\'\,\"1 # \d`), `a↩"\d"∾'\'∾˙1 # \d`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
