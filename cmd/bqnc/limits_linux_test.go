package main

import (
	"fmt"
	"strings"
	"testing"
)

// addressCap leaves a program some hundreds of megabytes beyond what Go reserves, in KiB.
const addressCap = 1_600_000

// Each trial runs in a process of its own, and must be able to go on after the error.
func TestLimitsAreCatchableUnderAMemoryCap(t *testing.T) {
	t.Parallel()
	const stack, memory = "Stack overflow", "Out of memory"
	trials := []struct{ code, want string }{
		{`{1+𝕊𝕩+1} 0`, stack},
		{`{1+⊑𝕊¨⋈𝕩} 0`, stack},
		{`-{1+𝔽_𝕣 𝕩} 0`, stack},
		{`{𝕏 1} {𝕏∘-}⍟1e6 ⊑⟨⊢⟩`, stack},
		{`≡ ⋈⍟1e6 0`, stack},
		{`1 + ⋈⍟1e6 0`, stack},
		{`•Hash ⋈⍟1e6 0`, stack},
		{`•Repr ⋈⍟1e6 0`, stack},
		{`⌽↕1e12`, memory},
		{`⌽{𝕨+𝕩}⌜˜↕1e6`, memory},
		{`•Repr +´⥊+⌜˜↕1e6`, memory},
		{`1e10‿1e10‿1e10⥊0`, memory},
		{`{𝕩∾𝕩}⍟60 ↕10`, memory},
		{`{⟨𝕩, 0.5+↕1e4⟩}⍟1e9 @`, memory},
		{`{x←𝕩 ⋄ {𝕊: x}}⍟1e9 @`, memory},
		{`{x⇐𝕩}⍟1e9 @`, memory},
		{`{𝕏∘-}⍟1e9 ⊑⟨⊢⟩`, memory},
		{`•FBytes "/dev/zero"`, memory},
	}
	var functions strings.Builder
	for _, trial := range trials {
		fmt.Fprintf(&functions, "{𝕊: %s}\n", trial.code)
	}
	s := newSandbox(t, map[string]string{"a.bqn": "trial ← (•ParseFloat ⊑•args) ⊑ ⟨" + functions.String() + `⟩
•Out (•Repr ≠∘Trial)⎊•CurrentError @
•Show +´⌽↕1e6`})
	s.bqnc("build", "a.bqn").succeeds()
	for i, trial := range trials {
		t.Run(trial.code, func(t *testing.T) {
			result := s.exec("sh", "-c", fmt.Sprintf("ulimit -v %d && ulimit -t 60 && exec ./a %d", addressCap, i))
			result.T = t
			result.mentions(trial.want, "\n499999500000\n")
		})
	}
}

func TestHalfAMillionCallsDeep(t *testing.T) {
	t.Parallel()
	s := newSandbox(t, map[string]string{"a.bqn": `•Show {𝕩=0 ? 0 ; 1+𝕊𝕩-1} 500000`})
	s.bqnc("run", "a.bqn").prints("500000\n")
	s.bqnc("run", "-O0", "a.bqn").prints("500000\n")
}

func TestSourceNestedAMillionDeep(t *testing.T) {
	t.Parallel()
	for _, brackets := range [][2]string{{"(", ")"}, {"⟨", "⟩"}, {"{", "}"}, {"-", ""}} {
		s := newSandbox(t, map[string]string{"a.bqn": strings.Repeat(brackets[0], 1e6) + "1" + strings.Repeat(brackets[1], 1e6)})
		s.bqnc("build", "a.bqn").refuses("a.bqn:1:", "levels deep")
	}
}

func TestExitPassesManyCatches(t *testing.T) {
	t.Parallel()
	s := newSandbox(t, map[string]string{"a.bqn": `{𝕩=0 ? •Exit 3 ; 𝕊⎊0 𝕩-1} 50000`})
	s.bqnc("build", "a.bqn").succeeds()
	if result := s.exec("sh", "-c", "ulimit -t 20 && exec ./a"); result.status != 3 {
		t.Errorf("exit status %d: %.200s", result.status, result.stderr)
	}
}
