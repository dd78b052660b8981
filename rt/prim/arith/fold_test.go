package arith

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

func TestFoldsAndScansOfLists(t *testing.T) {
	b := newBed(t)
	for range 1200 {
		glyph, op := b.op()
		w, x := pick(b, value.Nothing(), b.source(false)()), b.model(b.shape(1), false)
		name := fmt.Sprintf("%s %c on %v", value.Describe(w), glyph, x.shape)
		b.check("fold "+name, func() value.Value { return b.accepted(Fold(b.t, glyph, w, b.store(x, len(x.elements) > 4))) }, func() model {
			total := w
			for _, element := range slices.Backward(x.elements) {
				total = b.step(op, element, total)
			}
			return model{atom: true, elements: []value.Value{total}}
		})
		b.check("scan "+name, func() value.Value { return b.accepted(Scan(b.t, glyph, w, b.store(x, len(x.elements) > 4))) }, func() model {
			result, running := model{shape: x.shape}, w
			for _, element := range x.elements {
				running = b.step(op, running, element)
				result.elements = append(result.elements, running)
			}
			return result
		})
	}
}

func TestFoldsOfPoints(t *testing.T) {
	b := newBed(t)
	for range 600 {
		glyph, op := b.op()
		shape, points := []int{1 + b.IntN(fewToConvert)}, make([]value.Value, 3+b.IntN(9))
		w := b.model(shape[:b.IntN(2)], false)
		w.atom = len(w.shape) == 0
		initial, want := value.Nothing(), model{shape: shape, elements: slices.Repeat([]value.Value{value.Nothing()}, shape[0])}
		if b.IntN(2) == 0 {
			initial, want.elements = b.store(w, false), slices.Repeat(w.elements, shape[0]/len(w.elements))
		}
		for i := range slices.Backward(points) {
			point := b.model(shape, false)
			points[i] = b.store(point, false)
			for j, element := range point.elements {
				want.elements[j] = b.step(op, element, want.elements[j])
			}
		}
		b.check(fmt.Sprintf("%c´ of %d lists of %v", glyph, len(points), shape),
			func() value.Value { return b.accepted(Fold(b.t, glyph, initial, b.t.List(points...))) }, func() model { return want })
	}
}

// step is w op x, or the one that is not Nothing.
func (b *bed) step(op kernel.Op, w, x value.Value) value.Value {
	switch {
	case w.IsNothing():
		return x
	case x.IsNothing():
		return w
	}
	return value.Number(op.Apply(w.Float(), x.Float()))
}

func TestFoldsAndScansOfCells(t *testing.T) {
	b := newBed(t)
	for range 1200 {
		glyph, op := b.op()
		x := b.model(b.shape(1+b.IntN(3)), false)
		at := b.IntN(len(x.shape))
		rank, length, inner := len(x.shape)-at, x.shape[at], value.Product(x.shape[at+1:])
		name := fmt.Sprintf("%c at rank %d of %v", glyph, rank, x.shape)
		b.check("insert "+name, func() value.Value { return b.accepted(FoldCells(b.t, glyph, b.store(x, false), rank)) }, func() model {
			result := model{shape: slices.Delete(slices.Clone(x.shape), at, at+1)}
			result.elements = slices.Repeat([]value.Value{value.Nothing()}, len(x.elements)/length)
			for i, element := range slices.Backward(x.elements) {
				total := &result.elements[i/inner/length*inner+i%inner]
				*total = b.step(op, element, *total)
			}
			return result
		})
		b.check("scan "+name, func() value.Value { return b.accepted(ScanCells(b.t, glyph, b.store(x, false), rank)) }, func() model {
			result := model{shape: x.shape, elements: slices.Clone(x.elements)}
			for i, element := range x.elements {
				if i/inner%length > 0 {
					result.elements[i] = b.step(op, result.elements[i-inner], element)
				}
			}
			return result
		})
	}
}

func TestFoldsAndScansOfCellsWithInitialValues(t *testing.T) {
	b := newBed(t)
	for range 2000 {
		glyph, op := b.op()
		x := b.model(b.shape(1+b.IntN(3)), false)
		cell := x.shape[1:]
		w, inner := b.model(cell[:b.IntN(len(cell)+1)], false), value.Product(cell)
		name := fmt.Sprintf("%v %c on %v", w.shape, glyph, x.shape)
		b.check("insert "+name, func() value.Value { return b.accepted(Insert(b.t, glyph, b.store(w, false), b.store(x, false))) }, func() model {
			result := model{shape: cell}
			for i := range inner {
				result.elements = append(result.elements, w.elements[i*len(w.elements)/inner])
			}
			for i, element := range slices.Backward(x.elements) {
				result.elements[i%inner] = b.step(op, element, result.elements[i%inner])
			}
			return result
		})
		w = b.model(cell, false)
		b.check("scan "+name, func() value.Value { return b.accepted(Scan(b.t, glyph, b.store(w, false), b.store(x, false))) }, func() model {
			all := slices.Clone(w.elements)
			for i, element := range x.elements {
				all = append(all, b.step(op, all[i], element))
			}
			return model{shape: x.shape, elements: all[inner:]}
		})
	}
}

func TestLongSumsKeepTheirOrder(t *testing.T) {
	b := newBed(t)
	const n = 5 << 20 // enough of the largest I32 to pass 2⋆53, where adding rounds
	list, want := b.t.NewList(value.I32, n), 0.0
	for i := range value.Data[int32](list) {
		value.Data[int32](list)[i] = math.MaxInt32
		want += math.MaxInt32
	}
	if got, _ := Fold(b.t, '+', value.Nothing(), list.Value()); got.Float() != want {
		t.Errorf("got %v, want %v", got.Float(), want)
	}
}
