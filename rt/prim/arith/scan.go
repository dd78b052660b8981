package arith

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// Scan is w F` x, and declines as Fold does.
func Scan(t *value.Thread, glyph rune, w, x value.Value) (value.Value, bool) {
	op, pervasive := opOf(glyph)
	switch {
	case !pervasive:
		return value.Value{}, false
	case x.IsList():
	case w.IsNothing():
		return ScanCells(t, glyph, x, x.Rank())
	default:
		return scanCellsFrom(t, op, w, x)
	}
	a := x.Array()
	switch e, n := a.Elem(), a.Count(); {
	case !w.IsNothing() || n == 0:
	case e == value.Bit && truthOf(op) != 0:
		return scanBits(t, truthOf(op), a, *wordAt(a.Pointer(), 0)&1).Value(), true
	case e == value.Bit && op == kernel.Add && n <= kernel.Padding:
		return countUp(t, a).Value(), true
	case e != value.Bit && e.IsNumeric() && n <= fewToScan && isSimple(op):
		return scanFew(t, op, a).Value(), true
	}
	initial := w
	if w.IsArray() && w.Rank() == 0 {
		initial = w.Array().At(0)
	}
	if initial.IsNothing() || initial.IsNumber() {
		if a, ok := asNumbers(t, op, x); ok {
			t.Release(w)
			return scanList(t, op, initial, a).Value(), true
		}
	}
	return value.Value{}, false
}

// scanList consumes a list of numbers. w is a number or Nothing.
func scanList(t *value.Thread, op kernel.Op, w value.Value, a *value.Array) *value.Array {
	first := a.At(0).Float()
	if w.IsNumber() {
		first = op.Apply(w.Float(), first)
	}
	e, f := a.Elem(), truthOf(op)
	work := max(e, value.ElemOfNumber(first))
	switch {
	case work == value.Bit && f != 0:
		return scanBits(t, f, a, uint64(first))
	case op == kernel.Subtract && work != value.F64 && a.Count() > fewToScan && a.Count() <= 1<<20:
		// Every sum is exact, so each result is the first less the sum of the elements after it.
		base := value.Number(first + a.At(0).Float())
		return dyad(t, kernel.Subtract, base, scanList(t, kernel.Add, value.Nothing(), a).Value()).Array()
	case !isSimple(op):
		return narrowed(t, op, e, scanFrom(t, op, a, first, value.F64))
	case e == value.Bit && op == kernel.Add && work != value.F64:
		work = max(work, value.ElemOfNumber(first+float64(kernel.CountOnes(a.Words(), 0, a.Count()))))
	case op == kernel.Add && work < value.I32:
		// Sums that would overflow at once are not worth starting in the narrow type.
		work = max(work, value.ElemOfNumber(fold(nil, op, a, 0, min(a.Count(), fewToFold))*float64(min(a.Count()/fewToFold+1, 8))))
	}
	return scanFrom(t, op, a, first, max(work, value.I8))
}

// scanFrom consumes a, and scans it with the given first result, in type work or wider.
func scanFrom(t *value.Thread, op kernel.Op, a *value.Array, first float64, work value.Elem) *value.Array {
	padded := overwritable(a, work) || a.Elem() != work || !a.Writable()
	n, result := a.Count(), destination(t, work, a)
	// Vectors stay aligned if the loop can work out the first result for itself.
	running, done := first, 0
	switch {
	case op == kernel.Minimum || op == kernel.Maximum:
	case op == kernel.Add && first == a.At(0).Float():
		running = 0
	case op == kernel.Add && a.Elem() == value.Bit && work != value.F64 && result.Holds(value.Number(first-1)):
		running -= a.At(0).Float()
	default:
		result.Init(0, value.Number(first))
		done = 1
	}
	for done < n {
		from, in := a.Elem().Kernel(), address(a, done)
		if from == kernel.Bit && (op != kernel.Add || done > 0) {
			from, in = work.Kernel(), address(result, done)
			value.Copy(result, done, a, done, n-done)
		}
		scanned := kernel.Scan(op, work.Kernel(), address(result, done), from, in, running, n-done, padded && done == 0)
		if done += scanned; done == n {
			break
		}
		if scanned > 0 {
			running = result.At(done - 1).Float()
		}
		work++
		wider := t.NewList(work, n)
		value.Copy(wider, 0, result, 0, done)
		t.Release(result.Value())
		result = wider
	}
	t.Release(a.Value())
	return result
}
