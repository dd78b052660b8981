package value

import (
	"strings"
	"unicode/utf8"
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
)

// List consumes elements and returns them as a list in the narrowest type.
func (t *Thread) List(elements ...Value) Value {
	if len(elements) == 0 {
		return t.NewList(Bit, 0).Value()
	}
	list := t.NewList(narrowestOf(elements), len(elements))
	if list.elem == General {
		for i, out := 0, list.Values(); i < len(elements); i++ { // too few for copy to pay
			out[i] = elements[i]
		}
	} else {
		unbox(list, 0, elements)
	}
	return list.Value()
}

// Ints is a list of the given numbers.
func (t *Thread) Ints(numbers []int) Value {
	lo, hi := 0, 0
	for _, n := range numbers {
		lo, hi = min(lo, n), max(hi, n)
	}
	list := t.NewList(ElemOfRange(lo, hi), len(numbers))
	for i, n := range numbers {
		list.Init(i, Int(n))
	}
	return list.Value()
}

// String is the list of the characters of UTF-8 text.
func (t *Thread) String(text string) Value {
	if isASCII(unsafe.Slice(unsafe.StringData(text), len(text))) {
		list := t.NewList(C8, len(text))
		copy(list.Bytes(), text)
		return list.Value()
	}
	n, widest := 0, rune(0)
	for _, c := range text {
		n, widest = n+1, max(widest, c)
	}
	list := t.NewList(ElemOf(Char(widest)), n)
	i := 0
	for _, c := range text {
		list.Init(i, Char(c))
		i++
	}
	return list.Value()
}

func isASCII(text []byte) bool {
	if len(text) == 0 {
		return true
	}
	_, greatest := kernel.Bounds(kernel.U8, unsafe.Pointer(&text[0]), len(text))
	return greatest < utf8.RuneSelf
}

// AsString is v as UTF-8, if v is a list of characters or an empty list.
func (v Value) AsString() (string, bool) {
	if !v.IsList() {
		return "", false
	}
	a := v.Array()
	if a.elem == C8 && isASCII(a.Bytes()) {
		return string(a.Bytes()), true
	}
	var text strings.Builder
	text.Grow(a.count)
	for i := range a.count {
		c := a.At(i)
		if !c.IsChar() {
			return "", false
		}
		text.WriteRune(c.Rune())
	}
	return text.String(), true
}

// Builder collects the elements of an array in index order, widening as it must.
type Builder struct {
	array  *Array
	values []Value // of array, once that is General
	next   int
	count  int
}

// NewBuilder starts an array of count elements.
func NewBuilder(count int) Builder { return Builder{count: count} }

// Add consumes the next element.
func (b *Builder) Add(t *Thread, v Value) { b.addOr((*Builder).addAny, t, v) }

// addOr takes a function for the same reason as popShort.
func (b *Builder) addOr(addAny func(*Builder, *Thread, Value), t *Thread, v Value) {
	if b.values != nil {
		b.values[b.next] = v
	} else {
		addAny(b, t, v)
	}
	b.next++
}

func (b *Builder) addAny(t *Thread, v Value) {
	if a := b.array; a != nil && v.IsNumber() && a.TryStore(b.next, v.num) {
		return
	}
	if b.array == nil || !b.array.Holds(v) {
		b.widen(t, ElemOf(v))
	}
	b.array.Init(b.next, v)
}

// Append consumes a Unique list of the next elements.
func (b *Builder) Append(t *Thread, list *Array) {
	if list.count > 0 && (b.array == nil || Wider(b.array.elem, list.elem) != b.array.elem) {
		b.widen(t, list.elem)
	}
	switch {
	case list.count == 0:
	case list.elem == General:
		copy(b.array.Values()[b.next:], list.Values())
		clear(list.Values())
	default:
		Copy(b.array, b.next, list, 0, list.count)
	}
	b.next += list.count
	t.ReleaseArray(list)
}

func (b *Builder) widen(t *Thread, e Elem) {
	if narrow := b.array; narrow == nil {
		b.array = t.NewList(e, b.count)
	} else {
		b.array = t.NewList(Wider(narrow.elem, e), b.count)
		Copy(b.array, 0, narrow, 0, b.next)
		t.ReleaseArray(narrow)
	}
	if b.array.elem == General {
		b.values = b.array.Values()
	}
}

// List is the finished elements as a Unique list. An empty one has no fill.
func (b *Builder) List(t *Thread) *Array {
	if b.array == nil {
		return t.NewList(General, 0)
	}
	return b.array
}
