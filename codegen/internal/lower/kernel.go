package lower

import (
	"slices"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

// maxKernelScalars is the length of a fast.Scalars.
const maxKernelScalars = 8

// kernelOf makes a loop over slices of float64 from a step that computes a number from
// numbers, and has no effect but to fail. The runtime feeds it blocks of any numeric
// array, on all cores. It also returns the outer variables to pass to it.
func (l *lowerer) kernelOf(m mapper, s step) (*ir.Func, []ir.Atom) {
	if s.result == nil || !isNumber(s.result) || !isNumber(s.x) || m.w != nil && !isNumber(s.w) {
		return nil, nil
	}
	result := l.value(s.result)
	free, ok := scalarInputs(s, result)
	if !ok || len(free) > maxKernelScalars {
		return nil, nil
	}
	fn := &ir.Func{Name: m.construct + "Kernel", Convention: ir.Kernel, Site: l.site, Outer: l.program.Root, Body: &ir.Block{}}
	l.program.Funcs = append(l.program.Funcs, fn)
	param := func(name string, t *types.Type, rep ir.Rep) *ir.Var {
		fn.Params = append(fn.Params, l.program.NewVarAs(name, t, rep, nil))
		return fn.Params[len(fn.Params)-1]
	}
	ws, xs, out := param("ws", types.Never, ir.Floats), param("xs", types.Never, ir.Floats), param("out", types.Never, ir.Floats)
	renamed := map[ir.Atom]*ir.Var{}
	local := func(block *ir.Block, of *ir.Var, op *ir.Op, args ...ir.Atom) {
		renamed[of] = l.program.NewVar(of.Name, of.Type(), nil)
		block.Add(ir.NewInstr(renamed[of], op, args...))
	}
	var scalars []ir.Atom
	for _, v := range free {
		scalars = append(scalars, v)
		local(fn.Body, v, ir.Copy, param(v.Name, v.Type(), ir.Float))
	}
	count := l.program.NewVarAs("", types.Integer, ir.Int, nil)
	loop := &ir.Loop{Index: l.program.NewVarAs("i", types.Integer, ir.Int, nil), Count: count, Body: &ir.Block{}, Site: l.site}
	switch {
	case m.table:
		local(fn.Body, s.w.(*ir.Var), ir.SliceIndex, ws, ir.Number(0))
	case m.w != nil:
		local(loop.Body, s.w.(*ir.Var), ir.SliceIndex, ws, loop.Index)
	}
	local(loop.Body, s.x.(*ir.Var), ir.SliceIndex, xs, loop.Index)
	loop.Body.Add(s.code, ir.NewInstr(nil, ir.SliceStore, out, loop.Index, result))
	ir.Walk(loop.Body, func(stmt ir.Stmt) {
		ir.Uses(stmt, func(atom *ir.Atom) {
			if v := renamed[*atom]; v != nil {
				*atom = v
			}
		})
	})
	fn.Body.Add(ir.NewInstr(count, ir.SliceLen, out), loop)
	return fn, scalars
}

// scalarInputs lists the outer variables that a step reads, if it deals in scalars alone
// and changes nothing outside.
func scalarInputs(s step, result ir.Atom) (free []*ir.Var, ok bool) {
	own := map[operand]bool{s.w: true, s.x: true}
	ok, fails, unbounded := true, false, false
	read := func(atom ir.Atom) {
		ok = ok && (atom.Rep().IsScalar() || atom.Rep() == ir.Raw)
		if v, variable := atom.(*ir.Var); variable && !own[v] && !slices.Contains(free, v) {
			free = append(free, v)
		}
	}
	ir.Walk(s.code, func(stmt ir.Stmt) {
		instr, _ := stmt.(*ir.Instr)
		if instr != nil && instr.Op.Effect == ir.Pure {
			// A value that is not a scalar will be pruned, or else its use is refused.
			if v := instr.Result(); v != nil && !v.Rep().IsScalar() && (!instr.Assigns || own[v]) {
				own[v] = true
				return
			}
		}
		ir.Uses(stmt, func(atom *ir.Atom) { read(*atom) })
		ir.SetVars(stmt, func(v *ir.Var) {
			ok = ok && v.Rep().IsScalar() && (instr == nil || !instr.Assigns || own[v])
			own[v] = true
		})
		if loop, isLoop := stmt.(*ir.Loop); isLoop {
			unbounded = unbounded || loop.Count == nil
		}
		if instr != nil {
			op := instr.Op
			fails = fails || op.Effect == ir.Fails
			ok = ok && !op.Thread && op.Form != ir.OnThread && op.Func == nil && op.Effect != ir.Calls
		}
	})
	read(result)
	// Nothing can stop a kernel, and after an error on one core, another's loop might never end.
	return free, ok && (!fails || !unbounded)
}

func (l *lowerer) callKernel(m mapper, kernel *ir.Func, scalars []ir.Atom, t *types.Type) operand {
	op, args := opMapNumbers, []ir.Atom{ir.FuncRef{Func: kernel}}
	if m.w != nil {
		op, args = opMapPairs, append(args, l.whole(*m.w))
		if m.table {
			op = opMapTable
		}
	}
	return l.emit(op, t, append(append(args, l.whole(m.x)), scalars...)...)
}
