package lower

import (
	"fmt"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
	"github.com/bqnc/bqnc/frontend/ast"
)

// Limits on the growth of code, in syntax nodes where they are sizes.
const (
	maxInlineSize  = 48   // of a block that is called from several places
	maxCloneSize   = 250  // of a block that gets a typed twin behind a guard
	maxCopiedSize  = 1500 // of all the copies of a block, past the first two
	maxCopies      = 32
	maxInlineDepth = 24
	maxFuncSize    = 2500 // instructions in a function that is still inlined into
)

// inputs is what a block's special names stand for. An absent operand is nil.
type inputs struct {
	inverse        ast.Inverse
	self, modifier operand
	f, g, w, x     operand
}

func (c *closure) inputs(w, x operand) inputs {
	in := inputs{self: c, f: c.f, g: c.g, w: w, x: x}
	if c.modifier != nil {
		in.modifier = c.modifier
	}
	return in
}

func (c *closure) sourceName() string {
	switch {
	case c.variable != nil:
		return c.variable.Name
	case c.modifier != nil:
		return c.modifier.sourceName()
	}
	return ""
}

func (c *closure) name() string {
	if name := c.sourceName(); name != "" {
		return name
	}
	return "block"
}

// exhausted reports whether a block has been copied as much as it may be.
func (l *lowerer) exhausted(block *ast.Block) bool {
	copies := l.copies[block]
	return !l.optimise || copies >= maxCopies || (copies-1)*l.facts.blocks[block].size > maxCopiedSize
}

// canInline reports whether inlining block here is sure to end, within bounds.
func (l *lowerer) canInline(block *ast.Block) bool {
	if l.exhausted(block) || l.inlined != nil && l.inlined.depth >= maxInlineDepth {
		return false
	}
	for outer := l.inlined; outer != nil; outer = outer.outer {
		if outer.block == block {
			return false
		}
	}
	return true
}

func (l *lowerer) shouldInline(c *closure) bool {
	facts := l.facts.blocks[c.block]
	switch {
	case facts.recursive || l.running[c.block] > 0 || !l.canInline(c.block):
		return false
	case facts.size <= maxInlineSize/4:
		return true
	case l.fallback || l.sizes[l.fn] > maxFuncSize && !l.fn.Once:
		return false
	case c.calls == 0 && (c.variable == nil || l.facts.uses[c.variable] == 1):
		return true
	case !l.hot:
		// Inlining a constructor makes its methods known.
		return c.block.Bodies[0].Namespace && c.calls < 2
	}
	return facts.size <= maxInlineSize
}

func (l *lowerer) callClosure(c *closure, w, x operand) operand {
	if c.block.Operands > 0 && c.modifier == nil {
		return l.callValue(c, w, x)
	}
	if c.modifier != nil && c.isDoubling() && !l.fallback {
		return l.doublingLoop(c, x)
	}
	if !l.facts.blocks[c.block].usesW {
		w = nothing
	}
	inline := l.shouldInline(c)
	c.calls++
	if inline {
		l.note("call", ir.Inlined, "")
		return l.inline(c, c.inputs(w, x))
	}
	return l.callInstance(c, ast.Forward, nil, w, x)
}

// inline runs a block's cases at the cursor.
func (l *lowerer) inline(c *closure, in inputs) operand {
	before, cases := l.nested(), l.nested()
	var exits []exit
	l.reaches(func() {
		if c.block.Arguments || c.block.Operands > 0 {
			l.caller = l.site
		}
		depth := 1
		if l.inlined != nil {
			depth += l.inlined.depth
		}
		l.block, l.inlined = cases, &inlining{c.block, l.inlined, depth}
		l.context = l.assumed.find(contextKey{l.here(""), c.scope.module.file, c.block.Span, ""})
		exits = l.cases(c, in)
	})
	if len(exits) == 1 && exits[0].at.block == cases {
		return exits[0].result
	}
	result := l.merge(before, exits)
	for _, e := range exits {
		e.at.block.Add(&ir.Jump{Block: cases})
	}
	return result
}

