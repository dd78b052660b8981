package codegen

import (
	"bytes"
	"go/format"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/lower"
	"github.com/bqnc/bqnc/codegen/internal/opt"
	"github.com/bqnc/bqnc/frontend"
	"github.com/bqnc/bqnc/frontend/ast"
)

func must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

func load(t *testing.T, path string) *ast.Program {
	t.Helper()
	program, _, err := frontend.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	return program
}

func loadText(t *testing.T, text string) *ast.Program {
	t.Helper()
	path := filepath.Join(t.TempDir(), "main.bqn")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return load(t, path)
}

// functions is the emitted functions, without the comments that quote BQN.
func functions(output *Output) string {
	lines := strings.SplitAfter(string(output.Go), "\n")
	var code strings.Builder
	for _, fn := range output.Funcs {
		for _, line := range lines[fn.GoFirst-1 : fn.GoLast] {
			if !strings.HasPrefix(strings.TrimSpace(line), "//") {
				code.WriteString(line)
			}
		}
	}
	return code.String()
}

var expectation = regexp.MustCompile(`(?m)^# (has|lacks) (.*)$`)

func TestEmittedCode(t *testing.T) {
	for _, path := range must(filepath.Glob("../testdata/emit/*.txtar")) {
		archive, dir := must(txtar.ParseFile(path)), t.TempDir()
		if err := os.CopyFS(dir, must(txtar.FS(archive))); err != nil {
			t.Fatal(err)
		}
		for _, file := range archive.Files {
			if strings.HasPrefix(file.Name, "lib") {
				continue
			}
			t.Run(file.Name, func(t *testing.T) {
				main := filepath.Join(dir, "main.bqn")
				if err := os.WriteFile(main, file.Data, 0o600); err != nil {
					t.Fatal(err)
				}
				code := functions(must(Compile(load(t, main), Options{})))
				expected := expectation.FindAllStringSubmatch(string(file.Data), -1)
				if len(expected) == 0 {
					t.Error("expects nothing")
				}
				for _, e := range expected {
					if regexp.MustCompile(e[2]).MatchString(code) != (e[1] == "has") {
						t.Errorf("wanted code that %s %s, got\n%s", e[1], e[2], code)
					}
				}
			})
		}
	}
}

func wholePrograms(t *testing.T) []*ast.Program {
	var programs []*ast.Program
	for _, pattern := range []string{"../examples/*.bqn", "../testdata/bench/*/*.bqn"} {
		for _, path := range must(filepath.Glob(pattern)) {
			programs = append(programs, load(t, path))
		}
	}
	if len(programs) == 0 {
		t.Fatal("no programs found")
	}
	return programs
}

func TestEveryPassKeepsTheInvariants(t *testing.T) {
	for _, source := range wholePrograms(t) {
		program, captured := lower.Lower(source, true, false), false
		for _, pass := range opt.Passes {
			pass.Run(program)
			captured = captured || pass.Name == "capture"
			if err := ir.Check(program, captured); err != nil {
				t.Fatalf("%s, after %s: %v", source.Files[0].RelPath, pass.Name, err)
			}
		}
	}
}

func TestOutputIsFormattedAndRepeatable(t *testing.T) {
	for _, source := range wholePrograms(t) {
		first, second := must(Compile(source, Options{})).Go, must(Compile(source, Options{})).Go
		if !bytes.Equal(first, second) {
			t.Errorf("%s compiles differently each time", source.Files[0].RelPath)
		}
		if !bytes.Equal(first, must(format.Source(first))) {
			t.Errorf("%s is not gofmt-clean", source.Files[0].RelPath)
		}
	}
}

func TestUnoptimisedCodeIsGeneral(t *testing.T) {
	code := functions(must(Compile(loadText(t, "•Show {1+2×𝕩}¨ ↕9"), Options{Unoptimised: true})))
	if !strings.Contains(code, "NewBlock") || strings.Contains(code, "float64") || strings.Contains(code, "Chain") {
		t.Errorf("specialised code:\n%s", code)
	}
}

func TestLongBodiesAreSplit(t *testing.T) {
	output := must(Compile(loadText(t, strings.Repeat("•Out ⊑•args\n", 2000)), Options{}))
	for _, fn := range output.Funcs {
		if lines := fn.GoLast - fn.GoFirst; lines > 1000 {
			t.Errorf("%s has %d lines", fn.GoName, lines)
		}
	}
}

func TestNotesSayWhyACallIsGeneral(t *testing.T) {
	for _, note := range must(Compile(loadText(t, "F ← {𝕩}\nF ↩ -\nF 1"), Options{})).Notes {
		if note.Outcome == General && note.Reason == "`F` is reassigned on line 2" {
			return
		}
	}
	t.Error("no note names the reassignment")
}

func TestStateless(t *testing.T) {
	for text, want := range map[string]bool{
		"table←↕9 ⋄ Get⇐{𝕩⊑table}":     true,
		"n←0 ⋄ n+↩1 ⋄ Get⇐{𝕩+n}":       true,
		"n←0 ⋄ Next⇐{n+↩𝕩}":            false,
		"m←⟨⟩•HashMap⟨⟩ ⋄ Get⇐m.Get":   false,
		"New⇐{n←𝕩 ⋄ {n+↩𝕩}} ⋄ f⇐New 0": false,
	} {
		if got := must(Compile(loadText(t, text), Options{Package: "p", Prefix: "p"})).Stateless; got != want {
			t.Errorf("%s: Stateless is %v", text, got)
		}
	}
}
