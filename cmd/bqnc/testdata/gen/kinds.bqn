# Mean is the arithmetic mean.
#bqnc:func Mean(xs []float64) float64
Mean ⇐ +´÷≠

#bqnc:func Hypot(value, bridge float64) float64
Hypot ⇐ {√(𝕨×𝕨)+𝕩×𝕩}
#bqnc:func Half(n int64) uint8
Half ⇐ ÷⟜2
#bqnc:func Sorted(xs []float64) []float64
Sorted ⇐ {0⌾⊑∧𝕩}
#bqnc:func Clamp(lo, hi Celsius, xs ...Celsius) []Celsius
Clamp ⇐ {𝕊 lo‿hi‿xs: lo⌈hi⌊xs}
#bqnc:func Split(by rune, text string) (words []string, any bool)
Split ⇐ {w←(1-˜(𝕩≠𝕨)×1++`𝕩=𝕨)⊔𝕩 ⋄ ⟨w, 0<≠w⟩}
#bqnc:func Table(rows []int, columns []int16) [][]int32
Table ⇐ ×⌜
#bqnc:func Flip(m rt.Array[float64]) rt.Array[int]
Flip ⇐ ⍉
#bqnc:func Grow(t *Tree) Tree
Grow ⇐ {t←𝕩 ⋄ tree_label⇐t.treelabel∾"+" ⋄ kids⇐Grow¨t.kids ⋄ at⇐⌽t.at ⋄ age⇐2×t.age}
#bqnc:func Wait() time.Duration
wait ⇐ 1500
#bqnc:func Apply(f func(a, b int) (int, error), xs []int) int
Apply ⇐ {𝕎´𝕩}

squared ← ×˜↕100
Squares ⇐ ⊏⟜squared
Counter ⇐ {n←𝕩 ⋄ start⇐𝕩 ⋄ Next⇐{𝕊: n+↩1}}
Call ⇐ {𝕎𝕩}
primes ⇐ 2‿3‿5

# Only one branch needs more than numbers.
#bqnc:func Rarely(n int) int
Rarely ⇐ {𝕩<10 ? 𝕩 ; +´∾↕¨↕𝕩}
#bqnc:func Check(x float64) bool
Check ⇐ {𝕩 ? 1 ; 0}
#bqnc:func Mix(a, b int, up bool, c rune) (int, float64, rune)
Mix ⇐ {𝕊 a‿b‿up‿c: ⟨b|a, up×a÷b, c⟩}
#bqnc:func Ends(n int) (int, int)
Ends ⇐ {↕𝕩}
#bqnc:func Factorial(n int) int
Factorial ⇐ {𝕩≤1 ? 1 ; 𝕩×𝕊𝕩-1}
