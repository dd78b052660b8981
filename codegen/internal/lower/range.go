package lower

import (
	"unicode"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

// longestLiteralRange is the longest ↕n that counts as a literal, as in 1+↕9 or 'a'+↕26.
const longestLiteralRange = 256

func (l *lowerer) newInterval(n operand) *interval {
	if count, ok := n.(ir.Number); ok && isSmallNatural(count) {
		return &interval{home: l.newHome(), count: count}
	}
	count := l.emitInt(opNatural, l.value(n))
	return &interval{home: l.newHome(), count: count}
}

func isSmallNatural(n ir.Number) bool {
	return n >= 0 && n <= longestLiteralRange && n == ir.Number(int(n))
}

// offsetRange is w+x as a constant, where one is a literal range and the other a literal
// that cannot make it fail; or nil.
func (l *lowerer) offsetRange(w, x operand) operand {
	if _, first := w.(*interval); first {
		w, x = x, w
	}
	r, isRange := x.(*interval)
	_, isNumber := w.(ir.Number)
	c, isChar := w.(ir.Char)
	if !isRange || r.count.Rep() == ir.Int || !isNumber && (!isChar || c > unicode.MaxRune-longestLiteralRange) {
		return nil
	}
	return l.construct(ir.PrimitiveOp('+', true), types.Dyad('+', w.Type(), r.Type()), l.value(w), l.value(r))
}

func (l *lowerer) newGrid(shape []operand) *grid {
	rows, columns := l.newInterval(shape[0]), l.newInterval(shape[1])
	return &grid{home: l.newHome(), rows: rows, columns: columns}
}

func isGrid(x operand) bool {
	_, ok := x.(*grid)
	return ok
}

func (l *lowerer) flatGrid(g *grid) *grid {
	return &grid{home: l.newHome(), rows: g.rows, columns: g.columns, flat: true}
}

func (l *lowerer) buildGrid(g *grid) ir.Atom {
	shape := l.emit(opNumberPair, types.ListOf(types.Integer), g.rows.count, g.columns.count)
	return l.value(l.shapedAs(g, l.emit(ir.PrimitiveOp('↕', false), (&grid{}).Type(), shape)))
}

// shapedAs is a table with the shape of g.
func (l *lowerer) shapedAs(g *grid, table operand) operand {
	if g.flat {
		return l.callRuntime('⥊', nothing, table)
	}
	return table
}

// mapGrid is F¨↕rows‿columns as a Table, which builds no index. An empty result is the
// grid itself, for its fill.
func (l *lowerer) mapGrid(m mapper, g *grid) operand {
	each := m.apply
	m.table, m.w, m.x = true, &source{count: g.rows}, source{count: g.columns}
	m.apply = func(row, column operand) operand { return each(nothing, l.newTuple([]operand{row, column})) }
	count := l.emitInt(opTableCount, g.rows.count, g.columns.count)
	return l.branch(l.test(ir.Comparison('=', asInt), count, ir.Number(0)), func() operand {
		return l.emit(ir.Copy, types.ArrayOf(g.Type().Rank, types.Never), l.buildGrid(g))
	}, func() operand { return l.shapedAs(g, l.mapLoop(m)) })
}
