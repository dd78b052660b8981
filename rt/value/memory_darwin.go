package value

import "syscall"

func systemRoom(held int) room {
	// Sysctl gives the bytes of a little-endian number, less a final zero.
	raw, err := syscall.Sysctl("hw.memsize")
	if err != nil {
		return room{resident: unlimited, addresses: unlimited}
	}
	physical := 0
	for i := range len(raw) {
		physical |= int(raw[i]) << (8 * i)
	}
	return room{resident: physical - held, addresses: unlimited}
}
