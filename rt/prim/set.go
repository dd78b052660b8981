package prim

import (
	"github.com/bqnc/bqnc/rt/prim/internal/amend"
	"github.com/bqnc/bqnc/rt/prim/selection"
	"github.com/bqnc/bqnc/rt/value"
)

// SetPick is v⌾(index⊸⊑)𝕩 for data v. It consumes all three and works in place on a
// Writable 𝕩. If it fails, 𝕩 is neither changed nor released.
func SetPick(t *thread, index, v, x Value) Value {
	if x.IsArray() {
		if i, ok := position(index, x.Array()); ok {
			result := amend.Element(t, x.Array(), i, v)
			t.Release(index)
			return result.Value()
		}
	}
	return set(t, step{PickOp.Value(), index}, v, x)
}

// SetSelect is v⌾(index⊸⊏)𝕩 for data v, on the same terms as SetPick.
func SetSelect(t *thread, index, v, x Value) Value {
	if x.Rank() > 0 && index.IsNumber() {
		a := x.Array()
		if i, ok := alongAxis(index, a.Len()); ok {
			cell := requireShape(v, a.Shape()[1:], selectName)
			return amend.Run(t, a, i*cell.Count(), cell).Value()
		}
	}
	if x.IsList() && v.IsArray() && selection.AreIndices(index, x.Array()) && v.Array().SameShape(index.Array()) {
		result := change{f: value.Nothing()}.storeSelected(t, index, v.Array(), x.Array(), selectName)
		t.Release(index)
		return result
	}
	return set(t, step{SelectOp.Value(), index}, v, x)
}

// FillSelect is k¨⌾(index⊸⊏)𝕩 for data k, on the same terms as SetPick.
func FillSelect(t *thread, index, k, x Value) Value {
	var result Value
	if x.IsList() && selection.AreIndices(index, x.Array()) {
		result = amend.SelectedAlike(t, x.Array(), index.Array(), k).Value()
		t.Release(index)
	} else {
		result = SetSelect(t, index, Each1(t, k, selection.Select(t, index.Retain(), x.Retain())), x)
	}
	t.Release(k)
	return result
}

// set relies on a lone step failing, if it does, before it stores anything.
func set(t *thread, s step, v, x Value) Value {
	result := change{value.Nothing(), v}.through(t, []step{s}, x)
	t.Release(s.w)
	return result
}
