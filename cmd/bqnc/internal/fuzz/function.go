package main

import "strings"

func (g *generator) findFunction(fits func(function) bool) (found function, ok bool) {
	for _, f := range g.functions {
		if fits(f) && f.cost*g.cost <= maxCost && (!ok || g.chance(50)) {
			found, ok = f, true
		}
	}
	g.peak = max(g.peak, found.cost*g.cost)
	return found, ok
}

// primitive is nil if none has the signature.
func (g *generator) primitive(sig signature) *node {
	w, x, result := sig.w, sig.x, sig.result
	numeric := result.element != character
	switch {
	case numeric && w == absent && x == result:
		return fun(g.monadicGlyph())
	case numeric && (w == result && (x == result || x == aNumber) || w == aNumber && x == result):
		return fun(g.dyadicGlyph())
	case w == aNumber && x == aNumber && result == aPair:
		return fun(g.glyph("⋈∾≍"))
	case w == aCharacter && x == aCharacter && result == aNumber:
		return fun(g.glyph("-=<"))
	case w == absent && x.rank == 1 && x.element == number && result == aNumber:
		return fun(oneOf(g, "(+´)", "≠", "(-´)"))
	case x == result:
		return fun("⊢")
	case w == result:
		return fun("⊣")
	}
	return nil
}

func (g *generator) function(sig signature) *node {
	simple := []option{
		{10, func() *node { return g.primitive(sig) }},
		{8, func() *node { return g.listPrimitive(sig) }},
		{12, func() *node {
			if f, ok := g.findFunction(func(f function) bool { return f.signature == sig }); ok {
				return fun(f.name)
			}
			return nil
		}},
		{10, func() *node { return g.block(sig) }},
	}
	if !g.descend() {
		return g.choose(simple...)
	}
	defer g.ascend()
	return g.choose(append(append(simple, option{12, func() *node { return g.block(sig) }}), g.tacit(sig)...)...)
}

func (g *generator) tacit(sig signature) []option {
	w, x, result := sig.w, sig.x, sig.result
	near := func() sort { return oneOf(g, result, result, x, g.anySort()) }
	a, b := near(), near()
	to := func(s sort) *node { return g.function(signature{w, x, s}) }
	from := func(w, x sort) *node { return g.function(signature{w, x, result}) }
	monad := func(x, result sort) *node { return g.function(signature{absent, x, result}) }
	left := w
	if w == absent {
		left = x
	}
	return []option{
		{4, func() *node { return fun("($ $ $)", to(a), from(a, b), to(b)) }},
		{3, func() *node { return fun("($ $ $)", g.value(a), from(a, b), to(b)) }},
		{3, func() *node { return fun(oneOf(g, "($ $)", "(·$ $)", "($∘$)"), from(absent, a), to(a)) }},
		{3, func() *node { return fun("($⊸$)", g.value(a), from(a, x)) }},
		{2, func() *node { return fun("($⟜$)", from(left, a), g.value(a)) }},
		{2, func() *node { return fun("($⊸$)", monad(left, a), from(a, x)) }},
		{2, func() *node { return fun("($⟜$)", from(left, a), monad(x, a)) }},
		{when(w == x, 2), func() *node { return fun("($○$)", from(a, a), monad(x, a)) }},
		{2, func() *node { return fun("($˜)", from(x, left)) }},
		{1, func() *node { return fun("($˙)", g.value(result)) }},
		{when(w != absent, 1), func() *node { return fun("($⊘$)", from(absent, x), to(result)) }},
		{3, func() *node { return fun("($◶⟨$,$⟩)", g.test(w, x), to(result), to(result)) }},
		{1, func() *node { return fun("($◶⟨$,$,$⟩)", g.index(3), to(result), g.value(result), to(result)) }},
		{when(g.opaque, 3), func() *node { return fun("($⎊$)", g.failing(sig), to(result)) }},
		{when(x == result, 3), func() *node { return fun("($⍟$)", to(result), g.test(w, x)) }},
		{when(x == result, 3), func() *node {
			return g.withOperand(3, sig, func(f *node) *node {
				if g.chance(50) {
					return fun("($⍟(4|⌊$))", f, g.value(aNumber))
				}
				return fun("($⍟%d)", f, g.IntN(4))
			})
		}},
		{when(x == result && len(g.modifiers) > 0, 12), func() *node {
			return g.withOperand(3, sig, func(f *node) *node { return fun("($ %s)", f, oneOf(g, g.modifiers...)) })
		}},
		{when(w == absent && x == result && x.element != character, 2), func() *node {
			invertible := oneOf(g, "-", "¬", "(3⊸+)", "(×⟜2)", "{𝕊𝕩: 𝕩+1; 𝕊⁼𝕩: 𝕩-1}")
			if g.chance(30) {
				return fun("(%s⁼)", invertible)
			}
			return fun("($⌾%s)", to(result), invertible)
		}},
	}
}

