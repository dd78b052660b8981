package fast

import (
	"github.com/bqnc/bqnc/rt/prim/search"
	"github.com/bqnc/bqnc/rt/prim/selection"
	"github.com/bqnc/bqnc/rt/value"
)

// DeduplicateBy consumes x and its classes, ⊐x, and is ⍷x.
func DeduplicateBy(t *thread, classes, x value.Value) value.Value {
	if x.IsList() && x.Array().Elem() != value.General {
		// Flat elements are as quick to search as their classes.
		t.Release(classes)
		return search.Deduplicate(t, x)
	}
	return selection.Replicate(t, search.MarkFirsts(t, classes), x)
}
