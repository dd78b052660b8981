package prim

import (
	"strings"

	"github.com/bqnc/bqnc/rt/value"
)

// The primitives that rearrange the elements of 𝕩 without looking into them, and give an array.
const (
	shallowMonads = "⥊≍⌽⍉⊏↑↓»«"
	shallowDyads  = "⥊↑↓↕⌽⍉/⊏⊔"
)

// traced is structural Under for as many leading steps as are structural, and
// computational Under for the first step if it is not.
func (c change) traced(t *thread, steps []step, x Value) Value {
	if !steps[0].mayBeStructural() {
		return c.inverted(t, steps[0], steps[1:], x)
	}
	p := newPlaces(x)
	arrangement, n := value.Int(rootPlace), 0
	for ; n < len(steps) && steps[n].mayBeStructural(); n++ {
		// Any error but a refusal comes again when the step is called on the data.
		s, result := steps[n], trace{}
		if t.Try(func() { result = p.call(t, s.f, trace{Value: s.w.Retain()}, trace{arrangement.Retain(), true}) }) != nil || !result.isPlaces {
			break
		}
		t.Release(arrangement)
		arrangement = result.Value
	}
	if n == 0 {
		return c.inverted(t, steps[0], steps[1:], x)
	}
	v := x.Retain()
	for _, s := range steps[:n] {
		v = s.call(t, v)
	}
	if v.IsArray() && v.Array().Count() == 0 {
		// Its shape can depend on a fill, which places do not have.
		t.Release(arrangement)
		arrangement = v.Retain()
	}
	if v = c.through(t, steps[n:], v); fits(t, arrangement, v) {
		return p.store(t, arrangement, v)
	}
	t.Release(arrangement)
	t.Release(x)
	return undoSteps(t, steps[:n], v)
}

// undoSteps is the last resort for a result that does not fit back into the argument.
func undoSteps(t *thread, steps []step, v Value) Value {
	given := value.Describe(v)
	for i := len(steps) - 1; i >= 0; i-- {
		if s := steps[i]; !isPure(t, s.f) || t.Try(func() { v = s.undo(t, v) }) != nil {
			value.Fail("𝔽⌾𝔾: the result of 𝔽, %s, does not have the structure of its argument, and 𝔾 cannot be undone", given)
		}
	}
	return v
}

// mayBeStructural spares the common computational steps a trace.
func (s step) mayBeStructural() bool {
	if glyph := s.f.Glyph(); glyph != 0 {
		if s.w.IsNothing() {
			return strings.ContainsRune(shallowMonads+"⊑<>∾⋈", glyph)
		}
		return strings.ContainsRune(shallowDyads+"⊑", glyph)
	}
	glyph := decompose(s.f).glyph
	return glyph != 0 && !strings.ContainsRune("´˝`⌾⎊", glyph) && !isScalarMonad(s.f)
}

// trace is a value met while tracing: an arrangement of places, or else plain data that
// comes from constants and shapes.
type trace struct {
	Value
	isPlaces bool
}

func (v trace) retained() trace { return trace{v.Retain(), v.isPlaces} }

func refuse() trace {
	panic(&value.Error{Text: "𝔽⌾𝔾: 𝔾 is not structural", Message: value.Nothing()})
}

func (p *places) opened(t *thread, v trace) trace {
	if v.isPlaces {
		v.Value = p.open(t, v.Value)
	}
	return v
}

// isArray reports whether v stands for an array.
func (p *places) isArray(v trace) bool {
	return v.IsArray() || v.isPlaces && v.Float() != fillPlace && p.valueAt(int(v.Float())).IsArray()
}

// call is w F x on traces. It refuses any function that would need the data.
func (p *places) call(t *thread, f Value, w, x trace) trace {
	if k, ok := constantOf(f); ok {
		return trace{Value: Constant2(t, k, w.Value, x.Value)}
	}
	if !w.isPlaces && !x.isPlaces {
		if !isPure(t, f) {
			refuse()
		}
		return trace{Value: value.Call(t, f, w.Value, x.Value)}
	}
	t.Enter(underFrame)
	var result trace
	if f.Glyph() != 0 {
		result = p.callPrimitive(t, f, w, x)
	} else {
		result = p.callCompound(t, f, w, x)
	}
	t.Leave(underFrame)
	return result
}

func (p *places) callPrimitive(t *thread, f Value, w, x trace) trace {
	glyph, monadic := f.Glyph(), w.IsNothing()
	in := func(glyphs string) bool { return strings.ContainsRune(glyphs, glyph) }
	switch {
	case glyph == '⊢', glyph == '⊣' && monadic:
		t.Release(w.Value)
		return x
	case glyph == '⊣':
		t.Release(x.Value)
		return w
	case monadic && in("=≠≢"):
		return trace{Value: value.Call1(t, f, p.open(t, x.Value))}
	case monadic && in("<⋈"), w.isPlaces && x.isPlaces && glyph == '⋈':
	case monadic && in(shallowMonads+"⊑"), !monadic && !w.isPlaces && in(shallowDyads+"⊑"):
		x = p.opened(t, x)
	case monadic && in(">∾"):
		x.Value = Each1(t, asFunction(func(t *thread, _, x Value) Value { return p.open(t, x) }), p.open(t, x.Value))
		if x.Array().Count() == 0 {
			return x
		}
	case w.isPlaces && x.isPlaces && in("∾≍»«"):
		w, x = p.opened(t, w), p.opened(t, x)
	default:
		refuse()
	}
	return trace{value.Call(t, f, w.Value, x.Value), true}
}
