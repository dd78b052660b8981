package kernel

import "unsafe"

// I64 is the type of keys of 64 bits, for FirstMatches alone.
const I64 = U16 + 1

// fewPairs is the most comparisons that are over before a vector loop has started.
const fewPairs = 9

// FirstMatches sets out to the first index of each key in a list of under 128
// elements, or to its length. Both have type t, which is not Bit. out is padded.
func FirstMatches(t Type, out []int8, list unsafe.Pointer, length int, keys unsafe.Pointer) {
	switch {
	case level == levelAVX512 && length > 0:
		allPairsAVX512(int(t), unsafe.SliceData(out), (*byte)(list), length, (*byte)(keys), len(out))
	case level == levelAVX2 && length*len(out) > fewPairs:
		allPairsPadded(int(t), out, list, length, keys)
	case t == I64:
		firstMatchesOf[int64](out, list, length, keys)
	case t == F64:
		firstMatchesOf[float64](out, list, length, keys)
	case t == I32:
		firstMatchesOf[int32](out, list, length, keys)
	case t == I16 || t == U16:
		firstMatchesOf[int16](out, list, length, keys)
	default:
		firstMatchesOf[int8](out, list, length, keys)
	}
}

func firstMatchesOf[T numeric | int64](out []int8, list unsafe.Pointer, length int, keys unsafe.Pointer) {
	entries := unsafe.Slice((*T)(list), length)
	for i, key := range unsafe.Slice((*T)(keys), len(out)) {
		first := length
		for j := len(entries) - 1; j >= 0; j-- {
			if entries[j] == key {
				first = j
			}
		}
		out[i] = int8(first)
	}
}

// CountUpTo sets out to how many elements of a list of under 128 are at most each key,
// or at least it if down. Both have type t, which is not Bit. NaN is greater than all
// other numbers, but if down the list must have none. out is padded.
func CountUpTo(t Type, down bool, out []int8, list unsafe.Pointer, length int, keys unsafe.Pointer) {
	counting := 8 << bit(down)
	switch {
	case level == levelAVX512 && length > 0:
		allPairsAVX512(counting+int(t), unsafe.SliceData(out), (*byte)(list), length, (*byte)(keys), len(out))
	case level == levelAVX2 && length*len(out) > fewPairs:
		allPairsPadded(counting+int(t), out, list, length, keys)
	case t == I8:
		countUpToOf[int8](down, out, list, length, keys)
	case t == I16:
		countUpToOf[int16](down, out, list, length, keys)
	case t == I32:
		countUpToOf[int32](down, out, list, length, keys)
	case t == U8:
		countUpToOf[uint8](down, out, list, length, keys)
	case t == U16:
		countUpToOf[uint16](down, out, list, length, keys)
	default:
		countUpToOf[float64](down, out, list, length, keys)
	}
}

func countUpToOf[T element](down bool, out []int8, list unsafe.Pointer, length int, keys unsafe.Pointer) {
	entries := sliceAt[T](list, length)
	for i, key := range sliceAt[T](keys, len(out)) {
		count := 0
		switch {
		case down:
			for _, entry := range entries {
				count += bit(entry >= key)
			}
		case key != key:
			count = length
		default:
			for _, entry := range entries {
				count += bit(entry <= key)
			}
		}
		out[i] = int8(count)
	}
}

// allPairsPadded takes whole vectors of keys, the last from a copy if it may not be read in place.
func allPairsPadded(variant int, out []int8, list unsafe.Pointer, length int, keys unsafe.Pointer) {
	logSize := int(uint32(0x31032100) >> (variant & 7 * 4) & 3)
	bytes := len(out) << logSize
	if overreadable(unsafe.Add(keys, bytes-1)) {
		allPairsAVX2(variant, &out[0], (*byte)(list), length, (*byte)(keys), (bytes+Padding-1)&-Padding>>logSize)
		return
	}
	if done := allPairsAVX2(variant, &out[0], (*byte)(list), length, (*byte)(keys), len(out)); done < len(out) {
		var last [Padding]byte
		copy(last[:], sliceAt[uint8](keys, bytes)[done<<logSize:])
		allPairsAVX2(variant, &out[done], (*byte)(list), length, &last[0], Padding>>logSize)
	}
}
