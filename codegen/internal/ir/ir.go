// Package ir is the compiler's intermediate form: Go-like functions of structured
// statements, in which every intermediate result has a typed variable.
//
// BQN's scopes are gone. What remains of them is the Region: one run of a function
// or of a loop body. A variable that another function mentions is captured, and
// lives in its region's frame.
package ir

import (
	"github.com/bqnc/bqnc/codegen/internal/types"
	"github.com/bqnc/bqnc/frontend/ast"
)

// Program is a whole compiled program.
type Program struct {
	Source  *ast.Program
	Main    *Func
	Funcs   []*Func // Main first
	Exports []*Func // which Go code calls
	Root    *Region // the top level of every file that runs once
	Notes   []Note
	// Catches is set if anything can run after an error.
	Catches bool
	// Impure is set if the program names a system value that has state or effects.
	Impure bool

	vars int
}

// Region is the lifetime of a frame.
type Region struct {
	Name   string
	Parent *Region
	// Escapes is set if a closure or namespace made inside may outlive it.
	Escapes bool
	// Moves is set if the frame is on the stack until a Keep.
	Moves bool
	// Captured is the contents of the frame. With none, there is no frame.
	Captured []*Var
}

// Framed is the nearest region, from r outwards, that has a frame.
func (r *Region) Framed() *Region {
	for r.Parent != nil && len(r.Captured) == 0 {
		r = r.Parent
	}
	return r
}

// Convention is how a Func is called.
type Convention uint8

// The conventions.
const (
	Method Convention = iota // on the frame of Outer, with the Thread
	Entry                    // a part of a Code: its first parameter is the operation
	Chain                    // a fast.Chain
	Kernel                   // a fast.Kernel: no Thread, and scalars in a Scalars
	Lanes                    // a fast.ShortChain: its output, then a slice for each input
)

// MaxChainInputs is the number of parameters of a fast.Chain.
const MaxChainInputs = 6

// Func is a Go function. It consumes its parameters, but for an Entry's operation and operands.
type Func struct {
	Name       string // a hint for the Go name
	SourceName string // in BQN, if it has one
	Convention Convention
	Site       *Site
	Outer      *Region // the innermost region that it sees from outside
	Params     []*Var
	Results    []Rep
	Body       *Block
	// Guarded is set if it must charge the Thread for its stack.
	Guarded bool
	// Once is set if it runs at most once, or once for each import.
	Once bool
}

// Site is a place in the source.
type Site struct {
	File   *ast.File
	Span   ast.Span
	Caller *Site // the call that was inlined to bring this code here
}

// Code is the run-time description of a block: a value.Code.
type Code struct {
	Name    string
	Kind    string // the name of the value.Kind
	Site    *Site
	Region  *Region
	Entries []CodeEntry
}

// CodeEntry sets one function field of a value.Code.
type CodeEntry struct {
	Field string
	Func  *Func
}

// Layout is the run-time description of a namespace: a value.Fields.
type Layout struct {
	Name   string
	Region *Region
	Keys   []string
	Fields []Atom
}

// Outcome is what became of a construct.
type Outcome uint8

// The outcomes.
const (
	General Outcome = iota
	Direct
	Inlined
	InPlace
	Typed
	Fused
	Shared
)

// Note is a pass's account of one construct. Of several notes on a construct, the
// most specialised stands.
type Note struct {
	Site      *Site
	Construct string
	Outcome   Outcome
	Reason    string
}

// Note records what became of the construct at site, which may be nil.
func (p *Program) Note(site *Site, construct string, outcome Outcome, reason string) {
	if site != nil {
		p.Notes = append(p.Notes, Note{site, construct, outcome, reason})
	}
}

// NewVar makes a variable of a BQN type.
func (p *Program) NewVar(name string, t *types.Type, region *Region) *Var {
	p.vars++
	return &Var{ID: p.vars, Name: name, typ: t, rep: RepOf(t), Region: region}
}

// NewVarAs is NewVar with a chosen representation.
func (p *Program) NewVarAs(name string, t *types.Type, rep Rep, region *Region) *Var {
	v := p.NewVar(name, t, region)
	v.rep = rep
	return v
}
