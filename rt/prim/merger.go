package prim

import (
	"slices"

	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// merger is Merge (>) for cells that arrive one at a time, in a frame that is not empty.
// It writes them straight into the result.
type merger struct {
	frame     []int
	result    *array
	cellShape []int
	next      int
	prototype Value // of the fill that all cells so far share
	mismatch  []int // the first cell shape that differed; the operand's remaining calls still run
}

// prototypeWithin stands for the fill that v has as a cell.
func prototypeWithin(v Value) Value {
	if v.IsArray() {
		return v.Array().Prototype()
	}
	return v
}

func elemWithin(v Value) value.Elem {
	if v.IsArray() {
		return v.Array().Elem()
	}
	return value.ElemOf(v)
}

// add consumes the next cell.
func (m *merger) add(t *thread, cell Value) {
	switch result := m.result; {
	case result == nil:
		m.addAny(t, cell)
	case cell.IsNumber() && len(m.cellShape) == 0 && result.Elem().IsNumeric() && result.TryStore(m.next, cell.Float()):
		m.next++
	case cell.IsList() && len(m.cellShape) == 1 && cell.Array().Count() == m.cellShape[0] && cell.Array().Elem() == result.Elem() && result.Elem() != value.General:
		move.Copy(result, m.next, cell.Array(), 0, cell.Array().Count())
		m.next += cell.Array().Count()
		t.ReleaseArray(cell.Array())
	default:
		m.addAny(t, cell)
	}
}

func (m *merger) addAny(t *thread, cell Value) {
	e := elemWithin(cell)
	switch {
	case m.result == nil:
		m.start(t, cell, e)
	case m.mismatch != nil || !slices.Equal(cell.Shape(), m.cellShape):
		if m.mismatch == nil {
			m.mismatch = append([]int{}, cell.Shape()...)
		}
		t.Release(cell)
		return
	case e != m.result.Elem() || e == value.General:
		m.admit(t, prototypeWithin(cell), e)
	}
	if !cell.IsArray() {
		m.result.Init(m.next, cell)
		m.next++
		return
	}
	a := cell.Array()
	move.Copy(m.result, m.next, a, 0, a.Count())
	m.next += a.Count()
	t.Release(cell)
}

// addAll consumes the cells of another merger, and reports false if any shape differs.
func (m *merger) addAll(t *thread, more *merger) bool {
	if m.mismatch != nil || more.mismatch != nil || !slices.Equal(m.cellShape, more.cellShape) {
		return false
	}
	m.admit(t, more.prototype, more.result.Elem())
	move.Copy(m.result, m.next, more.result, 0, more.next)
	m.next += more.next
	t.ReleaseArray(more.result)
	t.Release(more.prototype)
	return true
}

func (m *merger) start(t *thread, cell Value, e value.Elem) {
	m.result = t.NewFramed(e, m.frame, cell.Shape())
	m.cellShape = m.result.Shape()[len(m.frame):]
	m.prototype = prototypeWithin(cell).Retain()
}

// admit widens the result to hold a cell, and drops the fill if the cell's differs.
func (m *merger) admit(t *thread, prototype Value, e value.Elem) {
	if e = value.Wider(e, m.result.Elem()); e != m.result.Elem() {
		wider := t.NewLike(e, m.result)
		value.Copy(wider, 0, m.result, 0, m.next)
		t.Release(m.result.Value())
		m.result, m.cellShape = wider, wider.Shape()[len(m.frame):]
	}
	if e == value.General && !m.prototype.IsNothing() && !sameFill(t, m.prototype, prototype) {
		t.Release(m.prototype)
		m.prototype = value.Nothing()
	}
}

// sameFill reports whether two prototypes stand for one fill.
func sameFill(t *thread, a, b Value) bool {
	switch {
	case a.Kind() != b.Kind():
		return false
	case !a.IsArray() || a.Same(b):
		return true
	case !slices.Equal(a.Shape(), b.Shape()):
		return false
	case isFlat(a) && isFlat(b):
		return a.Array().Count() == 0 || a.Array().Elem().IsChar() == b.Array().Elem().IsChar()
	}
	t.Enter(value.WalkFrame)
	i, n := 0, a.Array().Count()
	for i < n && sameFill(t, a.Array().At(i), b.Array().At(i)) {
		i++
	}
	t.Leave(value.WalkFrame)
	return i == n
}

func (m *merger) finish(t *thread) Value {
	m.result.SetPrototype(m.prototype)
	t.Release(m.prototype)
	return m.result.Value()
}
