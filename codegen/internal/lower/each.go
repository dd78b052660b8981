package lower

import (
	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

// source is an argument of Each, Table or Fold: an array, a range that need not exist,
// or one fixed element.
type source struct {
	array ir.Atom
	count *interval
	fixed operand
	// drained is set if each element is read once, through a reference that the loop owns.
	drained bool
	byCell  bool // its parts are major cells
}

func (l *lowerer) sourceOf(x operand) source {
	switch x := x.(type) {
	case *interval:
		return source{count: x}
	case *enclosed:
		return source{fixed: x.content}
	}
	switch t := x.Type(); {
	case !t.May(types.Arrays):
		return source{fixed: x}
	case !t.Is(types.Arrays):
		return source{array: l.emit(ir.AsArray, types.ArrayOf(t.RankOrAtom(), t.Elem()), l.value(x))}
	}
	return source{array: l.value(x)}
}

func (s source) typ() *types.Type {
	switch {
	case s.array != nil:
		return s.array.Type()
	case s.count != nil:
		return s.count.Type()
	}
	return types.ArrayOf(0, s.fixed.Type())
}

func (l *lowerer) countOf(s source) ir.Atom {
	if s.count != nil {
		return s.count.count
	}
	return l.emitInt(ir.Count, s.array)
}

func (l *lowerer) element(s source, index ir.Atom) operand {
	switch {
	case s.count != nil:
		return index
	case s.fixed != nil:
		return s.fixed
	case s.byCell:
		return l.emit(opCell, types.MajorCells.CellOf(s.array.Type()), s.array, index)
	case s.drained:
		return l.emit(ir.Take, s.array.Type().Elem(), s.array, index)
	}
	return l.emit(opAt, s.array.Type().Elem(), s.array, index)
}

// drain lets a loop that reads each element once move them out of an array that nothing
// else holds. They can then be updated in place, and are freed as the loop goes.
func (l *lowerer) drain(s source) source {
	if s.array != nil && s.array.Type().Elem().May(types.Arrays) {
		if _, constant := s.array.(*ir.Constant); !constant {
			s.array, s.drained = l.emit(ir.AsArray, s.array.Type().Whole(), s.array), true
		}
	}
	return s
}

// whole is the array of a source that is not fixed.
func (l *lowerer) whole(s source) ir.Atom {
	if s.count != nil {
		return l.value(s.count)
	}
	return s.array
}

// mapper is one use of Each or Table. Where only one argument varies, it is x, and
// apply supplies the other.
type mapper struct {
	construct string
	table     bool
	w         *source // nil unless both vary
	x         source
	keepsFill bool // an empty result has x's fill
	apply     func(w, x operand) operand
}

// mapping is F¨ or F⌜ as a loop, or nil to leave it to the runtime.
func (l *lowerer) mapping(d *derived, w, x operand) operand {
	m := mapper{construct: ir.ModifierName(d.glyph), table: d.glyph == '⌜' && !isNothing(w), keepsFill: isNothing(w)}
	m.apply = func(w, x operand) operand { return l.call(d.f, w, x) }
	if !m.table && unrolls(w, x) && weightOf(d.f) < maxWeight/maxUnrolled {
		l.note(m.construct, ir.Inlined, "")
		return l.elementwise(w, x, m.apply)
	}
	if !l.hasLoop(m.construct, d.f) || isFixed(x) && (isNothing(w) || isFixed(w)) {
		return nil
	}
	if g, ok := x.(*grid); ok && isNothing(w) {
		return l.mapGrid(m, g)
	}
	m.x = l.sourceOf(x)
	switch left := l.sourceOf(w); {
	case left.fixed != nil:
		m.table, m.apply = false, func(_, x operand) operand { return l.call(d.f, left.fixed, x) }
	case m.x.fixed != nil:
		right := m.x.fixed
		m.table, m.x, m.apply = false, left, func(_, w operand) operand { return l.call(d.f, w, right) }
	default:
		m.w = &left
	}
	return l.guardElements(m, l.isScalarFunction(d.f))
}

func isFixed(x operand) bool {
	_, unit := x.(*enclosed)
	return unit || !x.Type().May(types.Arrays)
}

func unrolls(w, x operand) bool {
	n, m := knownLength(w), knownLength(x)
	switch {
	case n < 0 && isFixed(w):
		n = m
	case m < 0 && isFixed(x):
		m = n
	}
	return n == m && n > 0 && n <= maxUnrolled
}

// isScalarFunction reports whether f looks like a function of numbers.
func (l *lowerer) isScalarFunction(f operand) bool {
	switch f := f.(type) {
	case *closure:
		facts := l.facts.blocks[f.block]
		return facts.scalar() && !facts.recursive && !takesListsApart(f.block) && l.shouldInline(f)
	case *primitive:
		return types.IsPervasive(f.glyph, true) || f.glyph == '⊢' || f.glyph == '⊣'
	case *derived:
		if !isScalarGlyph(f.glyph) {
			return false
		}
	case *systemValue:
		_, isMath := f.math()
		return isMath
	case ir.Atom:
		return f.Type().May(types.Numbers | types.Operations | types.Arrays)
	}
	for _, part := range partsOf(f) {
		if !l.isScalarFunction(part) {
			return false
		}
	}
	return true
}

// guardElements gives scalar code a typed loop, behind a test that the elements are numbers.
func (l *lowerer) guardElements(m mapper, scalar bool) operand {
	typed := m
	sources := []*source{&typed.x}
	if m.w != nil {
		left := *m.w
		typed.w, sources = &left, append(sources, &left)
	}
	var unknown []*source
	for _, s := range sources {
		elem := s.typ().Elem()
		scalar = scalar && elem.May(types.Numbers)
		if !elem.Is(types.Numbers) {
			unknown = append(unknown, s)
		}
	}
	if !scalar || len(unknown) == 0 || l.fallback {
		return l.mapLoop(m)
	}
	var condition ir.Atom
	for _, s := range unknown {
		condition = l.both(condition, l.test(opAreNumbers, s.array))
	}
	return l.branch(condition, func() operand {
		for _, s := range unknown {
			t := s.array.Type()
			s.array = l.emit(ir.Copy, types.ArrayOf(t.Rank, t.Elem().Only(types.Numbers)), s.array)
		}
		return l.mapLoop(typed)
	}, func() operand {
		l.fallback, l.context = true, l.here("general")
		return l.mapLoop(m)
	})
}

// mapLoop lowers the operand once, and then decides how it is run.
func (l *lowerer) mapLoop(m mapper) operand {
	start, rank := len(l.block.Stmts), m.x.typ().Rank
	if m.w == nil {
		m.x = l.drain(m.x)
	}
	n := l.countOf(m.x)
	total, rows := n, ir.Atom(nil)
	if m.w != nil {
		rank, rows = mappedRank(map[bool]rune{true: '⌜'}[m.table], m.w.typ(), m.x.typ()), l.countOf(*m.w)
		if m.table {
			total = l.emitInt(opTableCount, rows, n)
		} else {
			total = l.emitInt(opAgree, l.whole(*m.w), l.whole(m.x))
		}
	}
	results := l.newCollector(total)
	var step step
	run := func(w operand, xIndex ir.Atom) {
		x := l.element(m.x, xIndex)
		step = l.lowerStep(m, w, x)
		l.collect(results, step.result)
	}
	switch {
	case m.w == nil:
		l.repeatedly(&ir.Loop{Count: n}, func(i *ir.Var) { run(nothing, i) })
	case m.table:
		l.repeatedly(&ir.Loop{Count: rows}, func(i *ir.Var) {
			w := l.element(*m.w, i)
			l.repeatedly(&ir.Loop{Count: n}, func(j *ir.Var) { run(w, j) })
		})
	default:
		l.repeatedly(&ir.Loop{Count: total}, func(i *ir.Var) {
			run(l.element(*m.w, l.emitInt(opSpread, i, rows, total)), l.emitInt(opSpread, i, n, total))
		})
	}
	t := types.ArrayOf(rank, types.Never)
	if step.result != nil {
		t = types.ArrayOf(rank, step.result.Type())
	}
	if kernel, scalars := l.kernelOf(m, step); kernel != nil {
		l.block.Stmts = l.block.Stmts[:start]
		l.note(m.construct, ir.Fused, "")
		return l.callKernel(m, kernel, scalars, t)
	}
	if m.x.typ().Elem().Is(types.Scalars) {
		l.note(m.construct, ir.Typed, "")
	} else {
		l.note(m.construct, ir.Inlined, "")
	}
	return l.finishLoop(m, results, t)
}

// step is the code for one element.
type step struct {
	w, x   operand
	code   *ir.Block
	result operand
}

func (l *lowerer) lowerStep(m mapper, w, x operand) step {
	s := step{w: w, x: x, code: l.nested()}
	outer := l.block
	l.block = s.code
	s.result = m.apply(w, x)
	l.block = outer
	return s
}

func (l *lowerer) newCollector(count ir.Atom) *ir.Var {
	results := l.emitAs(opCollector, types.Never, ir.Collector, count)
	results.Name, results.Mutable = "results", true
	return results
}

func (l *lowerer) collect(results *ir.Var, x operand) {
	op := opCollect
	if isNumber(x) {
		op = opCollectNum
	}
	l.addTo(results, op, l.value(x))
}

// addTo changes a Collector. The change is dropped if the Collector is never finished.
func (l *lowerer) addTo(results *ir.Var, op *ir.Op, args ...ir.Atom) {
	add := ir.NewInstr(results, op, append([]ir.Atom{results}, args...)...)
	add.Assigns = true
	l.add(add)
}

func (l *lowerer) finishLoop(m mapper, results *ir.Var, t *types.Type) operand {
	switch {
	case m.table:
		return l.emit(opAsTable, t, results, l.whole(*m.w), l.whole(m.x))
	case m.w != nil:
		return l.emit(opAsPairs, t, results, l.whole(*m.w), l.whole(m.x))
	case m.x.count != nil:
		return l.emit(opAsRange, t, results)
	case m.keepsFill:
		return l.emit(opAsEach, t, results, m.x.array)
	}
	return l.emit(opAsPairs, t, results, m.x.array, m.x.array)
}
