package kernel

import "unsafe"

// Convert stores n elements of in, from index start, as the type to. That must be
// one of I8 to F64, and takes the low bits of an integer that it does not hold.
// When it narrows, out may be in.
func Convert(to Type, out unsafe.Pointer, from Type, in unsafe.Pointer, start, n int) {
	if n == 0 {
		return
	}
	if from != Bit {
		convert(to, out, from, unsafe.Add(in, start*from.Size()), n, false)
		return
	}
	if in = unsafe.Add(in, start>>6<<3); start&63 != 0 {
		first, head := *(*uint64)(in)>>(start&63), min(n, 64-start&63)
		choose(to.Size(), out, unsafe.Pointer(&first), 0, to.Fill(1), head, false)
		if n == head {
			return
		}
		out, in, n = unsafe.Add(out, head*to.Size()), unsafe.Add(in, 8), n-head
	}
	choose(to.Size(), out, in, 0, to.Fill(1), n, false)
}

// ConvertPadded is Convert from the start, for a positive n and another array that is padded.
func ConvertPadded(to Type, out unsafe.Pointer, from Type, in unsafe.Pointer, n int) {
	convert(to, out, from, in, n, true)
}

func convert(to Type, out unsafe.Pointer, from Type, in unsafe.Pointer, n int, padded bool) {
	done := 0
	switch size := from.Size(); {
	case from == Bit:
		choose(to.Size(), out, in, 0, to.Fill(1), n, padded)
		return
	case size == to.Size():
		copy(sliceAt[uint8](out, n*size), sliceAt[uint8](in, n*size))
		return
	case level == levelAVX512 && !padded || takesAVX512(n*max(size, to.Size())):
		done = convertAVX512(int(from)<<3|int(to), (*byte)(out), (*byte)(in), n, padded)
	case level >= levelAVX2:
		done = convertAVX2(int(from)<<3|int(to), (*byte)(out), (*byte)(in), n, padded)
	}
	if done < n && from == I8 && to == I16 {
		done = widenBytes(out, in, done, n)
	}
	switch {
	case done == n:
	case to == I8:
		convertTo(sliceAt[int8](out, n), from, in, done)
	case to == I16:
		convertTo(sliceAt[int16](out, n), from, in, done)
	case to == I32:
		convertTo(sliceAt[int32](out, n), from, in, done)
	default:
		convertTo(sliceAt[float64](out, n), from, in, done)
	}
}

// ConvertToInts is Convert for Go's int.
func ConvertToInts(out []int, from Type, in unsafe.Pointer, start int) {
	if from != Bit {
		if len(out) > 0 {
			convertTo(out, from, unsafe.Add(in, start*from.Size()), 0)
		}
		return
	}
	words := sliceAt[uint64](in, (start+len(out)+63)>>6)
	for i := range out {
		out[i] = int(words[(start+i)>>6] >> ((start + i) & 63) & 1)
	}
}

func convertTo[To numeric | int](out []To, from Type, in unsafe.Pointer, start int) {
	switch from {
	case I8:
		convertEach[int8](out, in, start)
	case I16:
		convertEach[int16](out, in, start)
	case I32:
		convertEach[int32](out, in, start)
	case U8:
		convertEach[uint8](out, in, start)
	case U16:
		convertEach[uint16](out, in, start)
	default:
		convertEach[float64](out, in, start)
	}
}

func convertEach[From element, To numeric | int](out []To, data unsafe.Pointer, start int) {
	in := sliceAt[From](data, len(out))[start:]
	out = out[start:][:len(in)]
	i := 0
	for ; i+4 <= len(in); i += 4 {
		from, to := (*[4]From)(unsafe.Pointer(&in[i])), (*[4]To)(unsafe.Pointer(&out[i]))
		to[0], to[1], to[2], to[3] = To(from[0]), To(from[1]), To(from[2]), To(from[3])
	}
	for ; i < len(in); i++ {
		out[i] = To(in[i])
	}
}