// test makes a function that gives 0 or 1.
func (g *generator) test(w, x sort) *node {
	if g.chance(40) {
		return g.condition()
	}
	return fun("($%s$)", g.value(aNumber), g.glyph("<≥=≠"), g.function(signature{w, x, aNumber}))
}

// failing makes a function that may fail after it has had effects.
func (g *generator) failing(sig signature) *node {
	defer g.catch()()
	return fun("{𝕊: $}", g.inBlock(func() *node {
		return sequence(partRole, "$", " ⋄ ", []*node{g.statement(), stmt("!$", g.condition()), g.value(sig.result)})
	}, specials(sig)...))
}

func specials(sig signature) []variable {
	variables := []variable{{name: "𝕩", sort: sig.x, special: true}}
	if sig.w != absent {
		variables = append(variables, variable{name: "𝕨", sort: sig.w, special: true})
	}
	return variables
}

// pattern makes a target for a value of sort s.
func (g *generator) pattern(s sort) (string, []variable) {
	if s.rank == 0 || s.rows < 1 || s.rows > 3 || g.chance(30) {
		name := g.fresh("v")
		return name, []variable{{name: name, sort: s}}
	}
	open, shut, part := "⟨", "⟩", s.item()
	if s.rank == 2 {
		open, shut, part = "[", "]", listOf(s.element, s.cols)
	}
	var all []variable
	targets := make([]string, s.rows)
	for i := range targets {
		var inner []variable
		if targets[i] = "·"; g.chance(85) {
			targets[i], inner = g.pattern(part)
		}
		all = append(all, inner...)
	}
	return open + strings.Join(targets, ",") + shut, all
}

func (g *generator) block(sig signature) *node {
	var bodies []*node
	for g.fuel > 0 && g.chance(25) {
		g.fuel--
		bodies = append(bodies, g.body(sig, true))
	}
	return sequence(functionRole, "{$}", "; ", append(bodies, g.body(sig, false)))
}

// body makes one case of a block. A conditional one may turn its arguments down.
func (g *generator) body(sig signature, conditional bool) *node {
	header, variables := "𝕊:", specials(sig)
	switch {
	case conditional && sig.x.rank == 0 && g.chance(30):
		header, conditional = "𝕊 "+oneOf(g, "0", "1", "2", "'a'", "⟨·,·⟩")+":", false
		if sig.w != absent {
			header = "𝕨 " + header
		}
	case g.chance(35):
		x, named := g.pattern(sig.x)
		header, variables = "𝕊 "+x+":", append(variables, named...)
		if sig.w != absent {
			w, named := g.pattern(sig.w)
			header, variables = w+" "+header, append(variables, named...)
		}
	}
	return g.inBlock(func() *node {
		switch {
		case conditional && g.chance(25):
			return build(partRole, "%s $ ⋄ $ ? $", header, g.statement(), g.condition(), g.blockOf(sig.result))
		case conditional:
			return build(partRole, "%s $ ? $", header, g.condition(), g.blockOf(sig.result))
		case header == "𝕊:" && sig.w == absent && sig.result == sig.x && sig.x.element != character && g.chance(15):
			// 𝕨 is Nothing here.
			return build(partRole, "𝕨%s$", g.glyph("+-×⌊⊣"), g.value(sig.result))
		}
		return build(partRole, "%s $", header, g.blockOf(sig.result))
	}, variables...)
}
