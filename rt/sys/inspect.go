package sys

import (
	"strings"
	"unicode"

	"github.com/bqnc/bqnc/rt/value"
)

// Type is •Type.
func Type(*value.Thread, *Script) value.Value { return typeOp.Value() }

var typeOp = monadic("•Type", typeMonad)

func typeMonad(t *value.Thread, _ *value.Operation, x value.Value) value.Value {
	kind := x.Kind()
	t.Release(x)
	return value.Int(int(kind))
}

// Glyph is •Glyph.
func Glyph(*value.Thread, *Script) value.Value { return glyphOp.Value() }

var glyphOp = monadic("•Glyph", glyphMonad)

func glyphMonad(_ *value.Thread, _ *value.Operation, x value.Value) value.Value {
	if x.Glyph() == 0 {
		value.Fail("•Glyph 𝕩: 𝕩 must be a primitive, found %s", value.Describe(x))
	}
	return value.Char(x.Glyph())
}

// Source is •Source.
func Source(*value.Thread, *Script) value.Value { return sourceOp.Value() }

var sourceOp = monadic("•Source", sourceMonad)

func sourceMonad(t *value.Thread, _ *value.Operation, x value.Value) value.Value {
	if !x.IsOperation() || x.Operation().Form != value.Block {
		value.Fail("•Source 𝕩: 𝕩 must be a block, found %s", value.Describe(x))
	}
	return t.String(x.Operation().Source)
}

// Decompose is •Decompose.
func Decompose(*value.Thread, *Script) value.Value { return decomposeOp.Value() }

var decomposeOp = monadic("•Decompose", decomposeMonad)

func decomposeMonad(t *value.Thread, _ *value.Operation, x value.Value) value.Value {
	if !x.IsOperation() {
		return t.List(value.Int(-1), x)
	}
	switch op := x.Operation(); op.Form {
	case value.Primitive:
		return t.List(value.Int(0), x)
	case value.Atop:
		return t.List(value.Int(2), op.G.Retain(), op.H.Retain())
	case value.Fork:
		return t.List(value.Int(3), op.F.Retain(), op.G.Retain(), op.H.Retain())
	case value.Derived1:
		return t.List(value.Int(4), op.F.Retain(), op.G)
	case value.Derived2:
		return t.List(value.Int(5), op.F.Retain(), op.G, op.H.Retain())
	default:
		return t.List(value.Int(1), x)
	}
}

// NS is •ns.
func NS(_ *value.Thread, s *Script) value.Value {
	return s.world.ns.get(func() value.Value {
		return namespace(member{"get", nsGetOp.Value()}, member{"has", nsHasOp.Value()}, member{"keys", nsKeysOp.Value()})
	})
}

var nsKeysOp = monadic("•ns.Keys", nsKeysMonad)

func nsKeysMonad(t *value.Thread, _ *value.Operation, x value.Value) value.Value {
	return stringList(t, needNamespace(x, "•ns.Keys 𝕩: 𝕩").Names())
}

var nsHasOp = dyadic("•ns.Has", nsHasDyad)

func nsHasDyad(t *value.Thread, _ *value.Operation, w, x value.Value) value.Value {
	field := needNamespace(w, "𝕨 •ns.Has 𝕩: 𝕨").Field(foldName(goString(t, x, "𝕨 •ns.Has 𝕩: 𝕩")))
	t.Release(x)
	return value.Bool(!field.IsNothing())
}

var nsGetOp = dyadic("•ns.Get", nsGetDyad)

func nsGetDyad(t *value.Thread, _ *value.Operation, w, x value.Value) value.Value {
	name := goString(t, x, "𝕨 •ns.Get 𝕩: 𝕩")
	field := needNamespace(w, "𝕨 •ns.Get 𝕩: 𝕨").Field(foldName(name))
	if field.IsNothing() {
		value.Fail("𝕨 •ns.Get 𝕩: the namespace has no field %q", name)
	}
	t.Release(x)
	return field.Retain()
}

func needNamespace(v value.Value, what string) *value.Namespace {
	if !v.IsNamespace() {
		value.Fail("%s must be a namespace, found %s", what, value.Describe(v))
	}
	return v.Namespace()
}

func foldName(name string) string {
	return strings.Map(func(c rune) rune {
		if c == '_' {
			return -1
		}
		return unicode.ToLower(c)
	}, name)
}
