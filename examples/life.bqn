# Conway's Game of Life on a torus: whole-array code, which runs on packed bits and bytes.

Step ← {
  neighbourhood ← +´ ⥊ (¯1‿0‿1 ⋈⌜ ¯1‿0‿1) ⌽¨ <𝕩   # counts the cell itself
  (neighbourhood=3) ∨ 𝕩 ∧ neighbourhood=4
}

glider ← '#' = [".#.", "..#", "###"]
boards ← {Step⍟𝕩 6‿8↑glider}¨ 4×↕4

# Every fourth generation, side by side.
•Out˘ ∾˘´ {"  "⊸∾˘ 𝕩⊏".#"}¨ boards
