package emit

import (
	"github.com/dave/jennifer/jen"

	"github.com/bqnc/bqnc/codegen/internal/ir"
)

func (w *writer) block(b *ir.Block) []jen.Code {
	var code []jen.Code
	for _, s := range b.Stmts {
		// The cases that return before any call, as the base of a recursion does, are free.
		if b == w.fn.Body && w.fn.Guarded && !w.entered && makesCalls(s) {
			code, w.entered = append(code, jen.Id("t").Dot("Enter").Call(jen.Lit(w.stackCost))), true
		}
		if instr, ok := s.(*ir.Instr); ok && (w.isSilent(instr) || w.folded[instr.Result()] == instr) {
			continue
		}
		if jump, ok := s.(*ir.Jump); ok && jump.Returns() && w.entered {
			code = append(code, jen.Id("t").Dot("Leave").Call(jen.Lit(w.stackCost)))
		}
		code = append(code, w.annotate(s)...)
		switch s := s.(type) {
		case *ir.Instr:
			code = append(code, w.instr(s))
		case *ir.Block:
			code = append(code, w.leavable(s))
		case *ir.Branch:
			code = append(code, w.branch(s)...)
		case *ir.Loop:
			code = append(code, w.loop(s, s))
		case *ir.Jump:
			code = append(code, w.jump(s))
		}
	}
	if b == w.fn.Body && w.entered && !b.Ends() {
		code = append(code, jen.Id("t").Dot("Leave").Call(jen.Lit(w.stackCost)))
	}
	return code
}

func makesCalls(s ir.Stmt) bool {
	calls := false
	ir.WalkInstrs(s, func(instr *ir.Instr) { calls = calls || instr.Op.Func != nil || instr.Op.Effect == ir.Calls })
	return calls
}

// annotate quotes the source line of s if that is new, and marks where s came from.
func (w *writer) annotate(s ir.Stmt) []jen.Code {
	site, fails := w.origin(s)
	if instr, ok := s.(*ir.Instr); site == nil || site.Span.End == 0 || ok && instr.Op.Region != nil {
		return nil
	}
	var code []jen.Code
	if line := w.sources.lineOf(site); line != w.lastLine {
		w.lastLine = line
		code = append(code, w.sources.comment(line))
	}
	if _, labelled := s.(*ir.Loop); labelled {
		return code
	}
	return append(code, w.mark(site, fails))
}

func (w *writer) instr(instr *ir.Instr) jen.Code {
	op, dst := instr.Op, instr.Result()
	switch {
	case op.Region != nil:
		return w.openFrame(op.Region)
	case op.Frame != nil && dst == nil:
		return w.keepFrame(op.Frame)
	case op == ir.Declare:
		return jen.Var().Add(w.variable(dst), w.goType(dst.Rep()))
	case op == ir.Unreachable:
		return jen.Panic(jen.Lit("unreachable"))
	case op == ir.SliceStore:
		return w.arg(instr, 0).code.Index(w.arg(instr, 1).code).Op("=").Add(w.arg(instr, 2).code)
	case op.Raises:
		return jen.Panic(w.apply(instr).code)
	case len(instr.Dst) > 1:
		return w.multiple(instr)
	case dst == nil || dst.Rep() == ir.Collector && instr.Assigns && op.Func == nil:
		return w.apply(instr).code
	case !dst.Captured && !instr.Assigns && w.uses[dst] == 0:
		return w.apply(instr).code
	}
	result := w.result(instr)
	switch {
	case dst.Captured && dst.Mutable && dst.Counted() && instr.Assigns && !instr.Vacant:
		return w.qual(ir.PkgFast, "Store").Call(jen.Id("t"), jen.Op("&").Add(w.variable(dst)), result.code)
	case dst.Captured || instr.Assigns:
		return w.variable(dst).Op("=").Add(result.code)
	case result.untyped && dst.Rep() == ir.Float:
		return w.variable(dst).Op(":=").Float64().Call(result.code)
	}
	return w.variable(dst).Op(":=").Add(result.code)
}

// multiple receives the results of a call. They are declared apart from the frame's.
func (w *writer) multiple(instr *ir.Instr) jen.Code {
	call := w.apply(instr).code
	var targets []jen.Code
	captures, declares := jen.Null(), false
	for _, v := range instr.Dst {
		switch {
		case v.Captured:
			name := w.locals.local(v.Name)
			captures.Line().Add(w.variable(v)).Op("=").Id(name)
			targets, declares = append(targets, jen.Id(name)), true
		case w.uses[v] > 0:
			targets, declares = append(targets, w.variable(v)), true
		default:
			targets = append(targets, jen.Id("_"))
		}
	}
	if !declares {
		return call
	}
	return jen.List(targets...).Op(":=").Add(call, captures)
}

