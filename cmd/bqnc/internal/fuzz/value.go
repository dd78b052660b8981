package main

import "slices"

// value makes an expression that has sort s, or once in a while does not.
func (g *generator) value(s sort) *node {
	var n *node
	if g.chance(g.slips) {
		n = g.slip(s)
	} else if g.descend() {
		n = g.choose(slices.Concat(g.controlValues(s), g.systemValues(s),
			favoured(g.arrayBias, slices.Concat(g.arithmeticValues(s), g.arrayValues(s))))...)
		g.ascend()
	} else if v, ok := g.find(func(v variable) bool { return v.sort == s }); ok && g.chance(85) {
		n = val(v.name)
	} else {
		n = g.literal(s)
	}
	n.simplest = simplest(s)
	return n
}

// slip makes a constant that is not quite of sort s, to upset what a compiler inferred.
func (g *generator) slip(s sort) *node {
	near := oneOf(g, s.holding(number), s.item(), aNumber, aPair, listOf(s.element, g.length()), g.anySort())
	return g.choose(
		option{6, func() *node { return g.literal(near) }},
		option{3, func() *node { return val("($⊑⟨$,$⟩)", g.index(2), g.literal(s), g.literal(near)) }},
		option{2, func() *node { return val("(%s$)", g.glyph("<⋈≍"), g.literal(near)) }},
		option{1, func() *node {
			return val(oneOf(g, "⟨⟩", `""`, "⟨1,'a'⟩", "⟨1,⟨2,3⟩⟩", "(⊑⟨-⟩)", "(⊑⟨¨⟩)", "{⇐}"))
		}},
	)
}

func (g *generator) condition() *node {
	return g.choose(
		option{8, func() *node { return val("($%s$)", g.value(aNumber), g.glyph("<>≤≥=≠"), g.value(aNumber)) }},
		option{2, func() *node { return val("(0=2|$)", g.value(aNumber)) }},
		option{2, func() *node {
			s := g.anySort()
			return val("($%s$)", g.value(s), g.glyph("≡≢"), g.value(s))
		}},
		option{when(g.fuel > 0, 2), func() *node {
			g.fuel--
			return val("($%s$)", g.condition(), g.glyph("∧∨≠"), g.condition())
		}},
		option{when(!g.portable, 1), func() *node { return val("(3|$)", g.value(aNumber)) }},
	)
}

// index makes an index for a length, which is seldom out of range.
func (g *generator) index(length int) *node {
	return g.choose(
		option{when(length > 0, 10), func() *node { return val(numeral(g.IntN(2*length) - length)) }},
		option{10, func() *node { return val("(%d|⌊$)", max(length, 1), g.value(aNumber)) }},
		option{when(!g.portable, 2), func() *node { return g.value(aNumber) }},
	)
}

func (g *generator) indexInto(s sort) *node {
	if s.rank == 2 {
		return val("⟨$,$⟩", g.index(s.rows), g.index(s.cols))
	}
	return g.index(s.rows)
}

// blockOf makes statements and then a result.
func (g *generator) blockOf(s sort) *node {
	var parts []*node
	for g.fuel > 0 && g.chance(35) {
		parts = append(parts, g.statement())
	}
	return sequence(partRole, "$", " ⋄ ", append(parts, g.value(s)))
}

func (g *generator) innerBlock(s sort, variables ...variable) *node {
	return g.inBlock(func() *node { return g.blockOf(s) }, variables...)
}

// controlValues are the ways to make a value of any sort: calls, blocks and loops.
func (g *generator) controlValues(s sort) []option {
	e, fitsInList := s.asElement()
	return []option{
		{6, func() *node {
			x := g.anySort()
			return val("($ $)", g.function(signature{absent, x, s}), g.value(x))
		}},
		{4, func() *node {
			w, x := oneOf(g, s, g.anySort()), oneOf(g, s, g.anySort())
			return val("($ $ $)", g.value(w), g.function(signature{w, x, s}), g.value(x))
		}},
		{20, func() *node { return g.callNamed(func(f function) bool { return f.result == s }) }},
		{1, func() *node { return val("{$}", g.innerBlock(s)) }},
		{2, func() *node {
			return val("{$ ? $; $}", g.inBlock(g.condition), g.innerBlock(s), g.innerBlock(s))
		}},
		{1, func() *node { return val("($⊑⟨$,$⟩)", g.condition(), g.value(s), g.value(s)) }},
		{3, func() *node {
			if v, ok := g.find(func(v variable) bool { return v.sort == s && !v.readOnly }); ok {
				return val("($)", g.update(v))
			}
			return nil
		}},
		{1, func() *node { return g.loopWithState(s) }},
		{2, func() *node { return g.recursion(s) }},
		{1, func() *node { return g.recursiveModifier(s) }},
		{1, func() *node { return g.importedValue(s) }},
		{1, func() *node { return val("(({𝕊: k⇐𝕩} $).k)", g.value(s)) }},
		// The compiler cannot tell what this holds.
		{when(s == aPair, 12) + 2, func() *node { return val("(⊑⌽⥊<$)", g.value(s)) }},
		{when(fitsInList, 6), func() *node {
			from := listOf(e, g.length())
			if g.chance(25) {
				from = g.anyMatrix(e)
			}
			if from.count() == 0 {
				return nil
			}
			return val("($⊑$)", g.indexInto(from), g.value(from))
		}},
		{when(fitsInList, 5), func() *node {
			list := listOf(e, max(1, g.length()))
			return g.withOperand(list.rows, signature{s, s, s}, func(f *node) *node { return val("($´$)", f, g.value(list)) })
		}},
		{3, func() *node {
			list := listOf(g.anyElement(), g.length())
			return g.withOperand(list.rows, signature{list.item(), s, s}, func(f *node) *node {
				return val("($ $´$)", g.value(s), f, g.value(list))
			})
		}},
	}
}

