package arith

import (
	"math"
	"sync"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// numbers is x as an array, if it is a non-empty one of flat numbers, with an axis.
func numbers(x value.Value) (*value.Array, bool) {
	if x.Rank() == 0 {
		return nil, false
	}
	a := x.Array()
	return a, a.Elem().IsNumeric() && a.Count() > 0
}

// asNumbers is numbers for an array that may be stored wider than suits op. It consumes x
// unless it reports false.
func asNumbers(t *value.Thread, op kernel.Op, x value.Value) (*value.Array, bool) {
	a := x.Array()
	e := a.Elem()
	switch {
	case e == value.General:
		e = flatElem(x)
	case op >= kernel.And && e.IsNumeric() && value.NarrowestElem(a) == value.Bit:
		e = value.Bit
	}
	if !e.IsNumeric() || a.Count() == 0 {
		return nil, false
	}
	return t.Convert(a, e), true
}

// Fold is w F´ x, where F is the primitive with the given glyph and w may be Nothing.
// It declines with false, consuming nothing, unless it has a faster way than calling F.
func Fold(t *value.Thread, glyph rune, w, x value.Value) (value.Value, bool) {
	op, pervasive := opOf(glyph)
	if !pervasive || !x.IsList() {
		return value.Value{}, false
	}
	var total float64
	a := x.Array()
	switch e, n := a.Elem(), a.Count(); {
	case !w.IsNothing() || n == 0 || e > value.F64 || op >= kernel.And && e != value.Bit && n > fewToFold:
		return foldAny(t, op, w, x)
	case e == value.Bit && n <= 64:
		total = foldWord(op, a)
	case e == value.Bit:
		total = foldBitRun(t, op, a, 0, n)
	case n > fewToFold:
		total = fold(t, op, a, 0, n)
	case e == value.I8:
		total = foldFew(op, value.Data[int8](a))
	case e == value.I16:
		total = foldFew(op, value.Data[int16](a))
	case e == value.I32:
		total = foldFew(op, value.Data[int32](a))
	default:
		total = foldInOrder(op, a.Floats()[:n-1], *floatAt(a.Pointer(), n-1))
	}
	t.ReleaseArray(a)
	return value.Number(total), true
}

// foldAny is Fold for a list of any type.
func foldAny(t *value.Thread, op kernel.Op, w, x value.Value) (value.Value, bool) {
	if x.Array().Elem() == value.General {
		if total, ok := foldLists(t, op, w, x.Array()); ok {
			return total, true
		}
	}
	if !w.IsNumber() && !w.IsNothing() {
		return value.Value{}, false
	}
	a, ok := asNumbers(t, op, x)
	if !ok {
		return value.Value{}, false
	}
	total := w.Float()
	if w.IsNumber() {
		total = foldOnto(t, op, a, 0, a.Count(), total)
	} else {
		total = fold(t, op, a, 0, a.Count())
	}
	t.ReleaseArray(a)
	return value.Number(total), true
}

// fold is op´ of n numbers from start, for a positive n. With a nil t, it keeps to one core.
func fold(t *value.Thread, op kernel.Op, a *value.Array, start, n int) float64 {
	switch e := a.Elem(); {
	case e == value.Bit:
		return foldBitRun(t, op, a, start, n)
	case n > fewToFold && op == kernel.Add && e != value.F64 && n <= directLimit:
		return float64(kernel.Sum(kernel.Type(e), address(a, start), n))
	case n > fewToFold:
		if (op == kernel.Minimum || op == kernel.Maximum) && n <= directLimit {
			if extreme := kernel.Extreme(op, kernel.Type(e), address(a, start), n); extreme == extreme {
				return extreme
			}
		}
		return foldOnto(t, op, a, start, n-1, a.At(start+n-1).Float())
	case e == value.I8:
		return foldFew(op, value.Data[int8](a)[start:start+n])
	case e == value.I16:
		return foldFew(op, value.Data[int16](a)[start:start+n])
	case e == value.I32:
		return foldFew(op, value.Data[int32](a)[start:start+n])
	}
	return foldInOrder(op, a.Floats()[start:start+n-1], a.Floats()[start+n-1])
}

// fewToFold is the most elements that a plain loop folds faster than a kernel.
const fewToFold = 20

func foldFew[T int8 | int16 | int32](op kernel.Op, elements []T) float64 {
	total, rest := int64(elements[len(elements)-1]), elements[:len(elements)-1]
	switch op {
	case kernel.Add:
		for _, element := range rest {
			total += int64(element)
		}
	case kernel.Minimum:
		for _, element := range rest {
			total = min(total, int64(element))
		}
	case kernel.Maximum:
		for _, element := range rest {
			total = max(total, int64(element))
		}
	default:
		return foldInOrder(op, rest, float64(total))
	}
	return float64(total)
}

// foldOnto is fold with an initial value, for any n.
func foldOnto(t *value.Thread, op kernel.Op, a *value.Array, start, n int, total float64) float64 {
	switch e := a.Elem(); {
	case n == 0:
		return total
	case op == kernel.Subtract && e != value.Bit && e != value.F64 && n >= 64 && n <= 1<<20 && math.Abs(total) < 1<<50 && isInteger(total):
		return alternatingSum(a, start, n) + total*float64(1-2*(n&1))
	case op == kernel.Add && e != value.F64:
		// Regrouping is exact while every partial sum is an integer under 2⋆53.
		for n > 0 && math.Abs(total) < 1<<52 && float64(int64(total)) == total {
			block := int(min(int64(n), 1<<53>>(8*e.Size())))
			n -= block
			total += regrouped(t, op, a, start+n, block)
		}
	case e == value.Bit:
		if result, ok := foldBits(op, a.Words(), start, n, total); ok {
			return result
		}
	case (op == kernel.Minimum || op == kernel.Maximum) && n > 3:
		// With a NaN, the order matters.
		if extreme := regrouped(t, op, a, start, n); extreme == extreme {
			return op.Apply(extreme, total)
		}
	}
	switch a.Elem() {
	case value.I8:
		return foldInOrder(op, value.Data[int8](a)[start:start+n], total)
	case value.I16:
		return foldInOrder(op, value.Data[int16](a)[start:start+n], total)
	case value.I32:
		return foldInOrder(op, value.Data[int32](a)[start:start+n], total)
	case value.F64:
		return foldInOrder(op, a.Floats()[start:start+n], total)
	}
	var block [128]int8
	for n > 0 {
		part := block[:min(n, len(block))]
		n -= len(part)
		value.Read(part, a, start+n)
		total = foldInOrder(op, part, total)
	}
	return total
}

// alternatingSum is -´ of integers, few enough that it is exact.
func alternatingSum(a *value.Array, start, n int) float64 {
	switch a.Elem() {
	case value.I8:
		return alternate(value.Data[int8](a)[start : start+n])
	case value.I16:
		return alternate(value.Data[int16](a)[start : start+n])
	}
	return alternate(value.Data[int32](a)[start : start+n])
}

func alternate[T int8 | int16 | int32](elements []T) float64 {
	total, i := int64(0), 0
	for ; i+4 <= len(elements); i += 4 {
		four := (*[4]T)(elements[i:])
		total += (int64(four[0]) - int64(four[1])) + (int64(four[2]) - int64(four[3]))
	}
	for ; i < len(elements); i++ {
		total += int64(elements[i]) * int64(1-2*(i&1))
	}
	return float64(total)
}

func foldInOrder[T value.Numeric](op kernel.Op, elements []T, total float64) float64 {
	switch i := len(elements) - 1; op {
	case kernel.Add:
		for ; i >= 3; i -= 4 {
			four := (*[4]T)(elements[i-3:])
			total = float64(four[0]) + (float64(four[1]) + (float64(four[2]) + (float64(four[3]) + total)))
		}
		for ; i >= 0; i-- {
			total += float64(elements[i])
		}
	case kernel.Subtract:
		for ; i >= 0; i-- {
			total = float64(elements[i]) - total
		}
	case kernel.Multiply, kernel.And:
		for ; i >= 0; i-- {
			total *= float64(elements[i])
		}
	case kernel.Minimum:
		for ; i >= 0; i-- {
			if kept := total < float64(elements[i]); !kept {
				total = float64(elements[i])
			}
		}
	case kernel.Maximum:
		for ; i >= 0; i-- {
			if kept := total > float64(elements[i]); !kept {
				total = float64(elements[i])
			}
		}
	case kernel.Or:
		for ; i >= 0; i-- {
			total = (float64(elements[i]) + total) - float64(float64(elements[i])*total)
		}
	default:
		for ; i >= 0; i-- {
			total = op.Apply(float64(elements[i]), total)
		}
	}
	return total
}

// regrouped is the sum of integers, or the least or greatest of numbers other than bits.
// It is NaN if any of them is.
func regrouped(t *value.Thread, op kernel.Op, a *value.Array, start, n int) float64 {
	if e := a.Elem(); t != nil && e.Bytes(n) >= parallelBytes {
		return regroupedInParallel(t, op, a, start, n)
	}
	switch {
	case a.Elem() == value.Bit:
		return float64(kernel.CountOnes(a.Words(), start, n))
	case op == kernel.Add:
		return float64(kernel.Sum(a.Elem().Kernel(), address(a, start), n))
	}
	return kernel.Extreme(op, a.Elem().Kernel(), address(a, start), n)
}

func regroupedInParallel(t *value.Thread, op kernel.Op, a *value.Array, start, n int) float64 {
	var shared struct {
		sync.Mutex
		total float64
	}
	if op != kernel.Add {
		shared.total = a.At(start).Float()
	}
	t.Parallel(n, 256<<10>>a.Elem().LogBits(), func(lo, hi int) {
		part := regrouped(nil, op, a, start+lo, hi-lo)
		shared.Lock()
		if shared.total == shared.total {
			shared.total = op.Apply(part, shared.total)
		}
		shared.Unlock()
	})
	return shared.total
}
