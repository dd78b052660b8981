package value

import "unsafe"

// Kind is a BQN type, numbered as •Type numbers it.
type Kind uint8

// The BQN types, and the absence of a value.
const (
	KindArray Kind = iota
	KindNumber
	KindCharacter
	KindFunction
	KindModifier1
	KindModifier2
	KindNamespace
	KindNothing
)

// object starts everything that a Value points to.
type object struct {
	refs  int32 // uncounted when not positive: constants, and all but arrays
	kind  Kind
	class class
	elem  Elem
	rank  uint8
}

func (o *object) array() *Array { return (*Array)(unsafe.Pointer(o)) }

// Value is any BQN value. The zero Value is the number 0.
type Value struct {
	ptr *object // nil for a number
	num float64 // the number or the code point
}

var (
	characterTag = object{kind: KindCharacter}
	nothingTag   = object{kind: KindNothing}
)

// MaxCodePoint is the largest character.
const MaxCodePoint = 0x10FFFF

// Number makes a number.
func Number(n float64) Value { return Value{num: n} }

// Int makes a number from an int.
func Int(n int) Value { return Value{num: float64(n)} }

// Bool makes 0 or 1.
func Bool(b bool) Value { return Value{num: float64(BoolInt(b))} }

// BoolInt is 1 for true and 0 for false, without a branch.
func BoolInt(b bool) int {
	if b {
		return 1
	}
	return 0
}

// Char makes a character from a valid code point.
func Char(c rune) Value { return Value{&characterTag, float64(c)} }

// Nothing stands for an absent left argument, an unset variable or a missing fill.
// It is never an argument or an element.
func Nothing() Value { return Value{ptr: &nothingTag} }

// Kind is the type of v.
func (v Value) Kind() Kind {
	if v.ptr == nil {
		return KindNumber
	}
	return v.ptr.kind
}

// IsNumber reports whether v is a number.
func (v Value) IsNumber() bool { return v.ptr == nil }

// IsChar reports whether v is a character.
func (v Value) IsChar() bool { return v.ptr == &characterTag }

// IsNothing reports whether v is Nothing.
func (v Value) IsNothing() bool { return v.ptr == &nothingTag }

// IsArray reports whether v is an array.
func (v Value) IsArray() bool { return v.ptr != nil && v.ptr.kind == KindArray }

// IsList reports whether v is an array of rank 1.
func (v Value) IsList() bool { return v.ptr != nil && v.ptr.rank == 1 }

// IsFunction reports whether v is a function.
func (v Value) IsFunction() bool { return v.ptr != nil && v.ptr.kind == KindFunction }

// IsOperation reports whether v is a function or a modifier.
func (v Value) IsOperation() bool {
	return v.ptr != nil && v.ptr.kind-KindFunction <= KindModifier2-KindFunction
}

// IsNamespace reports whether v is a namespace.
func (v Value) IsNamespace() bool { return v.ptr != nil && v.ptr.kind == KindNamespace }

// Float is the number v, or the code point of the character v.
func (v Value) Float() float64 { return v.num }

// Rune is the code point of the character v.
func (v Value) Rune() rune { return rune(v.num) }

// AsInt is v as an int, if v is a number that an int holds exactly.
func (v Value) AsInt() (int, bool) {
	i := int(v.num)
	return i, v.ptr == nil && float64(i) == v.num && v.num < 1<<63
}

// Array is the array that v is known to be.
func (v Value) Array() *Array {
	checkLive(v.ptr)
	return (*Array)(unsafe.Pointer(v.ptr))
}

// Operation is the function or modifier that v is known to be.
func (v Value) Operation() *Operation { return (*Operation)(unsafe.Pointer(v.ptr)) }

// Namespace is the namespace that v is known to be.
func (v Value) Namespace() *Namespace { return (*Namespace)(unsafe.Pointer(v.ptr)) }

// Rank is the rank of v; atoms have rank 0.
func (v Value) Rank() int {
	if v.ptr == nil {
		return 0
	}
	return int(v.ptr.rank)
}

// Shape is the shape of v, empty for an atom. See Array.Shape.
func (v Value) Shape() []int {
	if v.Rank() == 0 {
		return nil
	}
	return v.Array().Shape()
}

// Same reports whether v and o are one number, character or object.
func (v Value) Same(o Value) bool { return v.ptr == o.ptr && v.num == o.num }

// Address identifies an array, operation or namespace for hashing.
func (v Value) Address() uintptr { return uintptr(unsafe.Pointer(v.ptr)) }
