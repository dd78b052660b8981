package value

import (
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"
)

// BQN's characters include the surrogates, which Go's UTF-8 replaces. The functions
// here give them three bytes like their neighbours, so that every string round-trips.

// AppendRune appends the UTF-8 of any character.
func AppendRune(text []byte, c rune) []byte {
	if utf16.IsSurrogate(c) {
		return append(text, 0xED, 0x80|byte(c>>6)&0x3F, 0x80|byte(c)&0x3F)
	}
	return utf8.AppendRune(text, c)
}

// DecodeRune is the first character of text and its size, which is 0 if text starts with none.
func DecodeRune(text []byte) (rune, int) {
	c, size := utf8.DecodeRune(text)
	switch {
	case c != utf8.RuneError || size > 1:
		return c, size
	case len(text) >= 3 && text[0] == 0xED && text[1]&0xE0 == 0xA0 && text[2]&0xC0 == 0x80:
		return 0xD000 | rune(text[1]&0x3F)<<6 | rune(text[2]&0x3F), 3
	}
	return utf8.RuneError, 0
}

// ASCIIPrefix is the number of bytes that text starts with that are below 128.
func ASCIIPrefix(text []byte) int {
	const highBits = 0x8080808080808080
	word := binary.LittleEndian.Uint64
	rest := text
	for len(rest) >= 32 && (word(rest)|word(rest[8:])|word(rest[16:])|word(rest[24:]))&highBits == 0 {
		rest = rest[32:]
	}
	for len(rest) >= 8 && word(rest)&highBits == 0 {
		rest = rest[8:]
	}
	for len(rest) > 0 && rest[0] < utf8.RuneSelf {
		rest = rest[1:]
	}
	return len(text) - len(rest)
}

// AllChars reports whether every element of a is a character.
func (a *Array) AllChars() bool {
	if a.elem != General {
		return a.elem.IsChar() || a.count == 0
	}
	for _, element := range a.Values() {
		if !element.IsChar() {
			return false
		}
	}
	return true
}

// AppendUTF8 appends the elements of a, which are all characters.
func (a *Array) AppendUTF8(text []byte) []byte {
	i := 0
	if a.elem == C8 {
		i = ASCIIPrefix(a.Bytes())
		text = append(text, a.Bytes()[:i]...)
	}
	for ; i < a.count; i++ {
		if c := a.At(i).Rune(); c < utf8.RuneSelf {
			text = append(text, byte(c))
		} else {
			text = AppendRune(text, c)
		}
	}
	return text
}

// DecodeUTF8 is the characters of text as a new list, or nil and the offset of the first invalid byte.
func (t *Thread) DecodeUTF8(text []byte) (*Array, int) {
	n, widest := len(text), rune(0)
	for i := ASCIIPrefix(text); i < len(text); i += ASCIIPrefix(text[i:]) {
		c, size := DecodeRune(text[i:])
		if size == 0 {
			return nil, i
		}
		i, n, widest = i+size, n-size+1, max(widest, c)
	}
	list := t.NewList(ElemOf(Char(widest)), n)
	switch {
	case widest == 0:
		copy(list.Bytes(), text)
	case list.elem == C8:
		decodeValid(Data[uint8](list), text)
	case list.elem == C16:
		decodeValid(Data[uint16](list), text)
	default:
		decodeValid(Data[uint32](list), text)
	}
	return list, 0
}

func decodeValid[C Character](out []C, text []byte) {
	at := 0
	for i := range out {
		c, size := rune(text[at]), 1
		if c >= utf8.RuneSelf {
			c, size = DecodeRune(text[at:])
		}
		out[i] = C(c)
		at += size
	}
}
