# Nanoseconds per element for each primitive, element type and size: a line of name, tab, figure for each.
# Arguments pick sizes (10 1e3 1e5 1e7), types (see below), and rows by their Family or by a prefix
# of their name; all where none is given.
sizes ← "10"‿"1e3"‿"1e5"‿"1e7"
types ← "bit"‿"i8"‿"i16"‿"i32"‿"f64"‿"c8"‿"c16"‿"words"

# Sets of types, as masks.
bit ← 0=↕8 ⋄ int ← 4>↕8 ⋄ num ← 5>↕8 ⋄ flat ← 7>↕8 ⋄ all ← 8⥊1
small ← 3>↕8 ⋄ nested ← ¬flat ⋄ some ← 1‿1‿0‿1‿0‿0‿0‿1

Rand ← (•MakeRand 1).Range
makers ← ⟨
  Rand⟜2, Rand⟜100, Rand⟜30000, Rand⟜1e9, 1000×Rand⟜0, 'a'+Rand⟜26, 'Ā'+Rand⟜2000
  {(𝕩 Rand 𝕩⌊5000) ⊏ {'a'+(3+𝕩) Rand 26}¨ (𝕩⌊5000) Rand 8}
⟩

# Each of these turns a list into arguments: ⟨𝕩⟩ or 𝕨‿𝕩.
Side ← {1+⌊√𝕩-1}
Square ← {⟨Side≠𝕩, ⌊⟩⥊𝕩}
Tall ← ⌊‿4⊸⥊
Odd ← ⌊‿3⊸⥊
Cube ← {((2⥊⌊0.5+3√≠𝕩)∾⟨⌊⟩)⥊𝕩}
Two ← ⌽⋈⊢
_left ← {𝕗⋈𝕩}
Below ← {(≠𝕩) Rand 𝕨}
Mask ← 2⊸Below ⋈ ⊢
Few ← 5⊸↑ ⋈ ⊢

rows ← ⟨⟩ ⋄ section ← ""
Family ← {section ↩ 𝕩}
_on_ ← {F _𝕣_ Arguments name‿mask: rows ∾↩ <⟨name, mask, f, arguments, section⟩}

Family "Arithmetic"
+ _on_ ⋈ "conjugate"‿num
- _on_ ⋈ "negate"‿num
× _on_ ⋈ "sign"‿num
÷ _on_ ⋈ "reciprocal"‿num
⋆ _on_ (⋈5⊸|) "exponential"‿num
⋆⁼ _on_ (⋈1⊸⌈) "logarithm"‿num
√ _on_ ⋈ "square root"‿num
⌊ _on_ ⋈ "floor"‿num
⌈ _on_ ⋈ "ceiling"‿num
| _on_ ⋈ "absolute value"‿num
¬ _on_ ⋈ "not"‿num
+ _on_ Two "add"‿num
+ _on_ (3 _left) "add scalar"‿all
+ _on_ Mask "add bits"‿flat
+ _on_ (⊏˘⊸⋈ Square) "add leading axis"‿num
- _on_ Two "subtract"‿flat
× _on_ Two "multiply"‿num
× _on_ (3 _left) "multiply scalar"‿num
× _on_ Mask "multiply bits"‿num
÷ _on_ Two "divide"‿num
⋆ _on_ (⋈⟜2) "power square"‿num
⋆ _on_ (2⋈20⊸|) "power of two"‿num
√ _on_ (3 _left) "root"‿num
⌊ _on_ Two "minimum"‿num
⌈ _on_ (9 _left) "maximum scalar"‿num
| _on_ (7 _left) "modulus scalar"‿num
| _on_ (8 _left) "modulus power of two"‿num
| _on_ (1⊸+∘⌽⋈⊢) "modulus"‿num
¬ _on_ Two "span"‿num
∧ _on_ Two "and"‿num
∨ _on_ Two "or"‿num
< _on_ Two "less"‿flat
> _on_ (⊑⋈⊢) "greater scalar"‿flat
≤ _on_ Two "less or equal"‿flat
≥ _on_ (2.5 _left) "greater or equal fraction"‿flat
= _on_ (⊏⋈⊢) "equals unit"‿flat
≠ _on_ Two "not equals"‿flat

