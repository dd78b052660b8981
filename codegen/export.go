package codegen

import (
	"slices"

	"github.com/bqnc/bqnc/codegen/internal/emit"
	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/lower"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

// Export asks a library for a Method that calls a variable of its main file.
type Export = lower.Export

// Type is what a caller promises of an argument.
type Type = *types.Type

// The types that an Export's parameters may have.
var (
	Boolean = types.Boolean
	Integer = types.Integer
	Number  = types.Number
	Char    = types.Char
	Any     = types.Any
)

// Method is the code for an Export. It belongs to the frame that the library's namespace
// points to, takes a Thread and then a Value for each parameter, and consumes those.
type Method struct {
	GoName  string // as in "(*frame).name"
	Results int    // one Value, or as many as the Export expects
}

func methods(program *ir.Program, file *emit.File) []Method {
	found := make([]Method, len(program.Exports))
	for _, fn := range file.Funcs {
		if i := slices.Index(program.Exports, fn.Func); i >= 0 {
			found[i] = Method{fn.GoName, len(fn.Results)}
		}
	}
	return found
}
