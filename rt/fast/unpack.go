package fast

import (
	"encoding/binary"
	"math"

	"github.com/bqnc/bqnc/rt/value"
)

// Each packed element starts with a varint, 8×n plus one of these tags.
const (
	tagInteger = iota // the number n
	tagFloat          // followed by the eight bytes of a float64
	tagChar           // the character n
	tagString         // followed by n bytes of UTF-8
	tagList           // followed by n elements
	tagHole           // the nth of the values that are passed separately
)

// Unpack is a long list literal, from its packed elements. It consumes holes.
func Unpack(t *thread, packed string, holes ...value.Value) value.Value {
	u := unpacker{t, []byte(packed), holes}
	var elements []value.Value
	for len(u.rest) > 0 {
		elements = append(elements, u.next())
	}
	for _, hole := range holes {
		t.Release(hole)
	}
	return t.List(elements...)
}

type unpacker struct {
	t     *thread
	rest  []byte
	holes []value.Value
}

func (u *unpacker) take(n int) []byte {
	taken := u.rest[:n]
	u.rest = u.rest[n:]
	return taken
}

func (u *unpacker) next() value.Value {
	head, size := binary.Varint(u.rest)
	u.take(size)
	switch n := int(head >> 3); head & 7 {
	case tagInteger:
		return value.Int(n)
	case tagFloat:
		return value.Number(math.Float64frombits(binary.LittleEndian.Uint64(u.take(8))))
	case tagChar:
		return value.Char(rune(n))
	case tagString:
		return u.t.String(string(u.take(n)))
	case tagList:
		elements := make([]value.Value, n)
		for i := range elements {
			elements[i] = u.next()
		}
		return u.t.List(elements...)
	case tagHole:
	}
	return u.holes[head>>3].Retain()
}
