package arith

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// Scan is w F` x, and declines as Fold does.
func Scan(t *value.Thread, glyph rune, w, x value.Value) (value.Value, bool) {
	op, pervasive := opOf(glyph)
	if pervasive && w.IsNothing() && x.IsList() {
		if result := shortScan(t, op, x.Array()); result != nil {
			return result.Value(), true
		}
	}
	switch {
	case !pervasive:
	case x.IsList() && (w.IsNothing() || w.IsNumber()):
		if a, ok := asNumbers(t, op, x); ok {
			return scanList(t, op, w, a).Value(), true
		}
	case w.IsNothing():
		return ScanCells(t, glyph, x, x.Rank())
	}
	return value.Value{}, false
}

// ScanCells is F`⎉rank x, for a rank from 1 to that of x, and declines as Fold does.
func ScanCells(t *value.Thread, glyph rune, x value.Value, rank int) (value.Value, bool) {
	op, pervasive := opOf(glyph)
	a, ok := numbers(x)
	if !pervasive || !ok || rank < 1 || rank > a.Rank() {
		return value.Value{}, false
	}
	view, results := axisOf(a, rank), collector{count: a.Count()}
	switch {
	case view.length == 1:
		return x, true
	case view.inner == 1 && view.length >= wideCell:
		for start := 0; start < a.Count(); start += view.length {
			results.add(t, scanList(t, op, value.Nothing(), t.Slice(a, start, view.length)))
		}
	case (op <= kernel.Maximum || a.Elem() == value.Bit && (op == kernel.And || op == kernel.Or)) && view.inner >= wideCell/2:
		return scanWideCells(t, op, a, view).Value(), true
	case view.inner < wideCell:
		return scanNarrowCells(t, op, a, view).Value(), true
	default:
		var running value.Value
		for i := range view.outer * view.length {
			cell := t.Slice(a, i*view.inner, view.inner).Value()
			if i%view.length == 0 {
				t.Release(running)
				running = cell
			} else {
				running = dyad(t, op, running, cell)
			}
			results.add(t, running.Retain().Array())
		}
		t.Release(running)
	}
	results.list.ShapeLike(a)
	t.Release(x)
	return results.list.Value(), true
}

// onIntegers is a function that does for any integers what op does for type e.
func onIntegers(op kernel.Op, e value.Elem) kernel.Op {
	switch f := truthOf(op); {
	case e == value.Bit && f == kernel.TruthAnd:
		return kernel.Minimum
	case e == value.Bit && f == kernel.TruthOr:
		return kernel.Maximum
	}
	return op
}

// scanWideCells consumes a. Each result comes from the one a cell before it, so a
// kernel can run on through many cells, provided that one fills a vector.
func scanWideCells(t *value.Thread, op kernel.Op, a *value.Array, view axis) *value.Array {
	e, size := a.Elem(), view.length*view.inner
	op = onIntegers(op, e)
	work := max(e, value.I8)
	for view.inner*work.Size() < 64 {
		work++
	}
	result := destination(t, work, a)
	for done := 0; done < a.Count(); {
		if done%size == 0 {
			value.Copy(result, done, a, done, view.inner)
			done += view.inner
		}
		n, in, typ := size-done%size, address(a, done), e.Kernel()
		if e != work && (e == value.Bit || !kernel.Widens(op, work.Kernel(), work.Kernel(), typ)) {
			n, in, typ = min(n, blockBytes/work.Size()), address(result, done), work.Kernel()
			value.Copy(result, done, a, done, n)
		}
		before := kernel.Operand{Data: address(result, done-view.inner)}
		stored := combine(op, work.Kernel(), address(result, done), before, kernel.Operand{Data: in}, work.Kernel(), typ, n)
		if done += stored; stored < n {
			work++
			wider := t.NewLike(work, a)
			value.Copy(wider, 0, result, 0, done)
			t.Release(result.Value())
			result = wider
		}
	}
	t.Release(a.Value())
	if op >= kernel.Minimum {
		return t.Convert(result, e)
	}
	return result
}

// scanNarrowCells consumes a, and scans it in place in a type that cannot overflow.
func scanNarrowCells(t *value.Thread, op kernel.Op, a *value.Array, view axis) *value.Array {
	e := a.Elem()
	op = onIntegers(op, e)
	if e != value.F64 && (op == kernel.Minimum || op == kernel.Maximum) || op == kernel.Add && e <= value.I16 && view.length < 1<<16 {
		a = t.Own(t.Convert(a, value.I32))
		scanCellsInPlace(op, value.Data[int32](a), view)
	} else {
		a = t.Own(t.Convert(a, value.F64))
		scanCellsInPlace(op, a.Floats(), view)
	}
	return narrowed(t, op, e, a)
}

func scanCellsInPlace[T int32 | float64](op kernel.Op, elements []T, view axis) {
	integers := T(1)/2 == 0
	for size, step := view.length*view.inner, view.inner; len(elements) > 0; elements = elements[size:] {
		before, cells := elements[:size-step], elements[step:size]
		switch cells = cells[:len(before)]; {
		case op == kernel.Add:
			for i := range before {
				cells[i] += before[i]
			}
		case op == kernel.Minimum && integers:
			for i := range before {
				cells[i] = min(before[i], cells[i])
			}
		case op == kernel.Maximum && integers:
			for i := range before {
				cells[i] = max(before[i], cells[i])
			}
		default:
			for i := range before {
				cells[i] = T(op.Apply(float64(before[i]), float64(cells[i])))
			}
		}
	}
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
		return scanBits(t, op, a, uint64(first))
	case op != kernel.Add && op != kernel.Minimum && op != kernel.Maximum:
		return narrowed(t, op, e, scanFrom(t, op, a, first, value.F64))
	case e == value.Bit && op == kernel.Add && work != value.F64:
		work = max(work, value.ElemOfNumber(first+float64(kernel.CountOnes(a.Words(), 0, a.Count()))))
	}
	return scanFrom(t, op, a, first, max(work, value.I8))
}

// scanFrom consumes a, and scans it with the given first result, in type work or wider.
func scanFrom(t *value.Thread, op kernel.Op, a *value.Array, first float64, work value.Elem) *value.Array {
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
		scanned := kernel.Scan(op, work.Kernel(), address(result, done), from, in, running, n-done)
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

// scanBits consumes a, and scans it with the given first result.
func scanBits(t *value.Thread, op kernel.Op, a *value.Array, first uint64) *value.Array {
	result, f := destination(t, value.Bit, a), truthOf(op)
	out, in := result.Words(), a.Words()
	head := [1]uint64{in[0] >> 1}
	kernel.ScanBits(f, head[:], head[:], first)
	out[0] = head[0]<<1 | first
	if len(out) > 1 {
		kernel.ScanBits(f, out[1:], in[1:], out[0]>>63)
	}
	t.Release(a.Value())
	return result
}
