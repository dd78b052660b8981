package sys_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
	"testing/fstest"

	"github.com/bqnc/bqnc/frontend/ast"
	"github.com/bqnc/bqnc/frontend/system"
	"github.com/bqnc/bqnc/rt/eval"
	"github.com/bqnc/bqnc/rt/format"
	"github.com/bqnc/bqnc/rt/sys"
	"github.com/bqnc/bqnc/rt/value"
)

// evaluated is a program that runs text.
func evaluated(text string) *sys.Program {
	return &sys.Program{Name: "test.bqn", Run: func(t *value.Thread, s *sys.Script) value.Value {
		result, err := eval.Run(t, s, &ast.Source{Path: "test.bqn", Text: text}, nil)
		if err != nil {
			value.Fail("%v", err)
		}
		return result
	}}
}

// outcome is the source form of a program's result, or its error.
func outcome(p *sys.Program, host *value.Host) string {
	thread, result, err := p.Load(host)
	if err != nil {
		return err.Error()
	}
	return format.Repr(thread, result)
}

func expect(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

func TestCatalogueIsProvided(t *testing.T) {
	var keys []string
	for _, name := range system.Names() {
		key := strings.ToLower(strings.NewReplacer("•", "", "_", "").Replace(name))
		keys = append(keys, `"`+key+`"`)
		info, _ := system.Lookup(key)
		if provided := sys.ProviderOf(key) != nil; provided != (info.Package == "sys") {
			t.Errorf("%s: provided is %v, but its package is %q", name, provided, info.Package)
		}
	}
	expect(t, outcome(evaluated("•listSys"), &value.Host{}), "⟨"+strings.Join(keys, ",")+"⟩")
}

// prompter answers only once it has seen the question.
type prompter struct {
	output *strings.Builder
	answer *strings.Reader
}

func (p prompter) Read(buffer []byte) (int, error) {
	if p.output.String() != "name?\n" {
		return 0, errors.New("the question was not flushed")
	}
	return p.answer.Read(buffer)
}

func TestInput(t *testing.T) {
	var output strings.Builder
	long := strings.Repeat("x", 200_000)
	host := &value.Host{Stdin: prompter{&output, strings.NewReader("é\r\n\n" + long + "\nab\ncd")}, Stdout: &output, Hold: 100}
	program := evaluated(`•Out "name?" ⋄ ⟨•GetLine@, •GetLine@, ≠•GetLine@, •term.CharB@, •FLines "/dev/stdin", •GetLine@⟩`)
	expect(t, outcome(program, host), `⟨"é",⟨⟩,200000,'a',⟨"b","cd"⟩,@⟩`)
}

func TestOutputKeepsItsOrder(t *testing.T) {
	var output strings.Builder
	host := &value.Host{Stdout: &output, Stderr: &output, Hold: 100}
	outcome(evaluated(`•Show 1 ⋄ •term.ErrRaw "e" ⋄ "/dev/stdout" •FChars "f" ⋄ •term.OutRaw 195‿169 ⋄ •Delay 0 ⋄ •Out "held"`), host)
	expect(t, output.String(), "1\nefé")
}

func TestEmbeddedFilesComeFirst(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := errors.Join(os.Mkdir("data", 0o777), os.WriteFile("data/a", []byte("disk"), 0o666), os.WriteFile("data/c", nil, 0o666)); err != nil {
		t.Fatal(err)
	}
	program := evaluated(`⟨•FChars "x/../data/a", •file.Size "data/b", •file.Exists "lib.bqn", •file.List "data", •Import "lib"∾".bqn"⟩`)
	program.Embedded = fstest.MapFS{"data/a": {Data: []byte("inside")}, "data/b": {Data: []byte("12")}, "lib.bqn": {Data: []byte("•name")}}
	expect(t, outcome(program, &value.Host{}), `⟨"inside",2,1,⟨"a","b","c"⟩,"lib.bqn"⟩`)
}

func TestImport(t *testing.T) {
	thread := value.NewThread(&value.Host{})
	script := sys.NewScript(thread, filepath.Join(t.TempDir(), "main.bqn"), nil)
	runs := 0
	count := func(*value.Thread, *sys.Script) value.Value {
		if runs++; runs == 1 {
			value.Fail("a file that fails is tried again")
		}
		return value.Int(runs)
	}
	if thread.Try(func() { script.Import(thread, "a.bqn", value.Nothing(), count) }) == nil {
		t.Error("the failure was lost")
	}
	results := thread.List(
		script.Import(thread, "a.bqn", value.Nothing(), count), script.Import(thread, "sub/../a.bqn", value.Nothing(), count),
		script.Import(thread, "a.bqn", value.Int(0), count), script.Import(thread, "a.bqn", value.Nothing(), count))
	expect(t, format.Repr(thread, results), "2‿2‿3‿2")

	script.Provide("sub/d.bqn", sys.Name)
	expect(t, format.Repr(thread, script.Import(thread, "./sub/d.bqn", value.Nothing(), count)), `"d.bqn"`)

	var loop func(*value.Thread, *sys.Script) value.Value
	loop = func(t *value.Thread, s *sys.Script) value.Value { return s.Import(t, "b.bqn", value.Nothing(), loop) }
	if failure := thread.Try(func() { loop(thread, script) }); failure == nil || !strings.Contains(failure.Text, "b.bqn imports itself") {
		t.Errorf("a cycle gave %v", failure)
	}

	var group sync.WaitGroup
	var shared [4]value.Value
	for i := range shared {
		group.Go(func() {
			shared[i] = script.Import(value.NewThread(thread.Host), "c.bqn", value.Nothing(), sys.Name)
		})
	}
	group.Wait()
	for _, result := range shared {
		if !result.Same(shared[0]) {
			t.Error("threads got different results from one file")
		}
	}
}

func TestTraceElidesRecursion(t *testing.T) {
	expect(t, outcome(evaluated("F ← {𝕩=0 ? \"deep\"!0 ; 1+𝕊𝕩-1}\n\tF 1000"), &value.Host{}), `deep
test.bqn:1:18:
  F ← {𝕩=0 ? "deep"!0 ; 1+𝕊𝕩-1}
                   ^
test.bqn:1:25:
  F ← {𝕩=0 ? "deep"!0 ; 1+𝕊𝕩-1}
                          ^
… the call above, 999 more times
test.bqn:2:2:
  	F 1000
  	^`)
}

func TestTraceIsBounded(t *testing.T) {
	var text strings.Builder
	text.WriteString("F0←!\n")
	for i := range 100 {
		fmt.Fprintf(&text, "F%d←{%s 1+F%d 𝕩}\n", i+1, strings.Repeat(" ", 500), i)
	}
	got := outcome(evaluated(text.String()+"F100 0"), &value.Host{})
	if !strings.Contains(got, "\n… 71 more calls\n") || len(got) > 5000 || !strings.HasSuffix(got, "F100 0\n  ^^^^") {
		t.Errorf("got:\n%s", got)
	}
}

func TestTraceInterleavesCompiledAndEvaluated(t *testing.T) {
	_, _, line, _ := runtime.Caller(0)
	run := func(t *value.Thread, s *sys.Script) value.Value {
		return value.Call1(t, eval.BQN(t, s), t.String("⊢1‿2!0"))
	}
	program := &sys.Program{
		Run: run, Sources: []value.Source{{Path: "a.bqn", Text: "F ← •BQN\nF s"}},
		Sites: fmt.Sprintf("0,0,13,14,-1;%d,0,6,12,0", line+2),
	}
	_, _, err := program.Load(&value.Host{})
	failure, ok := errors.AsType[*sys.Failure](err)
	if !ok {
		t.Fatalf("got %v", err)
	}
	got := failure.Text
	for _, at := range failure.Trace {
		got += " " + at.Source.Text[at.Start:at.End]
	}
	expect(t, got, "⟨ 1 2 ⟩ ! •BQN F")
}

func TestExitIsNotCaught(t *testing.T) {
	_, _, err := evaluated("•Exit⎊0 3").Load(&value.Host{})
	if exited, ok := errors.AsType[*sys.Exited](err); !ok || exited.Status != 3 {
		t.Errorf("got %v", err)
	}
}
