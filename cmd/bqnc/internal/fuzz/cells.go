package main

// bits makes an array of sort s that holds only 0 and 1.
func (g *generator) bits(s sort) *node {
	return val("($%s$)", g.value(oneOf(g, s, aNumber)), g.glyph("<≥=≠"), g.value(s))
}

// scannedValues are the scans and shifts that fuse with the arithmetic around them.
func (g *generator) scannedValues(s sort) []option {
	numeric, cell := s.element == number, aNumber
	if s.rank == 2 {
		cell = listOf(number, s.cols)
	}
	return []option{
		{when(numeric, 5), func() *node { return val("(%s`$)", g.glyph("+++⌈⌊×-"), g.value(s)) }},
		{when(numeric, 2), func() *node { return val("($%s`$)", g.value(cell), g.glyph("++⌈⌊-"), g.value(s)) }},
		{when(numeric, 3), func() *node { return val("(%s`$)", g.glyph("+≠∨∧<="), g.bits(s)) }},
		{when(numeric && s.count() > 0, 5), func() *node {
			return val("("+g.word("%[1]s⟜%[2]s (%[1]s⟜%[2]s+⊢) %[2]s⊸%[1]s (»%[1]s%[2]s) %[1]s⟜(%[2]s%[2]s)")+" $)", g.glyph("-+≠<⌈×"), g.glyph("«»"), g.value(s))
		}},
		{when(numeric && s.rows > 0, 2), func() *node { return val("($%s$)", g.value(cell), g.glyph("«»"), g.value(s)) }},
		{when(numeric && s.rows > 0, 3), func() *node { return val("((%s⟜(↕≠))$)", g.glyph("+×-<="), g.value(s)) }},
	}
}

// rowwise are the ways to make a list with an element for each row of a matrix.
func (g *generator) rowwise(s sort) []option {
	width := oneOf(g, g.lengths[0], g.lengths[1], g.width)
	from, row := sort{rank: 2, rows: s.rows, cols: width}, listOf(number, width)
	if s.element != number || s.rows == 0 || from.count() > maxElements {
		return nil
	}
	return []option{
		{2, func() *node { return val("(%s´%s$)", g.glyph("+∨∧≠"), oneOf(g, "˘", "⎉1 "), g.bits(from)) }},
		{3, func() *node {
			return g.elementwise(s.rows, signature{absent, row, aNumber}, func(f *node) *node {
				return val("($%s$)", f, oneOf(g, "˘", "⎉1 ", "⎉¯1 "), g.value(from))
			})
		}},
		{2, func() *node {
			return g.elementwise(s.rows, signature{row, row, aNumber}, func(f *node) *node {
				if g.chance(50) {
					return val("($ $˘$)", g.value(from), f, g.value(from))
				}
				return val("($ $⎉1 $)", g.value(row), f, g.value(from))
			})
		}},
		{1, func() *node {
			return val("(%s˝%d↕$)", g.glyph("+⌈-"), width, g.value(listOf(number, width+s.rows-1)))
		}},
		{1, func() *node { return val("(%s˝˘$)", g.glyph("+⌈-"), g.value(from)) }},
	}
}

// rowValues are the ways to make a matrix a row at a time.
func (g *generator) rowValues(s sort) []option {
	if s.count() == 0 {
		return nil
	}
	row, numeric := listOf(s.element, s.cols), s.element == number
	const moves = "⌽ (1⊸⌽) (¯2⊸⌽) ∧ ∨"
	return []option{
		{3, func() *node { return val("(%s˘$)", g.word(moves), g.value(s)) }},
		{when(numeric, 5), func() *node {
			return val("(%s˘$)", g.word(moves+" « » (1⊸») ≠` ∨` +` ⍋ ⊐ ⊒ ∊ (1↓∾⟜1) (¯1↓0⊸∾)"), g.bits(s))
		}},
		{when(numeric, 2), func() *node { return val("($%s⎉1 $)", g.value(row), g.dyadicGlyph(), g.value(s)) }},
		{when(numeric && s.cols > 1, 2), func() *node {
			left, right := sort{rank: 2, rows: s.rows, cols: s.cols / 2}, sort{rank: 2, rows: s.rows, cols: s.cols - s.cols/2}
			return val("($∾˘$)", g.bits(left), oneOf(g, g.bits, g.value)(right))
		}},
		{3, func() *node {
			return g.elementwise(s.rows, signature{row, row, row}, func(f *node) *node { return val("($ $˘$)", g.value(s), f, g.value(s)) })
		}},
		{2, func() *node {
			return g.elementwise(s.rows, signature{aNumber, row, row}, func(f *node) *node {
				return val("($ ⊑⊸$⎉0‿1 $)", g.value(listOf(number, s.rows)), f, g.value(s))
			})
		}},
	}
}

// listPrimitive is a function of a list of numbers, for the operand of Cells and the like.
func (g *generator) listPrimitive(sig signature) *node {
	switch {
	case sig.w != absent || sig.x.rank != 1 || sig.x.element != number || sig.x.rows < 1:
		return nil
	case sig.result == sig.x:
		return fun(g.word("⌽ ∧ « » ⍋ ⊐ (+`) (⌈`) (1⊸⌽) (-⟜») (⊢-⌊´) (⍋⊏⊢) (⊢×↕∘≠)"))
	case sig.result == aNumber:
		return fun(g.word("⊑ (⌈´) (⊑⌽) (⊑⍋) (⊑⍒) (+´×˜) (⌈´-⌊´) (≠⍷) (⊑∘/1∾˜0⊸<) (⊑⊐⟜1) (⊑1⊸∊) (+´·≠¨⊐⊸⊔) (+´⊐⊏⍷)"))
	}
	return nil
}
