package main

import (
	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/reg"
)

func init() {
	family("product", func() {
		atEachLevel("addProduct", "func(out, addend, w, x *byte, scalar uint64, n int) (done int)", func(e *emitter) {
			d := newDyadic(e)
			addend := Load(Param("addend"), GP64())
			e.variant(0, "the product is rounded before it is added", func() {
				d.each(elemF64, func(w, x, r reg.VecPhysical) {
					VMULPD(x, w, r)
					VADDPD(d.load(d.at(addend, elemF64.size()), elemF64.size()), r, r)
				})
			})
		})
	})
}
