package main

import (
	"os"
	"path/filepath"
	"testing"
)

func TestAModuleIsOneWhateverPathReachesIt(t *testing.T) {
	s := newSandbox(t, map[string]string{
		"lib/count.bqn": `n←•Import "start.bqn" ⋄ Next⇐{𝕊: n+↩1}`,
		"lib/start.bqn": `•Out "once" ⋄ 10`,
		"main.bqn": `computed←•Import "lib/"∾"count.bqn" ⋄ linked←•Import "link.bqn" ⋄ direct←•Import "lib/../lib/count.bqn"
			•Show ⟨computed.Next@, linked.Next@, direct.Next@, linked≡computed⟩`,
	})
	if err := os.Symlink(filepath.Join("lib", "count.bqn"), filepath.Join(s.dir, "link.bqn")); err != nil {
		t.Skip(err)
	}
	s.bqnc("run", "main.bqn").prints("once\n⟨ 11 12 13 1 ⟩\n")
}

func TestEachOfLiteralPathsIsCompiledIn(t *testing.T) {
	s := newSandbox(t, map[string]string{
		"a.bqn":    `"a"∾•Repr •args`,
		"b.bqn":    `"b"∾•Repr •args`,
		"main.bqn": `•Out¨ ∾⟨•Import¨ "a.bqn"‿"b.bqn", 1‿2 •Import¨ "b.bqn"‿"a.bqn", 3 •Import¨ "a.bqn"‿"a.bqn"⟩`,
	})
	s.bqnc("build", "-o", "main.exe", "main.bqn").prints("")
	for _, name := range []string{"a.bqn", "b.bqn"} {
		s.must(os.Remove(s.path(name)))
	}
	s.exec(s.path("main.exe")).prints("a⟨⟩\nb⟨⟩\nb1\na2\na3\na3\n")
}
