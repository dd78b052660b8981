package lower

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
	"github.com/bqnc/bqnc/frontend/ast"
)

// maxInstances is how many typed clones one closure may have.
const maxInstances = 4

// class is a coarse type. Calls whose arguments have the same classes share a function.
type class string

const (
	classAbsent   class = ""
	classNumber   class = "Number"
	classChar     class = "Char"
	classArray    class = "Array"
	classAny      class = "Any"
	classOptional class = "Optional"
)

func classOf(t *types.Type) class {
	switch {
	case t.Is(types.Absent):
		return classAbsent
	case t.May(types.Absent):
		return classOptional
	case t.Is(types.Numbers):
		return classNumber
	case t.Is(types.Chars):
		return classChar
	case t.Parts != nil:
		return class(fmt.Sprintf("List%d", len(t.Parts)))
	case t.Is(types.Arrays):
		return classArray
	}
	return classAny
}

// floor is the least type assumed of a parameter.
func (c class) floor() *types.Type {
	switch c {
	case classNumber:
		return types.Integer
	case classAny:
		return types.Any
	case classOptional:
		return types.Optional
	}
	return types.Never
}

type signature struct {
	inverse ast.Inverse
	w, x    class
}

// suffix ends the Go name of an instance.
func (s signature) suffix() string {
	name := [...]string{"", "Undo", "UndoSwap"}[s.inverse]
	if s.x == classAny && (s.w == classAbsent || s.w == classOptional) {
		return name
	}
	return name + strings.ReplaceAll(string(s.w)+string(s.x), "NumberNumber", "Numbers")
}

// instance is a closure as a Go function.
type instance struct {
	fn      *ir.Func
	context *context
	w, x    *types.Type
}

// callInstance calls a closure without inlining it. self is the operation that is being
// run, for a modifier whose operands are only known at run time, and otherwise nil.
func (l *lowerer) callInstance(c *closure, inverse ast.Inverse, self ir.Atom, w, x operand) operand {
	w, x = l.wholeIfTree(w), l.wholeIfTree(x)
	sig := l.signatureFor(c, inverse, w, x)
	inst := c.instances[sig]
	if inst == nil {
		inst = &instance{context: l.assumed.find(contextKey{c.at.context, c.at.site.File, c.at.site.Span, fmt.Sprint(sig)})}
	}
	wContext, xContext := l.assumed.variant(inst.context, "w"), l.assumed.variant(inst.context, "x")
	l.assumed.widen(wContext, types.Join(w.Type(), sig.w.floor()))
	l.assumed.widen(xContext, types.Join(x.Type(), sig.x.floor()))
	if inst.fn == nil {
		inst.w, inst.x = types.Nothing, l.assumed.read(xContext)
		if sig.w != classAbsent {
			inst.w = l.assumed.read(wContext)
		}
		l.lowerInstance(c, sig, inst, self != nil)
	}
	if sig.x == classAny {
		l.note("call", ir.Direct, "the type of the argument is not known")
	} else {
		l.note("call", ir.Typed, "")
	}
	resultType := l.assumed.read(inst.context)
	if !w.Type().Within(inst.w) || !x.Type().Within(inst.x) {
		// This round has failed, and only its types matter.
		return l.emit(ir.Unreachable, resultType)
	}
	var args []ir.Atom
	if self != nil {
		args = append(args, self)
	}
	if sig.w != classAbsent {
		args = append(args, l.flatten(w, inst.w)...)
	}
	call := ir.NewInstr(nil, ir.CallOf(inst.fn), append(args, l.flatten(x, inst.x)...)...)
	l.add(call)
	if resultType.IsNever() {
		l.unreachable()
	}
	result := l.newPlace("", resultType)
	call.Dst = result.variables()
	return l.load(result)
}

// wholeIfTree forgets the parts of a list that nests more than short lists of numbers. That is
// data to be walked, which a clone would take apart only to build again.
func (l *lowerer) wholeIfTree(x operand) operand {
	if slices.ContainsFunc(x.Type().Parts, func(part *types.Type) bool { return part.Parts != nil && !part.Elem().Is(types.Numbers) }) {
		return l.emit(ir.Copy, types.ListOf(types.Any), l.value(x))
	}
	return x
}

func (l *lowerer) signatureFor(c *closure, inverse ast.Inverse, w, x operand) signature {
	sig := signature{inverse, classOf(w.Type()), classOf(x.Type())}
	if c.instances[sig] != nil || len(c.instances) < maxInstances && !l.exhausted(c.block) && !l.fallback {
		return sig
	}
	general := signature{inverse, classAbsent, classAny}
	if !isNothing(w) {
		general.w = classAny
	}
	ambivalent := signature{inverse, classOptional, classAny}
	if l.facts.blocks[c.block].usesW && c.instances[general] == nil &&
		(sig.w == classOptional || l.exhausted(c.block) || c.instances[ambivalent] != nil) {
		return ambivalent
	}
	return general
}

// startFunc moves the cursor into a new function, with a region of its own inside outer.
func (l *lowerer) startFunc(fn *ir.Func, outer *ir.Region) {
	fn.Outer, fn.Body = outer, &ir.Block{}
	l.program.Funcs = append(l.program.Funcs, fn)
	l.cursor = cursor{fn: fn, block: fn.Body, site: fn.Site, hot: !fn.Once, region: &ir.Region{Name: fn.Name, Parent: outer}}
	l.do(ir.Open(l.region))
}

