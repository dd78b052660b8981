package frontend

import (
	"errors"
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/bqnc/bqnc/frontend/ast"
)

func parse(text string) (*ast.Body, error) {
	return Parse(&ast.Source{Path: "t.bqn", Text: text}, Options{})
}

func TestErrorPlaces(t *testing.T) {
	data, err := os.ReadFile("testdata/errors.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		source, wanted, ok := strings.Cut(strings.TrimSuffix(line, "\n"), " => ")
		if !ok {
			continue
		}
		place, message, _ := strings.Cut(wanted, " ")
		_, err := parse(strings.ReplaceAll(source, "␤", "\n"))
		if err == nil || !strings.HasPrefix(err.Error(), "t.bqn:"+place+": ") || !strings.Contains(err.Error(), message) {
			t.Errorf("%s\nwant %s\ngot %v", source, wanted, err)
		}
	}
}

func TestDrawing(t *testing.T) {
	_, err := parse("1\n\t{𝕩+nope} 2\n3")
	if want := "t.bqn:2:5: Undefined name nope\n  \t{𝕩+nope} 2\n  \t   ^^^^"; err == nil || err.Error() != want {
		t.Errorf("got\n%v\nwant\n%s", err, want)
	}
	long := strings.Repeat("1‿", 5000)
	if _, err = parse(long + "nope‿" + long + "1"); err == nil || len(err.Error()) > 1000 {
		t.Errorf("a long line is not cut short: %.100v", err)
	}
}

func TestDepthLimit(t *testing.T) {
	shapes := map[string]func(n int) string{
		"parentheses": func(n int) string { return strings.Repeat("(", n) + "1" + strings.Repeat(")", n) },
		"lists":       func(n int) string { return strings.Repeat("⟨", n) + strings.Repeat("⟩", n) },
		"blocks":      func(n int) string { return strings.Repeat("{", n) + "1" + strings.Repeat("}", n) },
		"targets":     func(n int) string { return strings.Repeat("⟨", n) + strings.Repeat("⟩", n) + "←1" },
		"calls":       func(n int) string { return strings.Repeat("1+", n) + "1" },
		"trains":      func(n int) string { return strings.Repeat("1+", n) + "-" },
		"modifiers":   func(n int) string { return "+" + strings.Repeat("˜", n) },
		"fields":      func(n int) string { return "@" + strings.Repeat(".a", n) },
		"assignments": func(n int) string { return strings.Repeat("·←", n) + "1" },
	}
	for name, shape := range shapes {
		if _, err := parse(shape(maxDepth - 2)); err != nil {
			t.Errorf("%s within the limit: %.200v", name, err)
		}
		if _, err := parse(shape(maxDepth + 1)); err == nil || !strings.Contains(err.Error(), "levels deep") {
			t.Errorf("%s past the limit: %.200v", name, err)
		}
	}
	if _, err := parse(strings.Repeat("1‿", 10*maxDepth) + "1" + strings.Repeat("\n2", 10*maxDepth)); err != nil {
		t.Errorf("width is limited: %.200v", err)
	}
}

func TestLongChainIsRefusedCheaply(t *testing.T) {
	const links, bytesPerLink = 300_000, 250
	for _, text := range []string{strings.Repeat("-", links), strings.Repeat("-", links) + "1", "-" + strings.Repeat("`", links)} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := parse(text)
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; err == nil || used > links*bytesPerLink {
			t.Errorf("%.9s…: %d bytes were allocated, and the error is %.80v", text, used, err)
		}
	}
}

func TestVariables(t *testing.T) {
	body, err := parse("a⇐1 ⋄ b←2 ⋄ c←3 ⋄ {b+↩𝕨‿𝕩} ⋄ b↩c")
	if err != nil {
		t.Fatal(err)
	}
	a, b, c := body.Vars[0], body.Vars[1], body.Vars[2]
	if !body.Namespace || !a.Exported || b.Exported || !b.Captured || c.Captured || c.Changed != nil {
		t.Errorf("wrong marks: %+v %+v %+v", a, b, c)
	}
	inner := body.Stmts[3].Expr.(*ast.Block).Bodies[0]
	if b.Changed == nil || b.Changed.Start < inner.Start || b.Changed.End > inner.End {
		t.Errorf("the first change of b is at %v, outside %v", b.Changed, inner.Span)
	}
	if inner.NeedsW == nil || inner.Special[ast.SpecialX] == nil || inner.Special[ast.SpecialSelf] != nil {
		t.Errorf("wrong special names: %+v", inner)
	}
}

var fuzzSeeds = []string{
	`a‿b←"x""y"‿'c' ⋄ a∾↩¯1.5e3‿π # note`,
	"_m_←{𝕨 F _𝕣_ g⁼ [a,·]: a>0 ? F a; 𝕊⍟𝕘 𝕩}",
	"⟨x⇐a,F⟩←{a⇐1 ⋄ F⇐(+´÷≠)∘•Show ⋄ a⇐} ⋄ {n⇐x}.n",
}

// checkFailure requires an error to be a diagnostic that can be drawn.
func checkFailure(t *testing.T, err error) {
	var d *Diagnostic
	if !errors.As(err, &d) || d.Span.Start > d.Span.End || int(d.Span.End) > len(d.Source.Text) || d.Error() == "" {
		t.Fatalf("bad error %#v", err)
	}
}

// FuzzBytes reaches the decoder and the tokenizer.
func FuzzBytes(f *testing.F) {
	for _, seed := range fuzzSeeds {
		f.Add([]byte(seed))
	}
	f.Add([]byte("\xff\xfe1\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		source, err := Decode("t.bqn", data)
		if err == nil {
			_, err = Parse(source, Options{})
		}
		if err != nil {
			checkFailure(t, err)
		}
	})
}

// FuzzTokens reads each byte as a token, to reach the parser and the resolver.
func FuzzTokens(f *testing.F) {
	words := strings.Fields(`a b F G _m _c_ 1 "s" + ¨ ∘ ˜ ⁼ 𝕩 𝕨 𝕎 𝕊 𝕗 𝔾 _𝕣 _𝕣_ · ‿ . ← ⇐ ↩ ⋄ : ; ? ( ) { } ⟨ ⟩ [ ] •Show`)
	f.Add([]byte{0, 24, 33, 16, 1, 28, 1, 8, 13, 29, 14, 34})
	f.Add([]byte{35, 0, 25, 1, 36, 24, 33, 1, 25, 6, 34, 27, 0, 8, 9, 26, 31, 0, 22, 6, 32})
	f.Fuzz(func(t *testing.T, data []byte) {
		var text strings.Builder
		for _, b := range data {
			text.WriteString(words[int(b)%len(words)] + " ")
		}
		body, err := parse(text.String())
		if err != nil {
			checkFailure(t, err)
			return
		}
		for i, v := range body.Vars {
			if v.Index != i || v.Body != body || v.Key != Fold(text.String()[v.Start:v.End]) {
				t.Fatalf("bad variable %+v in %s", v, text.String())
			}
		}
	})
}
