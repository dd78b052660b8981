package main

// effects makes the statements of a block that is run for them alone.
func (g *generator) effects(times int, variables ...variable) *node {
	return g.repeated(times, func() *node {
		return g.inBlock(func() *node {
			statements := []*node{g.statement()}
			for g.fuel > 0 && g.chance(45) {
				statements = append(statements, g.statement())
			}
			return sequence(partRole, "$", " ⋄ ", append(statements, val("0")))
		}, variables...)
	})
}

func (g *generator) control() *node {
	list, steps := listOf(g.anyElement(), g.length()), g.IntN(5)
	counter := variable{name: g.fresh("i"), readOnly: true}
	loop := func(body *node, make func(*node) *node) *node {
		if body == nil {
			return nil
		}
		return make(body)
	}
	return g.choose(
		option{5, func() *node {
			return loop(g.effects(list.rows, specials(signature{w: absent, x: list.item()})...), func(body *node) *node {
				return stmt("{𝕊: $}¨$", body, g.value(list))
			})
		}},
		option{1, func() *node {
			return loop(g.effects(2*list.rows, specials(signature{w: aNumber, x: list.item()})...), func(body *node) *node {
				return stmt("$ {𝕊: $}⌜$", g.value(aPair), body, g.value(list))
			})
		}},
		option{3, func() *node {
			return loop(g.effects(steps, counter), func(body *node) *node {
				return stmt("%s←0 ⋄ {𝕊: %[1]s+↩1 ⋄ $}%[2]s{𝕊: %[1]s<%[3]d}@", counter.name, g.while(), steps, body)
			})
		}},
		option{2, func() *node { return stmt("{𝕊: $}⍟$ @", g.effects(1), g.condition()) }},
		option{when(g.opaque, 4), func() *node {
			handler := g.effects(1)
			defer g.catch()()
			return stmt("{𝕊: $ ⋄ !$}⎊{𝕊: $}@", g.effects(1), g.inBlock(g.condition), handler)
		}},
	)
}

// catch marks what is made next as running under Catch, until its result is called.
func (g *generator) catch() func() {
	outer := g.catching
	g.catching = true
	return func() { g.catching = outer }
}

// loops are the forms of •_while_ that people write.
var loops = []string{
	"{𝔽⍟𝔾∘𝔽_𝕣_𝔾∘𝔽⍟𝔾𝕩}", "{𝕊∘𝔽⍟𝔾𝕩}", "{𝔾𝕩 ? 𝔽_𝕣_𝔾 𝔽𝕩; 𝕩}", "{F _𝕣_ G x: G◶⊢‿(𝕊F) x}", "{𝔽•_while_𝔾}",
}

func (g *generator) while() string {
	if len(g.loops) > 0 && g.chance(70) {
		return " " + oneOf(g, g.loops...) + " "
	}
	return oneOf(g, "•_while_", "•_while_", oneOf(g, loops...))
}

func (g *generator) loopDefinition() *node {
	name := "_" + g.fresh("w") + "_"
	g.loops = append(g.loops, name)
	return stmt(oneOf(g, "%s←%s", "%s←%s", "⟨%s⟩←•Import "+openFile+"%[1]s⇐%[2]s"+shutFile), name, oneOf(g, loops...))
}

// homeMadeControl defines and uses a control structure that takes a list of blocks.
func (g *generator) homeMadeControl() *node {
	name, steps, counter := g.fresh("C"), g.IntN(7), variable{name: g.fresh("i"), readOnly: true}
	if g.chance(40) {
		return stmt("%s←%s ⋄ %[1]s⟨$,{𝕊: $},{𝕊: $}⟩", name,
			oneOf(g, "{c‿T‿F: c◶F‿T@}", "{𝕏⍟𝕎@}´2↑⊢", "{(⊑𝕩)◶(1↓𝕩)@}"), g.condition(), g.effects(1), g.effects(1))
	}
	body := g.effects(steps, counter)
	if body == nil {
		return nil
	}
	return stmt("%s←%s ⋄ %s←0 ⋄ %[1]s⟨{𝕊: %[3]s<%[4]d},{𝕊: %[3]s+↩1 ⋄ $}⟩", name,
		oneOf(g, "{𝕩{𝔽⍟𝔾∘𝔽_𝕣_𝔾∘𝔽⍟𝔾𝕩}𝕨@}´", "{𝕨{𝕊∘𝔾⍟𝔽𝕩}𝕩@}´", "{𝕏•_while_𝕎@}´", "{C‿A: {𝕊∘A⍟C 𝕩}@}"), counter.name, steps, body)
}

// recursiveModifier passes its operands on to itself, changed or not.
func (g *generator) recursiveModifier(s sort) *node {
	depth, step := g.IntN(4), signature{absent, s, s}
	return g.withOperand(1<<depth, step, func(f *node) *node {
		if g.chance(30) {
			return g.withOperand(depth, step, func(other *node) *node {
				return val("(%d ${𝕨≤0 ? 𝕩; (𝕨-1)𝔾_𝕣_𝔽 𝔽𝕩}$ $)", depth, f, other, g.value(s))
			})
		}
		modifier := oneOf(g, "{𝕨≤0 ? 𝕩; (𝕨-1)𝔽_𝕣 𝔽𝕩}", "{𝕨≤0 ? 𝔽𝕩; (𝕨-1)𝔽∘𝔽_𝕣 𝕩}", "{0 F _r x: x; n F _r x: F (n-1) F _r x}")
		return val("(%d $%s $)", depth, f, modifier, g.value(s))
	})
}

// forwardReference defines a function that names a variable and a function defined after it.
// Now and then it is called too soon.
func (g *generator) forwardReference() *node {
	late := variable{name: g.fresh("a"), sort: g.anySort()}
	initial := g.value(late.sort)
	helper := g.functionDefinition("←")
	g.variables = append(g.variables, late)
	name, sig := g.fresh("F"), signature{absent, aNumber, oneOf(g, late.sort, g.functions[len(g.functions)-1].result)}
	early, cost := g.measured(func() *node { return g.block(sig) })
	early.role = partRole // anything but a block would read the names at once
	g.functions = append(g.functions, function{name: name, signature: sig, cost: cost})
	between := ""
	if g.opaque && g.chance(40) {
		between = name + "⎊{𝕊: •Show 9} 1 ⋄ "
	} else if g.chance(10) {
		between = name + " 1 ⋄ "
	}
	return stmt("%s←$ ⋄ %s$ ⋄ %s←$", name, between, late.name, early, helper, initial)
}
