package emit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/bqnc/bqnc/codegen/internal/ir"
)

// precedence is Go's.
type precedence uint8

const (
	disjunction precedence = iota
	conjunction
	comparison
	sum
	product
	unary
	primary
)

var precedences = map[string]precedence{"||": disjunction, "&&": conjunction, "+": sum, "-": sum, "*": product, "/": product}

// expr is a Go expression.
type expr struct {
	code    *jen.Statement
	rep     ir.Rep
	binds   precedence
	untyped bool  // an untyped constant
	negated *expr // for !e, e
	// key identifies the expression. subjects has, for each operand of && and ||, its key,
	// or for an equality the key of what it tests.
	key      string
	subjects []string
}

// operand is e for a place that binds at least as tightly as p.
func (e expr) operand(p precedence) *jen.Statement {
	if e.binds < p {
		return jen.Parens(e.code)
	}
	return jen.Add(e.code)
}

func (e expr) tested() []string {
	if e.subjects != nil {
		return e.subjects
	}
	return []string{e.key}
}

func called(code *jen.Statement, rep ir.Rep, key string) expr {
	return expr{code: code, rep: rep, binds: primary, key: key}
}

func negate(e expr) expr {
	if e.negated != nil {
		return *e.negated
	}
	return expr{code: jen.Op("!").Add(e.operand(unary)), rep: ir.Bool, binds: unary, negated: &e, key: "!" + e.key}
}

func (w *writer) atom(atom ir.Atom, rep ir.Rep) expr {
	v, variable := atom.(*ir.Var)
	switch {
	case !variable:
		return w.constant(atom, rep)
	case w.folded[v] != nil:
		inner := w.folded[v]
		if inner.Op == ir.Copy && (rep == ir.Value || v.Rep() == ir.Value) {
			return w.pass(inner.Args[0], rep)
		}
		return w.convert(w.result(inner), rep)
	}
	return w.convert(called(w.variable(v), v.Rep(), fmt.Sprint(v.ID)), rep)
}

func (w *writer) pass(arg ir.Arg, rep ir.Rep) expr {
	e := w.atom(arg.Atom, rep)
	if arg.Retain {
		e.code = e.code.Dot("Retain").Call()
	}
	return e
}

func (w *writer) arg(instr *ir.Instr, i int) expr { return w.pass(instr.Args[i], instr.Mode(i).Rep) }

// result is the value of instr, as its variable holds it.
func (w *writer) result(instr *ir.Instr) expr { return w.convert(w.apply(instr), instr.Dst[0].Rep()) }

func (w *writer) convert(e expr, rep ir.Rep) expr {
	wrap := func(function *jen.Statement) expr { return called(function.Call(e.code), rep, e.key) }
	switch {
	case e.rep == rep:
		return e
	case rep == ir.Value:
		return wrap(w.value(map[ir.Rep]string{ir.Float: "Number", ir.Bool: "Bool", ir.Rune: "Char", ir.Int: "Int"}[e.rep]))
	case e.rep == ir.Value && rep == ir.Rune:
		return called(e.operand(primary).Dot("Rune").Call(), rep, e.key)
	case e.rep == ir.Value:
		return w.convert(called(e.operand(primary).Dot("Float").Call(), ir.Float, e.key), rep)
	case e.rep == ir.Bool:
		return w.convert(called(w.value("BoolInt").Call(e.code), ir.Int, e.key), rep)
	case rep == ir.Bool:
		return expr{code: e.operand(sum).Op("!=").Lit(0), rep: rep, binds: comparison, key: e.key}
	}
	return wrap(w.goType(rep))
}

// apply is the operation of instr on its arguments.
func (w *writer) apply(instr *ir.Instr) expr {
	op := instr.Op
	args := make([]expr, len(instr.Args))
	codes, key := make([]jen.Code, len(args)), op.Name+"("
	for i := range args {
		args[i] = w.arg(instr, i)
		codes[i], key = args[i].code, key+args[i].key+","
	}
	threaded := func(rest []jen.Code) []jen.Code {
		if op.Thread || op.Func != nil {
			return append([]jen.Code{jen.Id(w.thread)}, rest...)
		}
		return rest
	}
	switch {
	case op == ir.Copy:
		return args[0]
	case op == ir.SliceIndex:
		return called(args[0].code.Index(codes[1]), op.Result, key)
	case op.Func != nil:
		rep := ir.Value
		if len(op.Func.Results) > 0 {
			rep = op.Func.Results[0]
		}
		return called(w.framePointer(op.Func.Outer).Dot(w.funcNames[op.Func]).Call(threaded(codes)...), rep, key)
	case op.Frame != nil:
		return expr{code: jen.Id(w.movedFrames[op.Frame]).Op("==").Nil(), rep: ir.Bool, binds: comparison, key: key}
	case op.Code != nil:
		return called(w.closure(op.Code), ir.Value, key)
	case op.Layout != nil:
		return called(w.namespace(op.Layout), ir.Value, key)
	case op.Form == ir.OnThread:
		return called(jen.Id(w.thread).Dot(op.Name).Call(codes...), op.Result, key)
	case op.Form == ir.OnFirst:
		return called(args[0].operand(primary).Dot(op.Name).Call(threaded(codes[1:])...), op.Result, key)
	case op.Form == ir.Infix:
		return w.infix(op, args[0], args[1], key)
	case op == ir.Not:
		return negate(args[0])
	case op.Form == ir.Prefix:
		return expr{code: jen.Op(op.Name).Add(args[0].operand(primary)), rep: op.Result, binds: unary, key: key}
	}
	return called(w.qual(op.Package, op.Name).Call(threaded(codes)...), op.Result, key)
}

func (w *writer) infix(op *ir.Op, a, b expr, key string) expr {
	binds, listed := precedences[op.Name]
	left := binds
	if !listed {
		binds, left = comparison, sum
	}
	e := expr{code: a.operand(left).Op(op.Name).Add(b.operand(binds + 1)), rep: op.Result, binds: binds, key: key}
	switch {
	case binds == product:
		// The conversion stops Go from fusing this with an addition, which would round once.
		return called(jen.Float64().Call(e.code), op.Result, key)
	case strings.HasSuffix(op.Name, "=") && (op.Name[0] == '=' || op.Name[0] == '!'):
		e.subjects = []string{a.key, b.key}
		e.subjects = slices.DeleteFunc(e.subjects, func(key string) bool { return key[0] == '#' })
	case binds <= conjunction:
		if slices.ContainsFunc(a.tested(), func(subject string) bool { return slices.Contains(b.tested(), subject) }) &&
			!isRangeOfCases(op, a, b) {
			// go vet takes a repeated test for a mistake.
			name := map[precedence]string{conjunction: "Both", disjunction: "Either"}[binds]
			return called(w.qual(ir.PkgFast, name).Call(a.code, b.code), ir.Bool, key)
		}
		e.subjects = slices.Concat(a.tested(), b.tested())
	}
	return e
}

// isRangeOfCases reports whether a op b is as in x==1 || x==2, or x!=1 && x!=2.
func isRangeOfCases(op *ir.Op, a, b expr) bool {
	test := map[string]string{"||": "==(", "&&": "!=("}[op.Name]
	return strings.HasPrefix(a.key, test) && strings.HasPrefix(b.key, test) && a.key != b.key
}
