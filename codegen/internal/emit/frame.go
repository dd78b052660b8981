package emit

import (
	"github.com/dave/jennifer/jen"

	"github.com/bqnc/bqnc/codegen/internal/ir"
)

// frame is the struct that holds a region's captured variables. Each but the root's
// points up to the next frame out.
type frame struct {
	typeName string
	fields   map[*ir.Var]string
}

// frameOf is the frame of the nearest region, from r outwards, that has one.
func (e *emitter) frameOf(r *ir.Region) *frame {
	r = r.Framed()
	if e.frames[r] != nil {
		return e.frames[r]
	}
	f := &frame{typeName: e.names.global(r.Name + "Frame"), fields: map[*ir.Var]string{}}
	e.frames[r] = f
	var fields []jen.Code
	if r.Parent != nil {
		fields = append(fields, jen.Id("up").Op("*").Id(e.frameOf(r.Parent).typeName))
	}
	names := e.names.newLocals()
	for _, v := range r.Captured {
		f.fields[v] = names.local(v.Name)
		fields = append(fields, jen.Id(f.fields[v]).Add(e.goType(v.Rep())))
	}
	e.types = append(e.types, jen.Type().Id(f.typeName).Struct(fields...))
	return f
}

func receiverName(outer *ir.Region) string {
	if outer.Framed().Parent == nil {
		return "g"
	}
	return "env"
}

// framePointer is the frame of the nearest region, from r outwards, that has one.
func (w *writer) framePointer(r *ir.Region) *jen.Statement {
	r = r.Framed()
	if name, own := w.ownFrames[r]; own {
		return jen.Id(name)
	}
	w.usesOuter = true
	pointer := jen.Id(receiverName(w.outer))
	for at := w.outer.Framed(); at != r; at = at.Parent.Framed() {
		pointer.Dot("up")
	}
	return pointer
}

func (w *writer) openFrame(r *ir.Region) jen.Code {
	up := w.framePointer(r.Parent)
	w.ownFrames[r] = w.locals.local("frame")
	open := jen.Id(w.ownFrames[r]).Op(":=").Op("&").Id(w.frameOf(r).typeName).Values(jen.Id("up").Op(":").Add(up))
	switch {
	case r.Moves:
		w.movedFrames[r] = w.locals.local("moved")
		open.Line().Var().Id(w.movedFrames[r]).Op("*").Id(w.frameOf(r).typeName)
	case r.Escapes:
		open.Line().Add(reserveFrame(r))
	}
	return open
}

func reserveFrame(r *ir.Region) jen.Code {
	const fieldBytes = 16
	return jen.Id("t").Dot("Reserve").Call(jen.Lit(fieldBytes * (1 + len(r.Captured))))
}

// keepFrame copies a frame field by field, so that Go sees no pointer to the stack escape.
func (w *writer) keepFrame(r *ir.Region) jen.Code {
	frame, own, moved := w.frameOf(r), w.ownFrames[r], w.movedFrames[r]
	fields := []jen.Code{w.sharedFrame(r.Parent)}
	for _, v := range r.Captured {
		fields = append(fields, jen.Id(own).Dot(frame.fields[v]))
	}
	return jen.If(jen.Id(moved).Op("==").Nil()).Block(
		reserveFrame(r),
		jen.Id(moved).Op("=").Op("&").Id(frame.typeName).Values(fields...),
		jen.Id(own).Op("=").Id(moved))
}

// sharedFrame is framePointer, for a pointer that is kept.
func (w *writer) sharedFrame(r *ir.Region) *jen.Statement {
	if name, moves := w.movedFrames[r.Framed()]; moves {
		return jen.Id(name)
	}
	return w.framePointer(r)
}

// closure is a block as a run-time value.
func (w *writer) closure(code *ir.Code) *jen.Statement {
	if w.codes[code] == "" {
		name := w.names.global(code.Name + "Code")
		w.codes[code] = name
		source := jen.Id(w.sources.names[w.sources.index[code.Site.File]])
		fields := jen.Dict{jen.Id("Source"): source.Index(jen.Lit(int(code.Site.Span.Start)), jen.Lit(int(code.Site.Span.End)))}
		for _, entry := range code.Entries {
			fields[jen.Id(entry.Field)] = jen.Id(w.funcNames[entry.Func])
		}
		w.data = append(w.data, jen.Var().Id(name).Add(w.value("Code")))
		w.setup = append(w.setup, jen.Id(name).Op("=").Add(w.value("Code")).Values(fields))
	}
	env := jen.Qual("unsafe", "Pointer").Call(w.sharedFrame(code.Region))
	return jen.Id("t").Dot("NewBlock").Call(w.value(code.Kind), jen.Op("&").Id(w.codes[code]), env)
}

// namespace is a frame, seen through a type whose methods give its exports.
func (w *writer) namespace(layout *ir.Layout) *jen.Statement {
	if w.layouts[layout] == "" {
		w.layouts[layout] = w.names.global(layout.Name + "Exports")
		w.declareLayout(layout)
	}
	view := jen.Parens(jen.Op("*").Id(w.layouts[layout])).Call(w.sharedFrame(layout.Region))
	return w.qual(ir.PkgFast, "NewNamespace").Call(jen.Id("t"), view)
}

func (e *emitter) declareLayout(layout *ir.Layout) {
	name, w := e.layouts[layout], e.newWriter(layout.Region)
	method := func(method string) *jen.Statement {
		return jen.Func().Params(jen.Id(receiverName(layout.Region)).Op("*").Id(name)).Id(method)
	}
	key := w.locals.local("name")
	var cases, keys []jen.Code
	for i, field := range layout.Fields {
		cases = append(cases, jen.Case(jen.Lit(layout.Keys[i])).Block(jen.Return(w.atom(field, ir.Value).code)))
		keys = append(keys, jen.Lit(layout.Keys[i]))
	}
	held := e.frameOf(layout.Region).typeName
	e.types = append(e.types,
		jen.Type().Id(name).Id(held),
		method("Field").Params(jen.Id(key).String()).Add(e.value("Value")).
			Block(jen.Switch(jen.Id(key)).Block(cases...), jen.Return(e.value("Nothing").Call())),
		method("Names").Params().Index().String().Block(jen.Return(jen.Index().String().Values(keys...))))
	if root := e.program.Root; e.Package != "" && layout.Region.Framed() == root {
		var variables []jen.Code
		for _, v := range root.Captured {
			if v.Rep() == ir.Value {
				variables = append(variables, w.variable(v))
			}
		}
		list := func() *jen.Statement { return jen.Index().Add(e.value("Value")) }
		e.types = append(e.types, method("Variables").Params().Add(list()).Block(jen.Return(list().Values(variables...))))
	}
}
