package kernel

import "unsafe"

// Compare stores w op x, for a comparison and n elements of any type but Bit, as bits
// from the start of out. At most one operand is a scalar. The rest of the last word
// is arbitrary.
func Compare(op Op, t Type, out *uint64, w, x Operand, n int) {
	scalar, done := pattern(t, w, x), 0
	switch bytes := (*byte)(unsafe.Pointer(out)); {
	case takesAVX512(n * t.Size()):
		done = compareAVX512(variant(op, t), bytes, (*byte)(w.Data), (*byte)(x.Data), scalar, n)
	case level >= levelAVX2:
		done = compareAVX2(variant(op, t), bytes, (*byte)(w.Data), (*byte)(x.Data), scalar, n)
	}
	if done < n {
		compareFrom(op, t, out, w.Data, x.Data, scalar, done, n)
	}
}

// compareFrom is the Go twin of Compare, from a multiple of 8 on.
func compareFrom(op Op, t Type, out *uint64, w, x unsafe.Pointer, scalar uint64, done, n int) {
	if op >= Greater {
		op, w, x = op-Greater+Less, x, w
	}
	if n-done >= 8 && t.Size() == 1 {
		done = compareBytes(op, t, unsafe.Pointer(out), w, x, scalar, done, n)
	}
	switch {
	case n-done < 16:
	case t == I16:
		done = compareEights[int16](op, unsafe.Pointer(out), w, x, scalar, done, n)
	case t == U16:
		done = compareEights[uint16](op, unsafe.Pointer(out), w, x, scalar, done, n)
	case t == I32:
		done = compareEights[int32](op, unsafe.Pointer(out), w, x, scalar, done, n)
	default:
		done = compareEights[float64](op, unsafe.Pointer(out), w, x, scalar, done, n)
	}
	if done == n {
		return
	}
	switch words := unsafe.Slice(out, (n+63)>>6); t {
	case I8:
		compareEach[int8](op, words, w, x, scalar, done, n)
	case I16:
		compareEach[int16](op, words, w, x, scalar, done, n)
	case I32:
		compareEach[int32](op, words, w, x, scalar, done, n)
	case U8:
		compareEach[uint8](op, words, w, x, scalar, done, n)
	case U16:
		compareEach[uint16](op, words, w, x, scalar, done, n)
	default:
		compareEach[float64](op, words, w, x, scalar, done, n)
	}
}

func fourBits(a, b, c, d bool) int { return bit(a) + 2*bit(b) + 4*(bit(c)+2*bit(d)) }

// compareEights stores whole bytes, and returns where it ended.
func compareEights[T element](op Op, out, wData, xData unsafe.Pointer, scalar uint64, i, n int) int {
	var room [8]uint64
	w, x := newWideStream[T](wData, scalar, &room), newWideStream[T](xData, scalar, &room)
	switch op {
	case Less:
		for ; i+8 <= n; i += 8 {
			a, b := w.eight(i), x.eight(i)
			*slot[uint8](out, i>>3) = uint8(fourBits(a[0] < b[0], a[1] < b[1], a[2] < b[2], a[3] < b[3]) +
				16*fourBits(a[4] < b[4], a[5] < b[5], a[6] < b[6], a[7] < b[7]))
		}
	case LessOrEqual:
		for ; i+8 <= n; i += 8 {
			a, b := w.eight(i), x.eight(i)
			*slot[uint8](out, i>>3) = uint8(fourBits(a[0] <= b[0], a[1] <= b[1], a[2] <= b[2], a[3] <= b[3]) +
				16*fourBits(a[4] <= b[4], a[5] <= b[5], a[6] <= b[6], a[7] <= b[7]))
		}
	default:
		for flip := -uint8(bit(op == NotEquals)); i+8 <= n; i += 8 {
			a, b := w.eight(i), x.eight(i)
			*slot[uint8](out, i>>3) = uint8(fourBits(a[0] == b[0], a[1] == b[1], a[2] == b[2], a[3] == b[3])+
				16*fourBits(a[4] == b[4], a[5] == b[5], a[6] == b[6], a[7] == b[7])) ^ flip
		}
	}
	return i
}

