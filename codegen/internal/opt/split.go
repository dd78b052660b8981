package opt

import "github.com/bqnc/bqnc/codegen/internal/ir"

// Go's compile time grows faster than the length of a function, here in statements.
const (
	longestOnce = 600
	longestHot  = 3000
	partSize    = 250
)

// split moves runs of statements out of long functions. The parts share the frame.
func split(p *ir.Program) {
	for _, fn := range p.Funcs {
		longest := longestHot
		if fn.Once {
			longest = longestOnce
		}
		if fn.Convention == ir.Kernel || sizeOf(fn.Body) <= longest {
			continue
		}
		region := fn.Outer
		if first, ok := fn.Body.Stmts[0].(*ir.Instr); ok && first.Op.Region != nil {
			region = first.Op.Region
		}
		(&splitter{p, fn, region}).block(fn.Body)
	}
}

type splitter struct {
	program *ir.Program
	fn      *ir.Func
	region  *ir.Region
}

func sizeOf(s ir.Stmt) int {
	size := 0
	ir.Walk(s, func(ir.Stmt) { size++ })
	return size
}

func (s *splitter) block(b *ir.Block) {
	var kept, run []ir.Stmt
	size := 0
	for _, stmt := range b.Stmts {
		if _, loop := stmt.(*ir.Loop); !loop && sizeOf(stmt) > 2*partSize {
			for _, child := range ir.Children(stmt) {
				s.block(child)
			}
		}
		if !s.movable(stmt) {
			kept, run, size = append(append(kept, run...), stmt), nil, 0
			continue
		}
		if run, size = append(run, stmt), size+sizeOf(stmt); size >= partSize {
			part := &ir.Func{
				Name: s.fn.Name + "Part", SourceName: s.fn.SourceName, Site: s.fn.Site,
				Outer: s.region, Once: s.fn.Once, Body: &ir.Block{Stmts: run},
			}
			s.program.Funcs = append(s.program.Funcs, part)
			kept, run, size = append(kept, ir.NewInstr(nil, ir.CallOf(part))), nil, 0
		}
	}
	b.Stmts = append(kept, run...)
}

// movable reports whether stmt is complete in itself: it jumps nowhere outside, and needs
// no parameter.
func (s *splitter) movable(stmt ir.Stmt) bool {
	ok, inside := !ir.Ends(stmt), map[ir.Stmt]bool{}
	ir.Walk(stmt, func(stmt ir.Stmt) {
		inside[stmt] = true
		switch stmt := stmt.(type) {
		case *ir.Jump:
			ok = ok && inside[stmt.Block]
		case *ir.Instr:
			ok = ok && stmt.Op.Region != s.region
		}
		ir.UsedVars(stmt, func(v *ir.Var) {
			for _, param := range s.fn.Params {
				ok = ok && v != param
			}
		})
	})
	return ok
}
