package selection

import (
	"math"
	"math/bits"
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

func checkList(name string, x value.Value) *value.Array {
	if !x.IsList() {
		value.Fail("%s: 𝕩 must be a list, but is %s", name, value.Describe(x))
	}
	return x.Array()
}

// Indices is /𝕩.
func Indices(t *value.Thread, x value.Value) value.Value {
	if x.IsList() && x.Array().Elem() == value.Bit {
		return move.Replace(t, x.Array(), indicesOf(t, x.Array(), onesIn(x.Array()))).Value()
	}
	counts, total := readCounts(t, "/𝕩: 𝕩", checkList("/𝕩", x))
	return move.Replace(t, counts, indicesOf(t, counts, total)).Value()
}

// indicesOf borrows a result of readCounts.
func indicesOf(t *value.Thread, counts *value.Array, total int) *value.Array {
	n := counts.Count()
	if total == 0 {
		return t.NewList(value.I8, 0)
	}
	if counts.Elem() == value.I8 && n <= fewCounts && total <= 24 {
		return fewIndices(t, value.Data[int8](counts), total)
	}
	if counts.Elem() == value.Bit && n <= 64 && total <= fewCounts {
		result, word := t.NewShort(value.I8, total), *move.Bits(counts)
		for i, out := 0, result.Bytes(); i < len(out); i, word = i+1, word&(word-1) {
			out[i] = uint8(bits.TrailingZeros64(word))
		}
		return result
	}
	e := max(value.I8, value.ElemOfRange(0, n-1))
	if counts.Elem() != value.Bit || e == value.F64 {
		all := t.Convert(structure.Range(t, value.Int(n)).Array(), e)
		return move.Replace(t, all, repeatElements(t, counts, total, all))
	}
	result := t.NewList(e, total)
	switch e {
	case value.I8:
		kernel.Where(move.Lanes[uint8](result), counts.Words(), n)
	case value.I16:
		kernel.Where(move.Lanes[uint16](result), counts.Words(), n)
	default:
		kernel.Where(move.Lanes[uint32](result), counts.Words(), n)
	}
	return result
}

// fewIndices is indicesOf for a total that leaves a word to spare in the smallest buffer.
func fewIndices(t *value.Thread, counts []int8, total int) *value.Array {
	result := t.NewShort(value.I8, total)
	to, word := 0, uint64(0)
	for _, n := range counts {
		// What is stored past a run is overwritten by the next.
		for i := 0; i == 0 || i < int(n); i += 8 {
			*(*uint64)(unsafe.Add(result.Pointer(), to+i)) = word
		}
		to, word = to+int(n), word+kernel.ByteOnes
	}
	return result
}

// onesIn counts the 1s of a Bit array.
func onesIn(mask *value.Array) int {
	if n := mask.Count(); uint(n-1) < 64 {
		return bits.OnesCount64(mask.Words()[0] << (uint(-n) & 63))
	}
	return kernel.CountOnes(mask.Words(), 0, mask.Count())
}

// fewCounts is the most counts or keys that a plain loop reads faster than kernels.
const fewCounts = 16

// readCounts consumes a list of natural numbers, and returns it in a numeric type with its sum.
func readCounts(t *value.Thread, subject string, a *value.Array) (*value.Array, int) {
	if a = move.Integers(t, subject, a); a.Elem() == value.Bit {
		return a, onesIn(a)
	}
	if word, ok := asWord(a); ok {
		mask := t.NewShort(value.Bit, a.Count())
		mask.Words()[0] = word
		return move.Replace(t, a, mask), bits.OnesCount64(word)
	}
	if a.Elem() == value.I8 && a.Count() <= fewCounts {
		total, all := 0, int8(0)
		for _, n := range value.Data[int8](a) {
			total, all = total+int(n), all|n
		}
		if all > 1 {
			return a, total
		}
	}
	if highest := highestNatural(subject, a); highest <= 1 {
		a = t.Convert(a, value.Bit)
		return a, onesIn(a)
	}
	total := sumOf(a)
	if total >= 1<<53 {
		value.Fail("%s has a sum that is too large", subject)
	}
	return a, int(total)
}

// asWord is a short list of bytes as bits, if they are all 0 or 1.
func asWord(a *value.Array) (word uint64, ok bool) {
	n := a.Count()
	if a.Elem() != value.I8 || uint(n-1) >= 64 || a.Room() < (n+7)&^7 {
		return 0, false
	}
	all, valid := uint64(0), ^uint64(0)>>(-8*n&63)
	for i := (n - 1) &^ 7; i >= 0; i, valid = i-8, ^uint64(0) {
		bytes := *(*uint64)(unsafe.Add(a.Pointer(), i)) & valid
		word, all = word<<8|kernel.BitsOfBytes(bytes), all|bytes
	}
	return word, all&^kernel.ByteOnes == 0
}

// highestNatural is the largest element of a result of move.Integers, or -1 if it is
// empty. It fails on a negative one.
func highestNatural(subject string, a *value.Array) int {
	if a.Count() == 0 {
		return -1
	}
	lowest, highest := extremes(a)
	if lowest >= 0 && highest < move.Huge {
		return int(highest)
	}
	move.Natural(subject, value.Number(lowest))
	return move.Natural(subject, value.Number(highest))
}

// extremes is the range of a numeric array that is neither empty nor Bit.
func extremes(a *value.Array) (lowest, highest float64) {
	if a.Elem() == value.I8 && a.Count() <= fewCounts {
		least, greatest := math.MaxInt8, math.MinInt8
		for _, n := range value.Data[int8](a) {
			least, greatest = min(least, int(n)), max(greatest, int(n))
		}
		return float64(least), float64(greatest)
	}
	return kernel.Bounds(a.Elem().Kernel(), a.Pointer(), a.Count())
}

func sumOf(a *value.Array) (total float64) {
	if a.Elem() != value.F64 && a.Count() <= math.MaxInt32 {
		return float64(kernel.Sum(a.Elem().Kernel(), a.Pointer(), a.Count()))
	}
	for i := range a.Count() {
		total += a.At(i).Float()
	}
	return total
}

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
