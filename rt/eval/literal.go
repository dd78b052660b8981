package eval

import (
	"github.com/bqnc/bqnc/frontend"
	"github.com/bqnc/bqnc/rt/value"
)

// maxLiteralDepth is how deep literalReader follows lists before it leaves them to the parser.
const maxLiteralDepth = 100

// literalReader reads data written in BQN's notation straight from an array of
// characters, which is nearly all that programs ask of •BQN. It gives Nothing for
// anything else, errors included, and then the parser has its turn.
type literalReader[T value.Character] struct {
	t        *value.Thread
	array    *value.Array
	text     []T
	at       int
	negation bool          // - is Negate
	pending  []value.Value // the elements of the lists that are open
}

// readLiteral borrows an array of characters.
func readLiteral(t *value.Thread, text *value.Array, negation bool) value.Value {
	switch text.Elem() {
	case value.C8:
		return readLiteralOf[uint8](t, text, negation)
	case value.C16:
		return readLiteralOf[uint16](t, text, negation)
	}
	return readLiteralOf[uint32](t, text, negation)
}

func readLiteralOf[T value.Character](t *value.Thread, array *value.Array, negation bool) value.Value {
	text := value.Data[T](array)
	if n, size := plainNumber(text); size > 0 && size == len(text) {
		return value.Number(n)
	}
	r := literalReader[T]{t: t, array: array, text: text, negation: negation}
	r.skipSeparators()
	v := r.strand(0)
	if r.skipSeparators(); r.at < len(text) {
		return value.Nothing()
	}
	return v
}

// peek is -1 at the end.
func (r *literalReader[T]) peek() rune {
	if r.at >= len(r.text) {
		return -1
	}
	return rune(r.text[r.at])
}

func (r *literalReader[T]) skipSpaces() rune {
	for {
		if c := r.peek(); c != ' ' && c != '\t' {
			return c
		}
		r.at++
	}
}

func (r *literalReader[T]) skipSeparators() (found bool) {
	for {
		if c := r.skipSpaces(); c != ',' && c != '⋄' && c != '\n' && c != '\r' {
			return found
		}
		r.at, found = r.at+1, true
	}
}

func (r *literalReader[T]) strand(depth int) value.Value {
	if r.negation && r.peek() == '-' {
		r.at++
		// In -1‿2 the strand binds first. The ‿ is left over, and that gives up.
		if n := r.number(); n.IsNumber() {
			return value.Number(0 - n.Float())
		}
		return value.Nothing()
	}
	v := r.atom(depth)
	if v.IsNothing() || r.skipSpaces() != '‿' {
		return v
	}
	base := len(r.pending)
	r.pending = append(r.pending, v)
	for r.skipSpaces() == '‿' {
		r.at++
		r.skipSpaces()
		if v = r.atom(depth); v.IsNothing() {
			return v
		}
		r.pending = append(r.pending, v)
	}
	return r.finishList(base)
}

func (r *literalReader[T]) finishList(base int) value.Value {
	list := r.t.List(r.pending[base:]...)
	r.pending = r.pending[:base]
	return list
}

func (r *literalReader[T]) atom(depth int) value.Value {
	switch r.peek() {
	case '⟨':
		return r.list(depth)
	case '"':
		return r.quoted()
	case '@':
		r.at++
		return value.Char(0)
	case '\'':
		if r.at += 2; r.peek() != '\'' {
			return value.Nothing()
		}
		r.at++
		return r.array.At(r.at - 2)
	}
	return r.number()
}

func (r *literalReader[T]) list(depth int) value.Value {
	base := len(r.pending)
	r.at++
	r.skipSeparators()
	for separated := true; r.peek() != '⟩'; separated = r.skipSeparators() {
		if !separated || depth == maxLiteralDepth {
			return value.Nothing()
		}
		v := r.strand(depth + 1)
		if v.IsNothing() {
			return v
		}
		r.pending = append(r.pending, v)
	}
	r.at++
	return r.finishList(base)
}

// quoted reads a string. After "", the second quote is left over.
func (r *literalReader[T]) quoted() value.Value {
	r.at++
	start := r.at
	for ; r.peek() != '"'; r.at++ {
		if r.peek() < 0 {
			return value.Nothing()
		}
	}
	r.at++
	return r.t.Slice(r.array, start, r.at-1-start).Value()
}

func (r *literalReader[T]) number() value.Value {
	start := r.at
	n, size := plainNumber(r.text[start:])
	if r.at += size; size > 0 && !inNumber(r.peek()) {
		return value.Number(n)
	}
	var buffer [32]byte
	word := buffer[:0]
	for r.at = start; inNumber(r.peek()); r.at++ {
		word = append(word, string(r.peek())...)
	}
	if n, ok := frontend.ParseNumber(string(word)); ok {
		return value.Number(n)
	}
	return value.Nothing()
}

func inNumber(c rune) bool {
	return '0' <= c && c <= '9' || c == '.' || c == '¯' || c|0x20 == 'e' || c == '_' || c == 'π' || c == '∞'
}

// plainNumber reads a number without an exponent from the start of text, or gives size 0.
// With few enough digits both sides of the division are exact, so it rounds correctly.
func plainNumber[T value.Character](text []T) (n float64, size int) {
	const exactDigits = 15
	start := value.BoolInt(len(text) > 0 && text[0] == '¯')
	digits, scale, end := int64(0), int64(1), start
	for ; end < len(text) && text[end]-'0' <= 9; end++ {
		digits = 10*digits + int64(text[end]-'0')
	}
	if start < end && end+1 < len(text) && text[end] == '.' && text[end+1]-'0' <= 9 {
		for end++; end < len(text) && text[end]-'0' <= 9; end++ {
			digits, scale = 10*digits+int64(text[end]-'0'), 10*scale
		}
	}
	if end == start || end-start > exactDigits {
		return 0, 0
	}
	if n = float64(digits * int64(1-2*start)); scale > 1 {
		n /= float64(scale)
	}
	return n, end
}
