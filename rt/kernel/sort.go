package kernel

import (
	"math/bits"
	"slices"
	"unsafe"
)

// SortKeys sorts keys, using as many spare. Keys that differ only below bit low,
// where an index may be kept, must be in order already.
func SortKeys[K SearchKey](keys, spare []K, low int) {
	switch spare = spare[:len(keys)]; {
	case len(keys) <= 1:
	case len(keys) > 64 && sortByMerging(keys, spare, low):
	case level == levelAVX512, level == levelAVX2 && unsafe.Sizeof(keys[0]) == 4:
		quickSort(keys, spare, 2*bits.Len(uint(len(keys))))
	case len(keys) <= insertionLimit/2:
		insertionSort(keys)
	case unsafe.Sizeof(keys[0]) == 4:
		radixSortSigned(keys, recastKeys[uint32](keys), recastKeys[uint32](spare), low)
	default:
		radixSortSigned(keys, recastKeys[uint64](keys), recastKeys[uint64](spare), low)
	}
}

func recastKeys[W radixWord, K SearchKey](keys []K) []W {
	return unsafe.Slice((*W)(unsafe.Pointer(&keys[0])), len(keys))
}

func quickSort[K SearchKey](keys, spare []K, depthLeft int) {
	networkBytes, size := 16*64, int(unsafe.Sizeof(keys[0]))
	if level == levelAVX2 {
		networkBytes = 8 * 32
	}
	for ; len(keys)*size > networkBytes; depthLeft-- {
		if depthLeft == 0 {
			slices.Sort(keys)
			return
		}
		pivot := choosePivot(keys)
		lows := partition(keys, spare, pivot)
		switch {
		case lows > 0:
			quickSort(keys[:lows], spare, depthLeft-1)
		case pivot+1 > pivot: // the pivot is the least key, and its copies need no sorting
			lows = partition(keys, spare, pivot+1)
		default:
			return
		}
		keys = keys[lows:]
	}
	switch {
	case len(keys) <= 1:
	case level == levelAVX2:
		network32AVX2(firstByte(keys), len(keys))
	case size == 4:
		network32AVX512(firstByte(keys), len(keys))
	default:
		network64AVX512(firstByte(keys), len(keys))
	}
}

// DivideKeys moves the keys under a likely median to the front, and counts them. Each part keeps its
// order. It uses as many spare as there are keys, which is not none.
func DivideKeys[K SearchKey](keys, spare []K) (lows int) {
	var sample [63]K
	for i := range sample {
		sample[i] = keys[int(int64(i)*int64(len(keys))/int64(len(sample)))]
	}
	insertionSort(sample[:])
	pivot := sample[len(sample)/2]
	if level == levelAVX2 && unsafe.Sizeof(pivot) == 4 {
		return partition(keys, spare, pivot)
	}
	spare = spare[:len(keys)]
	for i, key := range keys {
		keys[lows], spare[i-lows] = key, key
		lows += bit(key < pivot)
	}
	copy(keys[lows:], spare)
	return lows
}

// choosePivot is the median of three medians of three.
func choosePivot[K SearchKey](keys []K) K {
	median := func(a, b, c K) K { return max(min(a, b), min(max(a, b), c)) }
	step := len(keys)/9 - 1 | 1
	keys = keys[step/2:]
	return median(
		median(keys[0], keys[3*step], keys[6*step]),
		median(keys[step], keys[4*step], keys[7*step]),
		median(keys[2*step], keys[5*step], keys[8*step]))
}

// partition moves the keys under pivot to the front, and counts them.
func partition[K SearchKey](keys, spare []K, pivot K) (lows int) {
	switch {
	case level == levelAVX2:
		lows = partition32AVX2(firstByte(keys), firstByte(spare), int64(pivot), len(keys))
		for i := len(keys) &^ 7; i < len(keys); i++ {
			key := keys[i]
			keys[lows], spare[i-lows] = key, key
			lows += bit(key < pivot)
		}
	case unsafe.Sizeof(pivot) == 4:
		lows = partition32AVX512(firstByte(keys), firstByte(spare), int64(pivot), len(keys))
	default:
		lows = partition64AVX512(firstByte(keys), firstByte(spare), int64(pivot), len(keys))
	}
	copy(keys[lows:], spare)
	return lows
}
