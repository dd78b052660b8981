package kernel

import "unsafe"

func vectorScan(op Op, to Type, out unsafe.Pointer, from Type, in unsafe.Pointer, carry uint64, n int, padded bool) int {
	switch variant := int(op)<<6 | int(from)<<3 | int(to); level {
	case levelAVX512:
		return scanAVX512(variant, (*byte)(out), (*byte)(in), carry, n)
	case levelAVX2:
		return scanAVX2(variant, (*byte)(out), (*byte)(in), carry, n, padded)
	}
	return 0
}

// Scan stores initial op` in for n elements, as the type to, one of I8 to F64, which
// holds initial and the elements. For integers op is Add, Minimum or Maximum, and Scan
// stops as Combine does. It returns how many it stored. out may be in, and padded says whether it is.
//
// Bits are only added, from a word boundary, and into a type that holds every sum.
func Scan(op Op, to Type, out unsafe.Pointer, from Type, in unsafe.Pointer, initial float64, n int, padded bool) int {
	done := 0
	if n > 4 && (op == Add && to != F64 || (op == Minimum || op == Maximum) && from == to) {
		carry := pattern(to, Operand{Number: initial}, Operand{})
		if from == Bit {
			carry = pattern(I32, Operand{Number: initial}, Operand{})
		}
		done = vectorScan(op, to, out, from, in, carry, n, padded)
	}
	switch {
	case from != Bit || to == F64 || n-done < 8:
	case to == I8:
		done = countEights(sliceAt[int8](out, n), in, int8(initial))
	case to == I16:
		done = countEights(sliceAt[int16](out, n), in, int16(initial))
	default:
		done = countEights(sliceAt[int32](out, n), in, int32(initial))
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

// countEights is the running sum of whole bytes of bits. It returns how many bits that is.
func countEights[T signed](out []T, in unsafe.Pointer, total T) int {
	for i := 0; i+8 <= len(out); i += 8 {
		sums, to := BytesOfBits(uint64(*slot[uint8](in, i>>3)))*ByteOnes, (*[8]T)(out[i:])
		at := func(k int) T { return total + T(uint8(sums>>(8*k))) }
		to[0], to[1], to[2], to[3], to[4], to[5], to[6], to[7] = at(0), at(1), at(2), at(3), at(4), at(5), at(6), at(7)
		total = at(7)
	}
	return len(out) &^ 7
}

func scanIntegers[T signed](op Op, out, in []T, running int64, start int) int {
	if start > 0 {
		running = int64(out[start-1])
	}
	rest := in[start:]
	switch out = out[start:][:len(rest)]; op {
	case Add:
		for i, x := range rest {
			if running += int64(x); !storeExact(&out[i], running) {
				return start + i
			}
		}
	case Minimum:
		for i, x := range rest {
			running = min(running, int64(x))
			out[i] = T(running)
		}
	default:
		for i, x := range rest {
			running = max(running, int64(x))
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

// ScanRows stores op` of each of n rows of the given length, for Add, Minimum or Maximum, in a type
// that holds the results. out may be in.
func ScanRows(op Op, t Type, out, in unsafe.Pointer, length, n int) {
	const longRow = 48
	if length >= longRow && level != levelGo && (t != F64 || op != Add) {
		for start, rowBytes := 0, length*t.Size(); start < n*rowBytes; start += rowBytes {
			row, initial := unsafe.Add(in, start), 0.0
			if op != Add {
				initial = t.first(row)
			}
			// The next row replaces what spills over, unless it has yet to be read from there.
			Scan(op, t, unsafe.Add(out, start), t, row, initial, length, out != in && start < (n-1)*rowBytes)
		}
		return
	}
	switch n *= length; t {
	case I8:
		scanEachRow[int8, int32](op, sliceAt[int8](out, n), sliceAt[int8](in, n), length)
	case I16:
		scanEachRow[int16, int32](op, sliceAt[int16](out, n), sliceAt[int16](in, n), length)
	case I32:
		scanEachRow[int32, int32](op, sliceAt[int32](out, n), sliceAt[int32](in, n), length)
	default:
		scanEachRow[float64, float64](op, sliceAt[float64](out, n), sliceAt[float64](in, n), length)
	}
}

func scanEachRow[T numeric, Running int32 | float64](op Op, out, in []T, length int) {
	out = out[:len(in)]
	for i, end := 0, length; i < len(in); end += length {
		running := Running(in[i])
		switch out[i], i = in[i], i+1; op {
		case Add:
			for ; i < end; i++ {
				running += Running(in[i])
				out[i] = T(running)
			}
		case Minimum:
			for ; i < end; i++ {
				if x := Running(in[i]); x < running {
					running = x
				}
				out[i] = T(running)
			}
		default:
			for ; i < end; i++ {
				if x := Running(in[i]); x > running {
					running = x
				}
				out[i] = T(running)
			}
		}
	}
}
