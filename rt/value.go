package rt

import (
	"errors"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/bqnc/bqnc/rt/format"
	"github.com/bqnc/bqnc/rt/internal/held"
	"github.com/bqnc/bqnc/rt/value"
)

// Value is any BQN value. Go code cannot change one, and any goroutine may use it.
// The zero Value is the number 0.
//
// A Value that holds a block or a namespace can be passed only to the functions that
// were generated from the same BQN file as the one that returned it.
type Value held.Value

// Array is an array of any rank. Data has its elements in index order, as many as
// the product of Shape.
type Array[T any] struct {
	Shape []int
	Data  []T
}

var threads = sync.Pool{New: func() any { return value.NewThread(nil) }}

// build holds the result of create, whose parts are frozen.
func build(lock *sync.Mutex, create func(*value.Thread) value.Value) Value {
	t := threads.Get().(*value.Thread)
	defer threads.Put(t)
	return Value(held.Frozen(value.Freeze(create(t)), lock))
}

func (v Value) open() (value.Value, *sync.Mutex) { return held.Value(v).Open() }

// Number is a number.
func Number(n float64) Value { return Value(held.Frozen(value.Number(n), nil)) }

// Char is a character, or U+FFFD if c is not a code point.
func Char(c rune) Value {
	if c < 0 || c > value.MaxCodePoint {
		c = utf8.RuneError
	}
	return Value(held.Frozen(value.Char(c), nil))
}

// Text is a list of characters. Bytes that are not UTF-8 become U+FFFD.
func Text(text string) Value {
	return build(nil, func(t *value.Thread) value.Value { return t.String(text) })
}

// Numbers is a list of numbers.
func Numbers(numbers ...float64) Value {
	return build(nil, func(t *value.Thread) value.Value {
		list := t.NewList(value.F64, len(numbers))
		copy(list.Floats(), numbers)
		return list.Value()
	})
}

// List is a list of any values.
func List(elements ...Value) Value { return shaped([]int{len(elements)}, elements) }

// FromArray is an array of any rank. It fails if the shape does not suit the data.
func FromArray(a Array[Value]) (Value, error) {
	if !held.IsShapeOf(a.Shape, len(a.Data)) {
		return Value{}, errors.New("rt.FromArray: the shape does not suit the number of elements")
	}
	return shaped(a.Shape, a.Data), nil
}

func shaped(shape []int, elements []Value) Value {
	var lock *sync.Mutex
	for _, element := range elements {
		if _, own := element.open(); lock == nil {
			lock = own
		} else if own != nil && own != lock {
			lock = &held.Mixed
		}
	}
	return build(lock, func(t *value.Thread) value.Value {
		builder := value.NewBuilder(len(elements))
		for _, element := range elements {
			inner, _ := element.open()
			builder.Add(t, inner)
		}
		return t.Reshaped(builder.List(t), shape).Value()
	})
}

// Number is v, if it is a number.
func (v Value) Number() (float64, bool) {
	if inner, _ := v.open(); inner.IsNumber() {
		return inner.Float() + 0, true
	}
	return 0, false
}

// Char is v, if it is a character.
func (v Value) Char() (rune, bool) {
	if inner, _ := v.open(); inner.IsChar() {
		return inner.Rune(), true
	}
	return 0, false
}

// Text is v, if it is a list of characters or an empty list.
func (v Value) Text() (string, bool) {
	inner, _ := v.open()
	return inner.AsString()
}

// Numbers is a copy of v, if it is a list of numbers or an empty list.
func (v Value) Numbers() ([]float64, bool) {
	inner, _ := v.open()
	if !inner.IsList() {
		return nil, false
	}
	numbers := make([]float64, inner.Array().Count())
	for i := range numbers {
		element := inner.Array().At(i)
		if !element.IsNumber() {
			return nil, false
		}
		numbers[i] = element.Float() + 0
	}
	return numbers, true
}

// Array is a copy of the shape and elements of v, if it is an array.
func (v Value) Array() (Array[Value], bool) {
	inner, lock := v.open()
	if !inner.IsArray() {
		return Array[Value]{}, false
	}
	elements := make([]Value, inner.Array().Count())
	for i := range elements {
		if element := inner.Array().At(i); lock == nil {
			elements[i] = Value(held.Frozen(element, nil))
		} else {
			elements[i] = Value(held.New(element, lock))
		}
	}
	return Array[Value]{slices.Clone(inner.Shape()), elements}, true
}

// Field is the current value of a field, if v is a namespace that has it. As in BQN,
// case and underscores in the name do not matter.
func (v Value) Field(name string) (Value, bool) {
	inner, lock := v.open()
	if !inner.IsNamespace() || lock == &held.Mixed {
		return Value{}, false
	}
	lock.Lock()
	defer lock.Unlock()
	field := inner.Namespace().Field(strings.ToLower(strings.ReplaceAll(name, "_", "")))
	if field.IsNothing() {
		return Value{}, false
	}
	return Value(held.New(field.Retain(), lock)), true
}

// String displays v as •Fmt does.
func (v Value) String() (text string) {
	inner, _ := v.open()
	t := threads.Get().(*value.Thread)
	defer threads.Put(t)
	if t.Try(func() { text = format.Fmt(t, inner) }) != nil {
		return value.Describe(inner)
	}
	return text
}