func compareEach[T element](op Op, out []uint64, wData, xData unsafe.Pointer, scalar uint64, start, n int) {
	w, x := newStream[T](wData, &scalar), newStream[T](xData, &scalar)
	for ; start < n; start = start&^63 + 64 {
		word, i := uint64(0), min(n, start&^63+64)-1
		switch op {
		case Less:
			for ; i >= start; i-- {
				word += word + uint64(bit(w.at(i) < x.at(i)))
			}
		case LessOrEqual:
			for ; i >= start; i-- {
				word += word + uint64(bit(w.at(i) <= x.at(i)))
			}
		default:
			for ; i >= start; i-- {
				word += word + uint64(bit(w.at(i) == x.at(i)))
			}
			word ^= -uint64(bit(op == NotEquals))
		}
		out[start>>6] = out[start>>6]&(1<<(start&63)-1) | word<<(start&63)
	}
}

// Truth is a function of two bits: bit 2w+x of it is the result for w and x.
type Truth uint8

// Some truth tables.
const (
	TruthAnd     Truth = 0b1000
	TruthOr      Truth = 0b1110
	TruthXor     Truth = 0b0110
	TruthEqual   Truth = 0b1001
	TruthLess    Truth = 0b0010
	TruthGreater Truth = 0b0100
	TruthNotX    Truth = 0b0101
)

// IsSymmetric reports whether f is one of the four that are associative and
// commutative and depend on both bits: ∧, ∨, ≠ and =.
func (f Truth) IsSymmetric() bool {
	return f == TruthAnd || f == TruthOr || f == TruthXor || f == TruthEqual
}

// Word applies f to 64 pairs of bits.
func (f Truth) Word(w, x uint64) uint64 {
	row := func(i int) uint64 { return -uint64(f >> i & 1) }
	return ^w&(^x&row(0)|x&row(1)) | w&(^x&row(2)|x&row(3))
}

// Logic applies f to whole words. out may be either argument.
func Logic(f Truth, out, w, x []uint64) {
	LogicAt(f, unsafe.Pointer(unsafe.SliceData(out)), unsafe.Pointer(unsafe.SliceData(w[:len(out)])), unsafe.Pointer(unsafe.SliceData(x[:len(out)])), len(out))
}

// LogicAt is Logic on n words at each address.
func LogicAt(f Truth, out, w, x unsafe.Pointer, n int) {
	done := 0
	switch {
	case n < 4:
	case level == levelAVX512:
		logicAVX512(int(f), (*uint64)(out), (*uint64)(w), (*uint64)(x), n)
		return
	case level == levelAVX2:
		if done = logicAVX2(int(f), (*uint64)(out), (*uint64)(w), (*uint64)(x), n); done == n {
			return
		}
	}
	row := func(i int) uint64 { return -uint64(f >> i & 1) }
	a, b, c, d := row(0), row(0)^row(2), row(0)^row(1), row(0)^row(1)^row(2)^row(3)
	for i := done; i < n; i++ {
		left := *slot[uint64](w, i)
		*slot[uint64](out, i) = a ^ left&b ^ *slot[uint64](x, i)&(c^left&d)
	}
}

// ShiftWords fills out with the bits of in from bit shift, which is under 64. If the
// two overlap, out must not start after in.
func ShiftWords(out, in []uint64, shift uint) {
	if shift == 0 {
		copy(out, in[:len(out)])
		return
	}
	in = in[:len(out)+1]
	done := 0
	switch {
	case len(out) < 4:
	case level == levelAVX512:
		done = shiftWordsAVX512(&out[0], &in[0], shift, len(out))
	case level == levelAVX2:
		done = shiftWordsAVX2(&out[0], &in[0], shift, len(out))
	}
	for i := done; i < len(out); i++ {
		out[i] = in[i]>>(shift&63) | in[i+1]<<(-shift&63)
	}
}
