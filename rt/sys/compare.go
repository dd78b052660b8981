package sys

import (
	"math/rand/v2"

	"github.com/bqnc/bqnc/rt/prim/search"
	"github.com/bqnc/bqnc/rt/value"
)

// HashMap is •HashMap.
func HashMap(*value.Thread, *Script) value.Value { return hashMapOp.Value() }

var hashMapOp = dyadic("•HashMap", hashMapDyad)

func hashMapDyad(t *value.Thread, _ *value.Operation, w, x value.Value) value.Value {
	return search.NewHashMap(t, w, x)
}

// Cmp is •Cmp.
func Cmp(*value.Thread, *Script) value.Value { return cmpOp.Value() }

var cmpOp = dyadic("•Cmp", cmpDyad)

func cmpDyad(t *value.Thread, _ *value.Operation, w, x value.Value) value.Value {
	order := search.Compare(t, w, x)
	t.Release(w)
	t.Release(x)
	return value.Int(max(-1, min(order, 1)))
}

// Hash is •Hash.
func Hash(_ *value.Thread, s *Script) value.Value {
	return s.world.hash.get(func() value.Value { return bind(hashOp, new(rand.Uint64())) })
}

var hashOp = function("•Hash", hashMonad, hashDyad)

func hashMonad(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	return hashHalves(t, x, *(*uint64)(self.Env))
}

func hashDyad(t *value.Thread, _ *value.Operation, w, x value.Value) value.Value {
	seed, ok := w.AsInt()
	if !ok {
		value.Fail("𝕨 •Hash 𝕩: 𝕨 must be an integer, found %s", value.Describe(w))
	}
	return hashHalves(t, x, uint64(seed))
}

func hashHalves(t *value.Thread, x value.Value, seed uint64) value.Value {
	hash := search.Hash(t, x, seed)
	t.Release(x)
	halves := t.NewList(value.I32, 2)
	value.Data[int32](halves)[0], value.Data[int32](halves)[1] = int32(hash>>32), int32(hash)
	return halves.Value()
}
