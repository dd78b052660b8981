package main

import "slices"

// arrayValues are the ways to make a value with primitives that depend on its rank.
func (g *generator) arrayValues(s sort) []option {
	switch {
	case s == aNumber:
		return g.numberValues()
	case s.rank == 1:
		return slices.Concat(g.mappedValues(s), g.scannedValues(s), g.listValues(s), g.rowwise(s))
	case s.rank == 2:
		return slices.Concat(g.mappedValues(s), g.scannedValues(s), g.matrixValues(s), g.rowValues(s))
	}
	return nil
}

func (g *generator) withGrowing(use func(name string) *node) *node {
	if v, ok := g.find(func(v variable) bool { return v.sort == growing }); ok {
		return use(v.name)
	}
	return nil
}

func (g *generator) numberValues() []option {
	return []option{
		{2, func() *node { return val("(%s$)", oneOf(g, "≠", "=", "≡", "•Type "), g.value(g.anySort())) }},
		{2, g.condition},
		{3, func() *node { return val("(•Show $)", g.value(aNumber)) }},
		{5, func() *node { return val("(%s´$)", g.glyph("+++×-"), g.value(listOf(number, g.length()))) }},
		{2, func() *node { return val("(%s´$)", g.glyph("⌊⌈"), g.value(listOf(number, max(1, g.length())))) }},
		{3, func() *node {
			list := listOf(number, max(1, g.length()))
			return val("($ $)", g.listPrimitive(signature{absent, list, aNumber}), g.value(list))
		}},
		{2, func() *node { return val("(%s´$)", g.glyph("++∨∧≠"), g.bits(listOf(number, g.length()))) }},
		{2, func() *node { return val("(+´⥊$)", g.value(g.anyMatrix(number))) }},
		{2, func() *node {
			list := listOf(g.anyElement(), g.length())
			return val("(%s$)", oneOf(g, "+´∊", "≠⍷", "+´⊐"), g.value(list))
		}},
		{1, func() *node {
			list := listOf(number, g.length())
			return val("(+´(0<$)/$)", g.value(list), g.value(list))
		}},
		{3, func() *node {
			list := listOf(number, g.length())
			return g.elementwise(list.rows+1, signature{absent, aPair, aNumber}, func(f *node) *node {
				keys := g.word("+` (¯1+`⊢) (⊢-˜¬×+`) (⌽+`) (¯1+3|+`) (2×+`)")
				return val("(+´$∘(2↑∾⟜0‿0)¨(%s$)⊔$)", f, keys, g.bits(list), g.value(list))
			})
		}},
		{4, func() *node {
			return g.withGrowing(func(name string) *node { return val("(%s%s)", oneOf(g, "≠", "+´", "¯1⊑0∾"), name) })
		}},
	}
}

// mappedValues serve arrays of any rank.
func (g *generator) mappedValues(s sort) []option {
	item := s.item()
	return []option{
		{12, func() *node {
			x := s.holding(oneOf(g, s.element, g.anyElement()))
			return g.elementwise(s.count(), signature{absent, x.item(), item}, func(f *node) *node {
				return val("($%s$)", f, g.glyph("¨¨¨⌜"), g.value(x))
			})
		}},
		{6, func() *node {
			w, x := g.agreeing(s), s.holding(g.anyElement())
			if g.chance(50) {
				w, x = x, w
			}
			return g.elementwise(s.count(), signature{w.item(), x.item(), item}, func(f *node) *node {
				return val("($ $¨$)", g.value(w), f, g.value(x))
			})
		}},
		{5, func() *node {
			return g.elementwise(s.count(), signature{item, item, item}, func(f *node) *node {
				if s.rank == 1 && g.chance(30) {
					return val("((<$) $`$)", g.value(item), f, g.value(s))
				}
				return val("($`$)", f, g.value(s))
			})
		}},
		{8, func() *node { return val("($ $)", g.amendment(s), g.value(s)) }},
		{3, func() *node { return val("(%s$)", oneOf(g, "⌽", "1⌽", "¯2⌽", "∧", "∨"), g.value(s)) }},
		{when(s.element == number && s.count() > 0 || !g.portable, 3), func() *node { return val("(%s$)", g.glyph("«»"), g.value(s)) }},
		{2, func() *node {
			from := listOf(s.element, max(1, g.length()))
			return val("((%d|⌊$)⊏$)", from.rows, g.value(s.holding(number)), g.value(from))
		}},
		{2, func() *node {
			return val("(%s⥊%s$)", shapeText(s), oneOf(g, "<", "⋈"), g.value(item))
		}},
	}
}

