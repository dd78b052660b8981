package fast

import (
	"strings"
	"unsafe"

	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

// Error is a BQN error, to panic with.
func Error(text string) *value.Error { return &value.Error{Text: text, Message: value.Nothing()} }

// Call1 is value.Call1 for code that runs once, where inlining it would only slow the build.
//
//go:noinline
func Call1(t *thread, f, x value.Value) value.Value { return value.Call1(t, f, x) }

// Call2 is Call1 with a left argument.
//
//go:noinline
func Call2(t *thread, f, w, x value.Value) value.Value { return value.Call2(t, f, w, x) }

// Defined fails if v, the value of the named variable, has not been set.
func Defined(v value.Value, name string) {
	if v.IsNothing() {
		value.Fail("%s is used before its definition has run", name)
	}
}

// Store consumes v, and puts it in place of a variable's value.
func Store(t *thread, variable *value.Value, v value.Value) {
	old := *variable
	*variable = v
	t.Release(old)
}

// Lend gives up a variable's reference if it holds the array x, which the caller also
// holds, and reports whether it did. The variable is left as it is, for an update that
// either replaces it or fails without releasing x.
func Lend(t *thread, variable, x value.Value) bool {
	if !variable.Same(x) {
		return false
	}
	t.Release(x)
	return true
}

// maxTailCalls is how deep recursion in tail position may go, though it takes no stack.
const maxTailCalls = 1 << 26

// Deeper counts one more call in tail position.
func Deeper(depth int) int {
	if depth == maxTailCalls {
		panic(Error("Stack overflow: calls are nested too deeply"))
	}
	return depth + 1
}

// NewNamespace makes a namespace, counted against the Thread's memory.
func NewNamespace(t *thread, fields value.Fields) value.Value {
	t.Reserve(int(unsafe.Sizeof(value.Namespace{})))
	return value.NewNamespace(fields)
}

// LeftOperand is 𝕗 of a derived function.
func LeftOperand(self *value.Operation) value.Value { return self.F.Retain() }

// Modifier is 𝕣 of a derived function.
func Modifier(self *value.Operation) value.Value { return self.G }

// RightOperand is 𝕘 of a derived function.
func RightOperand(self *value.Operation) value.Value { return self.H.Retain() }

// TypeOf is •Type x.
func TypeOf(x value.Value) int { return int(x.Kind()) }

// IsListOf reports whether x is a list of length n.
func IsListOf(x value.Value, n int) bool { return x.IsList() && x.Array().Count() == n }

// HasCells reports whether x has n major cells.
func HasCells(x value.Value, n int) bool { return x.Rank() > 0 && x.Array().Len() == n }

// HasFields reports whether x is a namespace with all of names, which spaces separate.
func HasFields(x value.Value, names string) bool {
	if !x.IsNamespace() {
		return false
	}
	for name := range strings.FieldsSeq(names) {
		if x.Namespace().Field(name).IsNothing() {
			return false
		}
	}
	return true
}

// Part is element i of a list, or the named field of a namespace.
func Part(x value.Value, i int, name string) value.Value {
	if x.IsArray() {
		return At(x, i)
	}
	return value.Field(x, name)
}

// Cell is major cell i of an array.
func Cell(t *thread, x value.Value, i int) value.Value { return structure.MajorCell(t, x.Array(), i) }

// Mismatch is the error for a value that does not fit the target of an assignment.
func Mismatch(x value.Value, expected string) *value.Error {
	return Error("Cannot destructure: expected " + expected + ", found " + value.Describe(x))
}
