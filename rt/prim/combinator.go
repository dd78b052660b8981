package prim

import (
	"github.com/bqnc/bqnc/rt/prim/selection"
	"github.com/bqnc/bqnc/rt/value"
)

// Constant1 is F˙𝕩.
func Constant1(t *thread, f, x Value) Value { return Constant2(t, f, Value{}, x) }

// Constant2 is 𝕨F˙𝕩.
func Constant2(t *thread, f, w, x Value) Value {
	f.Retain()
	t.Release(w)
	t.Release(x)
	return f
}

// Swap1 is F˜𝕩.
func Swap1(t *thread, f, x Value) Value { return Swap2(t, f, x.Retain(), x) }

// Swap2 is 𝕨F˜𝕩.
func Swap2(t *thread, f, w, x Value) Value {
	t.Enter(combinatorFrame)
	result := value.Call2(t, f, x, w)
	t.Leave(combinatorFrame)
	return result
}

// Atop1 is F∘G𝕩.
func Atop1(t *thread, f, g, x Value) Value {
	t.Enter(combinatorFrame)
	result := value.Call1(t, f, value.Call1(t, g, x))
	t.Leave(combinatorFrame)
	return result
}

// Atop2 is 𝕨F∘G𝕩.
func Atop2(t *thread, f, g, w, x Value) Value {
	t.Enter(combinatorFrame)
	result := value.Call1(t, f, value.Call2(t, g, w, x))
	t.Leave(combinatorFrame)
	return result
}

// Over1 is F○G𝕩.
func Over1(t *thread, f, g, x Value) Value { return Atop1(t, f, g, x) }

// Over2 is 𝕨F○G𝕩.
func Over2(t *thread, f, g, w, x Value) Value {
	t.Enter(combinatorFrame)
	right := value.Call1(t, g, x)
	result := value.Call2(t, f, value.Call1(t, g, w), right)
	t.Leave(combinatorFrame)
	return result
}

// Before1 is F⊸G𝕩.
func Before1(t *thread, f, g, x Value) Value {
	t.Enter(combinatorFrame)
	w, known := constantOf(f)
	if known {
		w.Retain()
	} else {
		w = value.Call1(t, f, x.Retain())
	}
	result := value.Call2(t, g, w, x)
	t.Leave(combinatorFrame)
	return result
}

// Before2 is 𝕨F⊸G𝕩.
func Before2(t *thread, f, g, w, x Value) Value {
	t.Enter(combinatorFrame)
	result := value.Call2(t, g, value.Call1(t, f, w), x)
	t.Leave(combinatorFrame)
	return result
}

// After1 is F⟜G𝕩.
func After1(t *thread, f, g, x Value) Value {
	t.Enter(combinatorFrame)
	result := value.Call2(t, f, x, peek(t, g, value.Nothing(), x))
	t.Leave(combinatorFrame)
	return result
}

// After2 is 𝕨F⟜G𝕩.
func After2(t *thread, f, g, w, x Value) Value {
	t.Enter(combinatorFrame)
	result := value.Call2(t, f, w, value.Call1(t, g, x))
	t.Leave(combinatorFrame)
	return result
}

// peek calls f on borrowed arguments.
func peek(t *thread, f, w, x Value) Value {
	if k, ok := constantOf(f); ok {
		return k.Retain()
	}
	t.Enter(combinatorFrame)
	result := value.Call(t, f, w.Retain(), x.Retain())
	t.Leave(combinatorFrame)
	return result
}

// Valences1 is F⊘G𝕩.
func Valences1(t *thread, f, _, x Value) Value {
	t.Enter(combinatorFrame)
	result := value.Call1(t, f, x)
	t.Leave(combinatorFrame)
	return result
}

// Valences2 is 𝕨F⊘G𝕩.
func Valences2(t *thread, _, g, w, x Value) Value { return Swap2(t, g, x, w) }

// Choose1 is F◶g𝕩.
func Choose1(t *thread, f, g, x Value) Value { return Choose2(t, f, g, value.Nothing(), x) }

// Choose2 is 𝕨F◶g𝕩.
func Choose2(t *thread, f, g, w, x Value) Value {
	t.Enter(2 * combinatorFrame)
	chosen := choice(t, peek(t, f, w, x), g)
	result := value.Call(t, chosen, w, x)
	t.Release(chosen)
	t.Leave(2 * combinatorFrame)
	return result
}

func choice(t *thread, index, options Value) Value {
	if !index.IsNumber() {
		return selection.Pick(t, index, options.Retain())
	}
	if !options.IsList() {
		value.Fail("𝔽◶𝕘: 𝕘 must be a list when the index is a number, but is %s", value.Describe(options))
	}
	i, whole := index.AsInt()
	n := options.Array().Count()
	if !whole || i < -n || i >= n {
		value.Fail("𝔽◶𝕘: %s is not an index into 𝕘, of length %d", value.Describe(index), n)
	}
	if i < 0 {
		i += n
	}
	return options.Array().At(i).Retain()
}
