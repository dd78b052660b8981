package format

import "github.com/bqnc/bqnc/rt/value"

// Repr is BQN source for a borrowed value (•Repr). It fails on what source cannot
// stand for: blocks, system functions and namespaces.
func Repr(t *value.Thread, v value.Value) string { return string(AppendRepr(t, nil, v)) }

// AppendRepr appends Repr(t, v).
func AppendRepr(t *value.Thread, text []byte, v value.Value) []byte {
	switch v.Kind() {
	case value.KindNumber, value.KindCharacter:
		return appendAtom(text, v)
	case value.KindArray:
		t.Enter(value.WalkFrame)
		text = appendArrayRepr(t, text, v.Array())
		t.Leave(value.WalkFrame)
		return text
	}
	return appendOperation(t, text, v, asSource)
}

func appendArrayRepr(t *value.Thread, text []byte, a *value.Array) []byte {
	switch a.Rank() {
	case 0:
		return append(AppendRepr(t, append(reserve(t, text, 2), "(<"...), a.At(0)), ')')
	case 1:
		return appendListRepr(t, text, a)
	}
	text = append(appendShape(append(text, '('), a.Shape()), "⥊"...)
	return append(appendListRepr(t, text, a), ')')
}

func appendListRepr(t *value.Thread, text []byte, a *value.Array) []byte {
	if a.Count() > 0 && a.AllChars() {
		return appendString(t, text, a)
	}
	open, separator, end := "⟨", ",", "⟩"
	if a.Count() > 1 && allSimple(a) {
		open, separator, end = "", "‿", ""
	}
	text = append(text, open...)
	for i := range a.Count() {
		if text = reserve(t, text, 2*NumberBytes); i > 0 {
			text = append(text, separator...)
		}
		text = AppendRepr(t, text, a.At(i))
	}
	return append(text, end...)
}

func allSimple(a *value.Array) bool {
	if a.Elem() == value.General {
		for _, element := range a.Values() {
			if !element.IsNumber() && !element.IsChar() {
				return false
			}
		}
	}
	return true
}

func appendAtom(text []byte, v value.Value) []byte {
	switch {
	case v.IsNumber():
		return AppendNumber(text, v.Float())
	case v.Rune() == 0:
		return append(text, '@')
	}
	return append(value.AppendRune(append(text, '\''), v.Rune()), '\'')
}

func appendString(t *value.Thread, text []byte, a *value.Array) []byte {
	text = append(reserve(t, text, a.Count()+2), '"')
	for i := range a.Count() {
		c := a.At(i).Rune()
		if text = value.AppendRune(text, c); c == '"' {
			text = append(text, '"')
		}
	}
	return append(text, '"')
}

func appendShape(text []byte, shape []int) []byte {
	for i, n := range shape {
		if i > 0 {
			text = append(text, "‿"...)
		}
		text = AppendNumber(text, float64(n))
	}
	return text
}

// reserve makes room for n more bytes, within the memory that the process may use.
func reserve(t *value.Thread, text []byte, n int) []byte {
	if cap(text)-len(text) >= n {
		return text
	}
	size := 2*len(text) + n
	t.Reserve(size)
	return append(make([]byte, 0, size), text...)
}