Family "Structure"
< _on_ ⋈ "enclose"‿all
> _on_ (⋈·<˘Tall) "merge short"‿all
> _on_ (⋈·<˘Square) "merge long"‿all
(≠+=+≠∘≢) _on_ ⋈ "length rank shape"‿all
≡ _on_ ⋈ "depth"‿all
⥊ _on_ (⋈Square) "deshape"‿all
⥊ _on_ (≠⋈7⊸↑) "reshape cycle"‿all
⥊ _on_ (≠⋈⊏) "reshape one"‿all
∾ _on_ (⋈·<˘Tall) "join short"‿all
∾ _on_ (⋈·<˘Square) "join long"‿all
∾ _on_ Two "join to"‿all
∾ _on_ (0.5 _left) "join to wider"‿all
≍ _on_ ⋈ "solo"‿all
≍ _on_ Two "couple"‿all
⋈ _on_ Two "pair"‿all
↑ _on_ (⋈Side∘≠↑⊢) "prefixes"‿all
↓ _on_ (⋈Side∘≠↑⊢) "suffixes"‿all
↑ _on_ (¯3⊸-∘≠⋈⊢) "take padded"‿all
↑ _on_ (1⊸+∘≢⊸⋈ Square) "take axes"‿all
↓ _on_ (3 _left) "drop"‿all
↓ _on_ (1‿¯1⋈Square) "drop axes"‿all
↕ _on_ (⋈≠) "range"‿bit
↕ _on_ (⋈·≢Square) "range axes"‿bit
↕ _on_ (3 _left) "windows"‿all
↕ _on_ (2‿2⋈Square) "windows axes"‿all
» _on_ ⋈ "nudge"‿all
« _on_ Few "shift after"‿all
⌽ _on_ ⋈ "reverse"‿all
⌽ _on_ (⋈Tall) "reverse rows"‿all
⌽ _on_ (7 _left) "rotate"‿all
⌽ _on_ (1‿¯1⋈Square) "rotate axes"‿all
⍉ _on_ (⋈Square) "transpose square"‿all
⍉ _on_ (⋈Tall) "transpose tall"‿all
⍉ _on_ (⋈4‿⌊⊸⥊) "transpose wide"‿all
⍉ _on_ (1‿0‿2⋈⌊‿2‿3⊸⥊) "reorder axes"‿all
> _on_ (⋈·<˘Odd) "merge odd"‿some
> _on_ (⋈·<⎉2 ⌊‿2‿2⊸⥊) "merge matrices"‿some
∾ _on_ (⋈(+`0=5⊸Below)⊸⊔) "join ragged"‿some
∾ _on_ (⋈·<⎉2 2‿⌊‿2‿2⊸⥊) "join blocks"‿some
∾ _on_ ((⊢⋈⊏) Square) "join to matrix"‿some
∾ _on_ (⊢⋈⊑) "join to element"‿some
∾ _on_ Mask "join to bits"‿some
∾ _on_ (0⊸↑⋈⊢) "join to empty"‿some
⥊ _on_ (∘‿2 _left) "reshape computed"‿some
⥊ _on_ (↑‿3 _left) "reshape padded"‿some
↑ _on_ (≠⋈0⊸↑) "take from empty"‿some
↑ _on_ (0 _left) "take none"‿some
↑ _on_ (¯1⊸-∘≠⊸⋈ Square) "take rows padded"‿some
↓ _on_ (1⋈Square) "drop row"‿some
↓ _on_ (1‿0‿1⋈Cube) "drop cube"‿some
↕ _on_ (2⋈Odd) "windows rows"‿some
» _on_ (⋈Square) "nudge rows"‿some
» _on_ (⊑⋈⊢) "shift element"‿some
⌽ _on_ (⋈Odd) "reverse odd"‿some
⌽ _on_ (⋈Square) "reverse square"‿some
⌽ _on_ (1⋈Square) "rotate rows"‿some
⌽ _on_ (1‿1‿1⋈Cube) "rotate cube"‿some
⍉ _on_ (⋈Odd) "transpose odd"‿some
⍉ _on_ (⋈⌊‿2⊸⥊) "transpose pairs"‿some
⍉ _on_ (⋈2‿⌊⊸⥊) "transpose couple"‿some
⍉ _on_ (⋈⌊‿7⊸⥊) "transpose thin"‿some
⍉ _on_ (⋈7‿⌊⊸⥊) "transpose flat"‿some
⍉ _on_ (⋈Cube) "transpose cube"‿some
⍉ _on_ (0‿0⋈Square) "diagonal"‿some

Family "Selection"
/ _on_ ⋈ "indices"‿bit
/ _on_ (⋈0=50⊸Below) "indices sparse"‿bit
/ _on_ (⋈4⊸Below) "indices counts"‿bit
/⁼ _on_ (⋈≠⊸|) "indices inverse"‿int
/ _on_ Mask "replicate bits"‿all
/ _on_ ((0=50⊸Below)⋈⊢) "replicate sparse"‿all
/ _on_ (4⊸Below⋈⊢) "replicate counts"‿all
/ _on_ (3 _left) "replicate constant"‿all
/ _on_ (Mask Tall) "replicate rows"‿all
⊏ _on_ (⋈Square) "first cell"‿all
⊏ _on_ (≠⊸Below⋈⊢) "select"‿all
⊏ _on_ (10⊸Below⋈10⊸↑) "select small table"‿all
⊏ _on_ (2⊸Below⋈2⊸↑) "select by bits"‿all
⊏ _on_ ((≠⊸Below⋈⊢) Tall) "select rows"‿all
⊏ _on_ ((Rand˜¨∘≢⋈⊢) Square) "select axes"‿all
⊑ _on_ (3 _left) "pick one"‿all
⊑ _on_ ((⌽∘⥊∘↕∘≢⋈⊢) Square) "pick pairs"‿all
⊔ _on_ (⋈≠⊸|) "group indices"‿small
⊔ _on_ (8⊸Below⋈⊢) "group"‿all
⊔ _on_ ((+`0=6⊸Below)⋈⊢) "group sorted"‿all
/ _on_ (Mask Odd) "replicate odd"‿some
/ _on_ (Mask Square) "replicate square"‿some
/ _on_ (⟨<2,<2⟩⋈Square) "replicate axes"‿some
/ _on_ (10 _left) "replicate tenfold"‿some
⊏ _on_ (1⋈Square) "select row"‿some
⊏ _on_ (0‿¯1 _left) "select ends"‿some
⊏ _on_ ((≠⊸Below⋈⊢) Odd) "select odd"‿some
⊏ _on_ ((≠⊸Below⋈⊢) Square) "select square"‿some
⊏ _on_ ((Rand˜¨∘≢⋈⊢) Cube) "select cube"‿some
⊑ _on_ (1‿1⋈Square) "pick pair"‿some
⊑ _on_ ((⌽∘⥊∘↕∘≢⋈⊢) Cube) "pick triples"‿some
⊔ _on_ Mask "group by bits"‿some
⊔ _on_ (≠⊸Below⋈⊢) "group many"‿some
⊔ _on_ ((4⊸Below⋈⊢) Odd) "group rows"‿some
⊔ _on_ (((2|↕)¨∘≢⋈⊢) Square) "group axes"‿some

