package types

// CellRank is an operand of Rank: the rank of a cell, or if negative that of the frame.
type CellRank struct {
	Rank  int
	Known bool
}

// anyRank is a rank that no array exceeds.
const anyRank = 255

// MajorCells is the CellRank of Cells.
var MajorCells = CellRank{-1, true}

// FrameOf is the rank of the frame around the cells of x, or UnknownRank.
func (c CellRank) FrameOf(x *Type) int {
	switch rank := x.RankOrAtom(); {
	case rank == 0, c.Known && c.Rank >= anyRank:
		return 0
	case rank == UnknownRank || !c.Known:
		return UnknownRank
	case c.Rank < 0:
		return min(-c.Rank, rank)
	default:
		return max(rank-c.Rank, 0)
	}
}

// CellOf is the type of a cell of x. With no frame, that is x itself.
func (c CellRank) CellOf(x *Type) *Type {
	switch frame := c.FrameOf(x); frame {
	case 0:
		return x
	case UnknownRank:
		return Join(x.Only(^Arrays), ArrayOf(UnknownRank, x.Only(Arrays).Elem()))
	default:
		return ArrayOf(x.Rank-frame, x.Elem())
	}
}

// FrameRank is the rank of the longer of two frames, or UnknownRank.
func FrameRank(w, x *Type, wRank, xRank CellRank) int {
	a, b := wRank.FrameOf(w), xRank.FrameOf(x)
	if a == UnknownRank || b == UnknownRank {
		return UnknownRank
	}
	return max(a, b)
}

// Merged is the result of Cells or Rank. An empty frame may lose the axes of the cells.
func Merged(frame int, cell *Type) *Type {
	if cell.RankOrAtom() != 0 {
		frame = UnknownRank
	}
	return ArrayOf(frame, cell.Elem())
}
