# The Mandelbrot set, a point at a time. Escape becomes a Go loop over float64;
# `bqnc explain` and `bqnc emit --func Escape` show how.

limit ← 200

# The number of steps after which the orbit of 𝕩+𝕨i leaves the circle of radius 2.
Escape ← {ci 𝕊 cr:
  zr←0 ⋄ zi←0 ⋄ n←0
  {𝕊:
    zr‿zi ↩ ⟨cr+(zr×zr)-zi×zi, ci+2×zr×zi⟩
    n +↩ 1
  } •_while_ {𝕊: (n<limit) ∧ 4≥(zr×zr)+zi×zi} @
  n
}

Spread ← {n 𝕊 low‿high: low + (high-low) × (↕n)÷n-1}
steps ← (23 Spread ¯1.1‿1.1) Escape⌜ 72 Spread ¯2.1‿0.6

•Out˘ (3‿4‿6‿9‿14‿30‿limit ⍋ steps) ⊏ " .:-=+*#"
