package kernel

import "unsafe"

// Lane is an element that a kernel moves without looking at it.
type Lane interface {
	uint8 | uint16 | uint32 | uint64
}

// Index is the type of a list of indices or counts.
type Index interface {
	int8 | int16 | int32
}

func laneSize[T Lane | Index]() int {
	var lane T
	return int(unsafe.Sizeof(lane))
}

// laneBytes is the memory of lanes.
func laneBytes[T Lane](lanes []T) []byte {
	return unsafe.Slice(firstByte(lanes), len(lanes)*laneSize[T]())
}

// asLanes is the reverse of laneBytes.
func asLanes[T Lane](bytes []byte) []T {
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(bytes))), len(bytes)/laneSize[T]())
}

// laneAt is lane i from an address, with no check.
func laneAt[T Lane](lanes unsafe.Pointer, i int) *T {
	return (*T)(unsafe.Add(lanes, uintptr(i)*unsafe.Sizeof(T(0))))
}
