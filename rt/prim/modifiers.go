package prim

import "github.com/bqnc/bqnc/rt/value"

// The 1-modifiers.
var (
	ConstantOp = operation{Header: value.Header{Kind: value.KindModifier1}, Code: &value.Code{
		Glyph: '˙',
		Monad: func(t *thread, self *operation, x Value) Value { return Constant1(t, self.F, x) },
		Dyad:  func(t *thread, self *operation, w, x Value) Value { return Constant2(t, self.F, w, x) },
	}}
	SwapOp = operation{Header: value.Header{Kind: value.KindModifier1}, Code: &value.Code{
		Glyph: '˜',
		Monad: func(t *thread, self *operation, x Value) Value { return Swap1(t, self.F, x) },
		Dyad:  func(t *thread, self *operation, w, x Value) Value { return Swap2(t, self.F, w, x) },
	}}
	CellsOp = operation{Header: value.Header{Kind: value.KindModifier1}, Code: &value.Code{
		Glyph: '˘',
		Monad: func(t *thread, self *operation, x Value) Value { return Cells1(t, self.F, x) },
		Dyad:  func(t *thread, self *operation, w, x Value) Value { return Cells2(t, self.F, w, x) },
	}}
	EachOp = operation{Header: value.Header{Kind: value.KindModifier1}, Code: &value.Code{
		Glyph: '¨',
		Monad: func(t *thread, self *operation, x Value) Value { return Each1(t, self.F, x) },
		Dyad:  func(t *thread, self *operation, w, x Value) Value { return Each2(t, self.F, w, x) },
	}}
	TableOp = operation{Header: value.Header{Kind: value.KindModifier1}, Code: &value.Code{
		Glyph: '⌜',
		Monad: func(t *thread, self *operation, x Value) Value { return Table1(t, self.F, x) },
		Dyad:  func(t *thread, self *operation, w, x Value) Value { return Table2(t, self.F, w, x) },
	}}
	UndoOp = operation{Header: value.Header{Kind: value.KindModifier1}, Code: &value.Code{
		Glyph: '⁼',
		Monad: func(t *thread, self *operation, x Value) Value { return Undo1(t, self.F, x) },
		Dyad:  func(t *thread, self *operation, w, x Value) Value { return Undo2(t, self.F, w, x) },
	}}
	FoldOp = operation{Header: value.Header{Kind: value.KindModifier1}, Code: &value.Code{
		Glyph: '´',
		Monad: func(t *thread, self *operation, x Value) Value { return Fold1(t, self.F, x) },
		Dyad:  func(t *thread, self *operation, w, x Value) Value { return Fold2(t, self.F, w, x) },
	}}
	InsertOp = operation{Header: value.Header{Kind: value.KindModifier1}, Code: &value.Code{
		Glyph: '˝',
		Monad: func(t *thread, self *operation, x Value) Value { return Insert1(t, self.F, x) },
		Dyad:  func(t *thread, self *operation, w, x Value) Value { return Insert2(t, self.F, w, x) },
	}}
	ScanOp = operation{Header: value.Header{Kind: value.KindModifier1}, Code: &value.Code{
		Glyph: '`',
		Monad: func(t *thread, self *operation, x Value) Value { return Scan1(t, self.F, x) },
		Dyad:  func(t *thread, self *operation, w, x Value) Value { return Scan2(t, self.F, w, x) },
	}}
)

// The 2-modifiers.
var (
	AtopOp = operation{Header: value.Header{Kind: value.KindModifier2}, Code: &value.Code{
		Glyph: '∘',
		Monad: func(t *thread, self *operation, x Value) Value { return Atop1(t, self.F, self.H, x) },
		Dyad:  func(t *thread, self *operation, w, x Value) Value { return Atop2(t, self.F, self.H, w, x) },
	}}
	OverOp = operation{Header: value.Header{Kind: value.KindModifier2}, Code: &value.Code{
		Glyph: '○',
		Monad: func(t *thread, self *operation, x Value) Value { return Over1(t, self.F, self.H, x) },
		Dyad:  func(t *thread, self *operation, w, x Value) Value { return Over2(t, self.F, self.H, w, x) },
	}}
	BeforeOp = operation{Header: value.Header{Kind: value.KindModifier2}, Code: &value.Code{
		Glyph: '⊸',
		Monad: func(t *thread, self *operation, x Value) Value { return Before1(t, self.F, self.H, x) },
		Dyad:  func(t *thread, self *operation, w, x Value) Value { return Before2(t, self.F, self.H, w, x) },
	}}
	AfterOp = operation{Header: value.Header{Kind: value.KindModifier2}, Code: &value.Code{
		Glyph: '⟜',
		Monad: func(t *thread, self *operation, x Value) Value { return After1(t, self.F, self.H, x) },
		Dyad:  func(t *thread, self *operation, w, x Value) Value { return After2(t, self.F, self.H, w, x) },
	}}
	UnderOp = operation{Header: value.Header{Kind: value.KindModifier2}, Code: &value.Code{
		Glyph: '⌾',
		Monad: func(t *thread, self *operation, x Value) Value { return Under1(t, self.F, self.H, x) },
		Dyad:  func(t *thread, self *operation, w, x Value) Value { return Under2(t, self.F, self.H, w, x) },
	}}
	ValencesOp = operation{Header: value.Header{Kind: value.KindModifier2}, Code: &value.Code{
		Glyph: '⊘',
		Monad: func(t *thread, self *operation, x Value) Value { return Valences1(t, self.F, self.H, x) },
		Dyad:  func(t *thread, self *operation, w, x Value) Value { return Valences2(t, self.F, self.H, w, x) },
	}}
	ChooseOp = operation{Header: value.Header{Kind: value.KindModifier2}, Code: &value.Code{
		Glyph: '◶',
		Monad: func(t *thread, self *operation, x Value) Value { return Choose1(t, self.F, self.H, x) },
		Dyad:  func(t *thread, self *operation, w, x Value) Value { return Choose2(t, self.F, self.H, w, x) },
	}}
	RankOp = operation{Header: value.Header{Kind: value.KindModifier2}, Code: &value.Code{
		Glyph: '⎉',
		Monad: func(t *thread, self *operation, x Value) Value { return Rank1(t, self.F, self.H, x) },
		Dyad:  func(t *thread, self *operation, w, x Value) Value { return Rank2(t, self.F, self.H, w, x) },
	}}
	DepthOp = operation{Header: value.Header{Kind: value.KindModifier2}, Code: &value.Code{
		Glyph: '⚇',
		Monad: func(t *thread, self *operation, x Value) Value { return Depth1(t, self.F, self.H, x) },
		Dyad:  func(t *thread, self *operation, w, x Value) Value { return Depth2(t, self.F, self.H, w, x) },
	}}
	RepeatOp = operation{Header: value.Header{Kind: value.KindModifier2}, Code: &value.Code{
		Glyph: '⍟',
		Monad: func(t *thread, self *operation, x Value) Value { return Repeat1(t, self.F, self.H, x) },
		Dyad:  func(t *thread, self *operation, w, x Value) Value { return Repeat2(t, self.F, self.H, w, x) },
	}}
	CatchOp = operation{Header: value.Header{Kind: value.KindModifier2}, Code: &value.Code{
		Glyph: '⎊',
		Monad: func(t *thread, self *operation, x Value) Value { return Catch1(t, self.F, self.H, x) },
		Dyad:  func(t *thread, self *operation, w, x Value) Value { return Catch2(t, self.F, self.H, w, x) },
	}}
)