Family "Search"
≡ _on_ (⌽∘⌽⋈⊢) "match"‿all
∧ _on_ ⋈ "sort up"‿all
∨ _on_ ⋈ "sort down"‿all
∧ _on_ (⋈⌽∘∨) "sort sorted"‿all
∧ _on_ (⋈Tall) "sort rows"‿all
⍋ _on_ ⋈ "grade up"‿all
⍒ _on_ ⋈ "grade down"‿all
⍋ _on_ (∧⋈⊢) "bins"‿all
⍒ _on_ (∨∘(5⊸↑)⋈⊢) "bins few"‿all
⍋ _on_ (∧⋈⊏) "bins one"‿all
⊐ _on_ ⋈ "classify"‿all
⊐ _on_ (⋈Tall) "classify rows"‿all
⊒ _on_ ⋈ "occurrence count"‿all
∊ _on_ ⋈ "mark firsts"‿all
⍷ _on_ ⋈ "deduplicate"‿all
⊐ _on_ Two "index of"‿all
⊐ _on_ Few "index of in few"‿all
⊐ _on_ (⊢⋈¯1⊸⊏) "index of one"‿all
⊐ _on_ (Two Tall) "index of rows"‿all
⊒ _on_ Two "progressive index of"‿all
∊ _on_ Two "member of"‿all
∊ _on_ (⌽Few) "member of few"‿all
∊ _on_ Few "member of many"‿all
⍷ _on_ (3⊸↑⋈⊢) "find"‿all
⍷ _on_ ((2‿2⊸↑⋈⊢) Square) "find block"‿all

