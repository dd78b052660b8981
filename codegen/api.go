// Package codegen turns a resolved BQN program into Go source.
// It serves bqnc only, and may change in any release.
package codegen

import (
	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/frontend/ast"
)

// DefaultRuntime is the import path of the runtime in a built program.
const DefaultRuntime = "github.com/bqnc/bqnc/rt"

// Options control Compile.
type Options struct {
	Unoptimised bool
	Runtime     string // the import path of rt; DefaultRuntime if empty

	// Package, if set, makes a library file of that package, without a main function.
	Package string
	// Prefix starts every package-level name of a library. The program is the
	// variable Prefix+"Program", a sys.Program; in a command it is "program".
	Prefix string
	// Exports are the calls that Go code will make of a library.
	Exports []Export
}

// Output is a compiled program.
type Output struct {
	Go    []byte // one gofmt-clean file
	Lines []Line // in order of GoLine
	Funcs []Func
	Notes []Note
	// Methods has one for each of Options.Exports.
	Methods []Method
	// Stateless reports that no call of an exported function can change anything
	// that another call sees, provided that the module's values are frozen and that
	// they reach no frame but the top level's. Its Fields lists them by Variables.
	Stateless bool
}

// Line links a line of Go, counted from 1, to the BQN that it came from.
type Line struct {
	GoLine int
	File   *ast.File
	Span   ast.Span
}

// Func is an emitted function. A BQN function may have several: one for each
// valence, and typed clones.
type Func struct {
	Name            string // in BQN; "" for an unnamed block
	GoName          string // as the Go runtime shows it, without the package
	GoFirst, GoLast int    // its lines, with its comment
	File            *ast.File
	Span            ast.Span
}

// Outcome is what became of a construct.
type Outcome = ir.Outcome

// The outcomes, from the least specialised.
const (
	General = ir.General
	Direct  = ir.Direct
	Inlined = ir.Inlined
	InPlace = ir.InPlace
	Typed   = ir.Typed
	Fused   = ir.Fused
	Shared  = ir.Shared
)

// Note is a pass's account of one construct.
type Note struct {
	File      *ast.File
	Span      ast.Span
	Construct string // "Each", "Table", "fold", "arithmetic", "call", "update", …
	Outcome   Outcome
	Reason    string // why, in the user's terms; always given for General
}
