package kernel

// Gather sets dst to the elements of src at indices, which count from the end if
// negative. It reports whether all were in range.
func Gather[T Lane, I Index](dst, src []T, indices []I) bool {
	dst = dst[:len(indices)]
	for i, index := range indices {
		j := int(index) + int(index)>>63&len(src)
		if uint(j) >= uint(len(src)) {
			return false
		}
		dst[i] = src[j]
	}
	return true
}
