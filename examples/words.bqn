# The commonest words of a text: the file named on the command line, or else a sample.

sample ← "It was the best of times, it was the worst of times, it was the age of wisdom,
it was the age of foolishness, it was the epoch of belief, it was the epoch of incredulity."

text ← {⟨⟩: sample ; ⟨path⟩: •FChars •wdpath •file.At path} •args

Lower ← ⊢ + ('a'-'A') × ≥⟜'A' ∧ ≤⟜'Z'
Split ← {
  letter ← (𝕩≥'a') ∧ 𝕩≤'z'
  starts ← letter > »letter
  (1 -˜ letter × +`starts) ⊔ 𝕩
}

words ← Split Lower text
counts ← /⁼ ⊐ words
top ← (7⌊≠counts) ↑ ⍒ counts
(top⊏counts) {•Out (¯6↑•Repr 𝕨)∾"  "∾𝕩}¨ top⊏⍷words
