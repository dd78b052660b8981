package eval

import (
	"slices"
	"strings"

	"github.com/bqnc/bqnc/frontend"
	"github.com/bqnc/bqnc/frontend/system"
	"github.com/bqnc/bqnc/rt/prim"
	"github.com/bqnc/bqnc/rt/sys"
	"github.com/bqnc/bqnc/rt/value"
)

// dialect is BQN with the primitives and system values that •ReBQN was given. Code in
// a dialect evaluates and imports in that dialect. nil is standard BQN.
type dialect struct {
	syntax     frontend.Options
	primitives map[rune]value.Value // nil if they are standard
	glyphs     []rune
	names      []string               // of the system values, if syntax.System is set
	defined    map[string]value.Value // the system values that are not the standard ones
}

// safeSystemValues can neither see nor change anything outside the evaluation.
const safeSystemValues = "bit bqn cmp currenterror decompose fmt fromutf8 glyph hash hashmap listsys " +
	"makerand math ns parsefloat primitives rebqn repr source toutf8 type while"

func (d *dialect) options() frontend.Options {
	if d == nil {
		return frontend.Options{}
	}
	return d.syntax
}

func (d *dialect) hasStandardPrimitives() bool { return d == nil || d.primitives == nil }

func (d *dialect) primitive(glyph rune) value.Value {
	if d.hasStandardPrimitives() {
		return prim.Lookup(glyph)
	}
	return d.primitives[glyph]
}

func (d *dialect) primitiveList(t *value.Thread) value.Value {
	glyphs := []rune(frontend.FunctionGlyphs + frontend.Modifier1Glyphs + frontend.Modifier2Glyphs)
	if !d.hasStandardPrimitives() {
		glyphs = d.glyphs
	}
	pairs := value.NewBuilder(len(glyphs))
	for _, glyph := range glyphs {
		pairs.Add(t, t.List(value.Char(glyph), d.primitive(glyph)))
	}
	return pairs.List(t).Value()
}

func (d *dialect) hasSystemValue(key string) (found bool) {
	if names := d.options().System; names != nil {
		_, found = names[key]
	} else {
		_, found = system.Lookup(key)
	}
	return found
}

func (d *dialect) systemValue(t *value.Thread, s *sys.Script, key string) value.Value {
	if d != nil {
		if v, ok := d.defined[key]; ok {
			return v
		}
	}
	switch {
	case key == "bqn":
		return newBQN(s, d)
	case key == "rebqn":
		return newReBQN(s, d)
	case key == "import":
		return newImport(s, d)
	case key == "primitives":
		return d.primitiveList(t)
	case key == "listsys" && d.options().System != nil:
		names := value.NewBuilder(len(d.names))
		for _, name := range d.names {
			names.Add(t, t.String(name))
		}
		return names.List(t).Value()
	}
	v, _ := sys.Lookup(t, s, key)
	return v
}

func reBQNDyad(*value.Thread, *value.Operation, value.Value, value.Value) value.Value {
	value.Fail("𝕨 •ReBQN 𝕩: there must be no left argument")
	return value.Value{}
}

func reBQN(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	if !x.IsNamespace() {
		value.Fail("•ReBQN 𝕩: 𝕩 must be a namespace, found %s", value.Describe(x))
	}
	outer, options, d := (*evaluator)(self.Env), x.Namespace(), &dialect{}
	if outer.dialect != nil {
		*d = *outer.dialect
	}
	if list := options.Field("primitives"); !list.IsNothing() {
		d.setPrimitives(list)
	}
	if list := options.Field("system"); !list.IsNothing() {
		d.setSystem(list, outer.dialect)
	}
	e := newEvaluator("•ReBQN", withoutW, evaluate, outer.script.WithOwnImports(), d)
	if mode := options.Field("repl"); !mode.IsNothing() {
		switch text, _ := mode.AsString(); text {
		case "none":
		case "strict", "loose":
			e.session = &Session{Session: frontend.Session{Loose: text == "loose"}}
		default:
			value.Fail(`•ReBQN 𝕩: repl must be "none", "strict" or "loose"`)
		}
	}
	t.Reserve(bytesPerSourceByte * (1 + len(d.glyphs) + len(d.names)))
	return e.op.Value()
}

func asPair(v value.Value) (first, second value.Value, ok bool) {
	if !v.IsList() || v.Array().Count() != 2 {
		return first, second, false
	}
	return v.Array().At(0), v.Array().At(1), true
}

func (d *dialect) setPrimitives(list value.Value) {
	if !list.IsList() {
		value.Fail("•ReBQN 𝕩: primitives must be a list, found %s", value.Describe(list))
	}
	d.glyphs, d.primitives, d.syntax.Primitives = nil, map[rune]value.Value{}, map[rune]frontend.Role{}
	for i := range list.Array().Count() {
		character, op, ok := asPair(list.Array().At(i))
		if !ok || !character.IsChar() || !op.IsOperation() {
			value.Fail("•ReBQN 𝕩: each primitive must be a pair of a character and a function or modifier")
		}
		glyph := character.Rune()
		if _, taken := d.primitives[glyph]; taken || frontend.Reserved(glyph) {
			value.Fail("•ReBQN 𝕩: %q cannot be a primitive: it has a meaning already", glyph)
		}
		d.glyphs, d.primitives[glyph] = append(d.glyphs, glyph), op
		d.syntax.Primitives[glyph] = frontend.Function + frontend.Role(op.Kind()-value.KindFunction)
	}
	slices.SortStableFunc(d.glyphs, func(a, b rune) int {
		return int(d.syntax.Primitives[a]) - int(d.syntax.Primitives[b])
	})
}

// setSystem can pass on only the system values that outer has.
func (d *dialect) setSystem(list value.Value, outer *dialect) {
	keyword, _ := list.AsString()
	if keyword == "all" {
		return
	}
	inherited := d.defined
	d.names, d.defined, d.syntax.System = nil, map[string]value.Value{}, map[string]string{}
	add := func(name string) string {
		key := frontend.Fold(name)
		d.names, d.syntax.System[key] = append(d.names, name), name
		if v, ok := inherited[key]; ok {
			d.defined[key] = v
		}
		return key
	}
	switch {
	case keyword == "none":
	case keyword == "safe":
		for key := range strings.FieldsSeq(safeSystemValues) {
			if outer.hasSystemValue(key) {
				add(key)
			}
		}
	case !list.IsList() || keyword != "":
		value.Fail(`•ReBQN 𝕩: system must be "all", "none", "safe" or a list`)
	default:
		for i := range list.Array().Count() {
			entry := list.Array().At(i)
			if name, ok := entry.AsString(); ok {
				if !outer.hasSystemValue(add(name)) {
					value.Fail("•ReBQN 𝕩: there is no system value %q to pass on", name)
				}
				continue
			}
			first, v, _ := asPair(entry)
			name, ok := first.AsString()
			if !ok {
				value.Fail("•ReBQN 𝕩: each system value must be a name, or a pair of a name and a value")
			}
			d.defined[add(name)] = value.Freeze(v)
		}
	}
}