// withOperand hands use a function that will be called n times.
func (g *generator) withOperand(n int, sig signature, use func(*node) *node) *node {
	if f := g.repeated(n, func() *node { return g.function(sig) }); f != nil {
		return use(f)
	}
	return nil
}

func (g *generator) callNamed(fits func(function) bool) *node {
	f, ok := g.findFunction(fits)
	switch {
	case !ok:
		return nil
	case f.w == absent:
		return val("(%s $)", f.name, g.value(f.x))
	}
	return val("($ %s $)", g.value(f.w), f.name, g.value(f.x))
}

// loopWithState is •_while_ on a list that is built only to be taken apart.
func (g *generator) loopWithState(s sort) *node {
	steps, i, state, other := g.IntN(5), g.fresh("i"), g.fresh("s"), g.fresh("s")
	second := g.anySort()
	step := g.repeated(steps, func() *node {
		return g.inBlock(func() *node { return build(partRole, "$,$", g.value(s), g.value(second)) },
			variable{name: i, readOnly: true}, variable{name: state, sort: s}, variable{name: other, sort: second})
	})
	if step == nil {
		return nil
	}
	test := oneOf(g, "{"+numeral(steps)+">⊑𝕩}", "("+numeral(steps)+">⊑)", "{𝕊 i‿·‿·: i<"+numeral(steps)+"}")
	return val("(1⊑{𝕊 %s‿%s‿%s: ⟨%[1]s+1,$⟩}%[4]s%[5]s ⟨0,$,$⟩)", i, state, other, g.while(), test, step, g.value(s), g.value(second))
}

// recursion counts 𝕨 down, and passes a value of sort s along in 𝕩.
func (g *generator) recursion(s sort) *node {
	depth := g.IntN(4)
	in := func(make func() *node) *node {
		return g.inBlock(make, variable{name: "𝕨", special: true, readOnly: true}, variable{name: "𝕩", sort: s, special: true})
	}
	next := func() *node { return g.value(s) }
	f := g.repeated(2<<depth, func() *node {
		base, combine := in(next), func() *node { return g.function(signature{s, s, s}) }
		return g.choose(
			option{2, func() *node { return fun("{𝕨≤0 ? $; (𝕨-1)𝕊$}", base, in(next)) }},
			option{2, func() *node { return fun("{𝕨≤0 ? $; $ $ (𝕨-1)𝕊$}", base, in(next), in(combine), in(next)) }},
			option{1, func() *node {
				return fun("{𝕨≤0 ? $; ((𝕨-2)𝕊𝕩) $ (𝕨-1)𝕊$}", base, in(combine), in(next))
			}},
		)
	})
	if f == nil {
		return nil
	}
	// The function is not replaced alone, so the count stays what it is.
	f.role = partRole
	return val("(%d $ $)", depth, f, g.value(s))
}

func (g *generator) dyadicGlyph() string {
	if !g.portable && g.chance(25) {
		return g.glyph("÷÷||⋆√")
	}
	return g.glyph("++++---×××⌊⌈∧∨¬<>≤≥=≠")
}

func (g *generator) monadicGlyph() string {
	if !g.portable && g.chance(20) {
		return g.glyph("÷√⋆")
	}
	return g.glyph("--×⌊⌈|¬+")
}

// agreeing is a sort that arithmetic extends to s.
func (g *generator) agreeing(s sort) sort {
	if s.rank == 2 && g.chance(25) {
		return listOf(number, s.rows)
	}
	return oneOf(g, s, s.holding(number), aNumber)
}

func (g *generator) arithmeticValues(s sort) []option {
	if s.element == character {
		return []option{
			{8, func() *node { return val("($+5|⌊$)", g.value(s), g.value(g.agreeing(s.holding(number)))) }},
			{4, func() *node { return val("('a'+26|⌊$)", g.value(s.holding(number))) }},
			{2, func() *node { return val("($%s$)", g.value(s), g.glyph("+-"), g.value(aNumber)) }},
		}
	}
	return []option{
		{14, func() *node { return val("($%s$)", g.value(s), g.dyadicGlyph(), g.value(g.agreeing(s))) }},
		{14, func() *node { return val("($%s$)", g.value(g.agreeing(s)), g.dyadicGlyph(), g.value(s)) }},
		{5, func() *node { return val("(%s$)", g.monadicGlyph(), g.value(s)) }},
		{4, func() *node { return val("(%s|$)", oneOf(g, "2", "3", "8", "¯3", "256", "1000003"), g.value(s)) }},
		{3, func() *node { return val("(⌊$÷%s)", g.value(s), oneOf(g, "2", "3", "8", "¯2", "10")) }},
		{when(s.element == number, 3), func() *node {
			text := s.holding(character)
			return val("($%s$)", g.value(text), g.glyph("--=<≥"), g.value(oneOf(g, text, aCharacter)))
		}},
	}
}
