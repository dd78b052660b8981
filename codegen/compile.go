package codegen

import (
	"cmp"
	"slices"

	"github.com/bqnc/bqnc/codegen/internal/emit"
	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/lower"
	"github.com/bqnc/bqnc/codegen/internal/opt"
	"github.com/bqnc/bqnc/frontend/ast"
)

// Compile translates a program to Go. The same program and options give the same bytes.
func Compile(source *ast.Program, options Options) (*Output, error) {
	program := lower.Lower(source, !options.Unoptimised, options.Package != "", options.Exports...)
	for _, pass := range opt.Passes {
		if pass.Required || !options.Unoptimised {
			pass.Run(program)
		}
	}
	file, err := emit.Emit(program, emit.Options{
		Runtime: cmp.Or(options.Runtime, DefaultRuntime), Package: options.Package, Prefix: options.Prefix,
	})
	if err != nil {
		return nil, err
	}
	output := &Output{Go: file.Go, Notes: notes(program), Methods: methods(program, file), Stateless: isStateless(program)}
	for _, line := range file.Lines {
		output.Lines = append(output.Lines, Line{line.Number, line.Site.File, line.Site.Span})
	}
	for _, fn := range file.Funcs {
		site := cmp.Or(fn.Site, program.Main.Site)
		output.Funcs = append(output.Funcs, Func{fn.SourceName, fn.GoName, fn.First, fn.Last, site.File, site.Span})
	}
	return output, nil
}

// notes has the most specialised account of each construct, in source order.
func notes(program *ir.Program) []Note {
	type construct struct {
		file *ast.File
		span ast.Span
		name string
	}
	var best []Note
	index := map[construct]int{}
	for _, n := range program.Notes {
		note := Note{n.Site.File, n.Site.Span, n.Construct, n.Outcome, n.Reason}
		key := construct{note.File, note.Span, note.Construct}
		if i, seen := index[key]; !seen {
			index[key], best = len(best), append(best, note)
		} else if note.Outcome > best[i].Outcome {
			best[i] = note
		}
	}
	files := map[*ast.File]int{}
	for i, file := range program.Source.Files {
		files[file] = i
	}
	slices.SortStableFunc(best, func(a, b Note) int {
		return cmp.Or(cmp.Compare(files[a.File], files[b.File]), cmp.Compare(a.Span.Start, b.Span.Start))
	})
	return best
}

// isStateless reports whether calls have no effects and leave the root frame as it is.
// Whether another frame outlives the load is for the library's caller to check.
func isStateless(program *ir.Program) bool {
	stateless := !program.Impure
	for _, fn := range program.Funcs {
		ir.WalkInstrs(fn.Body, func(instr *ir.Instr) {
			if instr.Op.Name == "Import" && !fn.Once {
				stateless = false
			}
			ir.SetVars(instr, func(v *ir.Var) {
				stateless = stateless && (fn.Once || !v.Captured || v.Region != program.Root)
			})
		})
	}
	return stateless
}
