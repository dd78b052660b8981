package kernel

import "unsafe"

// On a few elements, the way to a loop costs more than the loop. The functions here are
// small enough to be inlined, so that their callers enter the assembly directly.

// IsShort reports whether the functions for short arrays take so many bytes.
func IsShort(bytes int) bool { return level != levelGo && bytes <= shortBytes }

// Loop is a function on one type.
type Loop int

// LoopOf is op on type t.
func LoopOf(op Op, t Type) Loop { return Loop(variant(op, t)) }

// HasShortLoop reports whether Loop.Combine takes op.
func (op Op) HasShortLoop() bool {
	return uint32(1<<Modulus|1<<Power|1<<Root|1<<Logarithm|1<<And)>>(op&31)&1 == 0
}

// Combine is CombinePadded for a short array, and a scalar from Type.Fill. A negative result
// is the complement of how many it stored before it gave up, at the end of a page.
func (l Loop) Combine(out, w, x unsafe.Pointer, scalar uint64, n int) int {
	return combineAVX2(int(l), (*byte)(out), (*byte)(w), (*byte)(x), scalar, n, true)
}

// Compare is the function Compare for a short array, and a scalar from Type.Fill. It
// returns how many it did, which now and then is not all.
func (l Loop) Compare(out, w, x unsafe.Pointer, scalar uint64, n int) int {
	return compareAVX2(int(l), (*byte)(out), (*byte)(w), (*byte)(x), scalar, n)
}

// Widened is the Loop for Add, Subtract or Multiply into the next type, from one or two arrays
// of this. Where only one is an array, it must be x, unless the function is Subtract.
func (l Loop) Widened(wIsArray, xIsArray bool) Loop {
	return l + 1 + Loop(bit(wIsArray)*asNarrower<<10|bit(xIsArray)*asNarrower<<8)
}
