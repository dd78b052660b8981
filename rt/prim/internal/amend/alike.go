package amend

import (
	"math/bits"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// These store one borrowed value in many places of a list, so no two can conflict.

// fitFor consumes x and returns an equal array that is Writable and can hold v.
func fitFor(t *thread, x *array, v value.Value) *array {
	if e := value.Wider(x.Elem(), value.ElemOf(v)); e != x.Elem() || !x.Writable() {
		return move.Replace(t, x, clone(t, x, e))
	}
	return x
}

// MaskedAlike stores v where a Bit list has ones. x is not empty.
func MaskedAlike(t *thread, x, mask *array, v value.Value) *array {
	x = fitFor(t, x, v)
	words, last := mask.Words(), (x.Count()-1)>>6
	final := words[last] & (^uint64(0) >> (-x.Count() & 63))
	switch word := move.FilledWord(x.Elem(), v); x.Elem().Size() {
	case 0:
		out := x.Words()
		kernel.Logic(kernel.TruthGreater|kernel.TruthOr&kernel.Truth(word), out[:last], out, words)
		out[last] ^= (out[last] ^ word) & final
	case 1:
		kernel.FillMasked(move.Lanes[uint8](x), uint8(word), words)
	case 2:
		kernel.FillMasked(move.Lanes[uint16](x), uint16(word), words)
	case 4:
		kernel.FillMasked(move.Lanes[uint32](x), uint32(word), words)
	case 8:
		kernel.FillMasked(move.Lanes[uint64](x), word, words)
	default:
		for k, places := range words {
			if k == last {
				places = final
			}
			v.RetainN(bits.OnesCount64(places))
			for slots := x.Values()[k<<6:]; places != 0; places &= places - 1 {
				overwrite(t, &slots[bits.TrailingZeros64(places)], v)
			}
		}
	}
	return x
}

// SelectedAlike stores v at borrowed indices, for which selection.AreIndices holds.
func SelectedAlike(t *thread, x, indices *array, v value.Value) *array {
	x = fitFor(t, x, v)
	switch indices.Elem() {
	case value.I8:
		storeAt(t, x, value.Data[int8](indices), v)
	case value.I16:
		storeAt(t, x, value.Data[int16](indices), v)
	default:
		storeAt(t, x, value.Data[int32](indices), v)
	}
	return x
}

func storeAt[I kernel.Index](t *thread, x *array, indices []I, v value.Value) {
	switch word, n := move.FilledWord(x.Elem(), v), x.Count(); x.Elem().Size() {
	case 0:
		words := x.Words()
		for _, index := range indices {
			i := placeOf(index, n)
			words[i>>6] ^= (words[i>>6] ^ word) & (1 << (i & 63))
		}
	case 1:
		storeLanesAt(move.Lanes[uint8](x), indices, uint8(word))
	case 2:
		storeLanesAt(move.Lanes[uint16](x), indices, uint16(word))
	case 4:
		storeLanesAt(move.Lanes[uint32](x), indices, uint32(word))
	case 8:
		storeLanesAt(move.Lanes[uint64](x), indices, word)
	default:
		// Marks keep the visits to the old elements in order, and to one each.
		if len(indices) >= n/8 && n >= 1024 {
			marks := move.Filled(t, value.Bit, n, value.Int(0))
			storeAt(t, marks, indices, value.Int(1))
			MaskedAlike(t, x, marks, v)
			t.ReleaseArray(marks)
			return
		}
		v.RetainN(len(indices))
		for _, index := range indices {
			overwrite(t, &x.Values()[placeOf(index, n)], v)
		}
	}
}

// overwrite consumes v.
func overwrite(t *thread, slot *value.Value, v value.Value) {
	if old := *slot; old.IsArray() {
		t.ReleaseArray(old.Array())
	}
	*slot = v
}

func placeOf[I kernel.Index | int](index I, length int) int {
	return int(index) + int(index)>>63&length
}

func storeLanesAt[T kernel.Lane, I kernel.Index](lanes []T, indices []I, v T) {
	// Loads in a batch do not wait to learn the addresses of the stores before them.
	for n := len(lanes); len(indices) >= 4; indices = indices[4:] {
		i, j, k, l := placeOf(indices[0], n), placeOf(indices[1], n), placeOf(indices[2], n), placeOf(indices[3], n)
		lanes[i], lanes[j], lanes[k], lanes[l] = v, v, v, v
	}
	for _, index := range indices {
		lanes[placeOf(index, len(lanes))] = v
	}
}
