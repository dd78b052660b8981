package emit

import (
	"github.com/dave/jennifer/jen"

	"github.com/bqnc/bqnc/codegen/internal/ir"
)

// writer writes one function.
type writer struct {
	*emitter
	fn     *ir.Func
	outer  *ir.Region
	locals *localNames
	vars   map[*ir.Var]string
	thread string

	ownFrames   map[*ir.Region]string
	movedFrames map[*ir.Region]string // the heap's copy of each frame that Moves, or nil
	usesOuter   bool
	stackCost   int
	entered     bool // the stack has been charged

	folded     map[*ir.Var]*ir.Instr // temporaries that are written where they are used
	breakables []ir.Stmt             // the Go loops and switches around the statement
	labels     map[ir.Stmt]string
	lastLine   sourceLine
}

func (e *emitter) newWriter(outer *ir.Region) *writer {
	return &writer{
		emitter: e, outer: outer, locals: e.names.newLocals(), thread: "t",
		vars: map[*ir.Var]string{}, ownFrames: map[*ir.Region]string{}, movedFrames: map[*ir.Region]string{},
		folded: map[*ir.Var]*ir.Instr{}, labels: map[ir.Stmt]string{},
	}
}

func (e *emitter) function(fn *ir.Func) jen.Code {
	w := e.newWriter(fn.Outer)
	w.fn = fn
	ir.WalkBlocks(fn.Body, w.chooseFolds)
	w.stackCost = w.estimateStack()
	code := jen.Null()
	if fn.Site != nil && !fn.Once {
		w.lastLine = e.sources.lineOf(fn.Site)
		code.Add(e.sources.comment(w.lastLine)).Line()
	}
	code.Func()
	if fn.Convention == ir.Method {
		code.Params(jen.Id(receiverName(fn.Outer)).Op("*").Id(e.frameOf(fn.Outer).typeName))
	}
	params, body := w.parameters()
	body = append(body, w.block(fn.Body)...)
	if fn.Convention == ir.Entry && w.usesOuter {
		env := jen.Parens(jen.Op("*").Id(e.frameOf(fn.Outer).typeName)).Call(w.variable(fn.Params[0]).Dot("Env"))
		body = append([]jen.Code{jen.Id(receiverName(fn.Outer)).Op(":=").Add(env)}, body...)
	}
	var results []jen.Code
	for _, rep := range fn.Results {
		results = append(results, e.goType(rep))
	}
	return code.Id(e.funcNames[fn]).Params(params...).Params(results...).Block(body...)
}

// parameters is the Go parameters, and the statements that unpack them.
func (w *writer) parameters() (params, unpack []jen.Code) {
	named := w.fn.Params
	if w.fn.Convention == ir.Kernel {
		const slices = 3
		scalars := w.locals.local("scalars")
		for i, v := range named[slices:] {
			if w.uses[v] > 0 {
				unpack = append(unpack, w.variable(v).Op(":=").Id(scalars).Index(jen.Lit(i)))
			}
		}
		return []jen.Code{
			w.variable(named[0]), w.variable(named[1]), w.variable(named[2]).Add(w.goType(ir.Floats)),
			jen.Id(scalars).Op("*").Add(w.qual(ir.PkgFast, "Scalars")),
		}, unpack
	}
	if w.fn.Convention == ir.Lanes {
		lanes := w.locals.local("lanes")
		for i, v := range named[1:] {
			unpack = append(unpack, w.variable(v).Op(":=").Id(lanes).Index(jen.Lit(i)).Index(jen.Empty(), jen.Len(w.variable(named[0]))))
		}
		return []jen.Code{jen.Id(lanes).Op("*").Add(w.value("Lanes")), w.variable(named[0]).Add(w.goType(ir.Floats))}, unpack
	}
	params = append(params, w.threadParam())
	for i, v := range named {
		param := w.variable(v)
		if i == len(named)-1 && w.fn.Convention != ir.Chain || i < len(named)-1 && named[i+1].Rep() != v.Rep() {
			param.Add(w.goType(v.Rep()))
		}
		params = append(params, param)
	}
	if w.fn.Convention == ir.Chain {
		for range ir.MaxChainInputs - len(named) {
			params = append(params, jen.Id("_"))
		}
		params[len(params)-1] = jen.Add(params[len(params)-1]).Add(w.value("Value"))
	}
	return params, nil
}

// estimateStack is an upper bound on the function's Go frame, with that of an adaptor.
func (w *writer) estimateStack() int {
	const fixed, word = 224, 8
	size := fixed
	count := func(v *ir.Var) {
		switch v.Rep() {
		case ir.Collector, ir.History:
			size += 27 * word // likewise
		case ir.CellLoop:
			size += 128 * word // with the copies that are passed and returned
		case ir.Value:
			size += 2 * word
		default:
			size += word
		}
	}
	widest := 0
	for _, param := range w.fn.Params {
		count(param)
	}
	ir.Walk(w.fn.Body, func(s ir.Stmt) {
		ir.SetVars(s, count)
		if instr, ok := s.(*ir.Instr); ok {
			widest = max(widest, len(instr.Args))
		}
	})
	return size + 2*word*widest
}

func (w *writer) variable(v *ir.Var) *jen.Statement {
	if v.Captured {
		return w.framePointer(v.Region).Dot(w.frameOf(v.Region).fields[v])
	}
	if w.vars[v] == "" {
		w.vars[v] = w.locals.local(v.Name)
	}
	return jen.Id(w.vars[v])
}

// partOf is the function being written as a closure of its first three parameters.
func (w *writer) partOf(fn *ir.Func) *jen.Statement {
	args := []jen.Code{jen.Id(w.thread)}
	for _, param := range fn.Params {
		args = append(args, w.variable(param))
	}
	results := w.variable(fn.Params[0]).Add(w.goType(fn.Results[0]))
	return jen.Func().Params(w.threadParam(), results, w.variable(fn.Params[1]), w.variable(fn.Params[2]).Int()).Add(w.goType(fn.Results[0])).
		Block(jen.Return(w.framePointer(fn.Outer).Dot(w.funcNames[fn]).Call(args...)))
}
