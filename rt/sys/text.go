package sys

import (
	"unsafe"

	"github.com/bqnc/bqnc/rt/value"
)

// A parameter named what is the start of a message, such as "•Out 𝕩: 𝕩".

func isString(v value.Value) bool { return v.IsList() && v.Array().AllChars() }

// needString is the borrowed v as a list of characters.
func needString(v value.Value, what string) *value.Array {
	if !isString(v) {
		value.Fail("%s must be a string, found %s", what, describeContents(v))
	}
	return v.Array()
}

// describeContents is value.Describe, and says why a list is not a string.
func describeContents(v value.Value) string {
	if v.IsList() {
		for i := range v.Array().Count() {
			if element := v.Array().At(i); !element.IsChar() {
				return "a list that contains " + value.Describe(element)
			}
		}
	}
	return value.Describe(v)
}

// encode is the UTF-8 of a list of characters, in new memory.
func encode(t *value.Thread, list *value.Array) []byte {
	t.Reserve(2 * list.Count())
	return list.AppendUTF8(make([]byte, 0, list.Count()))
}

// goString is the UTF-8 of the borrowed string v.
func goString(t *value.Thread, v value.Value, what string) string {
	text := encode(t, needString(v, what))
	return unsafe.String(unsafe.SliceData(text), len(text))
}

// decode is the characters of text.
func decode(t *value.Thread, text []byte, what string) value.Value {
	list, offset := t.DecodeUTF8(text)
	if list == nil {
		failUTF8(what, offset)
	}
	return list.Value()
}

func failUTF8(what string, offset int) { value.Fail("%s is not valid UTF-8, at byte %d", what, offset) }

// decodeList is decode for a C8 list, which it consumes.
func decodeList(t *value.Thread, raw *value.Array, what string) value.Value {
	if value.ASCIIPrefix(raw.Bytes()) == raw.Count() {
		return raw.Value()
	}
	text := decode(t, raw.Bytes(), what)
	t.Release(raw.Value())
	return text
}

// byteList is a new list of the characters @ to @+255.
func byteList(t *value.Thread, data []byte) *value.Array {
	list := t.NewList(value.C8, len(data))
	copy(list.Bytes(), data)
	return list
}

// bytesOf is the bytes that a borrowed list of characters or of numbers stands for.
// They may be the list's own memory.
func bytesOf(t *value.Thread, v value.Value, what string) []byte {
	if !v.IsList() {
		value.Fail("%s must be a list of bytes, found %s", what, value.Describe(v))
	}
	list := v.Array()
	if list.Elem() == value.C8 || list.Elem() == value.I8 {
		return list.Bytes()
	}
	t.Reserve(list.Count())
	data := make([]byte, list.Count())
	for i := range data {
		element := list.At(i)
		n, ok := element.AsInt()
		if element.IsChar() {
			n, ok = int(element.Rune()), true
		}
		if !ok || n < -128 || n > 255 {
			value.Fail("%s must be a list of bytes, but contains %s", what, value.Describe(element))
		}
		data[i] = byte(n)
	}
	return data
}

// stringList is a list of strings whose fill is the empty string.
func stringList(t *value.Thread, texts []string) value.Value {
	list := t.NewList(value.General, len(texts))
	for i, text := range texts {
		list.Init(i, t.String(text))
	}
	empty := byteList(t, nil).Value()
	list.SetPrototype(empty)
	t.Release(empty)
	return list.Value()
}

// ToUTF8 is •ToUTF8.
func ToUTF8(*value.Thread, *Script) value.Value { return toUTF8Op.Value() }

var toUTF8Op = monadic("•ToUTF8", toUTF8Monad)

func toUTF8Monad(t *value.Thread, _ *value.Operation, x value.Value) value.Value {
	list := needString(x, "•ToUTF8 𝕩: 𝕩")
	if list.Elem() == value.C8 && value.ASCIIPrefix(list.Bytes()) == list.Count() {
		return x
	}
	data := encode(t, list)
	t.Release(x)
	return byteList(t, data).Value()
}

// FromUTF8 is •FromUTF8.
func FromUTF8(*value.Thread, *Script) value.Value { return fromUTF8Op.Value() }

var fromUTF8Op = monadic("•FromUTF8", fromUTF8Monad)

func fromUTF8Monad(t *value.Thread, _ *value.Operation, x value.Value) value.Value {
	text := decode(t, bytesOf(t, x, "•FromUTF8 𝕩: 𝕩"), "•FromUTF8 𝕩: 𝕩")
	t.Release(x)
	return text
}
