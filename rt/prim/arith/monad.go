package arith

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

func monad(t *value.Thread, f kernel.Monadic, x value.Value) value.Value {
	return Pervade1(t, x, monadNames[f], f.Apply)
}
