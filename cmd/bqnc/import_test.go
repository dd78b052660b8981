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
