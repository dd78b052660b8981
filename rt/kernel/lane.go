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

func firstLane[T Lane | Index](lanes []T) unsafe.Pointer {
	return unsafe.Pointer(unsafe.SliceData(lanes))
}