// parameter adds the Go parameters for a value, and returns that value.
func (l *lowerer) parameter(name string, t *types.Type) operand {
	if t.Is(types.Absent) {
		return nothing
	}
	if t.Parts != nil {
		parts := make([]operand, len(t.Parts))
		for i, part := range t.Parts {
			parts[i] = l.parameter(name, part)
		}
		return l.newTuple(parts)
	}
	return l.parameterAs(name, t, ir.RepOf(t))
}

// parameterAs returns a copy of the parameter, since a parameter cannot be captured.
func (l *lowerer) parameterAs(name string, t *types.Type, rep ir.Rep) *ir.Var {
	param := l.program.NewVarAs(name, t, rep, l.region)
	l.fn.Params = append(l.fn.Params, param)
	local := l.emitAs(ir.Copy, t, rep, param)
	local.Name = name
	return local
}

func (l *lowerer) lowerInstance(c *closure, sig signature, inst *instance, hasSelf bool) {
	if c.instances == nil {
		c.instances = map[signature]*instance{}
	}
	site := &ir.Site{File: c.scope.module.file, Span: c.block.Span}
	inst.fn = &ir.Func{Name: c.name() + sig.suffix(), SourceName: c.sourceName(), Site: site}
	c.instances[sig] = inst
	l.running[c.block]++
	l.reaches(func() {
		l.startFunc(inst.fn, c.at.region)
		l.context = inst.context
		var self *ir.Var
		if hasSelf {
			self = l.parameterAs("self", types.Never, ir.Self)
		}
		in := c.inputs(l.parameter("w", inst.w), l.parameter("x", inst.x))
		in.inverse = sig.inverse
		if hasSelf {
			l.bindOperands(c, self, &in)
		}
		var exits []exit
		if !hasSelf {
			exits = l.guardNumbers(c, sig, &in)
		}
		exits = append(exits, l.cases(c, in)...)
		l.assumed.widen(inst.context, joinedType(exits))
		l.returnFrom(exits, l.assumed.read(inst.context))
	})
	l.running[c.block]--
}

// guardNumbers sends numbers on to a typed clone, if the block looks like scalar code.
func (l *lowerer) guardNumbers(c *closure, sig signature, in *inputs) []exit {
	if sig.x != classAny && sig.w != classAny || sig.w == classOptional || sig.inverse != ast.Forward ||
		!l.facts.blocks[c.block].scalar() || takesListsApart(c.block) || l.exhausted(c.block) || len(c.instances) >= maxInstances {
		return nil
	}
	var condition ir.Atom
	guarded := func(x operand) bool { return classOf(x.Type()) == classAny }
	for _, x := range []operand{in.w, in.x} {
		if guarded(x) {
			condition = l.both(condition, l.test(ir.IsNumber, l.value(x)))
		}
	}
	if condition == nil {
		return nil
	}
	branch := ir.If(condition, nil, nil)
	l.block.Add(branch)
	var result operand
	end, reached := l.reaches(func() {
		l.block = branch.Arms[0]
		args := []operand{in.w, in.x}
		for i, x := range args {
			if guarded(x) {
				l.block.Numbers = append(l.block.Numbers, x.(*ir.Var))
				args[i] = l.narrow(x, types.Number)
			}
		}
		l.site = nil // the clone's own frame stands for this call
		result = l.callInstance(c, ast.Forward, nil, args[0], args[1])
	})
	// With one argument tested, the general code knows that it is no number.
	if others := types.Of(types.Values &^ types.Numbers); !guarded(in.w) {
		in.x = l.narrow(in.x, others)
	} else if !guarded(in.x) {
		in.w = l.narrow(in.w, others)
	}
	if !reached {
		return nil
	}
	return []exit{{end, result}}
}

func takesListsApart(block *ast.Block) bool {
	for _, body := range block.Bodies {
		if body.Header != nil && (isDestructure(body.Header.X) || isDestructure(body.Header.W)) {
			return true
		}
	}
	return false
}

func isDestructure(p ast.Pattern) bool {
	_, ok := p.(*ast.Destructure)
	return ok
}

// both is a∧b, or b if a is nil.
func (l *lowerer) both(a, b ir.Atom) ir.Atom {
	if a == nil {
		return b
	}
	return l.test(ir.And, a, b)
}

// returnFrom ends the current function at each exit, with a result of type t.
func (l *lowerer) returnFrom(exits []exit, t *types.Type) {
	var shape []*ir.Var
	if !t.IsNever() {
		shape = l.newPlace("", t).variables()
	}
	for _, v := range shape {
		l.fn.Results = append(l.fn.Results, v.Rep())
	}
	for _, e := range exits {
		l.within(e.at, func() {
			results := l.flatten(e.result, t)
			for i, result := range results {
				// Closing the region releases what its frame holds.
				if v, ok := result.(*ir.Var); ok && v.Counted() {
					results[i] = l.emit(ir.Copy, v.Type(), v)
				}
			}
			if l.region != l.program.Root {
				l.do(ir.Close(l.region))
			}
			l.block.Add(&ir.Jump{Results: ir.Args(results...)})
		})
	}
}
