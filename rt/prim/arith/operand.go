package arith

import (
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// longRun is the size in bytes from which a repeated element is best given to a
// kernel as a scalar, and a cycled array one turn at a time.
const longRun = 2048

// operand is a flat argument as the result sees it: result element i takes element
// i÷repeat or, if there are too few for that, cycles through them.
type operand struct {
	kernel.Operand
	array         *value.Array // borrowed; nil for a scalar
	count, repeat int
	elem          value.Elem
	typ           kernel.Type
}

func isFlat(v value.Value) bool {
	return v.IsNumber() || v.IsChar() || v.IsArray() && v.Array().Elem() != value.General
}

// set makes o a flat value in a result of n elements, each of its own used repeat times.
func (o *operand) set(v value.Value, repeat, n int) {
	if v.IsArray() {
		a := v.Array()
		if a.Count() > 1 || n == 1 {
			o.array, o.Data, o.count, o.repeat = a, a.Pointer(), a.Count(), repeat
			o.elem, o.typ = a.Elem(), a.Elem().Kernel()
			return
		}
		v = a.At(0)
	}
	o.Number, o.elem = v.Float(), value.ElemOf(v)
	o.typ = o.elem.Kernel()
}

// setAgreeing is set for leading-axis agreement.
func (o *operand) setAgreeing(v value.Value, n int) {
	repeat := 1
	if v.IsArray() && v.Array().Count() != n {
		repeat = n / v.Array().Count()
	}
	o.set(v, repeat, n)
}

// aligned reports whether o has an element of its own for each of n results.
func (o *operand) aligned(n int) bool { return o.count == n }

// ready reports whether a kernel that finds o in type t can take all of it as it is.
func (o *operand) ready(t kernel.Type, n int) bool {
	return o.Data == nil || o.count == n && o.typ.Size() == t.Size()
}

// from is a ready operand from result element start on. For bits, that starts a word.
func (o *operand) from(start int) kernel.Operand {
	if o.Data == nil {
		return kernel.Operand{Number: o.Number}
	}
	return kernel.Operand{Data: unsafe.Add(o.Data, o.elem.Bytes(start))}
}

// run is how many of n results from start can be taken in one piece.
func (o *operand) run(t kernel.Type, start, n int) int {
	switch {
	case o.repeat > 1 && o.repeat*t.Size() >= longRun:
		return min(n, o.repeat-start%o.repeat)
	case o.repeat == 1 && start+n > o.count && o.count*t.Size() >= longRun:
		return min(n, o.count-start%o.count)
	}
	return n
}

// fetch is o for a run of n results from start as type t, put in buffer if need be.
func (o *operand) fetch(t kernel.Type, buffer unsafe.Pointer, start, n int) kernel.Operand {
	switch {
	case o.Data == nil:
		return o.from(start)
	case o.repeat*t.Size() >= longRun:
		return kernel.Operand{Number: o.array.At(start / o.repeat).Float()}
	case o.repeat > 1:
		o.spread(storage(t), buffer, start, n)
		return kernel.Operand{Data: buffer}
	case start >= o.count:
		start %= o.count
	}
	switch {
	case start+n > o.count:
		o.cycle(storage(t), buffer, start, n)
	case o.typ.Size() == t.Size():
		return o.from(start)
	default:
		kernel.Convert(storage(t), buffer, o.typ, o.Data, start, n)
	}
	return kernel.Operand{Data: buffer}
}

// storage is the signed type with the size of t.
func storage(t kernel.Type) kernel.Type {
	if t >= kernel.U8 {
		return t - kernel.U8 + kernel.I8
	}
	return t
}

func (o *operand) spread(t kernel.Type, out unsafe.Pointer, start, n int) {
	var converted [64]float64
	size := t.Size()
	for i, skip := start/o.repeat, start%o.repeat; n > 0; skip = 0 {
		repeat, rows := min(n, o.repeat-skip), 1
		if repeat == o.repeat {
			rows = n / repeat
		}
		in := unsafe.Pointer(&converted)
		if o.typ.Size() == size {
			in = unsafe.Add(o.Data, i*size)
		} else {
			rows = min(rows, 8*len(converted)/size)
			kernel.Convert(t, in, o.typ, o.Data, i, rows)
		}
		kernel.Spread(t, out, in, repeat, rows, false)
		if i, n = i+rows, n-rows*repeat; n > 0 {
			out = unsafe.Add(out, rows*repeat*size)
		}
	}
}

func (o *operand) cycle(t kernel.Type, out unsafe.Pointer, start, n int) {
	size, head := t.Size(), o.count-start
	kernel.Convert(t, out, o.typ, o.Data, start, head)
	kernel.Convert(t, unsafe.Add(out, head*size), o.typ, o.Data, 0, min(start, n-head))
	bytes := unsafe.Slice((*byte)(out), n*size)
	for filled := o.count * size; filled < len(bytes); filled *= 2 {
		copy(bytes[filled:], bytes[:filled])
	}
}
