package kernel

import "slices"

// sortByMerging is SortKeys if either half of the keys is in order, as when a few have been
// joined to a sorted list. It reports whether that is so.
func sortByMerging[K SearchKey](keys, spare []K, low int) bool {
	n, head, tail := len(keys), 1, len(keys)-1
	for head < n && keys[head-1] <= keys[head] {
		head++
	}
	for tail >= head && keys[tail-1] <= keys[tail] {
		tail--
	}
	middle := head
	switch {
	case head == n:
		return true
	case head >= n/2:
		SortKeys(keys[head:], spare, low)
	case tail <= n/2:
		SortKeys(keys[:tail], spare, low)
		middle = tail
	default:
		return false
	}
	merge(keys, spare[:copy(spare, keys[:middle])], keys[middle:])
	return true
}

// merge joins two sorted lists in out, which ends with right.
func merge[K SearchKey](out, left, right []K) {
	few, many := left, right
	if len(few) > len(many) {
		few, many = many, few
	}
	if 32*len(few) < len(many) {
		for _, key := range few {
			before, _ := slices.BinarySearch(many, key)
			copy(out, many[:before])
			out[before], out, many = key, out[before+1:], many[before:]
		}
		copy(out, many)
		return
	}
	i, j := 0, 0
	for i < len(left) && j < len(right) {
		a, b := left[i], right[j]
		out[i+j] = min(a, b)
		i, j = i+bit(a <= b), j+bit(a > b)
	}
	copy(out[i+j:], left[i:])
}
