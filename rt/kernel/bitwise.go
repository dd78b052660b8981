package kernel

import (
	"encoding/binary"
	"unsafe"
)

// BitOp is an operation of •bit.
type BitOp uint8

// The operations. From BitAdd on, they work on integers that wrap around.
const (
	BitAnd BitOp = iota
	BitOr
	BitXor
	BitAdd
	BitSubtract
	BitMultiply
)

// BitArgument is bytes that are as long as the result, or one word that repeats.
type BitArgument struct {
	data unsafe.Pointer
	step uintptr // 1 or 0
}

// Stream is the argument at data.
func Stream(data unsafe.Pointer) BitArgument { return BitArgument{data, 1} }

// Repeated is the argument whose every word is *pattern.
func Repeated(pattern *uint64) BitArgument { return BitArgument{unsafe.Pointer(pattern), 0} }

func (a BitArgument) bytes(at, n int) []byte {
	return unsafe.Slice((*byte)(unsafe.Add(a.data, uintptr(at)*a.step)), n)
}

func (a BitArgument) word(at int) uint64 {
	return binary.LittleEndian.Uint64((*[8]byte)(unsafe.Add(a.data, uintptr(at)*a.step))[:])
}

// Bitwise sets out, which may be one of the arguments, to w op x. Integers have 1<<logBits bits, from 8 to 64.
func Bitwise(op BitOp, logBits uint, out []byte, w, x BitArgument) {
	at := 0
	if len(out) >= 64 {
		at = bitwiseVectors(op, logBits, out, w, x)
	}
	for ; at+8 <= len(out); at += 8 {
		binary.LittleEndian.PutUint64(out[at:], op.OnWords(logBits, w.word(at), x.word(at)))
	}
	if tail := out[at:]; len(tail) > 0 {
		word := op.OnWords(logBits, partialWord(w.bytes(at, len(tail))), partialWord(x.bytes(at, len(tail))))
		for i := range tail {
			tail[i], word = byte(word), word>>8
		}
	}
}

func partialWord(data []byte) (word uint64) {
	for i := len(data) - 1; i >= 0; i-- {
		word = word<<8 | uint64(data[i])
	}
	return word
}

// signBits has the top bit of each integer in a word, by logBits&3.
var signBits = [4]uint64{0x8000800080008000, 0x8000000080000000, 1 << 63, 0x8080808080808080}

// OnWords works on all the integers in a word at once. With their top bits set aside, no
// carry crosses from one to the next.
func (op BitOp) OnWords(logBits uint, w, x uint64) uint64 {
	signs := signBits[logBits&3]
	switch op {
	case BitAnd:
		return w & x
	case BitOr:
		return w | x
	case BitXor:
		return w ^ x
	case BitAdd:
		return (w&^signs + x&^signs) ^ (w^x)&signs
	case BitSubtract:
		return ((w | signs) - x&^signs) ^ (w^^x)&signs
	}
	product, size := uint64(0), uint(1)<<logBits
	for shift, mask := uint(0), uint64(1)<<size-1; shift < 64; shift += size {
		product |= (w >> shift) * (x >> shift) & mask << shift
	}
	return product
}

// bitwiseVectors does the whole vectors at the start of out, and returns their size.
func bitwiseVectors(op BitOp, logBits uint, out []byte, w, x BitArgument) int {
	if op == BitMultiply && logBits == 6 {
		for at := 0; at < len(out); at += 8 {
			binary.LittleEndian.PutUint64(out[at:], w.word(at)*x.word(at))
		}
		return len(out)
	}
	if level == levelGo {
		return 0
	}
	var vectors [2][8]uint64
	w, x = w.asVector(&vectors[0]), x.asVector(&vectors[1])
	variant := 4 * int(op)
	if op >= BitAdd {
		variant += int(logBits) - 3
	}
	if level == levelAVX512 {
		return bitwiseAVX512(variant, &out[0], (*byte)(w.data), (*byte)(x.data), w.step, x.step, len(out))
	}
	return bitwiseAVX2(variant, &out[0], (*byte)(w.data), (*byte)(x.data), w.step, x.step, len(out))
}

func (a BitArgument) asVector(vector *[8]uint64) BitArgument {
	if a.step != 0 {
		return a
	}
	for i := range vector {
		vector[i] = a.word(0)
	}
	return Repeated(&vector[0])
}
