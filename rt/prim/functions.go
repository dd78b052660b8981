package prim

import (
	"github.com/bqnc/bqnc/rt/prim/arith"
	"github.com/bqnc/bqnc/rt/prim/search"
	"github.com/bqnc/bqnc/rt/prim/selection"
	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

// The functions whose dyad is arithmetic.
var (
	AddOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '+',
		Monad: func(t *thread, _ *operation, x Value) Value { return arith.Conjugate(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return arith.Add(t, w, x) },
	}}
	SubtractOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '-',
		Monad: func(t *thread, _ *operation, x Value) Value { return arith.Negate(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return arith.Subtract(t, w, x) },
	}}
	MultiplyOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '×',
		Monad: func(t *thread, _ *operation, x Value) Value { return arith.Sign(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return arith.Multiply(t, w, x) },
	}}
	DivideOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '÷',
		Monad: func(t *thread, _ *operation, x Value) Value { return arith.Reciprocal(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return arith.Divide(t, w, x) },
	}}
	PowerOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '⋆',
		Monad: func(t *thread, _ *operation, x Value) Value { return arith.Exponential(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return arith.Power(t, w, x) },
	}}
	RootOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '√',
		Monad: func(t *thread, _ *operation, x Value) Value { return arith.SquareRoot(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return arith.Root(t, w, x) },
	}}
	MinimumOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '⌊',
		Monad: func(t *thread, _ *operation, x Value) Value { return arith.Floor(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return arith.Minimum(t, w, x) },
	}}
	MaximumOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '⌈',
		Monad: func(t *thread, _ *operation, x Value) Value { return arith.Ceiling(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return arith.Maximum(t, w, x) },
	}}
	ModulusOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '|',
		Monad: func(t *thread, _ *operation, x Value) Value { return arith.AbsoluteValue(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return arith.Modulus(t, w, x) },
	}}
	SpanOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '¬',
		Monad: func(t *thread, _ *operation, x Value) Value { return arith.Not(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return arith.Span(t, w, x) },
	}}
	AndOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '∧',
		Monad: func(t *thread, _ *operation, x Value) Value { return search.SortUp(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return arith.And(t, w, x) },
	}}
	OrOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '∨',
		Monad: func(t *thread, _ *operation, x Value) Value { return search.SortDown(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return arith.Or(t, w, x) },
	}}
	LessThanOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '<',
		Monad: func(t *thread, _ *operation, x Value) Value { return structure.Enclose(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return arith.LessThan(t, w, x) },
	}}
	GreaterThanOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '>',
		Monad: func(t *thread, _ *operation, x Value) Value { return structure.Merge(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return arith.GreaterThan(t, w, x) },
	}}
	NotEqualsOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '≠',
		Monad: func(t *thread, _ *operation, x Value) Value { return structure.Length(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return arith.NotEquals(t, w, x) },
	}}
	EqualsOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '=',
		Monad: func(t *thread, _ *operation, x Value) Value { return structure.Rank(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return arith.Equals(t, w, x) },
	}}
	LessOrEqualOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '≤',
		Monad: needsLeft,
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return arith.LessOrEqual(t, w, x) },
	}}
	GreaterOrEqualOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '≥',
		Monad: needsLeft,
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return arith.GreaterOrEqual(t, w, x) },
	}}
)

