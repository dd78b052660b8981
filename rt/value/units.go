package value

import "unsafe"

// Uncounted arrays. Nothing changes or recycles them, so a bare header will do.
var (
	unitBits = [2][shortBytes / 8]uint64{{0}, {1}}
	units    = [2]Array{
		{object: object{elem: Bit}, count: 1, data: unsafe.Pointer(&unitBits[0])},
		{object: object{elem: Bit}, count: 1, data: unsafe.Pointer(&unitBits[1])},
	}
	noNumbers    = Array{object: object{elem: I8, rank: 1}, data: unsafe.Pointer(&unitBits[0])}
	noCharacters = Array{object: object{elem: C8, rank: 1}, data: unsafe.Pointer(&unitBits[0])}
)

// BitUnit is <0 or <1. Both are frozen, so a table of millions of them holds no more arrays.
func BitUnit(bit int) Value { return units[bit].Value() }

// EmptyLike is an empty list with the fill of model. For a flat model it allocates nothing.
func (t *Thread) EmptyLike(model *Array) *Array {
	switch {
	case model.elem.IsNumeric():
		return &noNumbers
	case model.elem.IsChar():
		return &noCharacters
	}
	empty := t.NewList(General, 0)
	empty.FillLike(model)
	return empty
}
