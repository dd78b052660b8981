package arith

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

func dyad(t *value.Thread, op kernel.Op, w, x value.Value) value.Value {
	switch {
	case w.IsNumber() && x.IsNumber():
		return value.Number(op.Apply(w.Float(), x.Float()))
	case !w.IsArray() && !x.IsArray():
		return atoms(t, op, w, x)
	}
	return nestedDyad(t, op, w, x)
}