// The structural functions.
var (
	RightOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '⊢',
		Monad: func(t *thread, _ *operation, x Value) Value { return structure.Identity(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return structure.Right(t, w, x) },
	}}
	LeftOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '⊣',
		Monad: func(t *thread, _ *operation, x Value) Value { return structure.Identity(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return structure.Left(t, w, x) },
	}}
	ReshapeOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '⥊',
		Monad: func(t *thread, _ *operation, x Value) Value { return structure.Deshape(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return structure.Reshape(t, w, x) },
	}}
	JoinToOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '∾',
		Monad: func(t *thread, _ *operation, x Value) Value { return structure.Join(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return structure.JoinTo(t, w, x) },
	}}
	CoupleOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '≍',
		Monad: func(t *thread, _ *operation, x Value) Value { return structure.Solo(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return structure.Couple(t, w, x) },
	}}
	PairOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '⋈',
		Monad: func(t *thread, _ *operation, x Value) Value { return structure.Enlist(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return structure.Pair(t, w, x) },
	}}
	TakeOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '↑',
		Monad: func(t *thread, _ *operation, x Value) Value { return structure.Prefixes(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return structure.Take(t, w, x) },
	}}
	DropOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '↓',
		Monad: func(t *thread, _ *operation, x Value) Value { return structure.Suffixes(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return structure.Drop(t, w, x) },
	}}
	WindowsOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '↕',
		Monad: func(t *thread, _ *operation, x Value) Value { return structure.Range(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return structure.Windows(t, w, x) },
	}}
	ShiftBeforeOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '»',
		Monad: func(t *thread, _ *operation, x Value) Value { return structure.Nudge(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return structure.ShiftBefore(t, w, x) },
	}}
	ShiftAfterOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '«',
		Monad: func(t *thread, _ *operation, x Value) Value { return structure.NudgeBack(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return structure.ShiftAfter(t, w, x) },
	}}
	RotateOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '⌽',
		Monad: func(t *thread, _ *operation, x Value) Value { return structure.Reverse(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return structure.Rotate(t, w, x) },
	}}
	ReorderAxesOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '⍉',
		Monad: func(t *thread, _ *operation, x Value) Value { return structure.Transpose(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return structure.ReorderAxes(t, w, x) },
	}}
	ReplicateOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '/',
		Monad: func(t *thread, _ *operation, x Value) Value { return selection.Indices(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return selection.Replicate(t, w, x) },
	}}
	SelectOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '⊏',
		Monad: func(t *thread, _ *operation, x Value) Value { return selection.FirstCell(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return selection.Select(t, w, x) },
	}}
	PickOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '⊑',
		Monad: func(t *thread, _ *operation, x Value) Value { return selection.First(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return selection.Pick(t, w, x) },
	}}
	GroupOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '⊔',
		Monad: func(t *thread, _ *operation, x Value) Value { return selection.GroupIndices(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return selection.Group(t, w, x) },
	}}
)

// The functions that compare, search and assert.
var (
	MatchOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '≡',
		Monad: func(t *thread, _ *operation, x Value) Value { return structure.Depth(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return search.Match(t, w, x) },
	}}
	NotMatchOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '≢',
		Monad: func(t *thread, _ *operation, x Value) Value { return structure.Shape(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return search.NotMatch(t, w, x) },
	}}
	BinsUpOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '⍋',
		Monad: func(t *thread, _ *operation, x Value) Value { return search.GradeUp(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return search.BinsUp(t, w, x) },
	}}
	BinsDownOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '⍒',
		Monad: func(t *thread, _ *operation, x Value) Value { return search.GradeDown(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return search.BinsDown(t, w, x) },
	}}
	IndexOfOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '⊐',
		Monad: func(t *thread, _ *operation, x Value) Value { return search.Classify(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return search.IndexOf(t, w, x) },
	}}
	ProgressiveIndexOfOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '⊒',
		Monad: func(t *thread, _ *operation, x Value) Value { return search.OccurrenceCount(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return search.ProgressiveIndexOf(t, w, x) },
	}}
	MemberOfOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '∊',
		Monad: func(t *thread, _ *operation, x Value) Value { return search.MarkFirsts(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return search.MemberOf(t, w, x) },
	}}
	FindOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '⍷',
		Monad: func(t *thread, _ *operation, x Value) Value { return search.Deduplicate(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return search.Find(t, w, x) },
	}}
	AssertOp = operation{Header: value.Header{Kind: value.KindFunction}, Code: &value.Code{
		Glyph: '!',
		Monad: func(t *thread, _ *operation, x Value) Value { return Assert(t, x) },
		Dyad:  func(t *thread, _ *operation, w, x Value) Value { return AssertWith(t, w, x) },
	}}
)

func needsLeft(_ *thread, self *operation, _ Value) Value {
	value.Fail("%c𝕩: this function needs a left argument", self.Glyph)
	return Value{}
}
