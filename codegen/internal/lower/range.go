package lower

import (
	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

func (l *lowerer) newInterval(n operand) *interval {
	count := l.emitInt(opNatural, l.value(n))
	return &interval{home: l.newHome(), count: count}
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
