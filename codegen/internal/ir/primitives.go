package ir

import "github.com/bqnc/bqnc/codegen/internal/types"

// The runtime's packages, under rt/.
const (
	PkgValue     = "value"
	PkgFast      = "fast"
	PkgPrim      = "prim"
	PkgArith     = "prim/arith"
	PkgStructure = "prim/structure"
	PkgSelection = "prim/selection"
	PkgSearch    = "prim/search"
	PkgSys       = "sys"
	PkgLibm      = "kernel/libm"
	PkgMath      = "math"
)

type runtimeName struct{ pkg, name string }

func arith(name string) runtimeName     { return runtimeName{PkgArith, name} }
func structure(name string) runtimeName { return runtimeName{PkgStructure, name} }
func selection(name string) runtimeName { return runtimeName{PkgSelection, name} }
func search(name string) runtimeName    { return runtimeName{PkgSearch, name} }

// functions has the monad and the dyad of each primitive function. ≤ and ≥ have no monad.
var functions = map[rune][2]runtimeName{
	'+': {arith("Conjugate"), arith("Add")},
	'-': {arith("Negate"), arith("Subtract")},
	'×': {arith("Sign"), arith("Multiply")},
	'÷': {arith("Reciprocal"), arith("Divide")},
	'⋆': {arith("Exponential"), arith("Power")},
	'√': {arith("SquareRoot"), arith("Root")},
	'⌊': {arith("Floor"), arith("Minimum")},
	'⌈': {arith("Ceiling"), arith("Maximum")},
	'|': {arith("AbsoluteValue"), arith("Modulus")},
	'¬': {arith("Not"), arith("Span")},
	'∧': {search("SortUp"), arith("And")},
	'∨': {search("SortDown"), arith("Or")},
	'<': {structure("Enclose"), arith("LessThan")},
	'>': {structure("Merge"), arith("GreaterThan")},
	'≠': {structure("Length"), arith("NotEquals")},
	'=': {structure("Rank"), arith("Equals")},
	'≤': {{}, arith("LessOrEqual")},
	'≥': {{}, arith("GreaterOrEqual")},
	'≡': {structure("Depth"), search("Match")},
	'≢': {structure("Shape"), search("NotMatch")},
	'⊣': {structure("Identity"), structure("Left")},
	'⊢': {structure("Identity"), structure("Right")},
	'⥊': {structure("Deshape"), structure("Reshape")},
	'∾': {structure("Join"), structure("JoinTo")},
	'≍': {structure("Solo"), structure("Couple")},
	'⋈': {structure("Enlist"), structure("Pair")},
	'↑': {structure("Prefixes"), structure("Take")},
	'↓': {structure("Suffixes"), structure("Drop")},
	'↕': {structure("Range"), structure("Windows")},
	'»': {structure("Nudge"), structure("ShiftBefore")},
	'«': {structure("NudgeBack"), structure("ShiftAfter")},
	'⌽': {structure("Reverse"), structure("Rotate")},
	'⍉': {structure("Transpose"), structure("ReorderAxes")},
	'/': {selection("Indices"), selection("Replicate")},
	'⊏': {selection("FirstCell"), selection("Select")},
	'⊑': {selection("First"), selection("Pick")},
	'⊔': {selection("GroupIndices"), selection("Group")},
	'⍋': {search("GradeUp"), search("BinsUp")},
	'⍒': {search("GradeDown"), search("BinsDown")},
	'⊐': {search("Classify"), search("IndexOf")},
	'⊒': {search("OccurrenceCount"), search("ProgressiveIndexOf")},
	'∊': {search("MarkFirsts"), search("MemberOf")},
	'⍷': {search("Deduplicate"), search("Find")},
	'!': {{PkgPrim, "Assert"}, {PkgPrim, "AssertWith"}},
}

var modifiers = map[rune]string{
	'˙': "Constant", '˜': "Swap", '˘': "Cells", '¨': "Each", '⌜': "Table", '⁼': "Undo", '´': "Fold",
	'˝': "Insert", '`': "Scan", '∘': "Atop", '○': "Over", '⊸': "Before", '⟜': "After", '⌾': "Under",
	'⊘': "Valences", '◶': "Choose", '⎉': "Rank", '⚇': "Depth", '⍟': "Repeat", '⎊': "Catch",
}

