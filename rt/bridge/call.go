package bridge

import (
	"fmt"
	"runtime/debug"
	"unsafe"

	"github.com/bqnc/bqnc/rt"
	"github.com/bqnc/bqnc/rt/sys"
	"github.com/bqnc/bqnc/rt/value"
)

// Call is one call from Go into a module.
type Call struct {
	t       *value.Thread // nil in a direct call
	module  *Module
	export  *Export
	results []value.Value // the arrays to release at the end
	locked  bool
	inHost  bool // a Go function that was passed in is running

	arguments [2]value.Value // of that function, until they are converted

	// The latest error that such a function returned, and the BQN error that it became.
	hostError   error
	hostFailure *value.Error
}

func (c *Call) acquire() {
	if !c.locked {
		c.module.lock.Lock()
		c.module.holder, c.locked = c, true
	}
}

func (c *Call) yield() {
	if c.locked {
		c.locked = false
		c.module.lock.Unlock()
	}
}

// Thread is the call's, for its compiled code.
func (c *Call) Thread() *value.Thread { return c.t }

// Frame is the module's top-level variables, the receiver of its compiled code.
func (c *Call) Frame() unsafe.Pointer {
	if c.module.loadError != nil {
		panic(c.module.loadError)
	}
	return c.module.frame
}

// Own takes over a result, and lends it back until End. A direct call makes no array.
func (c *Call) Own(result value.Value) value.Value {
	if c.t != nil && result.IsArray() {
		c.results = append(c.results, result)
	}
	return result
}

// Get is the export itself.
func (c *Call) Get() value.Value {
	if c.module.loadError != nil {
		panic(c.module.loadError)
	}
	return value.Field(c.module.namespace, c.export.Name)
}

// Variadic calls the export by the number of arguments: on @, 𝕩, 𝕨 and 𝕩, or a list.
func (c *Call) Variadic(arguments []rt.Value) value.Value {
	w, x := value.Nothing(), Null()
	switch len(arguments) {
	case 0:
	case 1:
		x = FromValue(c, arguments[0])
	case 2:
		w, x = FromValue(c, arguments[0]), FromValue(c, arguments[1])
	default:
		x = FromSlice(c, arguments, FromValue)
	}
	return value.Call(c.t, c.Own(c.Get()), w, x)
}

// End finishes the call, and turns a panic into an error. A panic of the host's own goes on.
func (c *Call) End(err *error) {
	if c.inHost {
		return
	}
	if cause := recover(); cause != nil {
		// The Thread is dropped, with whatever the panic left in it.
		defer c.yield()
		*err = c.errorOf(cause)
		return
	}
	if c.t != nil {
		c.recycle()
	}
}

func (c *Call) recycle() {
	for i, result := range c.results {
		c.t.Release(result)
		c.results[i] = value.Value{}
	}
	c.results, c.hostError, c.hostFailure = c.results[:0], nil, nil
	c.forgetSorted()
	c.yield()
	c.module.idle.Put(c)
}

// forgetSorted leaves the Thread with no reference to a caller's slice or a module's state.
func (c *Call) forgetSorted() {
	for i := range c.t.Sorted {
		if known := &c.t.Sorted[i]; known[0].IsArray() {
			for _, v := range known {
				c.t.Release(v)
			}
			clear(known[:])
		}
	}
}

// errorOf must run while the panic's stack is still there.
func (c *Call) errorOf(cause any) *rt.Error {
	// The call's own Thread may be absent, or have no stack left to display a message on.
	program, t := c.module.Program, value.NewThread(nil)
	if c.t != nil {
		t.Evaluating = c.t.Evaluating
	}
	definition := rt.Position{File: program.Name, Line: c.export.Line, Column: c.export.Column}
	switch cause := cause.(type) {
	case *rt.Error:
		copied := *cause
		return &copied
	case *value.Exit:
		return newError(definition, (&sys.Exited{Status: cause.Status}).Error(), program.Trace(t))
	case *value.Error:
		err := newError(definition, sys.MessageOf(t, cause), program.Trace(t))
		if cause == c.hostFailure {
			err.Err = c.hostError
		}
		return err
	}
	return internalError(definition, cause)
}

func newError(fallback rt.Position, message string, trace []value.Position) *rt.Error {
	err := &rt.Error{Position: fallback, Message: message}
	known := map[value.Position]rt.Position{} // a runaway recursion has a million calls, in few places
	for _, at := range trace {
		position, ok := known[at]
		if !ok {
			position.File = at.Source.Path
			position.Line, position.Column = sys.LineAndColumn(at)
			known[at] = position
		}
		err.Trace = append(err.Trace, position)
	}
	if len(trace) > 0 {
		err.Position = err.Trace[0]
	}
	return err
}

func internalError(at rt.Position, cause any) *rt.Error {
	return &rt.Error{Position: at, Message: fmt.Sprintf("Internal error of bqnc: %v\n%s", cause, debug.Stack())}
}
