package value

import (
	"bytes"
	"math/rand/v2"
	"testing"
	"unicode/utf8"
)

func TestUTF8RoundTrips(t *testing.T) {
	r, thread := rand.New(rand.NewPCG(1, 2)), NewThread(nil)
	for range 20000 {
		var text []byte
		limit := []int32{0x80, 0x100, 0x900, 0x10000, MaxCodePoint + 1}[r.IntN(5)]
		for range r.IntN(20) {
			text = utf8.AppendRune(text, r.Int32N(limit)>>(4*r.IntN(2)))
		}
		if len(text) > 0 && r.IntN(2) == 0 {
			text[r.IntN(len(text))] = byte(r.Uint32())
		}
		list, offset := thread.DecodeUTF8(text)
		switch {
		case list == nil && (utf8.Valid(text) || offset >= len(text)):
			t.Fatalf("%q was refused at %d", text, offset)
		case list == nil:
		case !utf8.Valid(text) && !bytes.Contains(text, []byte{0xED}): // which may start a surrogate
			t.Fatalf("%q was accepted", text)
		case !bytes.Equal(list.AppendUTF8(nil), text) || list.Elem() != NarrowestElem(list):
			t.Fatalf("%q came back as %q, of type %d", text, list.AppendUTF8(nil), list.Elem())
		}
	}
}
