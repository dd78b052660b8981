package kernel

import (
	"bytes"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime/debug"
	"testing"
	"unsafe"
)

const (
	regionBytes = 1 << 20 // the most that one buffer can have
	marginBytes = 192
	marginByte  = 0xC3
)

var cleanMargin = bytes.Repeat([]byte{marginByte}, marginBytes)

// regions are reused by every trial, so tests that use the harness are not parallel.
var regions [][]byte

// trial is one call of a kernel. All its randomness and buffers must come from here,
// so that every level is given the same.
type trial struct {
	*rand.Rand
	n       int // the length to try
	buffers int
	margins [][]byte
}

// trialLengths surround every vector size, and reach past several of the largest.
func trialLengths() []int {
	var lengths []int
	for n := range 68 {
		lengths = append(lengths, n)
	}
	return append(lengths, 95, 96, 97, 127, 128, 129, 191, 192, 193, 255, 256, 257, 511, 512, 513, 1000, 1025)
}

// checkKernel runs call at each level and length. What it returns, which may refer to
// the trial's buffers, must be the same as from the Go twin. A write outside a buffer
// fails the test, and so does a read past one that lies against an unreadable page.
// lengths adds to the usual ones.
func checkKernel[Result any](t *testing.T, name string, call func(*trial) Result, lengths ...int) {
	t.Helper()
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	for seed, n := range append(trialLengths(), lengths...) {
		var want Result
		eachLevel(func(level int) {
			defer func() {
				if cause := recover(); cause != nil {
					t.Fatalf("%s, length %d, level %d: %v", name, n, level, cause)
				}
			}()
			r := &trial{Rand: rand.New(rand.NewPCG(uint64(seed), uint64(len(name)))), n: n}
			if level == levelGo {
				r.buffers = 8 // other regions, so that the result outlives the later calls
			}
			got := call(r)
			for _, margin := range r.margins {
				if bytes.Count(margin, []byte{marginByte}) != len(margin) {
					t.Fatalf("%s, length %d, level %d: wrote outside a buffer", name, n, level)
				}
			}
			if level == levelGo {
				want = got
			} else if !reflect.DeepEqual(got, want) {
				t.Fatalf("%s, length %d, level %d:\n got %v\nwant %v", name, n, level, got, want)
			}
		})
	}
}

// buffer is n elements from next, or zeros if next is nil. It lies at the very start
// or end of readable memory, or at a random alignment. A trial may have eight.
func buffer[T any](r *trial, n int, next func() T) []T {
	for len(regions) <= r.buffers {
		regions = append(regions, fencedMemory(regionBytes))
	}
	region := regions[r.buffers]
	r.buffers++
	size := int(reflect.TypeFor[T]().Size())
	start := []int{0, regionBytes - n*size, regionBytes - n*size, r.IntN(marginBytes/size) * size}[r.IntN(4)]
	if n == 0 {
		start = marginBytes
	}
	end := start + n*size
	for _, margin := range [][]byte{region[max(0, start-marginBytes):start], region[end:min(regionBytes, end+marginBytes)]} {
		copy(margin, cleanMargin)
		r.margins = append(r.margins, margin)
	}
	elements := unsafe.Slice((*T)(unsafe.Pointer(&region[start])), n)
	clear(elements)
	for i := 0; next != nil && i < n; i++ {
		elements[i] = next()
	}
	return elements
}

func address[T any](elements []T) unsafe.Pointer { return unsafe.Pointer(unsafe.SliceData(elements)) }

// typedBuffer is a buffer of n elements of type t, from numbers that t holds.
func typedBuffer(r *trial, t Type, n int, next func() float64) unsafe.Pointer {
	switch t.Size() {
	case 0:
		words := buffer[uint64](r, (n+63)>>6, nil)
		for i := range n {
			words[i>>6] |= uint64(next()) << (i & 63)
		}
		return address(words)
	case 1:
		return address(buffer(r, n, func() int8 { return int8(int32(next())) }))
	case 2:
		return address(buffer(r, n, func() int16 { return int16(int32(next())) }))
	case 4:
		return address(buffer(r, n, func() int32 { return int32(next()) }))
	}
	return address(buffer(r, n, next))
}

// numberAt is element i of a buffer of type t.
func numberAt(t Type, data unsafe.Pointer, i int) float64 {
	switch slot := unsafe.Add(data, i*t.Size()); t {
	case Bit:
		return float64(sliceAt[uint64](data, i>>6+1)[i>>6] >> (i & 63) & 1)
	case I8:
		return float64(*(*int8)(slot))
	case I16:
		return float64(*(*int16)(slot))
	case I32:
		return float64(*(*int32)(slot))
	case U8:
		return float64(*(*uint8)(slot))
	case U16:
		return float64(*(*uint16)(slot))
	default:
		return *(*float64)(slot)
	}
}

// numbersAt is n elements of a buffer, in a form that compares as BQN tells numbers apart.
func numbersAt(t Type, data unsafe.Pointer, n int) []uint64 {
	numbers := make([]uint64, n)
	for i := range numbers {
		numbers[i] = canonical(numberAt(t, data, i))
	}
	return numbers
}

func canonical(x float64) uint64 {
	if x != x {
		x = math.NaN()
	}
	return math.Float64bits(x + 0)
}

func limits(t Type) (lo, hi float64) {
	return []float64{0, -1 << 7, -1 << 15, -1 << 31, -math.MaxFloat64, 0, 0}[t],
		[]float64{1, 1<<7 - 1, 1<<15 - 1, 1<<31 - 1, math.MaxFloat64, 1<<8 - 1, 1<<16 - 1}[t]
}

// numbers makes a source of numbers that t holds. Some sources stay small, some
// cover the type, and some now and then give a value at its edges.
func (r *trial) numbers(t Type) func() float64 {
	lo, hi := limits(t)
	edges := []float64{lo, hi, 0, 1, lo + 1, hi - 1, max(lo, -1)}
	if t == F64 {
		edges = append(edges, math.NaN(), math.Inf(1), math.Inf(-1), math.Copysign(0, -1), 5e-324, 1<<31, 1<<53, 0.5, -1e-20)
	}
	scale := min(hi, []float64{3, 11, 180, 46000, 1 << 31, 1 << 55}[r.IntN(6)])
	rarity, fractions := []int{3, 40, 1 << 30}[r.IntN(3)], t == F64 && r.IntN(2) == 0
	return func() float64 {
		switch {
		case r.IntN(rarity) == 0:
			return edges[r.IntN(len(edges))]
		case fractions:
			return r.NormFloat64() * scale
		}
		least := max(lo, -scale)
		return least + float64(r.Int64N(int64(scale-least)+1))
	}
}

func seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }
