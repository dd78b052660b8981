package structure

import "github.com/bqnc/bqnc/rt/value"

// mergeBitUnits is >x if each element is a unit that holds a bit, as searches for one
// element give, or else nil. It borrows x, which is General and not empty.
func mergeBitUnits(t *value.Thread, x *value.Array) *value.Array {
	isBitUnit := func(v value.Value) bool {
		return v.IsArray() && v.Array().Rank() == 0 && v.Array().Elem() == value.Bit
	}
	if !isBitUnit(x.Values()[0]) {
		return nil
	}
	result := t.NewLike(value.Bit, x)
	out := result.Words()
	clear(out)
	for i, part := range x.Values() {
		if !isBitUnit(part) {
			t.ReleaseArray(result)
			return nil
		}
		out[i>>6] |= *(*uint64)(part.Array().Pointer()) & 1 << (i & 63)
	}
	return result
}
