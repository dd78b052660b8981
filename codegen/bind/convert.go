package bind

import (
	"go/types"
	"strconv"

	"github.com/dave/jennifer/jen"
)

// converter is a generated function that takes a compound type in one direction. Its
// form is that of package bridge's: func(*bridge.Call, T) value.Value, or the reverse.
type converter struct {
	name string
	visit
}

// The parameters and locals of converters. The underscore keeps them from hiding a host's type.
const (
	callName  = "call_"
	inputName = "in_"
)

func (e *emitter) convert(t types.Type, d direction, call string, input jen.Code) *jen.Statement {
	return e.converterOf(t, d).Call(jen.Id(call), input)
}

// converterOf is the function that converts t.
func (e *emitter) converterOf(t types.Type, d direction) *jen.Statement {
	switch scalar := e.host.scalarName(t); scalar {
	case "":
	case "Value":
		return e.bridge(string(d) + scalar)
	default:
		return e.bridge(string(d) + scalar).Index(e.typeOf(t))
	}
	if slice, ok := types.Unalias(t).(*types.Slice); ok {
		if scalar := e.host.scalarName(slice.Elem()); scalar == "Float" || scalar == "Integer" || scalar == "Rune" && d == toBQN {
			return e.bridge(string(d) + scalar + "s").Index(e.typeOf(slice.Elem()))
		}
	}
	for _, c := range e.converters {
		// Identical does not tell rune from int32.
		if c.direction == d && types.Identical(c.Type, t) && c.String() == t.String() {
			return jen.Id(c.name)
		}
	}
	base := e.prefix + "Convert" + string(d) + describe(t)
	name := e.imports.free(base)
	for n := 2; e.named[name]; n++ {
		name = e.imports.free(base + strconv.Itoa(n))
	}
	e.converters, e.named[name] = append(e.converters, &converter{name, visit{t, d}}), true
	return jen.Id(name)
}

// describe is a word for a type, to use in a name.
func describe(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		return goName(t.Obj().Name())
	case *types.Basic:
		return goName(t.Name())
	case *types.Slice:
		return describe(t.Elem()) + "Slice"
	case *types.Array:
		return describe(t.Elem()) + "Array"
	case *types.Pointer:
		return describe(t.Elem()) + "Pointer"
	case *types.Signature:
		return "Func"
	}
	return "Struct"
}

// arrayElement is T of an rt.Array[T].
func arrayElement(t types.Type) types.Type { return types.Unalias(t).(*types.Named).TypeArgs().At(0) }

func (e *emitter) callParameter() *jen.Statement {
	return jen.Id(callName).Op("*").Add(e.bridge("Call"))
}

func (e *emitter) declaration(c *converter) *jen.Statement {
	header := jen.Func().Id(c.name)
	if c.direction == toBQN {
		return header.Params(e.callParameter(), jen.Id(inputName).Add(e.typeOf(c.Type))).Add(e.value()).Block(jen.Return(e.fromGo(c.Type)))
	}
	return header.Params(e.callParameter(), jen.Id(inputName).Add(e.value())).Params(jen.Id("out_").Add(e.typeOf(c.Type))).Block(e.intoGo(c.Type)...)
}

// lines puts each argument or element on a line of its own.
func lines(left, right string, items []jen.Code) *jen.Statement {
	return jen.Custom(jen.Options{Open: left, Close: right, Separator: ",", Multi: true}, items...)
}

func (e *emitter) fromGo(t types.Type) *jen.Statement {
	call, input := jen.Id(callName), func() *jen.Statement { return jen.Id(inputName) }
	if e.host.isRuntime(t, "Array") {
		return e.bridge("Shaped").Call(call, input().Dot("Shape"), e.convert(types.NewSlice(arrayElement(t)), toBQN, callName, input().Dot("Data")))
	}
	switch u := t.Underlying().(type) {
	case *types.Array:
		return e.convert(types.NewSlice(u.Elem()), toBQN, callName, input().Index(jen.Op(":")))
	case *types.Slice:
		if _, named := types.Unalias(t).(*types.Named); named {
			return e.convert(u, toBQN, callName, input())
		}
		return e.bridge("FromSlice").Call(call, input(), e.converterOf(u.Elem(), toBQN))
	case *types.Pointer:
		return e.bridge("FromPointer").Call(call, input(), e.converterOf(u.Elem(), toBQN))
	case *types.Struct:
		var names, values []jen.Code
		for _, f := range e.host.fieldsOf(u) {
			names, values = append(names, jen.Lit(f.key)), append(values, e.convert(f.Type(), toBQN, callName, input().Dot(f.Name())))
		}
		return e.bridge("Namespace").Add(lines("(", ")", append([]jen.Code{call, jen.Index().String().Values(names...)}, values...)))
	default:
		return e.fromFunc(u.(*types.Signature))
	}
}

