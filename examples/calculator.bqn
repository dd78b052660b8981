# A calculator for ordinary arithmetic, by recursive descent: closures, a namespace
# with state, block headers and Catch. It takes expressions from the command line.

Scanner ← {𝕊 text:
  at ← 0
  Peek ⇐ {𝕊: at≥≠text ? @ ; ' '=at⊑text ? at+↩1 ⋄ Peek@ ; at⊑text}
  Next ⇐ {𝕊: c←Peek@ ⋄ at+↩1 ⋄ c}
  Number ⇐ {𝕊:
    length ← +´ ∧` (at↓text) ∊ ".0123456789"
    ("a number is missing at column "∾•Repr at+1) ! length>0
    at +↩ length
    •ParseFloat (-length) ↑ at↑text
  }
}

Evaluate ← {
  s ← Scanner 𝕩

  # Joins the operands that 𝔽 reads, from the left, for as long as one of the signs follows.
  _chain_ ← {Operand _𝕣_ signs‿functions:
    More ← {𝕊: ⊑ (s.Peek@) ∊ signs}
    Join ← {f←functions⊑˜⊑signs⊐s.Next@ ⋄ 𝕩 F Operand@}
    {𝕊: Join •_while_ More Operand@}
  }
  Factor ← {
    𝕊: '-'=s.Peek@ ? s.Next@ ⋄ -Factor@ ;
    𝕊: '('=s.Peek@ ? s.Next@ ⋄ inner←Sum@ ⋄ "a ) is missing" ! ')'=s.Next@ ⋄ inner ;
    𝕊: s.Number@
  }
  Product ← Factor _chain_ ⟨"*/", ×‿÷⟩
  Sum ← Product _chain_ ⟨"+-", +‿-⟩

  result ← Sum@
  "there is text left over" ! @=s.Peek@
  result
}

samples ← ⟨"1 + 2*3", "(1+2) * -3", "100 - 10 - 1/4", "2 * (3+4", "2 + * 3"⟩
Answer ← (•Repr Evaluate)⎊{𝕊: "error: "∾•CurrentError@}
{•Out 𝕩∾"  →  "∾Answer 𝕩}¨ {0<≠𝕩 ? 𝕩 ; samples} •args
