package fast

import (
	"math/bits"

	"github.com/bqnc/bqnc/rt/prim"
	"github.com/bqnc/bqnc/rt/value"
)

// These serve the loop for {𝔽⍟𝔾∘𝔽_𝕣_𝔾∘𝔽⍟𝔾𝕩}, whose calls of 𝔽 are the leaves of complete
// binary trees of 1, 2, 4… leaves, numbered from 1.

// StartsTree reports whether leaf is the first of a whole tree.
func StartsTree(leaf int) bool { return leaf&(leaf-1) == 0 }

// AfterSubtree is the leaf that follows the largest subtree that starts at leaf.
func AfterSubtree(leaf int) int { return leaf + leaf&-leaf }

// RepeatSubtree consumes x, and repeats that subtree count times. A whole tree runs on into
// all the later ones.
func RepeatSubtree(t *thread, modifier, f, g value.Value, leaf int, count, x value.Value) value.Value {
	atop := func(f, g value.Value) value.Value { return value.Modify2(t, f, prim.AtopOp.Value(), g) }
	doubled := func(f value.Value) value.Value { return atop(value.Modify2(t, f, prim.RepeatOp.Value(), g), f) }
	for range bits.TrailingZeros(uint(leaf)) {
		f = doubled(f)
	}
	if StartsTree(leaf) {
		f = atop(value.Modify2(t, doubled(f), modifier, g), f)
	}
	return prim.Repeat1(t, f, value.Modify1(t, count, prim.ConstantOp.Value()), x)
}