// amendment is an Under that changes part of an array of sort s.
func (g *generator) amendment(s sort) *node {
	item, two := s.item(), listOf(s.element, 2)
	return g.choose(
		option{when(s.count() > 0, 6), func() *node { return fun("($⌾($⊸⊑))", g.value(item), g.indexInto(s)) }},
		option{when(s.count() > 0, 5), func() *node {
			return fun("($⌾($⊸⊑))", g.function(signature{absent, item, item}), g.indexInto(s))
		}},
		option{when(s.count() > 0, 1), func() *node { return fun("($⌾⊑)", g.function(signature{absent, item, item})) }},
		option{when(s.rank == 1 && s.rows > 1, 3), func() *node {
			part := oneOf(g, "0‿¯1⊸⊏", "1‿0⊸⊏", "2⊸↑", "¯2⊸↑")
			return fun("($⌾(%s))", g.function(signature{absent, two, two}), part)
		}},
		option{when(s.rank == 2 && s.rows > 0, 3), func() *node {
			row := listOf(s.element, s.cols)
			return fun("($⌾($⊸⊏))", oneOf(g, g.value, func(s sort) *node { return g.function(signature{absent, s, s}) })(row), g.index(s.rows))
		}},
		option{when(s.element != character, 2), func() *node {
			return fun("($⊸%s⌾((0<$)⊸/))", g.value(aNumber), g.dyadicGlyph(), g.value(listOf(number, s.rows)))
		}},
		option{1, func() *node { return fun("($⌾⌽)", g.function(signature{absent, s, s})) }},
	)
}

func (g *generator) listValues(s sort) []option {
	n, numeric := s.rows, s.element == number
	return []option{
		{when(0 < n && n <= 5, 16), func() *node {
			items := make([]*node, n)
			for i := range items {
				items[i] = g.value(s.item())
			}
			return sequence(valueRole, "⟨$⟩", ",", items)
		}},
		{when(n == 2, 3), func() *node { return val("($⋈$)", g.value(s.item()), g.value(s.item())) }},
		{when(numeric, 8), func() *node { return val("(↕%d)", n) }},
		{when(numeric, 2), func() *node { return val("(%s$)", g.glyph("⍋⍒⊐⊒∊"), g.value(s.holding(g.anyElement()))) }},
		{3, func() *node {
			k := g.IntN(n + 1)
			return val("($∾$)", g.value(listOf(s.element, k)), g.value(listOf(s.element, n-k)))
		}},
		{when(n > 0, 2), func() *node { return val("((1↓$)∾<$)", g.value(s), g.value(s.item())) }},
		{when(n > 0, 2), func() *node { return val("((<$)%s$)", g.value(s.item()), g.glyph("«»"), g.value(s)) }},
		{2, func() *node { return val("(%s↓$)", oneOf(g, "1", "¯1"), g.value(listOf(s.element, n+1))) }},
		{when(!g.portable, 2), func() *node { return val("(%d↑$)", n, g.value(listOf(s.element, g.length()))) }},
		{when(numeric, 3), func() *node {
			return g.withGrowing(func(name string) *node { return val("(%d⥊%s∾0)", n, name) })
		}},
		{when(numeric, 5), func() *node {
			from := sort{rank: 2, rows: oneOf(g, g.lengths[1], min(g.length(), maxElements/max(n, 1))), cols: n}
			return val("(%s˝$)", g.glyph("+++-×⌈"), oneOf(g, g.value, g.value, g.bits)(from))
		}},
		{when(n%2 == 0 && n > 0, 2), func() *node {
			from := listOf(g.anyElement(), n/2)
			return g.elementwise(n/2, signature{absent, from.item(), listOf(s.element, 2)}, func(f *node) *node {
				return val("(∾$¨$)", f, g.value(from))
			})
		}},
		{when(numeric && n > 0, 3), func() *node {
			return val("(%s´˘$)", g.glyph("++-⌊⌈"), g.value(sort{rank: 2, rows: n, cols: g.lengths[1]}))
		}},
		{2, func() *node {
			rows := g.lengths[1]
			return g.withOperand(rows, signature{s, s, s}, func(f *node) *node {
				from := sort{element: s.element, rank: 2, rows: rows, cols: n}
				if g.chance(40) {
					return val("($ $˝$)", g.value(s), f, g.value(from))
				}
				return val("($˝$)", f, g.value(from))
			})
		}},
	}
}

func (g *generator) matrixValues(s sort) []option {
	row := listOf(s.element, s.cols)
	return []option{
		{14, func() *node {
			w, x := listOf(g.anyElement(), s.rows), listOf(g.anyElement(), s.cols)
			return g.elementwise(s.count(), signature{w.item(), x.item(), s.item()}, func(f *node) *node {
				return val("($ $⌜$)", g.value(w), f, g.value(x))
			})
		}},
		{when(s.rows > 0, 5), func() *node {
			return g.elementwise(s.rows, signature{absent, row, row}, func(f *node) *node {
				return val("($%s$)", f, oneOf(g, "˘", "⎉1 "), g.value(s))
			})
		}},
		{when(s.rows > 0, 3), func() *node {
			return g.elementwise(s.rows, signature{row, row, row}, func(f *node) *node {
				return val("($ $⎉1 $)", g.value(oneOf(g, row, s)), f, g.value(s))
			})
		}},
		{when(s.rows == 2, 3), func() *node { return val(oneOf(g, "[$,$]", "($≍$)"), g.value(row), g.value(row)) }},
		{2, func() *node {
			return val("(⍉$)", g.value(sort{element: s.element, rank: 2, rows: s.cols, cols: s.rows}))
		}},
		{when(s.element == number && s.count() > 0, 2), func() *node {
			inner := g.lengths[1]
			return val("($+˝∘×⎉1‿∞ $)", g.value(sort{rank: 2, rows: s.rows, cols: inner}), g.value(sort{rank: 2, rows: inner, cols: s.cols}))
		}},
	}
}
