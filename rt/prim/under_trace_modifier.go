package prim

import (
	"strings"

	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

func (p *places) callCompound(t *thread, f Value, w, x trace) trace {
	c, none := decompose(f), trace{Value: value.Nothing()}
	left := func() trace {
		if w.IsNothing() {
			return x.retained()
		}
		return w
	}
	switch c.glyph {
	case atop:
		return p.call(t, c.left(), none, p.call(t, c.right(), w, x))
	case fork:
		right := p.call(t, c.right(), w.retained(), x.retained())
		return p.call(t, c.middle(), p.call(t, c.left(), w, x), right)
	case '○':
		if !w.IsNothing() {
			w = p.call(t, c.right(), none, w)
		}
		return p.call(t, c.left(), w, p.call(t, c.right(), none, x))
	case '⊸':
		return p.call(t, c.right(), p.call(t, c.left(), none, left()), x)
	case '⟜':
		return p.call(t, c.left(), left(), p.call(t, c.right(), none, x))
	case '˜':
		return p.call(t, c.left(), x, left())
	case '⊘':
		if w.IsNothing() {
			return p.call(t, c.left(), w, x)
		}
		return p.call(t, c.right(), w, x)
	case '◶':
		return p.call(t, choice(t, p.plain(t, c.left(), w, x), c.right()), w, x)
	case '⍟':
		n := repeatCount(p.plain(t, c.right(), w, x))
		for range n {
			x = p.call(t, c.left(), w.retained(), x)
		}
		for range -n {
			x = p.callInverse(t, c.left(), w.retained(), x)
		}
		t.Release(w.Value)
		return x
	case '⁼':
		return p.callInverse(t, c.left(), w, x)
	case '¨':
		return p.mapping(t, c.left(), w, x, false, func(g, w, x Value) Value { return each(t, g, w, x) })
	case '⌜':
		return p.mapping(t, c.left(), w, x, false, func(g, w, x Value) Value { return value.Call(t, value.Modify1(t, g, f.Operation().G), w, x) })
	case '˘':
		return p.mapping(t, c.left(), w, x, true, func(g, w, x Value) Value { return Cells2(t, g, w, x) })
	case '⎉':
		ranks := p.plain(t, c.right(), w, x)
		return p.mapping(t, c.left(), w, x, true, func(g, w, x Value) Value { return Rank2(t, g, ranks, w, x) })
	case '⚇':
		wDepth, xDepth := levels(t, p.plain(t, c.right(), w, x), w.IsNothing(), "𝔽⚇𝔾")
		// A natural depth depends on the data.
		if uint(xDepth) < unbounded || !w.IsNothing() && uint(wDepth) < unbounded {
			refuse()
		}
		return p.callAtDepth(t, c.left(), wDepth, xDepth, w, x)
	}
	return refuse()
}

// plain calls f on borrowed traces, for a result that must not depend on the data.
func (p *places) plain(t *thread, f Value, w, x trace) Value {
	result := p.call(t, f, w.retained(), x.retained())
	if result.isPlaces {
		refuse()
	}
	return result.Value
}

func (p *places) callInverse(t *thread, f Value, w, x trace) trace {
	if glyph := f.Glyph(); glyph != '⌽' && glyph != '⍉' || w.isPlaces || !x.isPlaces {
		refuse()
	}
	return trace{Undo2(t, f, w.Value, p.open(t, x.Value)), true}
}

// modifierCall applies a mapping modifier to an operand and calls the result.
type modifierCall func(operand, w, x Value) Value

func (p *places) mapping(t *thread, f Value, w, x trace, merges bool, modifier modifierCall) trace {
	if merges && !w.isPlaces && isShallow(f, w.Value) {
		return trace{modifier(f, w.Value, p.open(t, x.Value)), true}
	}
	return p.mapTraces(t, w, x, modifier, func(w, x trace) trace {
		result := p.call(t, f, w, x)
		if merges && p.isArray(result) {
			return p.opened(t, result)
		}
		return result
	})
}

func (p *places) mapTraces(t *thread, w, x trace, modifier modifierCall, call func(w, x trace) trace) trace {
	sawPlaces, sawPlain := false, false
	operand := asFunction(func(_ *thread, left, right Value) Value {
		result := call(trace{left, w.isPlaces}, trace{right, x.isPlaces})
		sawPlaces, sawPlain = sawPlaces || result.isPlaces, sawPlain || !result.isPlaces
		return result.Value
	})
	result := modifier(operand, p.opened(t, w).Value, p.opened(t, x).Value)
	if sawPlaces && sawPlain {
		refuse()
	}
	return trace{result, !sawPlain}
}

// isShallow reports whether f can run on cells of places just as on data.
func isShallow(f, w Value) bool {
	var scratch [4]step
	// The steps must not depend on w's value, so only a primitive may take it.
	if !w.IsNothing() && f.Glyph() == 0 {
		return false
	}
	for _, s := range appendSteps(scratch[:0], f, w, 0) {
		glyphs := shallowDyads
		if s.w.IsNothing() {
			glyphs = shallowMonads + "<"
		}
		if !strings.ContainsRune(glyphs, s.f.Glyph()) {
			return false
		}
	}
	return true
}

func (p *places) callAtDepth(t *thread, f Value, wDepth, xDepth int, w, x trace) trace {
	intoW, intoX := wDepth < 0 && p.isArray(w), xDepth < 0 && p.isArray(x)
	if !intoW && !intoX {
		return p.call(t, f, w, x)
	}
	if !intoW && !w.IsNothing() {
		w.Value = structure.Enclose(t, w.Value)
	}
	if !intoX {
		x.Value = structure.Enclose(t, x.Value)
	}
	wDepth, xDepth = wDepth+value.BoolInt(wDepth < 0), xDepth+value.BoolInt(xDepth < 0)
	t.Enter(underFrame)
	result := p.mapTraces(t, w, x, func(g, w, x Value) Value { return each(t, g, w, x) },
		func(w, x trace) trace { return p.callAtDepth(t, f, wDepth, xDepth, w, x) })
	t.Leave(underFrame)
	return result
}
