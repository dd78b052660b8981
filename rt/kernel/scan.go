package kernel

import "unsafe"

func vectorScan(op Op, to Type, out unsafe.Pointer, from Type, in unsafe.Pointer, carry uint64, n int) int {
	switch variant := int(op)<<6 | int(from)<<3 | int(to); level {
	case levelAVX512:
		return scanAVX512(variant, (*byte)(out), (*byte)(in), carry, n)
	case levelAVX2:
		return scanAVX2(variant, (*byte)(out), (*byte)(in), carry, n)
	}
	return 0
}

// Scan stores initial op` in for n elements, as the type to, one of I8 to F64, which
// holds initial and the elements. For integers op is Add, Minimum or Maximum, and Scan
// stops as Combine does. It returns how many it stored. out may be in.
//
// Bits are only added, from a word boundary, and into a type that holds every sum.
func Scan(op Op, to Type, out unsafe.Pointer, from Type, in unsafe.Pointer, initial float64, n int) int {
	done := 0
	if n > 4 && (op == Add && to != F64 || (op == Minimum || op == Maximum) && from == to) {
		carry := pattern(to, Operand{Number: initial}, Operand{})
		if from == Bit {
			carry = pattern(I32, Operand{Number: initial}, Operand{})
		}
		done = vectorScan(op, to, out, from, in, carry, n)
	}
	for done < n {
		end, source := n, in
		if from != to {
			// Integers may stop at once, so little is converted ahead.
			end, source = min(n, done+max(64, min(done, 1024))), out
			Convert(to, unsafe.Add(out, done*to.Size()), from, in, done, end-done)
		}
		switch to {
		case I8:
			done = scanIntegers(op, sliceAt[int8](out, end), sliceAt[int8](source, end), int64(initial), done)
		case I16:
			done = scanIntegers(op, sliceAt[int16](out, end), sliceAt[int16](source, end), int64(initial), done)
		case I32:
			done = scanIntegers(op, sliceAt[int32](out, end), sliceAt[int32](source, end), int64(initial), done)
		default:
			results := sliceAt[float64](out, end)
			if done > 0 {
				initial = results[done-1]
			}
			ScanFloats(op, results[done:], sliceAt[float64](source, end)[done:], initial)
			done = end
		}
		if done < end {
			break
		}
	}
	return done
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

// ScanFloats stores running op` in.
func ScanFloats(op Op, out, in []float64, running float64) {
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
		// A carry inverts the results in the first run.
		const even = 0x5555555555555555
		for i, x := range in {
			oddRuns := x &^ (x + x&^(x<<1)&^even)
			word := x&(even^oddRuns) ^ x&^(x+1)&carry
			out[i], carry = word, uint64(int64(word)>>63)
		}
	default:
		for i, x := range in {
			flip := f.Word(0, x)
			out[i] = compose(flip^f.Word(1<<64-1, x), flip, carry&1)
			carry = out[i] >> 63
		}
	}
}

// RunningParity is ≠` of the bits of a word.
func RunningParity(x uint64) uint64 {
	x ^= x << 1
	x ^= x << 2
	x ^= x << 4
	x ^= x << 8
	x ^= x << 16
	return x ^ x<<32
}

func scanParity(out, in []uint64, carry uint64) {
	done := vectorScan(NotEquals, Bit, unsafe.Pointer(unsafe.SliceData(out)), Bit, unsafe.Pointer(unsafe.SliceData(in)), carry, len(in))
	for i := done; i < len(in); i++ {
		out[i] = RunningParity(in[i]) ^ carry
		carry = -(out[i] >> 63)
	}
}

// scanUntil is for the scans that keep to one bit until they meet the other.
func scanUntil(out, in []uint64, idle, carry uint64) {
	i := 0
	if carry == idle && len(in) > 0 {
		if in[0] == idle {
			i = firstOther(in, idle)
			Broadcast(out[:i], idle)
		}
		if i < len(in) {
			changes := in[i] ^ idle
			out[i] = (changes | -changes) ^ idle
			i++
		}
	}
	Broadcast(out[i:], ^idle)
}
