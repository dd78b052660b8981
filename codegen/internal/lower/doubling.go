package lower

import (
	"strings"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

// doublingText is the While that BQN's documentation gives for implementations with a
// shallow stack. Each level of its recursion runs 𝔽 twice as often as the one before, so it
// cannot be specialised level by level.
const doublingText = "{𝔽⍟𝔾∘𝔽_𝕣_𝔾∘𝔽⍟𝔾𝕩}"

func (c *closure) isDoubling() bool {
	span := c.block.Span
	if c.block.Operands != 2 || span.End-span.Start > int32(2*len(doublingText)) {
		return false
	}
	return strings.ReplaceAll(c.scope.module.file.Source.Text[span.Start:span.End], " ", "") == doublingText
}

// doublingLoop makes the same calls as that modifier, in one loop. The calls of 𝔽 are the
// leaves of complete binary trees of 1, 2, 4… leaves, numbered from 1. 𝔾 runs before leaf p and
// gives the count for the largest subtree that starts there; a whole tree with count 0 ends it all.
func (l *lowerer) doublingLoop(c *closure, x operand) operand {
	l.note("loop", ir.Inlined, "")
	state := l.newChanging("state", l.here("while"), x, false)
	leaf := l.emitInt(ir.Copy, ir.Number(1))
	leaf.Name, leaf.Mutable = "leaf", true
	return l.untilLeft(state, func(leave func()) {
		current, at := l.load(state), l.emitInt(ir.Copy, leaf)
		count := l.callLikelyData(c.g, nothing, given(current))
		l.branch(l.isOne(count), func() operand {
			l.store(state, l.call(c.f, nothing, current))
			l.add(ir.NewStore(leaf, l.emitInt(opAddInt, at, ir.Number(1))))
			return nothing
		}, func() operand {
			if !count.Type().Is(types.Booleans) {
				l.unless(l.matches(ir.Number(0), count), func() {
					l.store(state, l.emit(opRepeatSubtree, types.Any, l.value(c.modifier), l.value(c.f), l.value(c.g), at, l.value(count), l.value(current)))
				})
			}
			l.when(l.test(opStartsTree, at), leave)
			l.add(ir.NewStore(leaf, l.emitInt(opAfterSubtree, at)))
			return nothing
		})
	})
}

func (l *lowerer) isOne(x operand) ir.Atom {
	if x.Type().Is(types.Booleans) {
		return l.value(x)
	}
	return l.matches(ir.Number(1), x)
}
