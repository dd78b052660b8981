package main

import (
	"slices"
	"strings"
)

// statement may add to the scope.
func (g *generator) statement() *node {
	g.fuel--
	room := g.fuel > 0
	return g.choose(
		option{8, func() *node { return g.definition(g.value) }},
		option{3, g.alias},
		option{16, func() *node {
			if v, ok := g.find(func(v variable) bool { return !v.readOnly && g.chance(70) }); ok {
				return g.update(v)
			}
			return nil
		}},
		option{2, g.exchange},
		option{2, func() *node {
			name := g.fresh("g")
			g.variables = append(g.variables, variable{name: name, sort: growing})
			return stmt("%s←%s", name, oneOf(g, "⟨⟩", "↕0", "↕3", "1+↕40"))
		}},
		option{1, func() *node { return stmt("•Show $", g.value(aNumber)) }},
		option{when(room, 6), func() *node { return g.functionDefinition("←") }},
		option{when(room, 2), g.functionChange},
		option{when(room, 1), g.modifierDefinition},
		option{when(room, 2), g.namespace},
		option{when(room, 1), g.closure},
		option{when(room, 2), g.module},
		option{when(room, 2), g.forwardReference},
		option{when(room, 1), g.loopDefinition},
		option{when(room, 10), g.control},
		option{when(room, 3), g.homeMadeControl},
		option{4, func() *node { return g.callNamed(func(function) bool { return true }) }},
	)
}

func (g *generator) definition(make func(sort) *node) *node {
	s := g.anySort()
	right := make(s)
	target, variables := g.fresh("a"), []variable(nil)
	if g.chance(25) {
		target, variables = g.pattern(s)
	} else {
		variables = []variable{{name: target, sort: s}}
	}
	g.variables = append(g.variables, variables...)
	return stmt("%s←$", target, right)
}

// alias gives an array a second owner, which must not see later updates.
func (g *generator) alias() *node {
	v, ok := g.find(func(v variable) bool { return v.sort.rank > 0 })
	if !ok {
		return nil
	}
	name := g.fresh("a")
	g.variables = append(g.variables, variable{name: name, sort: v.sort})
	return stmt("%s←"+oneOf(g, "%s", "%s", "⊢%s", "⊑⟨%s⟩", "0↓%s", "{𝕩}%s"), name, v.name)
}

func (g *generator) update(v variable) *node {
	s, name := v.sort, v.name
	if s == growing {
		return g.growth(name)
	}
	modified := !g.portable || !g.catching
	modifying := func(w, x sort) *node {
		return g.unaware(name, func() *node { return g.function(signature{w, x, s}) })
	}
	return g.choose(
		option{4, func() *node { return stmt("%s↩$", name, g.value(s)) }},
		option{when(modified, 5), func() *node {
			x := oneOf(g, s, aNumber, g.anySort())
			return stmt("%s $↩$", name, modifying(s, x), g.value(x))
		}},
		option{when(modified, 2), func() *node { return stmt("%s $↩", name, modifying(absent, s)) }},
		option{2, func() *node { return stmt("%s↩$ %[1]s", name, g.function(signature{absent, s, s})) }},
		option{when(modified && s.rank > 0, 7), func() *node {
			return stmt("%s $↩", name, g.unaware(name, func() *node { return g.amendment(s) }))
		}},
		option{when(s.rank > 0, 4), func() *node { return stmt("%s↩$ %[1]s", name, g.amendment(s)) }},
		option{when(s.rank > 0 && s.count() > 0, 2), func() *node {
			return stmt("%s↩$ $⌾($⊸⊑) %[1]s", name, g.value(s), g.function(signature{s.item(), s.item(), s.item()}), g.indexInto(s))
		}},
	)
}

// unaware makes the function of a modified assignment. CBQN empties the variable while
// that runs, and for good if it fails, so in a portable program it cannot reach the variable.
func (g *generator) unaware(name string, make func() *node) *node {
	if g.portable {
		defer func(outer scope) { g.scope = outer }(g.scope)
		g.functions = nil
		g.variables = slices.DeleteFunc(slices.Clone(g.variables), func(v variable) bool { return v.name == name })
	}
	return make()
}

func (g *generator) growth(name string) *node {
	more := func() *node { return g.value(oneOf(g, aNumber, aNumber, aPair)) }
	return g.choose(
		option{6, func() *node { return stmt("%s∾↩$", name, more()) }},
		option{2, func() *node { return stmt("%s↩%[1]s∾$", name, more()) }},
		option{1, func() *node { return stmt(oneOf(g, "%s∾˜↩$", "%s ∾⟜$↩"), name, more()) }},
		option{2, func() *node {
			return stmt(oneOf(g, "%s↓˜↩1", "%s↓˜↩¯1", "%s 1⊸↓↩", "%s↩¯1↓%[1]s"), name)
		}},
		option{when(!g.portable, 1), func() *node { return stmt("%s $⌾($⊸⊑)↩", name, g.value(aNumber), g.index(1)) }},
		option{when(!g.portable, 1), func() *node { return stmt("%s∾↩2‿2‿2⥊0", name) }},
	)
}