func (e *emitter) fromFunc(s *types.Signature) *jen.Statement {
	var body, arguments, assigned, converted []jen.Code
	for i := range s.Params().Len() {
		name := "arg" + strconv.Itoa(i+1) + "_"
		body = append(body, jen.Id(name).Op(":=").Add(e.convert(s.Params().At(i).Type(), toGo, callName, jen.Id("args_").Index(jen.Lit(i)))))
		argument := jen.Id(name)
		if s.Variadic() && i == s.Params().Len()-1 {
			argument.Op("...")
		}
		arguments = append(arguments, argument)
	}
	results, fails := resultsOf(s)
	for i, v := range results {
		name := "out" + strconv.Itoa(i+1) + "_"
		body = append(body, jen.Var().Id(name).Add(e.typeOf(v.Type())))
		assigned, converted = append(assigned, jen.Id(name)), append(converted, e.convert(v.Type(), toBQN, callName, jen.Id(name)))
	}
	if fails {
		assigned = append(assigned, jen.Err())
	}
	invocation := jen.Id(inputName).Call(arguments...)
	if len(assigned) > 0 {
		invocation = jen.List(assigned...).Op("=").Add(invocation)
	}
	body = append(body, jen.Id(callName).Dot("Host").Call(jen.Func().Params().Params(jen.Err().Error()).Block(invocation, jen.Return(jen.Err()))))
	switch len(converted) {
	case 0:
		body = append(body, jen.Return(e.bridge("Null").Call()))
	case 1:
		body = append(body, jen.Return(converted[0]))
	default:
		body = append(body, jen.Return(e.bridge("List").Call(append([]jen.Code{jen.Id(callName)}, converted...)...)))
	}
	return e.bridge("FromFunc").Call(jen.Id(callName), jen.Id(inputName).Op("==").Nil(), jen.Lit(s.Params().Len()),
		jen.Func().Params(e.callParameter(), jen.Id("args_").Index().Add(e.value())).Add(e.value()).Block(body...))
}

func (e *emitter) intoGo(t types.Type) []jen.Code {
	call, input, out := jen.Id(callName), jen.Id(inputName), func() *jen.Statement { return jen.Id("out_") }
	if e.host.isRuntime(t, "Array") {
		flat := e.bridge("Flat").Call(call, input, e.converterOf(types.NewSlice(arrayElement(t)), toGo))
		return []jen.Code{jen.List(out().Dot("Shape"), out().Dot("Data")).Op("=").Add(flat), jen.Return(out())}
	}
	var result *jen.Statement
	switch u := t.Underlying().(type) {
	case *types.Array:
		result = e.typeOf(t).Call(e.bridge("OfLength").Call(e.convert(types.NewSlice(u.Elem()), toGo, callName, input), jen.Lit(int(u.Len()))))
	case *types.Slice:
		if _, named := types.Unalias(t).(*types.Named); named {
			result = e.convert(u, toGo, callName, input)
		} else {
			result = e.bridge("ToSlice").Call(call, input, e.converterOf(u.Elem(), toGo))
		}
	case *types.Pointer:
		result = e.bridge("ToPointer").Call(call, input, e.converterOf(u.Elem(), toGo))
	case *types.Struct:
		var body []jen.Code
		for _, f := range e.host.fieldsOf(u) {
			body = append(body, out().Dot(f.Name()).Op("=").Add(e.convert(f.Type(), toGo, callName, e.bridge("Field").Call(input, jen.Lit(f.key)))))
		}
		return append(body, jen.Return(out()))
	}
	return []jen.Code{jen.Return(result)}
}