// ModifierName is BQN's name for a primitive modifier, or "" for any other glyph.
func ModifierName(glyph rune) string { return modifiers[glyph] }

// PrimitiveValue is a primitive as a value.
func PrimitiveValue(glyph rune) Primitive {
	switch {
	case glyph == '!':
		return "AssertOp"
	case modifiers[glyph] != "":
		return Primitive(modifiers[glyph] + "Op")
	}
	return Primitive(functions[glyph][1].name + "Op")
}

// PrimitiveOp applies a primitive function. It is nil if there is no such valence.
func PrimitiveOp(glyph rune, dyadic bool) *Op {
	entry := functions[glyph][0]
	if dyadic {
		entry = functions[glyph][1]
	}
	if entry.name == "" {
		return nil
	}
	op := Runtime(entry.pkg, entry.name, Fails, Owned)
	op.Primitive = glyph
	switch {
	case types.IsPervasive(glyph, dyadic):
		op.Pattern, op.Glyph = Pervasive, glyph
	case !dyadic && glyph == '⥊':
		op.Pattern = Ravel
	case glyph == '»' || glyph == '«':
		op.Pattern, op.Glyph = Shifting, glyph
	case dyadic && glyph == '∾':
		op.InPlace = 1
	case dyadic && glyph == '↓':
		op.InPlace = 2
	}
	return op
}

// ModifierOp calls the function that a primitive modifier derives; the operands come first.
func ModifierOp(glyph rune, operands int, dyadic bool, effect Effect) *Op {
	name := modifiers[glyph] + "1"
	if dyadic {
		name = modifiers[glyph] + "2"
	}
	op := Runtime(PkgPrim, name, effect, append([]Mode{Borrowed, Borrowed}[:operands], Owned)...)
	op.Primitive = glyph
	return op
}

// Runtime is a function that takes the Thread and gives a Value.
func Runtime(pkg, name string, effect Effect, params ...Mode) *Op {
	return &Op{Package: pkg, Name: name, Thread: true, Effect: effect, Params: params}
}

// Helper is a function that does not take the Thread.
func Helper(pkg, name string, result Rep, effect Effect, params ...Mode) *Op {
	return &Op{Package: pkg, Name: name, Result: result, Effect: effect, Params: params}
}

// Query is a method of its first argument that has no effect.
func Query(name string, result Rep, params ...Mode) *Op {
	return &Op{Form: OnFirst, Name: name, Result: result, Params: params}
}

// Operator is one of Go's binary operators.
func Operator(symbol string, operands Mode, result Rep) *Op {
	return &Op{Form: Infix, Name: symbol, Params: []Mode{operands}, Result: result}
}

// Operations that both lowering and the later passes introduce.
var (
	Not        = &Op{Form: Prefix, Name: "!", Params: []Mode{AsBool}, Result: Bool}
	And        = Operator("&&", AsBool, Bool)
	IsNumber   = Query("IsNumber", Bool, Borrowed)
	First      = Runtime(PkgFast, "First", Fails, Borrowed)
	AsArray    = Runtime(PkgFast, "AsArray", Pure, Owned)
	Count      = Helper(PkgFast, "Count", Int, Pure, Borrowed)
	Take       = Indexing(Helper(PkgFast, "Take", Value, Pure, Borrowed, AsInt))
	Truth      = Helper(PkgFast, "Truth", Bool, Fails, Borrowed)
	TruthOf    = Helper(PkgFast, "TruthOf", Bool, Fails, AsFloat)
	Modulus    = Helper(PkgArith, "Mod", Float, Pure, AsFloat)
	SliceLen   = Helper("", "len", Int, Pure, Mode{Rep: Floats})
	SliceIndex = &Op{Form: Special, Name: "index", Params: []Mode{{Rep: Floats}, AsInt}, Result: Float}
	SliceStore = &Op{Form: Special, Name: "store", Params: []Mode{{Rep: Floats}, AsInt, AsFloat}, Effect: Fails}
)
