package lower

import (
	"math"
	"slices"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

// maxWholeWeight is the largest tacit operand of Cells that gets no loop. The runtime applies
// nearly all such to every cell at once.
const maxWholeWeight = 4

// cells is F˘ or F⎉G as a loop, or nil to leave it to the runtime.
func (l *lowerer) cells(d *derived, w, x operand) operand {
	construct := ir.ModifierName(d.glyph)
	if !l.hasLoop(construct, d.f) || d.g != nil && !isData(d.g) {
		return nil
	}
	if l.fallback || isTacit(d.f) && weightOf(d.f) <= maxWholeWeight {
		l.note(construct, ir.Direct, "the runtime has a loop for this function")
		return nil
	}
	l.note(construct, ir.Inlined, "")
	var built loan
	op, args := ir.Runtime(ir.PkgPrim, "LoopOverCells", ir.Fails, borrowed, owned), []ir.Atom{ir.Nothing{}}
	if !callsBlock(d.f) {
		op.Effect, args[0] = effectOf(d.f), l.lend(&built, d.f)
	}
	if d.g != nil {
		op.Name, op.Params, args = "LoopOverRank", []ir.Mode{borrowed, borrowed, owned}, append(args, l.value(d.g))
	}
	loop := l.emitAs(giving(ir.CellLoop, op), types.Never, ir.CellLoop, append(args, l.value(w), l.value(x))...)
	loop.Name, loop.Mutable = "cells", true
	l.discard(built)
	wRank, xRank := cellRanks(d, isNothing(w))
	result := types.Never
	l.repeatedly(&ir.Loop{Count: l.emitInt(opCellCalls, loop)}, func(i *ir.Var) {
		left := l.cellOf(opLeftCell, loop, i, w, wRank)
		made := l.call(d.f, left, l.cellOf(opRightCell, loop, i, x, xRank))
		result = made.Type()
		l.do(opAddCell, loop, l.value(made))
	})
	return l.emit(opFinishCells, types.Merged(types.FrameRank(w.Type(), x.Type(), wRank, xRank), result), loop)
}

// cellOf is an argument for one call. One that is sure to have no frame stays as it is known.
func (l *lowerer) cellOf(op *ir.Op, loop, i *ir.Var, whole operand, rank types.CellRank) operand {
	if rank.FrameOf(whole.Type()) == 0 {
		return whole
	}
	return l.emit(op, rank.CellOf(whole.Type()), loop, i)
}

// cellRanks is what is known of the ranks that Cells or Rank applies to w and x.
func cellRanks(d *derived, monadic bool) (wRank, xRank types.CellRank) {
	if d.g == nil {
		return types.MajorCells, types.MajorCells
	}
	parts := []operand{d.g}
	if list, ok := d.g.(*tuple); ok && len(list.parts) >= 1 && len(list.parts) <= 3 {
		parts = list.parts
	}
	rank := func(i int) types.CellRank {
		n, constant := parts[i].(ir.Number)
		return types.CellRank{Rank: int(max(-math.MaxInt16, min(n, math.MaxInt16))), Known: constant}
	}
	n := len(parts)
	if monadic {
		return types.MajorCells, rank(int(boolean(n == 2)))
	}
	return rank(max(n-2, 0)), rank(n - 1)
}

// callsBlock reports whether a block is sure to be among the functions that f is made of.
func callsBlock(f operand) bool {
	switch f := f.(type) {
	case *closure:
		return true
	case *derived:
		if f.glyph == '◶' && slices.ContainsFunc(partsOf(f.g), callsBlock) {
			return true
		}
	case *tuple, *enclosed:
		return false
	}
	return slices.ContainsFunc(partsOf(f), callsBlock)
}
