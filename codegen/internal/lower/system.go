package lower

import (
	"strings"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
	"github.com/bqnc/bqnc/frontend/system"
)

func (l *lowerer) system(key string) operand {
	info, _ := system.Lookup(key)
	effect, t := ir.Fails, types.Any
	if name := strings.TrimPrefix(info.Display, "•"); name[0] == '_' || name[0] <= 'Z' {
		effect, t = ir.Pure, types.Operation
	} else if key == "math" || key == "file" || key == "rand" {
		effect, t = ir.Pure, types.Namespace
	}
	get := ir.Runtime(info.Package, info.Func, effect, asScript)
	get.Stateless = statelessSystem[key] && key != "currenterror" // which is the Thread's own
	return l.known(&systemValue{key, l.emit(get, t, l.scope.module.script)})
}

// mathFunction is a function in •math, as Go code on numbers calls it.
type mathFunction struct {
	pkg, name string
	dyadic    bool
}

var mathFunctions = map[string]mathFunction{
	"sin": {ir.PkgLibm, "Sin", false}, "cos": {ir.PkgLibm, "Cos", false}, "tan": {ir.PkgLibm, "Tan", false},
	"asin": {ir.PkgLibm, "Asin", false}, "acos": {ir.PkgLibm, "Acos", false}, "atan": {ir.PkgLibm, "Atan", false},
	"sinh": {ir.PkgLibm, "Sinh", false}, "cosh": {ir.PkgLibm, "Cosh", false}, "tanh": {ir.PkgLibm, "Tanh", false},
	"cbrt": {ir.PkgLibm, "Cbrt", false}, "log10": {ir.PkgLibm, "Log10", false}, "hypot": {ir.PkgLibm, "Hypot", true},
	"fact": {ir.PkgSys, "Factorial", false}, "comb": {ir.PkgSys, "Binomial", true},
	"gcd": {ir.PkgSys, "GCD", true}, "lcm": {ir.PkgSys, "LCM", true},
}

// systemField is a function in one of the system's namespaces that the compiler knows, or nil.
func (l *lowerer) systemField(ns operand, key string) operand {
	s, ok := ns.(*systemValue)
	if !ok {
		return nil
	}
	field := &systemValue{key: s.key + "." + key}
	if _, isMath := field.math(); !isMath && types.System(field.key, types.Nothing, types.Number) == types.Any {
		return nil
	}
	field.value = l.emit(opSureField, types.Operation, l.value(ns), ir.Text(key))
	return field
}

func (s *systemValue) math() (mathFunction, bool) {
	key, isField := strings.CutPrefix(s.key, "math.")
	f, known := mathFunctions[key]
	return f, isField && known
}

func (l *lowerer) callSystem(s *systemValue, w, x operand) operand {
	f, isMath := s.math()
	switch {
	case s.key == "type" && isNothing(w):
		for number, kinds := range [...]types.Kinds{types.Arrays, types.Numbers, types.Chars} {
			if x.Type().Is(kinds) {
				return ir.Number(number)
			}
		}
		return l.emitInt(opTypeOf, l.value(x))
	case !isMath || !isNumber(x):
	case f.dyadic && isNumber(w):
		return l.emit(ir.Helper(f.pkg, f.name, ir.Float, ir.Fails, asFloat), types.Number, l.value(w), l.value(x))
	case !f.dyadic && isNothing(w):
		return l.emit(ir.Helper(f.pkg, f.name, ir.Float, ir.Pure, asFloat), types.Number, l.value(x))
	}
	return l.callDynamic(s, w, x, types.System(s.key, w.Type(), x.Type()))
}
