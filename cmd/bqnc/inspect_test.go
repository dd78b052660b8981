package main

import (
	"os"
	"strings"
	"testing"

	"github.com/google/pprof/profile"
)

const fibonacci = `Fib ← {𝕩<2 ? 𝕩 ; (Fib 𝕩-1)+Fib 𝕩-2}
•Show +´ 1 + Fib¨ ↕10 # <script>alert("&")</script>
`

func TestEmit(t *testing.T) {
	t.Parallel()
	s := newSandbox(t, map[string]string{"a.bqn": fibonacci})
	whole := s.bqnc("emit", "a.bqn").mentions("package main", "func main()").stdout
	s.bqnc("emit", "-o", "a.go", "a.bqn").prints("")
	if s.read("a.go") != whole {
		t.Error("-o wrote something else than emit prints")
	}
	if s.bqnc("emit", "-O0", "a.bqn").succeeds().stdout == whole {
		t.Error("-O0 changed nothing")
	}
	if one := s.bqnc("emit", "--func", "f_ib", "a.bqn").mentions("func ", "Fib ←").stdout; strings.Contains(one, "func main()") {
		t.Errorf("--func printed more than the function:\n%s", one)
	}
	s.bqnc("emit", "--func", "Fob", "a.bqn").refuses("Fob", "Fib")
}

func TestEmitDirBuildsWithPlainGo(t *testing.T) {
	t.Parallel()
	s := newSandbox(t, map[string]string{"a.bqn": `•Show •BQN •FChars "sum.txt"`, "sum.txt": "+´↕5"})
	for range 2 {
		s.bqnc("emit", "--dir", "out", "--embed", "sum.txt", "a.bqn").prints("")
	}
	s.exec("gofmt", "-l", "out").prints("")
	s.with("GOPROXY=off", "GOWORK=off").exec("go", "build", "-C", "out", "-trimpath", "-o", "a.exe").succeeds()
	s.exec(s.path("out/a.exe")).prints("10\n")
}

func TestExplain(t *testing.T) {
	t.Parallel()
	s := newSandbox(t, map[string]string{"a.bqn": fibonacci})
	s.bqnc("explain", "a.bqn").mentions("1 │ Fib ← {", "^ Each: ", "In all: ")
	s.bqnc("explain", "--html", "a.html", "a.bqn").prints("")
	page := s.read("a.html")
	bqnSide, goSide, _ := strings.Cut(page, `aria-label="Go"`)
	expectParts(t, "the BQN side", bqnSide, `data-link="0-1"`, "&lt;script&gt;alert(&#34;&amp;&#34;)")
	expectParts(t, "the Go side", goSide, `data-link="0-1"`, `data-link="0-2"`, "package main")
	if strings.Contains(page, "<script>alert") {
		t.Error("source text is not escaped")
	}
}

func TestProfileShowsBQN(t *testing.T) {
	t.Parallel()
	s := newSandbox(t, map[string]string{
		"a.bqn":   "⟨Fib⟩ ← •Import \"fib.bqn\"\n{𝕩 + Fib•_timed 20+•rand.Range 2} •_while_ {𝕩<0.5} 0\n•Exit 3",
		"fib.bqn": "\nFib ⇐ {𝕩<2 ? 𝕩 ; (Fib 𝕩-1)+Fib 𝕩-2}",
	})
	if result := s.bqnc("run", "--cpuprofile", "cpu.prof", "a.bqn"); result.status != 3 {
		t.Fatalf("exit status %d\n%s", result.status, result.stderr)
	}
	data, err := os.ReadFile(s.path("cpu.prof"))
	s.must(err)
	p, err := profile.ParseData(data)
	s.must(err)
	for _, location := range p.Location {
		for _, frame := range location.Line {
			if frame.Function.Name == "Fib" && frame.Function.Filename == s.path("fib.bqn") && frame.Line == 2 {
				return
			}
		}
	}
	t.Errorf("no frame of Fib at fib.bqn:2 in\n%s", p)
}