Family "Folds"
+´ _on_ ⋈ "fold add"‿num
-´ _on_ ⋈ "fold subtract"‿num
×´ _on_ ⋈ "fold multiply"‿num
⌈´ _on_ ⋈ "fold maximum"‿num
∧´ _on_ (⋈1∨⊢) "fold and"‿bit
∨´ _on_ (⋈0∧⊢) "fold or"‿bit
≠´ _on_ ⋈ "fold not equals"‿bit
∾´ _on_ (⋈Side∘≠↑⊢) "fold join"‿all
{𝕨+𝕩÷2}´ _on_ ⋈ "fold block"‿num
+˝ _on_ (⋈Square) "insert add square"‿num
+˝ _on_ (⋈Tall) "insert add tall"‿num
⌊˝ _on_ (⋈Square) "insert minimum"‿num
∨˝ _on_ (⋈Square) "insert or"‿bit
+` _on_ ⋈ "scan add"‿num
⌈` _on_ ⋈ "scan maximum"‿num
∨` _on_ ⋈ "scan or"‿bit
≠` _on_ ⋈ "scan not equals"‿bit
<` _on_ ⋈ "scan less"‿bit
+` _on_ (⋈Square) "scan add square"‿num
{𝕩+𝕨÷2}` _on_ ⋈ "scan block"‿num
+⌜ _on_ (Two Side∘≠↑⊢) "table add"‿num
=⌜ _on_ (Two Side∘≠↑⊢) "table equals"‿flat
=⌜ _on_ (⊢⋈3⊸↑) "table equals tall"‿flat
+˝˘ _on_ (⋈Tall) "cells sum tall"‿num
+´˘ _on_ (⋈Square) "cells sum square"‿num
⌈˝˘ _on_ (⋈Tall) "cells maximum tall"‿num
∧˝˘ _on_ (⋈Tall) "cells and tall"‿bit
+`˘ _on_ (⋈Square) "cells scan"‿num
+⎉1 _on_ ((⊏⋈⊢) Square) "rank add square"‿num
+⎉1 _on_ ((⊏⋈⊢) Tall) "rank add tall"‿num
+˝∘×⎉1‿∞ _on_ ((⊢⋈4‿4⊸⥊) Tall) "rank matrix product"‿num

