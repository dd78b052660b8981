package emit

import (
	"fmt"
	"math"
	"strconv"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/bqnc/bqnc/codegen/internal/ir"
)

func (w *writer) constant(atom ir.Atom, rep ir.Rep) expr {
	e := expr{rep: atom.Rep(), binds: primary}
	switch c := atom.(type) {
	case ir.Number:
		return w.number(float64(c), rep)
	case ir.Char:
		e.code, e.key = jen.LitRune(rune(c)), fmt.Sprintf("#'%d", c)
		if !utf8.ValidRune(rune(c)) {
			e.code = jen.Rune().Call(jen.Lit(int(c)))
		}
	case ir.Nothing:
		e.code, e.key = w.value("Nothing").Call(), "#·"
	case ir.Nil:
		e.code, e.key = jen.Nil(), "#nil"
	case ir.Text:
		e.code, e.key = jen.Lit(string(c)), "#"+strconv.Quote(string(c))
	case ir.Primitive:
		e.code, e.key = w.qual(ir.PkgPrim, string(c)).Dot("Value").Call(), "#"+string(c)
	case ir.FuncRef:
		e.code, e.key = jen.Id(w.funcNames[c.Func]), "#"+w.funcNames[c.Func]
		if c.Func.Convention == ir.Method {
			e.code = w.framePointer(c.Func.Outer).Dot(w.funcNames[c.Func])
		}
	case ir.PartOf:
		e.code, e.key = w.partOf(c.Func), "#part"
	case *ir.Constant:
		name := w.global(c)
		e.code, e.key = jen.Id(name), "#"+name
	}
	return w.convert(e, rep)
}

func (w *writer) number(n float64, rep ir.Rep) expr {
	format := byte('g')
	if n == math.Trunc(n) && math.Abs(n) < 1e15 {
		format = 'f'
	}
	text := strconv.FormatFloat(n+0, format, -1, 64)
	e := expr{code: jen.Id(text), rep: ir.Float, binds: primary, untyped: true, key: "#" + text}
	switch {
	case rep == ir.Bool:
		return called(jen.Lit(n != 0), rep, e.key)
	case math.IsNaN(n):
		e = called(jen.Qual("math", "NaN").Call(), ir.Float, e.key)
	case math.IsInf(n, 0):
		e = called(jen.Qual("math", "Inf").Call(jen.Lit(int(math.Copysign(1, n)))), ir.Float, e.key)
	case n < 0:
		e.binds = unary
	}
	if rep == ir.Int {
		e.rep = rep
	}
	return w.convert(e, rep)
}

// global declares a constant, unless an equal one exists, and returns its name.
func (e *emitter) global(c *ir.Constant) string {
	if e.constants[c] != "" {
		return e.constants[c]
	}
	if e.literals == "" {
		e.literals = "literals"
		if e.Prefix != "" {
			e.literals = e.names.global(e.literals)
		}
		e.data = append(e.data, jen.Var().Id(e.literals).Op("=").Add(e.value("NewThread")).Call(jen.Nil()))
	}
	w := e.newWriter(e.program.Root)
	w.thread = e.literals
	made := w.apply(ir.NewInstr(nil, c.Op, c.Args...))
	if e.byContents[made.key] == "" {
		name := c.Name
		if name == "" {
			name = "constant"
		}
		e.byContents[made.key] = e.names.global(name)
		e.data = append(e.data, jen.Var().Id(e.byContents[made.key]).Op("=").Add(e.value("Freeze")).Call(made.code))
	}
	e.constants[c] = e.byContents[made.key]
	return e.constants[c]
}
