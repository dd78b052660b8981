package kernel

// Prefetch hints that the 768 bytes from an address will soon be used. They need not exist.
func Prefetch(address uintptr) {
	if level != levelGo {
		prefetchLines(address)
	}
}