Family "Each"
≠¨ _on_ ⋈ "each length"‿all
⊑¨ _on_ ⋈ "each first"‿all
⌽¨ _on_ ⋈ "each reverse"‿nested
0¨ _on_ ⋈ "each constant"‿all
⋈¨ _on_ Two "each pair"‿all
≡¨ _on_ Two "each match"‿all
{𝕩⊣𝕨}¨ _on_ Two "each block"‿all
⋈⌜ _on_ (Two Side∘≠↑⊢) "table pair"‿all
⋈¨ _on_ ⋈ "each enlist"‿some
<¨ _on_ ⋈ "each enclose"‿some
∾¨ _on_ Two "each join to"‿nested
1⊸↓¨ _on_ ⋈ "each drop"‿nested
2⊸↑¨ _on_ ⋈ "each take"‿nested
(⊑⋈≠)¨ _on_ ⋈ "each train"‿some
(⊣⋈≡)¨ _on_ Two "each train dyad"‿some
(≡⋈⊣)⌜ _on_ (Two Side∘≠↑⊢) "table train"‿some
(⊣⊣≡)´ _on_ ⋈ "fold train"‿some
(⌽∘⊣⊣≡)˝ _on_ (⋈Odd) "insert train"‿some
(⊢⊣≡)` _on_ ⋈ "scan train"‿some

Family "Cells"
<˘ _on_ (⋈Tall) "cells enclose"‿all
⊏˘ _on_ (⋈Tall) "cells first"‿all
⌽˘ _on_ (⋈Tall) "cells reverse tall"‿all
⌽˘ _on_ (⋈Square) "cells reverse square"‿all
»˘ _on_ (⋈Square) "cells nudge"‿all
1⊸⌽˘ _on_ (⋈Square) "cells rotate"‿all
1⊸↓˘ _on_ (⋈Tall) "cells drop"‿all
2‿0⊸⊏˘ _on_ (⋈Tall) "cells select"‿all
1‿0‿1‿1⊸/˘ _on_ (⋈Tall) "cells replicate"‿all
∾˘ _on_ (Two Tall) "cells join to"‿all
≍˘ _on_ Two "cells couple"‿all
≡˘ _on_ (Two Tall) "cells match"‿all
∧˘ _on_ (⋈Tall) "cells sort"‿all
{⊑𝕩}˘ _on_ (⋈Tall) "cells block"‿flat
≠⚇1 _on_ ⋈ "depth length"‿nested
⌽⍟3 _on_ ⋈ "repeat"‿all
⊢˝˘ _on_ (⋈Odd) "cells last"‿some
⥊˘ _on_ (⋈Cube) "cells deshape"‿some
⍉˘ _on_ (⋈Cube) "cells transpose"‿some
⌽˘ _on_ (⋈Odd) "cells reverse odd"‿some
«˘ _on_ (⋈Odd) "cells nudge odd"‿some
1⊸⌽˘ _on_ (⋈Odd) "cells rotate odd"‿some
5⊸↑˘ _on_ (⋈Odd) "cells take padded"‿some
2⊸↕˘ _on_ (⋈Tall) "cells windows"‿some
2⊸/˘ _on_ (⋈Odd) "cells replicate constant"‿some
∾˘ _on_ (⊏⋈Odd) "cells join element"‿some
∾˘ _on_ ((⊢⋈⊏˘) Square) "cells join column"‿some
⌽˘ _on_ ((↕∘≠⋈⊢) Odd) "cells rotate each"‿some
⊏˘ _on_ ((3⊸Below⋈⊢) Odd) "cells select one each"‿some
⊏˘ _on_ ((≢⥊2‿0‿1˙)⊸⋈ Odd) "cells select each"‿some
/˘ _on_ ((≢⥊1‿0‿1˙)⊸⋈ Odd) "cells replicate each"‿some
(⌽∾1⊸↓)˘ _on_ (⋈Odd) "cells train"‿some
(⊑⋈≠∘⍷)˘ _on_ (⋈Odd) "cells slow train"‿some
{𝕩}˘ _on_ (⋈Odd) "cells block identity"‿some
{𝕨⊣𝕩}⎉1 _on_ ((⊏⋈⊢) Odd) "rank block"‿some
⌽⎉1 _on_ (⋈Cube) "rank reverse"‿some
∾⎉1 _on_ (Two Cube) "rank join to"‿some

Family "Under"
{⌽⌾(𝕨⊸/)𝕩} _on_ Mask "under replicate"‿all
{⌽⌾(𝕨⊸⊏)𝕩} _on_ (⍷∘(≠⊸Below)⋈⊢) "under select"‿all
{(⊑𝕩)¨⌾(𝕨⊸/)𝕩} _on_ Mask "under replicate constant"‿some
{(⊑𝕩)¨⌾(𝕨⊸⊏)𝕩} _on_ (≠⊸Below⋈⊢) "under select constant"‿some
{𝕨⌾(3⊸⊑)𝕩} _on_ (⊑⋈⊢) "under pick"‿all
⌽⌾(3⊸↓) _on_ ⋈ "under drop"‿all
⌽⌾⥊ _on_ (⋈Square) "under deshape"‿all
⌽⌾⍉ _on_ (⋈Square) "under transpose"‿all
⌽⌾(⊏˘) _on_ (⋈Tall) "under cells first"‿all
⌽⌾⊏ _on_ (⋈Square) "under first cell"‿some
⌽⌾(1‿1⊸↓) _on_ (⋈Square) "under drop axes"‿some
⌽⌾(0‿¯1⊸⊏) _on_ (⋈Odd) "under select rows"‿some
⌽⌾(⟨0‿1,1‿0⟩⊸⊑) _on_ (⋈Square) "under pick pairs"‿some
⌽⌾(0‿0⊸⍉) _on_ (⋈Square) "under diagonal"‿some
⌽⌾(1⊸↓˘) _on_ (⋈Odd) "under cells drop"‿some
⌽⌾(1↓⥊) _on_ (⋈Square) "under train"‿some
⌽⌾(⌊‿2⊸⥊) _on_ (⋈¯1⊸↓) "under reshape"‿some
⌽⌾∾ _on_ (⋈·<˘Odd) "under join"‿some
{⌽⌾(𝕨⊸⊔)𝕩} _on_ ((2|↕∘≠)⋈⊢) "under group"‿some
»⌾⌽ _on_ ⋈ "under reverse"‿some
⌊⌾(4⊸×) _on_ ⋈ "under multiply"‿num
+`⁼ _on_ ⋈ "undo scan"‿num

