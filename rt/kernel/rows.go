package kernel

// CopyRows copies width bytes n times, from src at from to dst at to, and advances
// each position by its step. The rows of dst do not overlap.
func CopyRows(dst []byte, to, toStep int, src []byte, from, fromStep, width, n int) {
	for ; n > 0; to, from, n = to+toStep, from+fromStep, n-1 {
		copy(dst[to:to+width], src[from:from+width])
	}
}

// CopyPattern fills dst from n places of src, step bytes apart. From each it takes the
// cells, of size bytes, that are the given numbers of cells further on.
func CopyPattern(dst, src []byte, step int, cells []int, size, n int) {
	for i := range n {
		for _, cell := range cells {
			dst = dst[copy(dst[:size], src[i*step+cell*size:]):]
		}
	}
}