// exchange assigns to two variables at once.
func (g *generator) exchange() *node {
	a, _ := g.find(func(v variable) bool { return !v.readOnly && v.sort != growing })
	b, ok := g.find(func(v variable) bool { return !v.readOnly && v.sort == a.sort && v.name != a.name })
	switch {
	case !ok || a.name == "":
		return nil
	case g.chance(30):
		return stmt("%s‿%s⌽↩", a.name, b.name)
	}
	return stmt("%s‿%s↩⟨%[2]s,$⟩", a.name, b.name, g.value(a.sort))
}

func (g *generator) anySignature() signature {
	x := g.anySort()
	return signature{oneOf(g, absent, absent, absent, x, aNumber), x, oneOf(g, x, x, aNumber, g.anySort())}
}

// measured makes code that is run later, and gives its cost. Any caller may be catching.
func (g *generator) measured(make func() *node) (*node, int) {
	cost, peak, catching := g.cost, g.peak, g.catching
	g.cost, g.peak, g.catching = max(cost, 10), max(cost, 10), true
	n := make()
	own := g.peak / g.cost
	g.cost, g.peak, g.catching = cost, max(peak, g.peak), catching
	return n, own
}

func (g *generator) functionDefinition(arrow string) *node {
	name, sig := g.fresh("F"), g.anySignature()
	f, cost := g.measured(func() *node { return g.function(sig) })
	g.functions = append(g.functions, function{name: name, signature: sig, cost: cost})
	return stmt("%s%s$", name, arrow, f)
}

// functionChange gives a function a new value that calls no other, so nothing recurses.
func (g *generator) functionChange() *node {
	f, ok := g.findFunction(func(f function) bool { return !f.field })
	if !ok {
		return nil
	}
	functions, cost, catching := g.functions, g.cost, g.catching
	g.functions, g.cost, g.catching = nil, maxCost, true
	defer func() { g.functions, g.cost, g.catching = functions, cost, catching }()
	return stmt("%s↩$", f.name, g.function(f.signature))
}

func (g *generator) modifierDefinition() *node {
	name := "_" + g.fresh("m")
	g.modifiers = append(g.modifiers, name)
	return stmt("%s←%s", name, oneOf(g,
		"{𝕨𝔽𝕨𝔽𝕩}", "{𝔽⍟2}", "{𝔽}", "{f←𝕗 ⋄ {𝕨 F 𝕩}}", "{F _𝕣 x: F x; w F _𝕣 x: w F w F x}",
		"{n←0 ⋄ f←𝕗 ⋄ 𝕨{n+↩1 ⋄ 𝕨 F 𝕩}•_while_{𝕊: n<3}𝕩}", "{n←0 ⋄ f←𝕗 ⋄ {2|n+↩1 ? 𝕨 F 𝕩; 𝕩}}"))
}

// namespace defines an object with a field that its method may change.
func (g *generator) namespace() *node {
	name, field, s := g.fresh("n"), g.fresh("a"), g.anySort()
	initial := g.value(s)
	var method function
	body := g.inBlock(func() *node {
		g.variables = append(g.variables, variable{name: field, sort: s})
		definition := g.functionDefinition("⇐")
		method = g.functions[len(g.functions)-1]
		return definition
	})
	return g.expose(name, build(partRole, "{𝕊: %s⇐𝕩 ⋄ $} $", field, body, initial), variable{name: field, sort: s}, method)
}

// expose names a namespace, and brings its field and its method into scope.
func (g *generator) expose(name string, namespace *node, field variable, method function) *node {
	text := "%s←$"
	if g.chance(30) {
		text += " ⋄ ⟨" + method.name + "⟩←" + name
	} else {
		method.name, method.field = name+"."+method.name, true
	}
	g.variables = append(g.variables, variable{name: name + "." + field.name, sort: field.sort, readOnly: true})
	g.functions = append(g.functions, method)
	return stmt(text, name, namespace)
}

// closure defines two functions from one block, each with its own variable.
func (g *generator) closure() *node {
	state, s, sig := g.fresh("a"), g.anySort(), g.anySignature()
	own := variable{name: state, sort: s}
	inner, cost := g.measured(func() *node {
		return g.inBlock(func() *node {
			return sequence(partRole, "$", " ⋄ ", []*node{g.update(own), g.value(sig.result)})
		}, append(specials(sig), own)...)
	})
	first, second, initial := g.fresh("F"), g.fresh("F"), g.value(s)
	g.functions = append(g.functions, function{name: first, signature: sig, cost: cost}, function{name: second, signature: sig, cost: cost})
	return stmt("%s‿%s←{%s←𝕩 ⋄ {𝕊: $}}¨2⥊<$", strings.ToLower(first), strings.ToLower(second), state, inner, initial)
}
