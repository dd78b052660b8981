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
type literalReader struct {
	t        *value.Thread
	text     *value.Array
	at       int
	negation bool          // - is Negate
	pending  []value.Value // the elements of the lists that are open
}

// readLiteral borrows text.
func readLiteral(t *value.Thread, text *value.Array, negation bool) value.Value {
	r := literalReader{t: t, text: text, negation: negation}
	r.skipSeparators()
	v := r.strand(0)
	if r.skipSeparators(); r.at < text.Count() {
		return value.Nothing()
	}
	return v
}

// peek is -1 at the end.
func (r *literalReader) peek() rune {
	if r.at >= r.text.Count() {
		return -1
	}
	if r.text.Elem() == value.C8 {
		return rune(r.text.Bytes()[r.at])
	}
	return r.text.At(r.at).Rune()
}

func (r *literalReader) skipSpaces() rune {
	for {
		if c := r.peek(); c != ' ' && c != '\t' {
			return c
		}
		r.at++
	}
}

func (r *literalReader) skipSeparators() (found bool) {
	for {
		if c := r.skipSpaces(); c != ',' && c != '⋄' && c != '\n' && c != '\r' {
			return found
		}
		r.at, found = r.at+1, true
	}
}

func (r *literalReader) strand(depth int) value.Value {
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

func (r *literalReader) finishList(base int) value.Value {
	list := r.t.List(r.pending[base:]...)
	r.pending = r.pending[:base]
	return list
}

func (r *literalReader) atom(depth int) value.Value {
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
		return r.text.At(r.at - 2)
	}
	return r.number()
}

func (r *literalReader) list(depth int) value.Value {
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
func (r *literalReader) quoted() value.Value {
	r.at++
	start := r.at
	for ; r.peek() != '"'; r.at++ {
		if r.peek() < 0 {
			return value.Nothing()
		}
	}
	r.at++
	return r.t.Slice(r.text, start, r.at-1-start).Value()
}

func (r *literalReader) number() value.Value {
	const exactDigits = 15
	start, whole := r.at, 0
	c := r.peek()
	for ; '0' <= c && c <= '9'; c = r.peek() {
		r.at, whole = r.at+1, whole*10+int(c-'0')
	}
	if !inNumber(c) && start < r.at && r.at-start <= exactDigits {
		return value.Int(whole)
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
