package bridge

import (
	"unsafe"

	"github.com/bqnc/bqnc/rt/value"
)

// function is a Go function as BQN sees it.
type function struct {
	value.Operation
	origin     *Call
	parameters int
	body       func(c *Call, arguments []value.Value) value.Value
}

var functionCode = value.Code{
	Name: "(Go function)",
	Monad: func(t *value.Thread, self *value.Operation, x value.Value) value.Value {
		return callFunction(t, self, value.Nothing(), x)
	},
	Dyad: callFunction,
}

// FromFunc makes a BQN function that runs body on borrowed arguments, one for each parameter.
func FromFunc(c *Call, isNil bool, parameters int, body func(*Call, []value.Value) value.Value) value.Value {
	if isNil {
		value.Fail("Cannot pass a nil func to BQN")
	}
	f := &function{origin: c, parameters: parameters, body: body}
	f.Header, f.Code, f.Form, f.Env = value.Header{Kind: value.KindFunction}, &functionCode, value.System, unsafe.Pointer(f)
	return f.Value()
}

func callFunction(t *value.Thread, self *value.Operation, w, x value.Value) value.Value {
	const frame = 2048
	f := (*function)(self.Env)
	c := f.origin
	if c.t != t {
		c = c.module.holder // only a call with the lock can reach a function that an earlier one was given
	}
	var arguments []value.Value
	switch n := f.parameters; {
	case n == 0:
	case (n == 2) == w.IsNothing():
		value.Fail("A Go function with %d parameters was called with the wrong valence: one is 𝕩, two are 𝕨 and 𝕩, more are a list in 𝕩", n)
	case n == 1:
		arguments = append(c.arguments[:0], x)
	case n == 2:
		arguments = append(c.arguments[:0], w, x)
	default:
		list := Parts(x, n)
		arguments = make([]value.Value, n)
		for i := range arguments {
			arguments[i] = list.At(i)
		}
	}
	t.Enter(frame)
	result := f.body(c, arguments)
	t.Leave(frame)
	c.arguments = [2]value.Value{}
	t.Release(w)
	t.Release(x)
	return result
}

// Host runs the host's own code, and raises the error that it returns.
func (c *Call) Host(run func() error) {
	locked := c.locked
	c.yield()
	c.inHost = true
	var failure *value.Error
	err := run()
	if err != nil {
		failure = &value.Error{Text: err.Error(), Message: value.Nothing()}
	}
	c.inHost = false
	if locked {
		c.acquire()
	}
	if err != nil {
		c.hostError, c.hostFailure = err, failure
		panic(failure)
	}
}
