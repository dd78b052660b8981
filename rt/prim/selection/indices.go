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
