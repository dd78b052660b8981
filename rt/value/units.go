package value

import "unsafe"

var (
	unitBits = [2][4]uint64{{0}, {1}}
	units    = [2]Array{
		{object: object{elem: Bit, class: viewClass}, count: 1, data: unsafe.Pointer(&unitBits[0]), fill: &nothingTag},
		{object: object{elem: Bit, class: viewClass}, count: 1, data: unsafe.Pointer(&unitBits[1]), fill: &nothingTag},
	}
)

// BitUnit is <0 or <1. Both are frozen, so a table of millions of them holds no more arrays.
func BitUnit(bit int) Value { return units[bit].Value() }
