package eval

import (
	"runtime"
	"strings"
	"testing"

	"github.com/bqnc/bqnc/rt/sys"
	"github.com/bqnc/bqnc/rt/value"
)

// An update that copied would need a second buffer as large as the first.
func TestUpdatesAreInPlace(t *testing.T) {
	const size = 8 << 20
	for _, update := range []string{
		"{𝕊: a 0.5⌾(𝕩⊸⊑)↩ ⋄ 0}¨↕3",
		"{𝕊: a↩0.5‿1⌾(0‿𝕩⊸⊏)a ⋄ 0}¨1+↕3",
		"{𝕊: a ⌽⌾(0‿𝕩⊸⊏)↩ ⋄ a 1⊸+⌾(𝕩⊸⊑)↩ ⋄ 0}¨↕3",
		"{𝕊: a↓˜↩¯1 ⋄ a∾↩0.5 ⋄ 0}¨↕3",
		"{𝕊 i‿v: ⟨i+1, 0.5⌾(i⊸⊑)v⟩}⍟3 0‿a",
		"{0=⊑𝕩 ? 0; 0.5⌾(1⊸⊑)𝕩}⍟3 a",
	} {
		if value.Poisoned {
			t.Skip("buffers are never reused")
		}
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := evaluateText(value.NewThread(&value.Host{}), "t.bqn", "a←(2⋆20)⥊0.25 ⋄ "+update)
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; err != nil || used > size*3/2 {
			t.Errorf("%s: allocated %d bytes, %v", update, used, err)
		}
	}
}

// Functions that are built for one call, and the frames that they see, are reused.
func TestLoopsDoNotAllocate(t *testing.T) {
	if value.Poisoned {
		t.Skip("nothing is reused")
	}
	for _, body := range []string{
		"n←𝕩 ⋄ +´{𝕩+n}¨↕3",
		"n←𝕩 ⋄ {𝕩<n}⊸+⍟2 •_while_ {𝕩<n} 0",
		"(𝕩⊸+ × {𝕩<2 ? 1 ; 𝕊 𝕩-1}) 3",
		"a‿b←𝕩‿2‿3 {𝕊 p‿q: 0 ; ⟨𝕨,𝕩⟩} 4 ⋄ a 0⌾(1⊸⊑)↩ ⋄ ns.k",
	} {
		thread := value.NewThread(&value.Host{})
		f, err := evaluateText(thread, "t.bqn", "ns←{k⇐1} ⋄ {"+body+"}")
		if err != nil {
			t.Fatal(err)
		}
		if n := testing.AllocsPerRun(10, func() { thread.Release(value.Call1(thread, f, value.Number(5))) }); n != 0 {
			t.Errorf("%s: %v allocations a call", body, n)
		}
	}
}

func TestInterruptEndsEndlessCode(t *testing.T) {
	for _, endless := range []string{
		"{𝕩+1}•_while_{𝕊:1} 0", "⊢•_while_ 1 0", "-⍟1e15 0", "-⍟¯1e15 0", "(-⍟1e15)⎊1 0",
		"•Delay 1e9", "+´∘(⌽↕)¨ 1e6⥊1e6",
	} {
		thread := value.NewThread(&value.Host{})
		go func() {
			for !thread.Interrupt() {
				runtime.Gosched()
			}
		}()
		err := new(sys.Program).Protect(thread, func() {
			thread.Interruptibly(func() { _, _ = evaluateText(thread, "t.bqn", endless) })
		})
		if failure, ok := err.(*sys.Failure); !ok || failure.Text != "Interrupted" {
			t.Errorf("%s: ended with %v", endless, err)
		}
		if sum, err := evaluateText(thread, "t.bqn", "{𝕩+1} 2"); err != nil || sum.Float() != 3 || thread.Interrupt() {
			t.Errorf("%s: the thread is left unfit: %v", endless, err)
		}
	}
}

// Each form of operand has its own closure, and each must agree with the primitive on arrays.
func TestScalarCallsMatchArrays(t *testing.T) {
	const prelude = "v←⟨0,-0,1,¯1,2.5,¯7,1e300,∞,-∞,0÷0⟩ ⋄ Agree←{∧´⥊(𝕨=𝕩)∨(𝕨≠𝕨)∧𝕩≠𝕩} ⋄ "
	var checks []string
	for _, f := range strings.Split("+-×÷⌊⌈|∧∨<>≤≥=≠", "") {
		for _, w := range []string{"2.5", "𝕨", "(⊢𝕨)"} {
			for _, x := range []string{"¯7", "𝕩", "(⊢𝕩)"} {
				block := "{𝕨‿𝕩 ⋄ (𝕩<𝕩)+" + w + f + x + "}"
				checks = append(checks, "(v"+block+"⌜v) Agree (v⊣⌜v)"+block+"v⊢⌜v")
			}
		}
	}
	for _, f := range strings.Split("-¬⌊⌈|", "") {
		checks = append(checks, "({"+f+"𝕩}¨v) Agree "+f+"v")
	}
	checks = append(checks, "(v{𝕨≡𝕩}⌜v) ≡ v=⌜v", "(v{𝕨≢𝕩}⌜v) ≡ v≠⌜v")
	thread := value.NewThread(&value.Host{})
	for _, code := range checks {
		if problem, _ := check(thread, "t.bqn", "1", prelude+code); problem != "" {
			t.Errorf("%s: %s", code, problem)
		}
	}
}

func BenchmarkNumbers(b *testing.B) {
	for _, function := range []string{"•BQN", "•ParseFloat", "{•BQN 𝕩}"} {
		for name, numbers := range map[string]string{"integers": "↕1e4", "decimals": "0.25+↕1e4"} {
			b.Run(function+"/"+name, func(b *testing.B) {
				t := value.NewThread(&value.Host{})
				run, err := evaluateText(t, "t.bqn", "text←•Repr¨"+numbers+" ⋄ {𝕊: "+function+"¨text}")
				if err != nil {
					b.Fatal(err)
				}
				for b.Loop() {
					t.Release(value.Call1(t, run, value.Number(0)))
				}
			})
		}
	}
}
