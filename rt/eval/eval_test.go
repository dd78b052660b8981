package eval

import (
	"runtime"
	"testing"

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
