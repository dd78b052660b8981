# Analysis of request logs. latency.go has the Go types.

# Quantiles gives, for each fraction in qs, the time that that share of requests met.
#bqnc:func Quantiles(qs, times []float64) []float64
Quantiles ⇐ {
  "Quantiles needs at least one time" ! 0<≠𝕩
  "A quantile is between 0 and 1" ! ∧´(0≤𝕨)∧𝕨≤1
  (0⌈1-˜⌈𝕨×≠𝕩) ⊏ ∧𝕩
}

# Satisfaction is the Apdex score of one request: 1 within the target, a half within
# four times that, and otherwise 0.
#bqnc:func Satisfaction(target, time float64) float64
Satisfaction ⇐ {0.5 × (𝕩≤𝕨) + 𝕩≤4×𝕨}

# Apdex is the mean Satisfaction.
#bqnc:func Apdex(target float64, times []float64) float64
Apdex ⇐ {((+´𝕩≤𝕨) + +´𝕩≤4×𝕨) ÷ 2×≠𝕩}

# Incidents finds each run of at least length requests that were all over the limit.
#bqnc:func Incidents(limit float64, length int, times []float64) []Incident
Incidents ⇐ {𝕊 limit‿least‿times:
  slow ← times>limit
  runs ← ∘‿2 ⥊ / (0∾slow) ≠ slow∾0
  Incident ← {𝕊 first‿after: start⇐first ⋄ length⇐after-first ⋄ worst⇐⌈´length↑first↓times}
  Incident¨ <˘ (least ≤ -˜˝˘runs) / runs
}

# Summarise groups the requests by what key returns for their paths, and lists the
# groups with the slowest 99th percentile first.
#bqnc:func Summarise(key func(path string) string, requests []Request) []Summary
Summarise ⇐ {
  keys ← {𝕩.path}¨ 𝕩
  keys 𝕎¨↩
  groups ← (⍷keys) {key⇐𝕨 ⋄ count⇐≠𝕩 ⋄ median‿p99⇐0.5‿0.99 Quantiles 𝕩}¨ (⊐keys) ⊔ {𝕩.time}¨ 𝕩
  (⍒{𝕩.p99}¨groups) ⊏ groups
}
