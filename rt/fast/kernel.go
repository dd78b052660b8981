package fast

import (
	"time"

	"github.com/bqnc/bqnc/rt/value"
)

// Scalars is the variables from outside that a Kernel reads.
type Scalars [8]float64

// Kernel computes each number in out from those at the same place in ws and xs. In a table,
// ws[0] goes with all of xs. It has no effect but to fail, so it can run on any core, and again.
type Kernel func(ws, xs, out []float64, scalars *Scalars)

const (
	kernelBlock = 512 // elements: a multiple of 64, with three of them well inside L1
	probeBlock  = 64
)

// MapNumbers consumes x, an array of numbers, and is F¨x for the F of kernel.
func MapNumbers(t *thread, kernel Kernel, x value.Value, scalars ...float64) value.Value {
	if x = asNumbers(t, x); Count(x) == 0 {
		return x
	}
	m := mapping{kernel: kernel, x: x.Array(), count: Count(x)}
	list := m.run(t, scalars)
	list.ShapeLike(m.x)
	t.Release(x)
	return list.Value()
}

// MapPairs consumes two arrays of numbers, and is w F¨ x.
func MapPairs(t *thread, kernel Kernel, w, x value.Value, scalars ...float64) value.Value {
	w, x = asNumbers(t, w), asNumbers(t, x)
	m := mapping{kernel: kernel, w: w.Array(), x: x.Array(), count: Agree(w, x)}
	list := m.run(t, scalars)
	list.ShapeLike(frame(w, x))
	t.Release(w)
	t.Release(x)
	return list.Value()
}

// MapTable consumes two arrays of numbers, and is w F⌜ x.
func MapTable(t *thread, kernel Kernel, w, x value.Value, scalars ...float64) value.Value {
	w, x = asNumbers(t, w), asNumbers(t, x)
	m := mapping{kernel: kernel, w: w.Array(), x: x.Array(), count: TableCount(Count(w), Count(x)), table: true}
	result := tableShaped(t, m.run(t, scalars), w, x)
	t.Release(w)
	t.Release(x)
	return result
}

// asNumbers consumes an array of numbers, and returns it flat.
func asNumbers(t *thread, x value.Value) value.Value {
	if AreNumbers(x) {
		return x
	}
	return t.Squeeze(x.Array()).Value()
}

// mapping is one run of a Kernel.
type mapping struct {
	kernel Kernel
	w, x   *array
	count  int
	table  bool
}

// workspace is one goroutine's buffers: for w, x, the results and the scalars.
type workspace struct {
	buffer *array
	size   int
}

func newWorkspace(t *thread, size int, scalars []float64) workspace {
	space := workspace{t.NewList(value.F64, 3*size+len(Scalars{})), size}
	copy(space.buffer.Floats()[3*size:], scalars)
	return space
}

func (s workspace) part(i, n int) []float64 { return s.buffer.Floats()[i*s.size:][:n] }

// floats is n elements of a from start, in place or converted into scratch.
func floats(a *array, start int, scratch []float64) []float64 {
	if a.Elem() == value.F64 {
		return a.Floats()[start : start+len(scratch)]
	}
	value.Read(scratch, a, start)
	return scratch
}

// paired is floats for an argument of Each, whose elements may each go with several results.
func (m *mapping) paired(a *array, start int, scratch []float64) []float64 {
	if a == nil {
		return nil
	}
	if a.Count() == m.count {
		return floats(a, start, scratch)
	}
	run := m.count / a.Count()
	for i := 0; i < len(scratch); {
		n := a.At((start + i) / run).Float()
		for end := min(len(scratch), i+run-(start+i)%run); i < end; i++ {
			scratch[i] = n
		}
	}
	return scratch
}

// compute fills out with the results from start.
func (m *mapping) compute(space workspace, start int, out []float64) {
	scalars := (*Scalars)(space.part(3, len(Scalars{})))
	if !m.table {
		m.kernel(m.paired(m.w, start, space.part(0, len(out))), m.paired(m.x, start, space.part(1, len(out))), out, scalars)
		return
	}
	columns := m.x.Count()
	ws := space.part(0, 1)
	var xs []float64
	for row, column := start/columns, start%columns; len(out) > 0; row, column = row+1, 0 {
		n := min(len(out), columns-column)
		if len(xs) != columns || n != columns {
			xs = floats(m.x, column, space.part(1, n))
		}
		ws[0] = m.w.At(row).Float()
		m.kernel(ws, xs, out[:n], scalars)
		out = out[n:]
	}
}

// run is the list of all results.
func (m *mapping) run(t *thread, scalars []float64) *array {
	if m.count > 2*probeBlock {
		if list := (&mapping{m.kernel, m.w, m.x, m.count, m.table}).inBlocks(t, append([]float64(nil), scalars...)); list != nil {
			return list
		}
	}
	// A short run, or one that is going to fail and must do so at the first error.
	list := t.NewList(value.F64, m.count)
	space := newWorkspace(t, min(m.count, kernelBlock), scalars)
	for start := 0; start < m.count; start += kernelBlock {
		m.compute(space, start, list.Floats()[start:min(start+kernelBlock, m.count)])
	}
	t.Release(space.buffer.Value())
	return t.Squeeze(list)
}

// inBlocks is run for a long array, or nil if the kernel fails. It times a few elements,
// which also show the type to store results in.
func (m *mapping) inBlocks(t *thread, scalars []float64) *array {
	probe, space := t.NewList(value.F64, probeBlock), newWorkspace(t, probeBlock, scalars)
	began := time.Now()
	m.compute(space, 0, probe.Floats())
	took := time.Since(began)
	t.Release(space.buffer.Value())
	defer t.Release(probe.Value())
	for e, again := value.NarrowestElem(probe), true; again; {
		out := &output{array: t.NewList(e, m.count)}
		out.put(0, probe)
		if share(t, (m.count+probeBlock-1)/probeBlock, took, func(worker *thread, lo, hi int) bool {
			return m.fill(worker, out, scalars, lo*probeBlock, min(hi*probeBlock, m.count))
		}) {
			return out.array
		}
		t.Release(out.array.Value())
		// Going straight to I32 bounds the wasted work.
		e, again = out.widened()
		e = max(e, value.I32)
	}
	return nil
}

func (m *mapping) fill(t *thread, out *output, scalars []float64, lo, hi int) bool {
	space := newWorkspace(t, kernelBlock, scalars)
	var block *array
	if out.array.Elem() != value.F64 {
		block = value.Foreign(value.F64, nil, 0)
	}
	ok := true
	for start := lo; start < hi && ok; start += kernelBlock {
		n := min(kernelBlock, hi-start)
		if block == nil {
			m.compute(space, start, out.array.Floats()[start:start+n])
			continue
		}
		m.compute(space, start, space.part(2, n))
		block.Aim(space.buffer, 2*kernelBlock, n)
		ok = out.put(start, block)
	}
	t.Release(space.buffer.Value())
	return ok
}
