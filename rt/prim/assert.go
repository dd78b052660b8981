package prim

import "github.com/bqnc/bqnc/rt/value"

const assertionText = "Assertion error"

// Assert is !𝕩.
func Assert(t *thread, x Value) Value {
	if x.IsNumber() && x.Float() != 1 {
		raise(t.String(assertionText))
	}
	return AssertWith(t, x, x)
}

// AssertWith is 𝕨!𝕩.
func AssertWith(t *thread, w, x Value) Value {
	if !x.Same(value.Number(1)) {
		raise(w)
	}
	t.Release(w)
	return x
}

func raise(message Value) {
	text, ok := message.AsString()
	if !ok {
		text = assertionText + ": " + value.Describe(message)
	}
	panic(&value.Error{Text: text, Message: message})
}

// Catch1 is F⎊G𝕩.
func Catch1(t *thread, f, g, x Value) Value { return Catch2(t, f, g, value.Nothing(), x) }

// Catch2 is 𝕨F⎊G𝕩.
func Catch2(t *thread, f, g, w, x Value) (result Value) {
	t.Enter(loopFrame)
	if failure := t.Try(func() { result = peek(t, f, w, x) }); failure != nil {
		outer := t.Caught
		t.Caught = failure
		result = value.Call(t, g, w, x)
		t.Caught = outer
	} else {
		t.Release(w)
		t.Release(x)
	}
	t.Leave(loopFrame)
	return result
}
