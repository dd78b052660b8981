#bqnc:func Fail(how int)
Fail ⇐ {0: 5⊑↕3 ; 1: •Exit 3 ; 1+𝕊𝕩}
kept ← ⟨⟩
#bqnc:func Keep(xs []float64) int
Keep ⇐ {≠kept∾↩<𝕩}
#bqnc:func Total() float64
Total ⇐ {𝕊: +´∾kept}
Hook ← ⊢
#bqnc:func SetHook(f func(float64) float64)
SetHook ⇐ {hook↩𝕩}
#bqnc:func RunHook(x float64) float64
RunHook ⇐ {Hook 𝕩}
Echo ⇐ ⊢
