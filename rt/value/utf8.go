package value

import (
	"encoding/binary"
	"math/bits"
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

// DecodeRune is the first character of text, which is not empty, and its size: 0 if it is invalid.
func DecodeRune(text []byte) (rune, int) {
	switch first := rune(text[0]); {
	case first < 0x80:
		return first, 1
	case first < 0xE0:
		if first >= 0xC2 && len(text) >= 2 && text[1]^0x80 < 0x40 {
			return first&0x1F<<6 | rune(text[1]^0x80), 2
		}
	case first < 0xF0:
		if len(text) >= 3 && (text[1]^0x80)|(text[2]^0x80) < 0x40 {
			c := first&0x0F<<12 | rune(text[1]^0x80)<<6 | rune(text[2]^0x80)
			return c, 3 * BoolInt(c >= 0x800)
		}
	case len(text) >= 4 && (text[1]^0x80)|(text[2]^0x80)|(text[3]^0x80) < 0x40:
		c := first&0x0F<<18 | rune(text[1]^0x80)<<12 | rune(text[2]^0x80)<<6 | rune(text[3]^0x80)
		return c, 4 * BoolInt(uint32(c-0x10000) <= MaxCodePoint-0x10000)
	}
	return utf8.RuneError, 0
}

const lowBits, highBits = 0x0101010101010101, 0x8080808080808080

// ASCIIPrefix is the number of bytes that text starts with that are below 128.
func ASCIIPrefix(text []byte) int {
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
	switch a.elem {
	case C8:
		ascii := ASCIIPrefix(a.Bytes())
		return appendCodes(append(text, a.Bytes()[:ascii]...), a.Bytes()[ascii:])
	case C16:
		return appendCodes(text, Data[uint16](a))
	case C32:
		return appendCodes(text, Data[uint32](a))
	}
	for i := range a.count {
		text = AppendRune(text, a.At(i).Rune())
	}
	return text
}

func appendCodes[C Character](text []byte, codes []C) []byte {
	for _, code := range codes {
		switch c := uint32(code); {
		case c < 0x80:
			text = append(text, byte(c))
		case c < 0x800:
			text = append(text, 0xC0|byte(c>>6), 0x80|byte(c)&0x3F)
		case c < 0x10000:
			text = append(text, 0xE0|byte(c>>12), 0x80|byte(c>>6)&0x3F, 0x80|byte(c)&0x3F)
		default:
			text = append(text, 0xF0|byte(c>>18), 0x80|byte(c>>12)&0x3F, 0x80|byte(c>>6)&0x3F, 0x80|byte(c)&0x3F)
		}
	}
	return text
}

// DecodeUTF8 is the characters of text as a new list, or nil and the offset of the first invalid byte.
func (t *Thread) DecodeUTF8(text []byte) (*Array, int) {
	ascii := ASCIIPrefix(text)
	continuations, e := surveyUTF8(text[ascii:])
	list, end := t.NewList(e, len(text)-continuations), 0
	switch e {
	case C8:
		copy(list.Bytes(), text[:ascii])
		end = ascii + decodeCodes(list.Bytes()[ascii:], text[ascii:])
	case C16:
		end = decodeCodes(Data[uint16](list), text)
	default:
		end = decodeCodes(Data[uint32](list), text)
	}
	if end < len(text) {
		t.Release(list.Value())
		return nil, end
	}
	return list, 0
}

// surveyUTF8 counts the bytes that start no character, and finds the narrowest type
// for the others: one from 0xC4 needs C16, and one from 0xF0 needs C32.
func surveyUTF8(text []byte) (continuations int, e Elem) {
	var over8, over16 uint64
	for ; len(text) > 0; text = text[min(8, len(text)):] {
		var word uint64
		if len(text) >= 8 {
			word = binary.LittleEndian.Uint64(text)
		} else {
			for _, b := range text {
				word = word<<8 | uint64(b)
			}
		}
		continuations += bits.OnesCount64(word &^ (word << 1) & highBits)
		over8 |= word & (word&^highBits + (0x100-0xC4)*lowBits)
		over16 |= word & (word&^highBits + (0x100-0xF0)*lowBits)
	}
	return continuations, C8 + Elem(BoolInt(over8&highBits != 0)+BoolInt(over16&highBits != 0))
}

// decodeCodes fills out, unless it meets an invalid byte, and returns how far it read.
func decodeCodes[C Character](out []C, text []byte) int {
	at := 0
	for i := range out {
		if b := text[at]; b < utf8.RuneSelf {
			out[i] = C(b)
			at++
			continue
		}
		c, size := DecodeRune(text[at:])
		if size == 0 {
			break
		}
		out[i] = C(c)
		at += size
	}
	return at
}
