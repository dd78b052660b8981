// Package lower turns a resolved program into IR, and specialises it on the way.
//
// It is a partial evaluator. Functions, modifiers, trains, short lists and namespaces
// stay operands that the compiler knows, until something needs them at run time. Calls
// of known functions are inlined, or go to a clone for the types of their arguments.
//
// Types flow forwards. Where they would flow backwards (a changed variable, the state
// of a loop, a recursive function) they are assumed, starting from nothing, and the
// whole program is lowered again until every assumption has held.
package lower

import (
	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
	"github.com/bqnc/bqnc/frontend/ast"
)

// Lower translates a program. Without optimise, every function is a run-time value.
// A library's result is used, and its code can run again after an error.
func Lower(program *ast.Program, optimise, library bool, exports ...Export) *ir.Program {
	facts := analyse(program)
	assumed := newAssumptions(optimise)
	for {
		assumed.startRound()
		l := &lowerer{
			program:  &ir.Program{Source: program, Root: &ir.Region{Name: "global"}, Catches: facts.catches || library, Impure: facts.impure},
			optimise: optimise, library: library, facts: facts, assumed: assumed,
			copies: map[*ast.Block]int{}, running: map[*ast.Block]int{}, sizes: map[*ir.Func]int{},
			modules: map[moduleKey]*module{}, cyclic: map[*module]bool{}, strings: map[string]*ir.Constant{},
		}
		l.lowerMain(program.Files[0], exports)
		if assumed.held {
			return l.program
		}
	}
}

// lowerer is one round of lowering.
type lowerer struct {
	cursor
	program  *ir.Program
	optimise bool
	library  bool
	facts    *facts
	assumed  *assumptions

	copies  map[*ast.Block]int // how often each block's code has been generated
	running map[*ast.Block]int // how many functions of each block are being generated
	sizes   map[*ir.Func]int   // instructions so far
	modules map[moduleKey]*module
	cyclic  map[*module]bool // imported while it was being lowered
	strings map[string]*ir.Constant
	pending []func() // entry points, which wait until every variable is bound
}

// cursor is where code is being generated.
type cursor struct {
	fn      *ir.Func
	block   *ir.Block
	region  *ir.Region
	scope   *scope
	context *context
	site    *ir.Site // of the construct being lowered
	caller  *ir.Site // of the call that the current scope is inlined into
	inlined *inlining
	hot     bool // may run many times
	// fallback marks the general twin of typed code, which is kept compact.
	fallback bool
}

// inlining is the stack of blocks inlined into the current function.
type inlining struct {
	block *ast.Block
	outer *inlining
	depth int
}

// deadEnd is the panic that abandons lowering at code that cannot be reached.
type deadEnd struct{}

// reaches runs lower and reports whether control gets to its end. It restores the
// cursor, and returns the one at which lower finished.
func (l *lowerer) reaches(lower func()) (end cursor, reached bool) {
	start := l.cursor
	defer func() {
		end, l.cursor = l.cursor, start
		if !reached {
			if cause := recover(); cause != (deadEnd{}) {
				panic(cause)
			}
		}
	}()
	lower()
	return end, true
}

// within runs lower at another cursor.
func (l *lowerer) within(at cursor, lower func()) {
	l.reaches(func() {
		l.cursor = at
		lower()
	})
}

func (l *lowerer) siteAt(span ast.Span) *ir.Site {
	return &ir.Site{File: l.scope.module.file, Span: span, Caller: l.caller}
}

func (l *lowerer) add(instr *ir.Instr) {
	instr.Site, instr.Hot = l.site, l.hot && !l.fallback
	l.block.Add(instr)
	l.sizes[l.fn]++
}

// do emits an operation for its effect.
func (l *lowerer) do(op *ir.Op, args ...ir.Atom) { l.add(ir.NewInstr(nil, op, args...)) }

// emit emits an operation whose result has type t. If t is Never, lowering stops there.
func (l *lowerer) emit(op *ir.Op, t *types.Type, args ...ir.Atom) *ir.Var {
	if t.IsNever() {
		l.do(op, args...)
		l.unreachable()
	}
	return l.emitAs(op, t, ir.RepOf(t), args...)
}

func (l *lowerer) emitAs(op *ir.Op, t *types.Type, rep ir.Rep, args ...ir.Atom) *ir.Var {
	result := l.program.NewVarAs("", t, rep, l.region)
	l.add(ir.NewInstr(result, op, args...))
	return result
}

func (l *lowerer) emitInt(op *ir.Op, args ...ir.Atom) *ir.Var {
	return l.emitAs(op, types.Integer, ir.Int, args...)
}

func (l *lowerer) test(op *ir.Op, args ...ir.Atom) *ir.Var { return l.emit(op, types.Boolean, args...) }

// narrow is x, which a test has shown to have type t.
func (l *lowerer) narrow(x operand, t *types.Type) operand {
	switch {
	case t.IsNever():
		l.unreachable()
	case x.Type().Within(t):
		return x
	}
	return l.emit(ir.Copy, t, l.value(x))
}

func (l *lowerer) unreachable() {
	l.do(ir.Unreachable)
	panic(deadEnd{})
}

// fail emits an error, and stops lowering.
func (l *lowerer) fail(message string) {
	l.do(opFail, ir.Text(message))
	panic(deadEnd{})
}

// nested is a new block at the cursor, into which code can be added later.
func (l *lowerer) nested() *ir.Block {
	block := &ir.Block{}
	l.block.Add(block)
	return block
}

func (l *lowerer) note(construct string, outcome ir.Outcome, reason string) {
	if l.fallback {
		return
	}
	if !l.optimise {
		outcome, reason = ir.General, "optimisation is off"
	}
	l.program.Note(l.site, construct, outcome, reason)
}