func (w *writer) branch(branch *ir.Branch) []jen.Code {
	if branch.Switch {
		return []jen.Code{w.switchOn(branch)}
	}
	condition, then, otherwise := w.atom(branch.On, ir.Bool), branch.Arms[0], branch.Arms[1]
	if w.isEmpty(then) || otherwise.Ends() && !then.Ends() {
		condition, then, otherwise = negate(condition), otherwise, then
	}
	code := jen.If(condition.code).Block(w.block(then)...)
	switch {
	case then.Ends():
		return append([]jen.Code{code}, w.block(otherwise)...)
	case !w.isEmpty(otherwise):
		code.Else().Block(w.block(otherwise)...)
	}
	return []jen.Code{code}
}

func (w *writer) isEmpty(b *ir.Block) bool {
	for _, s := range b.Stmts {
		if instr, ok := s.(*ir.Instr); !ok || !w.isSilent(instr) {
			return false
		}
	}
	return true
}

func (w *writer) switchOn(branch *ir.Branch) jen.Code {
	on := w.atom(branch.On, ir.Int).code
	return w.breakable(branch, func() *jen.Statement {
		var cases []jen.Code
		for i, arm := range branch.Arms {
			label := jen.Case(jen.Lit(i))
			if i == len(branch.Arms)-1 {
				label = jen.Default()
			}
			cases = append(cases, label.Block(w.block(arm)...))
		}
		return jen.Switch(on).Block(cases...)
	})
}

// breakable writes a Go statement that break can leave, with a label if one is needed.
func (w *writer) breakable(s ir.Stmt, write func() *jen.Statement) jen.Code {
	w.breakables = append(w.breakables, s)
	code := write()
	w.breakables = w.breakables[:len(w.breakables)-1]
	if label := w.labels[s]; label != "" {
		return jen.Id(label).Op(":").Line().Add(code)
	}
	return code
}

// leavable is a block that jumps leave: a loop, if that is all it holds.
func (w *writer) leavable(b *ir.Block) jen.Code {
	if loop, ok := b.Stmts[0].(*ir.Loop); ok && len(b.Stmts) == 1 && loop.Count == nil {
		return w.loop(loop, b)
	}
	return w.breakable(b, func() *jen.Statement { return jen.Switch().Block(jen.Default().Block(w.block(b)...)) })
}

// loop writes a loop that jumps know as target.
func (w *writer) loop(loop *ir.Loop, target ir.Stmt) jen.Code {
	return w.breakable(target, func() *jen.Statement {
		header := jen.For()
		switch {
		case loop.Count == nil:
		case loop.From != nil:
			i := w.variable(loop.Index)
			header = jen.For(jen.Add(i).Op(":=").Add(w.atom(loop.From, ir.Int).code), jen.Add(i).Op("<").Add(w.atom(loop.Count, ir.Int).code), jen.Add(i).Op("++"))
		case w.uses[loop.Index] == 0:
			header = jen.For(jen.Range().Add(w.atom(loop.Count, ir.Int).code))
		case loop.Down:
			i := w.variable(loop.Index)
			last := w.atom(loop.Count, ir.Int).operand(sum).Op("-").Lit(1)
			header = jen.For(jen.Add(i).Op(":=").Add(last), jen.Add(i).Op(">=").Lit(0), jen.Add(i).Op("--"))
		default:
			header = jen.For(w.variable(loop.Index).Op(":=").Range().Add(w.atom(loop.Count, ir.Int).code))
		}
		return header.Block(w.block(loop.Body)...)
	})
}

func (w *writer) jump(jump *ir.Jump) jen.Code {
	var target ir.Stmt = jump.Loop
	keyword := jen.Continue()
	switch {
	case jump.Block != nil:
		target, keyword = jump.Block, jen.Break()
	case jump.Returns():
		var results []jen.Code
		for i, result := range jump.Results {
			results = append(results, w.pass(result, w.fn.Results[i]).code)
		}
		return jen.Return(results...)
	}
	if w.breakables[len(w.breakables)-1] == target {
		return keyword
	}
	if w.labels[target] == "" {
		w.labels[target] = w.locals.local("cases")
	}
	return keyword.Id(w.labels[target])
}