Chosen ← {¬∘(∨´)⊸∨ 𝕩∊•args}
prefixes ← (¬•args∊sizes∾types) / •args
rows ↩ {name‿·‿·‿·‿in: (0=≠prefixes) ∨ ∨´ {(𝕩≡in) ∨ 𝕩≡(≠𝕩)↑name}¨ prefixes}¨⊸/ rows

# The best of five batches of about 0.1 ms, or of two calls if they are slow. The arguments stay
# referenced, so neither implementation can work in place.
Seconds ← {F‿arguments:
  call ← (1=≠arguments)⊑⟨(⊑arguments)˙⊸F, F⟩
  x ← ¯1⊑arguments
  Batch ← {(⌈𝕨÷1e¯9⌈𝕩) Call•_timed x}
  first ← Call•_timed x
  once ← Call•_timed x
  # One short call times mostly the clock, so a trial batch sets the number of calls.
  {once>1e¯3 ? first⌊once ; ⌊´ 1e¯4 Batch¨ 5⥊2e¯5 Batch once}
}

Sweep ← {size 𝕊 type:
  n ← •ParseFloat size
  list ← (type⊑makers) {𝕎𝕩} n
  {name‿·‿F‿Arguments‿·:
    •Out ∾⟨name, " ", type⊑types, " ", size, @+9, •Repr (1e9÷n) × Seconds ⟨f, Arguments list⟩⟩
  }¨ (type⊑1⊸⊑)¨⊸/ rows
}
((Chosen sizes)/sizes) Sweep⌜ /Chosen types
