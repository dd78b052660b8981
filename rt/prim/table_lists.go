package prim

import (
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// pairsAtoms reports whether the primitive is Pair on two atoms.
func pairsAtoms(glyph rune) bool { return glyph == '⋈' || glyph == '≍' || glyph == '∾' }

// pairs lists the pairs of elements of two borrowed arrays, both of numbers or both of
// characters: every combination, or else those in the same position.
func pairs(t *thread, w, x *array, every bool) *array {
	e, n := max(w.Elem(), x.Elem(), value.I8), x.Count()
	if every {
		n *= w.Count()
	}
	w, x = t.Convert(w.Value().Retain().Array(), e), t.Convert(x.Value().Retain().Array(), e)
	result := t.NewRoomyList(n)
	switch out := result.Values(); e.Size() {
	case 1:
		pairLanes[uint8](t, out, w, x, every)
	case 2:
		pairLanes[uint16](t, out, w, x, every)
	case 4:
		pairLanes[uint32](t, out, w, x, every)
	default:
		pairLanes[uint64](t, out, w, x, every)
	}
	t.ReleaseArray(w)
	t.ReleaseArray(x)
	return result
}

func pairLanes[T kernel.Lane](t *thread, out []Value, w, x *array, every bool) {
	lefts, rights := move.Lanes[T](w), move.Lanes[T](x)
	i, j, together := 0, 0, value.BoolInt(!every)
	for len(out) > 0 {
		batch := out[:min(len(out), move.ListBatch)]
		t.NewShortLists(batch, x.Elem(), 2)
		for _, pair := range batch {
			*(*[2]T)(pair.Array().Pointer()) = [2]T{lefts[i], rights[j]}
			if i, j = i+together, j+1; j == len(rights) {
				i, j = i+1, 0
			}
		}
		out = out[len(batch):]
	}
}

// joinTable lists lists∾⌜atoms, or atoms∾⌜lists if atomFirst. It borrows both, and gives
// nil unless the lists are short and of the same kind as the atoms.
func joinTable(t *thread, lists, atoms *array, atomFirst bool) *array {
	e, longest := max(atoms.Elem(), value.I8), 0
	for _, list := range lists.Values() {
		if !list.IsList() {
			return nil
		}
		e, longest = value.Wider(e, list.Array().Elem()), max(longest, list.Array().Count())
	}
	if e == value.General || e.Bytes(longest+1) > move.ShortListBytes {
		return nil
	}
	atoms = t.Convert(atoms.Value().Retain().Array(), e)
	result := t.NewRoomyList(lists.Count() * atoms.Count())
	switch out := result.Values(); e.Size() {
	case 1:
		joinLanes[uint8](t, out, lists.Values(), atoms, atomFirst)
	case 2:
		joinLanes[uint16](t, out, lists.Values(), atoms, atomFirst)
	case 4:
		joinLanes[uint32](t, out, lists.Values(), atoms, atomFirst)
	default:
		joinLanes[uint64](t, out, lists.Values(), atoms, atomFirst)
	}
	t.ReleaseArray(atoms)
	return result
}

type shortBuffer = [move.ShortListBytes]byte

func joinLanes[T kernel.Lane](t *thread, out, lists []Value, atoms *array, atomFirst bool) {
	e, lanes := atoms.Elem(), move.Lanes[T](atoms)
	model := t.NewList(e, move.ShortListBytes/e.Size())
	if atomFirst {
		prependLanes(t, out, lists, lanes, model)
	} else {
		appendLanes(t, out, lists, lanes, model)
	}
	t.ReleaseArray(model)
}

// appendLanes and prependLanes use model, which has the type of the results, as scratch.
func appendLanes[T kernel.Lane](t *thread, out, lists []Value, atoms []T, model *array) {
	size := model.Elem().Size()
	for i, list := range lists {
		n, row := list.Array().Count(), out[i*len(atoms):][:len(atoms)]
		move.Copy(model, 0, list.Array(), 0, n)
		t.NewShortLists(row, model.Elem(), n+1)
		for k, atom := range atoms {
			data := row[k].Array().Pointer()
			*(*shortBuffer)(data) = *(*shortBuffer)(model.Pointer())
			*(*T)(unsafe.Add(data, n*size)) = atom
		}
	}
}

func prependLanes[T kernel.Lane](t *thread, out, lists []Value, atoms []T, model *array) {
	// The lists are read once, into one block that each row goes through in sequence.
	block, counts := t.NewList(value.I8, len(lists)*move.ShortListBytes), t.NewList(value.I8, len(lists))
	buffers, lengths := unsafe.Slice((*shortBuffer)(block.Pointer()), len(lists)), counts.Bytes()
	for i, list := range lists {
		move.Copy(model, 1, list.Array(), 0, list.Array().Count())
		buffers[i], lengths[i] = *(*shortBuffer)(model.Pointer()), uint8(list.Array().Count()+1)
	}
	for k, atom := range atoms {
		row := out[k*len(lists):][:len(lists)]
		for i := 0; i < len(row); {
			end := i + 1
			for end < min(len(row), i+move.ListBatch) && lengths[end] == lengths[i] {
				end++
			}
			t.NewShortLists(row[i:end], model.Elem(), int(lengths[i]))
			for ; i < end; i++ {
				data := row[i].Array().Pointer()
				*(*shortBuffer)(data) = buffers[i]
				*(*T)(data) = atom
			}
		}
	}
	t.ReleaseArray(block)
	t.ReleaseArray(counts)
}
