package selection

import (
	"math"
	"math/bits"
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// IndicesInverse is /⁼𝕩.
func IndicesInverse(t *value.Thread, x value.Value) value.Value {
	a := move.Integers(t, "/⁼𝕩: 𝕩", checkList("/⁼𝕩", x))
	if a.Elem() == value.Bit {
		ones := onesIn(a)
		counts := []int{a.Count() - ones, ones}
		counts = counts[:min(a.Count(), 1)+min(ones, 1)]
		t.ReleaseArray(a)
		return t.Ints(counts)
	}
	if mask := maskOf(t, a); mask != nil {
		return move.Replace(t, a, mask).Value()
	}
	length := highestNatural("/⁼𝕩: 𝕩", a) + 1
	var result *value.Array
	if a.Count() <= math.MaxInt8 {
		result = t.NewList(value.I8, length)
		tally(value.Data[int8](result), a, 0)
		return move.Replace(t, a, result).Value()
	}
	if a.Count() <= math.MaxInt32 {
		result = t.NewList(value.I32, length)
		tally(value.Data[int32](result), a, 0)
	} else {
		result = t.NewList(value.F64, length)
		tally(result.Floats(), a, 0)
	}
	return t.Squeeze(move.Replace(t, a, result)).Value()
}

// maskOf is /⁼ of distinct indices below 64, as bits: such a list is a set, and logic on it comes
// next. For other indices it is nil.
func maskOf(t *value.Thread, indices *value.Array) *value.Array {
	if indices.Elem() != value.I8 || indices.Count() > 64 {
		return nil
	}
	word := uint64(0)
	for _, index := range value.Data[int8](indices) {
		// An index out of range shifts the bit away, and is then missed in the count like a repeat.
		word |= 1 << uint8(index)
	}
	if bits.OnesCount64(word) != indices.Count() {
		return nil
	}
	mask := t.NewShort(value.Bit, bits.Len64(word))
	*move.Bits(mask) = word
	return mask
}

type tallied interface {
	int | int8 | int32 | float64
}

// tally sets counts[offset+k] to the number of times that k occurs in keys, which is not Bit.
func tally[C tallied](counts []C, keys *value.Array, offset int) {
	clear(counts)
	switch keys.Elem() {
	case value.I8:
		tallyBytes(counts, value.Data[int8](keys), offset)
	case value.I16:
		tallyKeys(counts, value.Data[int16](keys), offset)
	case value.I32:
		tallyKeys(counts, value.Data[int32](keys), offset)
	default:
		tallyKeys(counts, keys.Floats(), offset)
	}
}

func tallyKeys[C tallied, K value.Numeric](counts []C, keys []K, offset int) {
	for _, key := range keys {
		counts[offset+int(key)]++
	}
}

// tallyBytes counts in four tables, so that a repeated key does not wait on its last count.
func tallyBytes[C tallied](counts []C, keys []int8, offset int) {
	if len(keys) >= 256 && len(counts) <= fewTallies && kernel.HasVectors() {
		tallyFew(counts, keys, offset)
		return
	}
	if len(keys) >= 512 && len(keys) <= math.MaxInt32 {
		var tables [4][256]int32
		for ; len(keys) >= 8; keys = keys[8:] {
			tables[0][uint8(keys[0])]++
			tables[1][uint8(keys[1])]++
			tables[2][uint8(keys[2])]++
			tables[3][uint8(keys[3])]++
			tables[0][uint8(keys[4])]++
			tables[1][uint8(keys[5])]++
			tables[2][uint8(keys[6])]++
			tables[3][uint8(keys[7])]++
		}
		for i := range min(len(counts), offset+math.MaxInt8+1) {
			key := uint8(i - offset)
			counts[i] = C(tables[0][key] + tables[1][key] + tables[2][key] + tables[3][key])
		}
	}
	tallyKeys(counts, keys, offset)
}

// fewTallies is the most counts for which a pass to each is the quicker way.
const fewTallies = 16

func tallyFew[C tallied](counts []C, keys []int8, offset int) {
	var marks [128]uint64
	for ; len(keys) > 0; keys = keys[min(len(keys), 64*len(marks)):] {
		n := min(len(keys), 64*len(marks))
		left := n
		for i := 1; i < len(counts); i++ {
			kernel.Compare(kernel.Equals, kernel.I8, &marks[0], kernel.Operand{Data: unsafe.Pointer(&keys[0])}, kernel.Operand{Number: float64(i - offset)}, n)
			found := kernel.CountOnes(marks[:], 0, n)
			counts[i], left = counts[i]+C(found), left-found
		}
		counts[0] += C(left)
	}
}
