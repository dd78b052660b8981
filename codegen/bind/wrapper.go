package bind

import (
	"fmt"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/bqnc/bqnc/frontend"
	"github.com/bqnc/bqnc/frontend/ast"
)

// emitter writes the declarations that go ahead of the compiled program.
type emitter struct {
	options   Options
	host      *host
	imports   *imports
	prefix    string
	stateless bool

	converters []*converter
	named      map[string]bool
}

func (e *emitter) typeOf(t types.Type) *jen.Statement {
	return jen.Id(types.TypeString(t, func(pkg *types.Package) string {
		if pkg == e.host.types {
			return ""
		}
		return e.imports.name(pkg.Path(), pkg.Name())
	}))
}

func (e *emitter) bridge(name string) *jen.Statement {
	return jen.Id(e.imports.name(e.options.Runtime+"/bridge", "bridge")).Dot(name)
}

func (e *emitter) value() *jen.Statement {
	return jen.Id(e.imports.name(e.options.Runtime+"/value", "value")).Dot("Value")
}

func (e *emitter) file(source *ast.Source, functions []*function, inits []string) *jen.Statement {
	e.named = map[string]bool{}
	file, module := jen.Null(), e.imports.free(e.prefix+"Bridge")
	declare := func(code ...jen.Code) { file.Add(code...).Line().Line() }
	if e.options.Stamp != "" {
		declare(jen.Comment("// If this is undefined, another bqnc has written the runtime since: run go generate ./..."),
			jen.Line(), jen.Const().Id("_").Op("=").Add(e.bridge(e.options.Stamp)))
	}
	var exports []jen.Code
	for i, f := range functions {
		declare(e.wrapper(f, jen.Id(module).Dot("Begin").Call(jen.Lit(i))))
		line, column := frontend.LineColumn(source.Text, f.export.Start)
		fields := []jen.Code{jen.Id("Name").Op(":").Lit(f.export.Key), jen.Id("Line").Op(":").Lit(line), jen.Id("Column").Op(":").Lit(column)}
		if m := f.method; m != nil && m.direct {
			fields = append(fields, jen.Id("Direct").Op(":").True(), jen.Id("ReadsFrame").Op(":").Lit(m.readsFrame))
		}
		exports = append(exports, jen.Line().Values(fields...))
	}
	// Writing one converter may ask for more.
	for i := 0; i < len(e.converters); i++ {
		declare(e.declaration(e.converters[i]))
	}
	var prepare []jen.Code
	for _, name := range inits {
		prepare = append(prepare, jen.Id(name))
	}
	declare(jen.Var().Id(module).Op("=").Add(e.bridge("Module")).Values(jen.Dict{
		jen.Id("Program"):   jen.Op("&").Id(e.prefix + "Program"),
		jen.Id("Init"):      jen.Index().Func().Params().Values(prepare...),
		jen.Id("Stateless"): jen.Lit(e.stateless),
		jen.Id("Exports"):   jen.Index().Add(e.bridge("Export")).Values(append(exports, jen.Line())...),
	}))
	return file
}

