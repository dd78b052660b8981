package sys

import (
	"math"
	"runtime"
	"slices"
	"strings"

	"github.com/bqnc/bqnc/rt/value"
)

// Internal is •internal: those of CBQN's functions that mean something here.
func Internal(_ *value.Thread, s *Script) value.Value {
	return s.world.internal.get(func() value.Value {
		return namespace(
			internalMonad("Type", storageName), internalMonad("ElType", elemCode), internalMonad("Squeeze", squeeze),
			internalMonad("Keep", keep), internalMonad("PureKeep", keep), internalMonad("Validate", keep),
			internalMonad("ListVariations", listVariations), member{"variation", variationOp.Value()},
			internalMonad("ClearRefs", func(*value.Thread, value.Value) value.Value { return value.Number(0) }),
			internalMonad("HasFill", hasFill), internalMonad("Unshare", keep), internalMonad("DeepSqueeze", deepSqueeze),
			member{"eequal", eEqualOp.Value()}, member{"indistinguishable", indistinguishableOp.Value()},
			internalMonad("GC", collectGarbage),
		)
	})
}

func internalMonad(name string, f func(*value.Thread, value.Value) value.Value) member {
	op := monadic("•internal."+name, func(t *value.Thread, _ *value.Operation, x value.Value) value.Value { return f(t, x) })
	return member{foldName(name), op.Value()}
}

func keep(_ *value.Thread, x value.Value) value.Value { return x }

func collectGarbage(t *value.Thread, x value.Value) value.Value {
	t.Release(x)
	runtime.GC()
	return value.Number(1)
}

// elemNames are CBQN's names for the storage types.
var elemNames = [...]string{"b", "i8", "i16", "i32", "f64", "c8", "c16", "c32", "h"}

func storageName(t *value.Thread, x value.Value) value.Value {
	name := [...]string{"", "tagged f64", "tagged c32", "fun", "md1", "md2", "ns"}[x.Kind()]
	if x.IsArray() {
		name = strings.Replace(elemNames[x.Array().Elem()], "b", "bit", 1) + "arr"
	}
	t.Release(x)
	return t.String(name)
}

func elemCode(t *value.Thread, x value.Value) value.Value {
	e := value.ElemOf(x)
	if x.IsArray() {
		e = x.Array().Elem()
	}
	t.Release(x)
	return value.Int(int(e))
}

func hasFill(t *value.Thread, x value.Value) value.Value {
	prototype := x
	if x.IsArray() {
		prototype = x.Array().Prototype()
	}
	fill := t.FillOf(prototype)
	known := !fill.IsNothing()
	t.Release(fill)
	t.Release(x)
	return value.Bool(known)
}

func squeeze(t *value.Thread, x value.Value) value.Value {
	if !x.IsArray() {
		return x
	}
	return t.Squeeze(x.Array()).Value()
}

func deepSqueeze(t *value.Thread, x value.Value) value.Value {
	if x = squeeze(t, x); !x.IsArray() || x.Array().Elem() != value.General {
		return x
	}
	t.Enter(value.WalkFrame)
	squeezed := t.NewLike(value.General, x.Array())
	squeezed.FillLike(x.Array())
	for i, element := range x.Array().Values() {
		squeezed.Init(i, deepSqueeze(t, element.Retain()))
	}
	t.Leave(value.WalkFrame)
	t.Release(x)
	return squeezed.Value()
}

// variations names each type that can store x: "Ai8" and so on.
func variations(x value.Value, call string) []string {
	if !x.IsArray() {
		value.Fail("%s: 𝕩 must be an array, found %s", call, value.Describe(x))
	}
	names, narrowest := make([]string, len(elemNames)), value.NarrowestElem(x.Array())
	if x.Array().Count() == 0 && narrowest == value.General {
		narrowest = value.Bit // as an empty result of Each is, where it is compiled
	}
	for e := range value.General + 1 {
		if value.Wider(narrowest, e) == e {
			names[e] = "A" + elemNames[e]
		}
	}
	return names
}

func listVariations(t *value.Thread, x value.Value) value.Value {
	names := variations(x, "•internal.ListVariations 𝕩")
	t.Release(x)
	return stringList(t, slices.DeleteFunc(names, func(name string) bool { return name == "" }))
}

// CBQN's slices ("Si8"), shared arrays ("Ai8Inc") and arrays with a fill ("Af") read as the plain ones.
var variationOp = dyadic("•internal.Variation", variationDyad)

func variationDyad(t *value.Thread, _ *value.Operation, w, x value.Value) value.Value {
	const call = "𝕨 •internal.Variation 𝕩"
	given := goString(t, w, call+": 𝕨")
	name := strings.TrimSuffix(strings.Replace(given, "S", "A", 1), "Inc")
	if name == "Af" {
		name = "Ah"
	}
	e := slices.Index(variations(x, call), name)
	if e < 0 || name == "" {
		value.Fail("%s: 𝕩 cannot be stored as %q", call, given)
	}
	t.Release(w)
	return t.Convert(x.Array(), value.Elem(e)).Value()
}

var eEqualOp = dyadic("•internal.EEqual", eEqualDyad)

func eEqualDyad(t *value.Thread, _ *value.Operation, w, x value.Value) value.Value {
	return value.Bool(identical(t, w, x, false))
}

var indistinguishableOp = dyadic("•internal.Indistinguishable", indistinguishableDyad)

func indistinguishableDyad(t *value.Thread, _ *value.Operation, w, x value.Value) value.Value {
	return value.Bool(identical(t, w, x, true))
}

// identical is Match, except that NaN matches itself and that fills may count. It consumes w and x.
func identical(t *value.Thread, w, x value.Value, withFills bool) bool {
	var same bool
	switch {
	case w.IsNumber() && x.IsNumber():
		return w.Float() == x.Float() || math.IsNaN(w.Float()) && math.IsNaN(x.Float())
	case !w.IsArray() || !x.IsArray():
		same = t.Equal(w, x)
	default:
		t.Enter(value.WalkFrame)
		a, b := w.Array(), x.Array()
		same = slices.Equal(a.Shape(), b.Shape()) && (!withFills || identical(t, t.Fill(a), t.Fill(b), false))
		for i := 0; same && i < a.Count(); i++ {
			same = identical(t, a.At(i).Retain(), b.At(i).Retain(), withFills)
		}
		t.Leave(value.WalkFrame)
	}
	t.Release(w)
	t.Release(x)
	return same
}
