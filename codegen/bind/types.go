package bind

import (
	"fmt"
	"go/types"
	"reflect"

	"github.com/bqnc/bqnc/frontend"
)

// direction is the way that a value crosses. Its text starts the names of the converters.
type direction string

const (
	toBQN direction = "From"
	toGo  direction = "To"
)

func (d direction) reversed() direction {
	if d == toBQN {
		return toGo
	}
	return toBQN
}

// scalarName is what package bridge calls a type that it converts in one piece, or "".
func (h *host) scalarName(t types.Type) string {
	if h.isRuntime(t, "Value") {
		return "Value"
	}
	basic, ok := t.Underlying().(*types.Basic)
	switch {
	case !ok:
		return ""
	case basic.Name() == "rune":
		return "Rune"
	case basic.Info()&types.IsBoolean != 0:
		return "Bool"
	case basic.Info()&types.IsInteger != 0:
		return "Integer"
	case basic.Info()&types.IsFloat != 0:
		return "Float"
	case basic.Info()&types.IsString != 0:
		return "String"
	}
	return ""
}

func (h *host) isRuntime(t types.Type, name string) bool {
	named, ok := types.Unalias(t).(*types.Named)
	return ok && named.Obj().Name() == name && named.Obj().Pkg() != nil && named.Obj().Pkg().Path() == h.runtime
}

// field is a struct's field, and its folded name in BQN.
type field struct {
	*types.Var
	key string
}

// fieldsOf is the fields that the host's code can name, less those tagged bqn:"-".
func (h *host) fieldsOf(s *types.Struct) []field {
	var fields []field
	for i := range s.NumFields() {
		v, name := s.Field(i), reflect.StructTag(s.Tag(i)).Get("bqn")
		if name == "" {
			name = v.Name()
		}
		if name != "-" && v.Name() != "_" && (v.Exported() || v.Pkg() == h.types) {
			fields = append(fields, field{v, frontend.Fold(name)})
		}
	}
	return fields
}

// resultsOf is a function's results, apart from a final error.
func resultsOf(s *types.Signature) (results []*types.Var, fails bool) {
	for v := range s.Results().Variables() {
		results = append(results, v)
	}
	if n := len(results); n > 0 && types.Identical(results[n-1].Type(), types.Universe.Lookup("error").Type()) {
		return results[:n-1], true
	}
	return results, false
}

type visit struct {
	types.Type
	direction
}

// checkSignature checks a function whose arguments cross in the given direction.
func (h *host) checkSignature(s *types.Signature, arguments direction, seen map[visit]bool) error {
	for v := range s.Params().Variables() {
		if err := h.checkType(v.Type(), arguments, seen); err != nil {
			return err
		}
	}
	results, _ := resultsOf(s)
	for _, v := range results {
		if err := h.checkType(v.Type(), arguments.reversed(), seen); err != nil {
			return err
		}
	}
	return nil
}

// checkType says why a type cannot cross, if it cannot. It adds each type within it to seen.
func (h *host) checkType(t types.Type, d direction, seen map[visit]bool) error {
	if seen[visit{t, d}] {
		return nil
	}
	seen[visit{t, d}] = true
	name := types.TypeString(t, func(pkg *types.Package) string {
		if pkg == h.types {
			return ""
		}
		return pkg.Name()
	})
	if named, ok := types.Unalias(t).(*types.Named); ok && !named.Obj().Exported() && named.Obj().Pkg() != nil && named.Obj().Pkg() != h.types {
		return fmt.Errorf("the type %s is not exported", name)
	}
	if h.scalarName(t) != "" {
		return nil
	}
	switch t := t.Underlying().(type) {
	case *types.Slice:
		return h.checkType(t.Elem(), d, seen)
	case *types.Array:
		return h.checkType(t.Elem(), d, seen)
	case *types.Pointer:
		if _, ok := t.Elem().Underlying().(*types.Struct); ok {
			return h.checkType(t.Elem(), d, seen)
		}
	case *types.Struct:
		return h.checkFields(t, name, d, seen)
	case *types.Signature:
		if d == toBQN {
			return h.checkSignature(t, toGo, seen)
		}
		return fmt.Errorf("a BQN function cannot become the Go type %s; use rt.Value", name)
	case *types.Basic:
		if t.Kind() == types.Invalid {
			return fmt.Errorf("a type that it uses has an error; see what go vet says of package %s", h.name)
		}
	}
	return fmt.Errorf("the type %s has no BQN form; use numbers, bool, rune, string, slices, structs, funcs, rt.Array or rt.Value", name)
}

func (h *host) checkFields(s *types.Struct, name string, d direction, seen map[visit]bool) error {
	fields, named := h.fieldsOf(s), map[string]string{}
	if len(fields) == 0 && s.NumFields() > 0 {
		return fmt.Errorf("the type %s has no fields that BQN can see", name)
	}
	for _, f := range fields {
		if other, taken := named[f.key]; taken {
			return fmt.Errorf("the fields %s and %s of %s have the same name in BQN", other, f.Name(), name)
		}
		named[f.key] = f.Name()
		if err := h.checkType(f.Type(), d, seen); err != nil {
			return fmt.Errorf("field %s of %s: %w", f.Name(), name, err)
		}
	}
	return nil
}

// isPlain reports whether only data crosses in a call: no func, and no rt.Value.
func (h *host) isPlain(s *types.Signature) bool {
	within := map[visit]bool{}
	_ = h.checkSignature(s, toBQN, within)
	for t := range within {
		if _, isFunc := t.Underlying().(*types.Signature); isFunc || h.isRuntime(t.Type, "Value") {
			return false
		}
	}
	return true
}