func (e *emitter) wrapper(f *function, begin *jen.Statement) *jen.Statement {
	s := f.signature
	// Every import that the body uses has its name before any parameter does.
	e.bridge("")
	e.typeOf(s)
	var taken []string
	local := func(name string) string {
		for e.hides(name) || slices.Contains(taken, name) {
			name += "_"
		}
		taken = append(taken, name)
		return name
	}
	var parameters []jen.Code
	for i := range s.Params().Len() {
		v := s.Params().At(i)
		name := v.Name()
		if name == "" || name == "_" {
			name = "arg" + strconv.Itoa(i+1)
		}
		if s.Variadic() && i == s.Params().Len()-1 {
			parameters = append(parameters, jen.Id(local(name)).Op("...").Add(e.typeOf(v.Type().(*types.Slice).Elem())))
		} else {
			parameters = append(parameters, jen.Id(local(name)).Add(e.typeOf(v.Type())))
		}
	}
	results, _ := resultsOf(s)
	var returns []jen.Code
	for _, v := range results {
		name := v.Name()
		if name == "" || name == "_" {
			name = "_"
		} else {
			name = local(name)
		}
		returns = append(returns, jen.Id(name).Add(e.typeOf(v.Type())))
	}
	call, err := local("call"), local("err")
	body := []jen.Code{jen.Id(call).Op(":=").Add(begin), jen.Defer().Id(call).Dot("End").Call(jen.Op("&").Id(err))}

	result, own := e.invocation(f, call, taken[:len(parameters)]), func(v jen.Code) jen.Code { return jen.Id(call).Dot("Own").Call(v) }
	var parts []jen.Code
	switch {
	case len(results) == 0:
		body = append(body, own(result))
	case len(results) == 1:
		parts = append(parts, own(result))
	case f.method.results > 1:
		var names []jen.Code
		for i := range results {
			name := jen.Id(local("result" + strconv.Itoa(i+1)))
			names, parts = append(names, name), append(parts, own(name))
		}
		body = append(body, jen.List(names...).Op(":=").Add(result))
	default:
		list := local("results")
		body = append(body, jen.Id(list).Op(":=").Add(e.bridge("Parts")).Call(own(result), jen.Lit(len(results))))
		for i := range results {
			parts = append(parts, jen.Id(list).Dot("At").Call(jen.Lit(i)))
		}
	}
	var returned []jen.Code
	for i, part := range parts {
		returned = append(returned, e.convert(results[i].Type(), toGo, call, part))
	}
	body = append(body, jen.Return(append(returned, jen.Nil())...))
	return docComment(f).Func().Id(f.name).Params(parameters...).Params(append(returns, jen.Id(err).Error())...).Block(body...)
}

// hides reports whether a local of this name would hide something that a wrapper names.
func (e *emitter) hides(name string) bool {
	_, isType := e.host.types.Scope().Lookup(name).(*types.TypeName)
	_, isBuiltIn := types.Universe.Lookup(name).(*types.TypeName)
	isImport := e.imports.paths[name] != "" && !e.imports.onlyCompiled[name]
	return isType || isBuiltIn || isImport || name == "nil" || strings.HasPrefix(name, e.prefix) && !strings.HasSuffix(name, "_")
}

// invocation calls the export on the parameters with the given names. The wrapper owns the result.
func (e *emitter) invocation(f *function, call string, names []string) *jen.Statement {
	if !f.declared && len(names) == 0 {
		return jen.Id(call).Dot("Get").Call()
	} else if !f.declared {
		return jen.Id(call).Dot("Variadic").Call(jen.Id(names[0]))
	}
	lend := e.host.isPlain(f.signature)
	arguments := []jen.Code{jen.Id(call).Dot("Thread").Call()}
	for i, name := range names {
		arguments = append(arguments, e.argument(f.signature.Params().At(i).Type(), call, name, lend))
	}
	return jen.Parens(jen.Op("*").Id(f.method.frame)).Call(jen.Id(call).Dot("Frame").Call()).Dot(f.method.name).Call(arguments...)
}

// argument converts a parameter, without a copy if that may be lent and is laid out as BQN's own lists.
func (e *emitter) argument(t types.Type, call, name string, lend bool) *jen.Statement {
	lendable := func(element types.Type) bool {
		basic, ok := element.Underlying().(*types.Basic)
		return lend && ok && slices.Contains([]string{"float64", "int8", "int16", "int32"}, basic.Name())
	}
	if slice, ok := t.Underlying().(*types.Slice); ok && lendable(slice.Elem()) {
		return e.bridge("Lend").Call(jen.Id(call), jen.Id(name))
	}
	if e.host.isRuntime(t, "Array") && lendable(arrayElement(t)) {
		return e.bridge("Shaped").Call(jen.Id(call), jen.Id(name).Dot("Shape"), e.bridge("Lend").Call(jen.Id(call), jen.Id(name).Dot("Data")))
	}
	return e.convert(t, toBQN, call, jen.Id(name))
}

func docComment(f *function) *jen.Statement {
	doc := f.doc
	switch {
	case len(doc) > 0:
	case !f.declared && f.signature.Params().Len() == 0:
		doc = []string{fmt.Sprintf("%s is the BQN value %s.", f.name, f.export.Name)}
	default:
		doc = []string{fmt.Sprintf("%s calls the BQN function %s.", f.name, f.export.Name)}
	}
	comment := jen.Null()
	for _, line := range doc {
		comment.Comment("// " + line).Line()
	}
	return comment
}
