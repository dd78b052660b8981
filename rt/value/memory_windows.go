package value

import (
	"syscall"
	"unsafe"
)

// memoryStatus is MEMORYSTATUSEX.
type memoryStatus struct {
	length          uint32
	_               uint32
	_               [3]uint64
	availableCommit uint64
	_               [3]uint64
}

func systemRoom(int) room {
	status := memoryStatus{length: uint32(unsafe.Sizeof(memoryStatus{}))}
	query := syscall.NewLazyDLL("kernel32.dll").NewProc("GlobalMemoryStatusEx")
	if ok, _, _ := query.Call(uintptr(unsafe.Pointer(&status))); ok == 0 {
		return room{resident: unlimited, addresses: unlimited}
	}
	return room{resident: int(status.availableCommit), addresses: unlimited}
}