// cases tries each case of a block in turn. A case that can be passed over nests inside
// its conditions, so that failing one runs on into the next case. The blocks of the exits
// are left open.
func (l *lowerer) cases(c *closure, in inputs) []exit {
	l.copies[c.block]++
	var candidates []*ast.Body
	for _, body := range c.block.Bodies {
		t := in.w.Type()
		if body.Inverse == in.inverse && (body.Monadic && t.May(types.Absent) || body.Dyadic && t.May(types.Values)) {
			candidates = append(candidates, body)
		}
	}
	var exits []exit
	for i, body := range candidates {
		trial := &trial{lowerer: l, closure: c, last: i == len(candidates)-1, inverse: in.inverse}
		var result operand
		end, reached := l.reaches(func() { result = trial.run(body, in) })
		if reached {
			exits = append(exits, exit{end, result})
		}
		if !trial.canPass {
			return exits
		}
	}
	l.reaches(func() { l.fail(noCaseMessage(c, in.inverse, "takes this number of arguments")) })
	return exits
}

func noCaseMessage(c *closure, inverse ast.Inverse, problem string) string {
	name := c.sourceName()
	if name == "" {
		name = "the block"
	}
	return fmt.Sprintf("No case of %s%s %s", name, [...]string{"", "⁼", "˜⁼"}[inverse], problem)
}

// trial is the lowering of one case.
type trial struct {
	*lowerer
	closure *closure
	inverse ast.Inverse
	last    bool
	canPass bool // control can run on into the next case
}

// require goes on only where condition holds.
func (t *trial) require(condition ir.Atom) {
	if t.last {
		t.unless(condition, func() { t.fail(noCaseMessage(t.closure, t.inverse, "accepts these arguments")) })
		return
	}
	if known, ok := condition.(ir.Number); ok {
		if known == 0 {
			t.canPass = true
			panic(deadEnd{})
		}
		return
	}
	t.canPass = true
	branch := ir.If(condition, nil, nil)
	branch.Site = t.site
	t.block.Add(branch)
	t.block = branch.Arms[0]
}

func (t *trial) run(body *ast.Body, in inputs) operand {
	t.enter(body, t.closure.scope, t.closure.scope.module, t.closure)
	t.site = t.siteAt(body.Span)
	in.w = t.leftArgument(body, in.w)
	for special, x := range [...]operand{
		ast.SpecialSelf: in.self, ast.SpecialX: in.x, ast.SpecialW: in.w,
		ast.SpecialR: in.modifier, ast.SpecialF: in.f, ast.SpecialG: in.g,
	} {
		t.define(body.Special[special], x)
	}
	if header := body.Header; header != nil {
		switch {
		case body.Block.Operands > 0:
			t.define(header.Self, in.modifier)
		case body.Block.Arguments:
			t.define(header.Self, in.self)
		}
		b := binder{bind: t.define, header: true, require: func(fits ir.Atom, _ operand, _ string) { t.require(fits) }}
		t.match(header.X, in.x, b)
		t.match(header.G, in.g, b)
		t.match(header.F, in.f, b)
		t.match(header.W, in.w, b)
	}
	return t.statements(body, t.require)
}

// leftArgument checks that the valence suits body, and returns w as body sees it.
func (t *trial) leftArgument(body *ast.Body, w operand) operand {
	present := w.Type().Only(types.Values)
	if w.Type().May(types.Absent) && !isNothing(w) {
		switch absent := t.test(opIsNothing, t.value(w)); {
		case !body.Dyadic:
			t.require(absent)
			w = nothing
		case !body.Monadic:
			t.require(t.test(ir.Not, absent))
			w = t.narrow(w, present)
		case body.NeedsW != nil:
			t.when(absent, func() { t.failWithoutW(body) })
			w = t.narrow(w, present)
		}
	}
	if isNothing(w) && body.NeedsW != nil {
		t.failWithoutW(body)
	}
	return w
}

func (t *trial) failWithoutW(body *ast.Body) {
	t.site = t.siteAt(*body.NeedsW)
	t.fail("𝕨 is needed here, but the call has no left argument")
}
