package kernel

import "unsafe"

func vectorScan(op Op, t Type, out, in unsafe.Pointer, carry uint64, n int) int {
	switch level {
	case levelAVX512:
		return scanAVX512(variant(op, t), (*byte)(out), (*byte)(in), carry, n)
	case levelAVX2:
		return scanAVX2(variant(op, t), (*byte)(out), (*byte)(in), carry, n)
	}
	return 0
}

// Scan stores initial op` in for n elements of type t, one of I8 to F64, which must
// hold initial. For integers op is Add, Minimum or Maximum, and Scan stops as Combine
// does. It returns how many it stored. out may be in.
func Scan(op Op, t Type, out, in unsafe.Pointer, initial float64, n int) int {
	if t == F64 {
		scanFloats(op, sliceAt[float64](out, n), sliceAt[float64](in, n), initial)
		return n
	}
	done := 0
	if n > 8 {
		done = vectorScan(op, t, out, in, pattern(t, Operand{Number: initial}, Operand{}), n)
	}
	switch t {
	case I8:
		return scanIntegers(op, sliceAt[int8](out, n), sliceAt[int8](in, n), int64(initial), done)
	case I16:
		return scanIntegers(op, sliceAt[int16](out, n), sliceAt[int16](in, n), int64(initial), done)
	}
	return scanIntegers(op, sliceAt[int32](out, n), sliceAt[int32](in, n), int64(initial), done)
}

func scanIntegers[T signed](op Op, out, in []T, running int64, start int) int {
	if start > 0 {
		running = int64(out[start-1])
	}
	switch i := start; op {
	case Add:
		for ; i < len(in); i++ {
			if running += int64(in[i]); !storeExact(&out[i], running) {
				return i
			}
		}
	case Minimum:
		for ; i < len(in); i++ {
			running = min(running, int64(in[i]))
			out[i] = T(running)
		}
	default:
		for ; i < len(in); i++ {
			running = max(running, int64(in[i]))
			out[i] = T(running)
		}
	}
	return len(in)
}

func scanFloats(op Op, out, in []float64, running float64) {
	switch out = out[:len(in)]; op {
	case Add:
		for i, x := range in {
			running += x
			out[i] = running
		}
	case Multiply:
		for i, x := range in {
			running *= x
			out[i] = running
		}
	case Minimum:
		for i, x := range in {
			if x < running {
				running = x
			}
			out[i] = running
		}
	case Maximum:
		for i, x := range in {
			if x > running {
				running = x
			}
			out[i] = running
		}
	default:
		for i, x := range in {
			running = op.Apply(running, x)
			out[i] = running
		}
	}
}

// ScanBits stores initial f` in for whole words, where initial is 0 or 1. out may be in.
func ScanBits(f Truth, out, in []uint64, initial uint64) {
	out, carry := out[:len(in)], -initial
	switch f {
	case TruthXor:
		scanParity(out, in, carry)
	case TruthAnd:
		scanUntil(out, in, 1<<64-1, carry)
	case TruthOr:
		scanUntil(out, in, 0, carry)
	case TruthLess:
		// Adding the start of a run of ones clears the run, which marks those at odd starts.
		const even = 0x5555555555555555
		for i, x := range in {
			x &^= carry & 1
			oddRuns := x &^ (x + x&^(x<<1)&^even)
			out[i] = x & (even ^ oddRuns)
			carry = out[i] >> 63
		}
	default:
		// Each bit maps the one before it to previous&keep ^ flip, and such maps compose.
		for i, x := range in {
			flip := f.Word(0, x)
			keep := flip ^ f.Word(1<<64-1, x)
			flip ^= keep & carry & 1
			for shift := 1; shift < 64; shift *= 2 {
				flip ^= keep & (flip << shift)
				keep &= keep << shift
			}
			out[i], carry = flip, flip>>63
		}
	}
}

func scanParity(out, in []uint64, carry uint64) {
	done := vectorScan(NotEquals, Bit, unsafe.Pointer(unsafe.SliceData(out)), unsafe.Pointer(unsafe.SliceData(in)), carry, len(in))
	for i := done; i < len(in); i++ {
		x := in[i]
		x ^= x << 1
		x ^= x << 2
		x ^= x << 4
		x ^= x << 8
		x ^= x << 16
		out[i] = x ^ x<<32 ^ carry
		carry = -(out[i] >> 63)
	}
}

// scanUntil is for the scans that keep to one bit until they meet the other.
func scanUntil(out, in []uint64, idle, carry uint64) {
	i := 0
	if carry == idle {
		for ; i < len(in) && in[i] == idle; i++ {
			out[i] = idle
		}
		if i < len(in) {
			changes := in[i] ^ idle
			out[i] = (changes | -changes) ^ idle
			i++
		}
	}
	Logic(Truth(^idle&0b1111), out[i:], out[i:], out[i:])
}
