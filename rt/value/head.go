package value

// ShortBytes is the elements of an I8 or C8 array of at most 7, the first in the lowest byte.
func (a *Array) ShortBytes() uint64 {
	if a.class.isLeaf() {
		return *(*uint64)(a.data) & (1<<(8*a.count&63) - 1)
	}
	var word uint64
	for i, b := range Data[uint8](a) {
		word |= uint64(b) << (8 * i & 63)
	}
	return word
}
