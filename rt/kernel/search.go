package kernel

import (
	"math"
	"unsafe"
)

// SearchKey stands for a cell in a search or a sort.
type SearchKey interface{ int32 | int64 }

func firstByte[T any](list []T) *byte { return (*byte)(unsafe.Pointer(unsafe.SliceData(list))) }

// Position is the first index of key in list, or the length.
func Position[T int16 | int32 | int64 | float64](list []T, key T) int {
	i := 0
	if level != levelGo && len(list)*int(unsafe.Sizeof(key)) >= 32 {
		variant, word := int(unsafe.Sizeof(key)), uint64(int64(key))
		switch {
		case T(1)/2 != 0:
			variant, word = 0, math.Float64bits(float64(key))
		case variant == 2:
			word = uint64(uint16(word)) * 0x0001000100010001
		case variant == 4:
			word = uint64(uint32(word)) * 0x0000000100000001
		}
		if level == levelAVX512 {
			return positionAVX512(variant, firstByte(list), word, len(list))
		}
		i = positionAVX2(variant, firstByte(list), word, len(list))
	}
	for i < len(list) && list[i] != key {
		i++
	}
	return i
}

// Ordered reports whether none of n elements, of any type but Bit, is greater than
// its partner in later. NaN is greater than all other numbers.
func Ordered(t Type, earlier, later unsafe.Pointer, n int) bool {
	done := 0
	switch {
	case level == levelAVX512:
		done = orderedAVX512(int(t), (*byte)(earlier), (*byte)(later), n)
	case level == levelAVX2 && n*t.Size() >= 32:
		done = orderedAVX2(int(t), (*byte)(earlier), (*byte)(later), n)
	}
	switch t {
	case I8:
		return orderedFrom[int8](earlier, later, done, n)
	case I16:
		return orderedFrom[int16](earlier, later, done, n)
	case I32:
		return orderedFrom[int32](earlier, later, done, n)
	case U8:
		return orderedFrom[uint8](earlier, later, done, n)
	case U16:
		return orderedFrom[uint16](earlier, later, done, n)
	}
	return orderedFrom[float64](earlier, later, done, n)
}

func orderedFrom[T element](earlier, later unsafe.Pointer, start, n int) bool {
	before := sliceAt[T](earlier, n)[start:]
	for i, after := range sliceAt[T](later, n)[start:] {
		if ordered := before[i] <= after; !ordered && after == after {
			return false
		}
	}
	return true
}

// KeyBounds is the least and the greatest of one or more keys.
func KeyBounds[K SearchKey](keys []K) (lo, hi K) {
	if unsafe.Sizeof(lo) == 4 {
		least, most := Bounds(I32, unsafe.Pointer(&keys[0]), len(keys))
		return K(least), K(most)
	}
	lo, hi = keys[0], keys[0]
	for _, k := range keys {
		lo, hi = min(lo, k), max(hi, k)
	}
	return lo, hi
}

// NaNKey is the FloatKey of every NaN.
const NaNKey = math.MaxInt64

// FloatKey is an integer that is ordered as f is. Both zeros have the same.
func FloatKey(f float64) int64 {
	if f != f {
		return NaNKey
	}
	return flipNegative(int64(math.Float64bits(f)))
}

// flipNegative goes between sign and magnitude and two's complement, either way.
func flipNegative(n int64) int64 {
	if n < 0 {
		n = math.MinInt64 - n
	}
	return n
}

// FloatKeys sets out, which may be the same memory as in, to the FloatKey of each number.
func FloatKeys(out []int64, in []float64) {
	in = in[:len(out)]
	for i := flipNegatives(1, firstByte(out), firstByte(in), len(out)); i < len(out); i++ {
		out[i] = FloatKey(in[i])
	}
}

// KeyFloats undoes FloatKeys.
func KeyFloats(out []float64, in []int64) {
	in = in[:len(out)]
	for i := flipNegatives(0, firstByte(out), firstByte(in), len(out)); i < len(out); i++ {
		out[i] = math.Float64frombits(uint64(flipNegative(in[i])))
	}
}

func flipNegatives(fromFloats int, out, in *byte, n int) (done int) {
	switch level {
	case levelAVX512:
		return flipNegativesAVX512(fromFloats, out, in, n)
	case levelAVX2:
		return flipNegativesAVX2(fromFloats, out, in, n)
	}
	return 0
}

// The multipliers of HashKeys.
const (
	firstMixer  = 0x9E3779B1
	secondMixer = 0x85EBCA6B
)

// HashKeys sets out to a hash of each key, of 32-shift bits.
func HashKeys[K SearchKey](out []uint32, keys []K, seed uint64, shift uint) {
	done, size, keys := 0, int(unsafe.Sizeof(keys[0])), keys[:len(out)]
	switch level {
	case levelAVX512:
		done = hashKeysAVX512(size, unsafe.SliceData(out), firstByte(keys), seed, shift, len(out))
	case levelAVX2:
		done = hashKeysAVX2(size, unsafe.SliceData(out), firstByte(keys), seed, shift, len(out))
	}
	for i := done; i < len(out); i++ {
		word := uint64(keys[i]) ^ seed
		if size == 8 {
			word = word >> 32 * uint64(uint32(word))
			word ^= word >> 32
		}
		hash := uint32(word) * firstMixer
		out[i] = (hash ^ hash>>15) * secondMixer >> (shift & 31)
	}
}

// Advance adds step to each start at which list has an element at most the key.
// It is one step of many binary searches.
func Advance[K SearchKey](starts []int32, list, keys []K, step int32) {
	done, size, keys := 0, int(unsafe.Sizeof(keys[0])), keys[:len(starts)]
	switch {
	case size == 8 || len(starts) < 8:
	case level == levelAVX512:
		done = advanceAVX512(&starts[0], firstByte(list), firstByte(keys), uint64(step)*(1<<32|1), len(starts))
	case level == levelAVX2:
		done = advanceAVX2(&starts[0], firstByte(list), firstByte(keys), uint64(step)*(1<<32|1), len(starts))
	}
	for i := done; i < len(starts); i++ {
		starts[i] += step & -int32(bit(list[starts[i]] <= keys[i]))
	}
}

// LookUp sets out to the entry of table for each key less lo. The last entry serves
// every key that has no other, and the others must stand for keys that K holds.
func LookUp[K SearchKey](out, table []int32, keys []K, lo K) {
	done, last, keys := 0, uint64(len(table)-1), keys[:len(out)]
	if unsafe.Sizeof(lo) == 4 && len(out) >= 16 && last <= math.MaxInt32 {
		const both = 1<<32 | 1
		switch from := (*int32)(unsafe.Pointer(&keys[0])); level {
		case levelAVX512:
			done = lookUpAVX512(&out[0], &table[0], from, uint64(uint32(lo))*both, last*both, len(out))
		case levelAVX2:
			done = lookUpAVX2(&out[0], &table[0], from, uint64(uint32(lo))*both, last*both, len(out))
		}
	}
	for i := done; i < len(out); i++ {
		out[i] = table[min(uint64(int64(keys[i])-int64(lo)), last)]
	}
}
