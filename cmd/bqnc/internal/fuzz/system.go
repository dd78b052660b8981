package main

// systemValues are the ways to make a value with a system function.
func (g *generator) systemValues(s sort) []option {
	numeric, list := s.element == number, s.element == number && s.rank == 1
	natural := func(s sort) *node { return val("(%s|⌊$)", g.word("2 100 30000"), g.value(s)) }
	return []option{
		{when(numeric && !g.portable, 2), func() *node {
			return val("(•math.%s $)", g.word("Sin Cos Atan Log2 Cbrt Expm1 Sin⁼"), g.value(s))
		}},
		{when(numeric && !g.portable, 1), func() *node {
			return val("($ •math.%s $)", g.value(g.agreeing(s)), g.word("Atan2 Hypot"), g.value(s))
		}},
		{when(numeric, 1), func() *node {
			return val("($ •math.%s $)", natural(g.agreeing(s)), g.word("GCD LCM"), natural(s))
		}},
		{when(list, 2), func() *node {
			return val("($ 32•bit._%s $)", natural(s), g.word("and or xor add sub mul"), natural(s))
		}},
		{when(list, 1), func() *node { return val("(%s•bit._%s $)", g.word("16 32"), g.word("not neg"), natural(s)) }},
		{when(list, 1), func() *node { return val("(⌽⌾(32‿%s•bit._cast) $)", g.word("1 8 16"), natural(s)) }},
		{when(numeric && s.rank > 0, 2), func() *node { return val(`("Af64"•internal.Variation $)`, g.value(s)) }},
		{when(numeric && s.rank > 0, 1), func() *node {
			return val("(%s(•MakeRand %d).Range %s)", shapeText(s), g.IntN(9), g.word("2 100 1e6 0"))
		}},
		{when(s == aNumber, 1), func() *node { return val("(•math.Sum $)", natural(listOf(number, g.length()))) }},
		{when(s == aNumber, 1), func() *node {
			compared := g.anySort()
			return val("($ •Cmp $)", g.value(compared), g.value(compared))
		}},
		{when(s == aNumber && g.opaque, 1), func() *node { return val("(•BQN •Repr $)", natural(s)) }},
		{when(s == aNumber && g.opaque, 1), func() *node { return val("(⊑(!⟜0)⎊•CurrentError ⟨$⟩)", g.value(s)) }},
		{1, func() *node {
			key := g.anySort()
			return val("($ (⟨$⟩•HashMap⟨$⟩).Get $)", g.value(s), g.value(key), g.value(s), g.value(key))
		}},
	}
}
