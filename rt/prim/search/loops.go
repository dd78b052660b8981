package search

import (
	"bytes"
	"slices"

	"github.com/bqnc/bqnc/rt/value"
)

// whole is the Go type of an integer or a character.
type whole interface {
	int8 | uint8 | int16 | uint16 | int32
}

func fill[T whole | uint64](out []T, element T) {
	head := out[:min(len(out), 16)]
	for i := range head {
		head[i] = element
	}
	for done := len(head); done < len(out); {
		done += copy(out[done:], out[:min(done, 2048)])
	}
}

func countUp(out []int32) {
	for i := range out {
		out[i] = int32(i)
	}
}

// extremes is the least and the greatest of a list that is not empty.
func extremes[T whole | int64](list []T) (lo, hi T) {
	lo, hi = list[0], list[0]
	for _, element := range list {
		lo, hi = min(lo, element), max(hi, element)
	}
	return lo, hi
}

func inOrder[T whole](list []T, down bool) bool {
	earlier, later := list[:len(list)-1], list[1:]
	if down {
		earlier, later = later, earlier
	}
	for i, element := range later[:len(earlier)] {
		if earlier[i] > element {
			return false
		}
	}
	return true
}

func orLength(index, length int) int { return int(min(uint(index), uint(length))) }

func indexOf8(list []uint8, b uint8) int         { return orLength(bytes.IndexByte(list, b), len(list)) }
func indexOf16(list []int16, k int16) int        { return orLength(slices.Index(list, k), len(list)) }
func indexOf32(list []int32, k int32) int        { return orLength(slices.Index(list, k), len(list)) }
func indexOfFloat(list []float64, f float64) int { return orLength(slices.Index(list, f), len(list)) }
func indexOfKey[K key](list []K, k K) int        { return orLength(slices.Index(list, k), len(list)) }

func firstMatches[K key](out []int32, list, keys []K) {
	for i, k := range keys {
		first := len(list)
		for j := len(list) - 1; j >= 0; j-- {
			if list[j] == k {
				first = j
			}
		}
		out[i] = int32(first)
	}
}

func countAtMost[K key](out []int32, list, keys []K) {
	for i, k := range keys {
		count := 0
		for _, element := range list {
			count += value.BoolInt(element <= k)
		}
		out[i] = int32(count)
	}
}

// lookUp reads table at each key less lo. Its last entry serves the keys outside it.
func lookUp[K key](out, table []int32, keys []K, lo K) {
	last := uint64(len(table) - 1)
	for i, k := range keys[:len(out)] {
		out[i] = table[min(uint64(int64(k)-int64(lo)), last)]
	}
}

func translate(out, in []uint8, table *[256]uint8) {
	for i, b := range in[:len(out)] {
		out[i] = table[b]
	}
}

func markMembers(out []uint64, in []uint8, set *byteSet) {
	for w := range out {
		var word uint64
		for i := min(64*w+64, len(in)) - 1; i >= 64*w; i-- {
			word = 2*word + set.bit(in[i])
		}
		out[w] = word
	}
}

func markBelow(out []uint64, in []int32, limit int32) {
	for w := range out {
		var word uint64
		for i := min(64*w+64, len(in)) - 1; i >= 64*w; i-- {
			word = 2*word + uint64(value.BoolInt(in[i] < limit))
		}
		out[w] = word
	}
}

func markSame[T value.Numeric](out []uint64, in []T, element T) {
	for w := range out {
		var word uint64
		for i := min(64*w+64, len(in)) - 1; i >= 64*w; i-- {
			word = 2*word + uint64(value.BoolInt(in[i] == element))
		}
		out[w] = word
	}
}
