package value

import "unsafe"

// Form is how an operation came to be.
type Form uint8

// The forms, with the parts that each has.
const (
	Primitive Form = iota
	System
	Block
	Derived1 // F G, with G the 1-modifier
	Derived2 // F G H, with G the 2-modifier
	Atop     // G H
	Fork     // F G H
)

// Monad and Dyad run a function. They borrow self and consume the arguments.
type (
	Monad func(t *Thread, self *Operation, x Value) Value
	Dyad  func(t *Thread, self *Operation, w, x Value) Value
)

// Code is what all instances of a primitive, system function or block share.
type Code struct {
	Glyph  rune   // of a primitive
	Name   string // of a system value, as displayed: "•Show"
	Source string // of a block

	// A function runs Monad or Dyad. So does the function that a deferred modifier
	// derives, and then self is that derived function.
	Monad Monad
	Dyad  Dyad

	// Immediate, if set, is a modifier's action on borrowed operands; g is Nothing
	// for a 1-modifier.
	Immediate func(t *Thread, self *Operation, f, g Value) Value

	// The inverses 𝕊⁼𝕩, 𝕨𝕊⁼𝕩 and 𝕨𝕊˜⁼𝕩 of a block or system function, nil where it has none.
	UndoMonad Monad
	UndoDyad  Dyad
	UndoSwap  Dyad
}

// Header is the first field of an Operation. Static operations are written
//
//	Operation{Header: Header{Kind: KindFunction}, Code: &Code{…}}
//
// so that the linker lays them out and drops the unused.
type Header struct {
	_    int32
	Kind Kind
	_    [3]uint8
}

// Operation is a function or a modifier. It is immutable, and keeps a reference to
// each of its parts for good.
type Operation struct {
	Header
	*Code
	Form    Form
	Env     unsafe.Pointer // a block's enclosing variables, or a system function's state
	F, G, H Value
}

// Value is op as a Value.
func (op *Operation) Value() Value { return Value{ptr: (*object)(unsafe.Pointer(op))} }

// NewBlock makes an instance of a block.
func NewBlock(kind Kind, code *Code, env unsafe.Pointer) Value {
	return (&Operation{Header: Header{Kind: kind}, Code: code, Form: Block, Env: env}).Value()
}

// NewBlock is the function NewBlock, counted against the Thread's memory.
func (t *Thread) NewBlock(kind Kind, code *Code, env unsafe.Pointer) Value {
	op := t.newOperation()
	op.Kind, op.Code, op.Form, op.Env = kind, code, Block, env
	return op.Value()
}

// Glyph is the character of the primitive v, or 0 for any other value.
func (v Value) Glyph() rune {
	if !v.IsOperation() || v.Operation().Form != Primitive {
		return 0
	}
	return v.Operation().Glyph
}

// monad and dyad call what is known to be a function.
func (v Value) monad(t *Thread, x Value) Value {
	return (*Operation)(unsafe.Pointer(v.ptr)).Monad(t, (*Operation)(unsafe.Pointer(v.ptr)), x)
}

func (v Value) dyad(t *Thread, w, x Value) Value {
	return (*Operation)(unsafe.Pointer(v.ptr)).Dyad(t, (*Operation)(unsafe.Pointer(v.ptr)), w, x)
}

// Call1 calls f, which may be data, on one argument.
func Call1(t *Thread, f, x Value) Value {
	op := t.callee(f)
	return runMonad(op.Monad, t, op, x)
}

// Call2 calls f, which may be data, on two arguments.
func Call2(t *Thread, f, w, x Value) Value {
	op := t.callee(f)
	return runDyad(op.Dyad, t, op, w, x)
}

// Go counts the call of a parameter as cheap, which lets it inline Call1 and Call2. Unless
// its address is taken, Go then searches the whole caller for assignments to it, at each call.
func runMonad(monad Monad, t *Thread, self *Operation, x Value) Value {
	_ = &monad
	return monad(t, self, x)
}

func runDyad(dyad Dyad, t *Thread, self *Operation, w, x Value) Value {
	_ = &dyad
	return dyad(t, self, w, x)
}

// callee is f if that is a function, and otherwise one that stands for it until the next call.
func (t *Thread) callee(f Value) *Operation {
	if f.IsFunction() {
		return (*Operation)(unsafe.Pointer(f.ptr))
	}
	t.calledData = f
	return &dataOperation
}

var dataOperation = Operation{Code: &Code{
	Monad: func(t *Thread, _ *Operation, x Value) Value { return callData(t, t.calledData, Value{}, x) },
	Dyad:  func(t *Thread, _ *Operation, w, x Value) Value { return callData(t, t.calledData, w, x) },
}}

// Call is Call2, or Call1 when w is Nothing.
func Call(t *Thread, f, w, x Value) Value {
	switch {
	case !f.IsFunction():
		return callData(t, f, w, x)
	case w.IsNothing():
		return f.monad(t, x)
	}
	return f.dyad(t, w, x)
}

func callData(t *Thread, f, w, x Value) Value {
	if f.IsOperation() {
		Fail("A modifier cannot be called as a function")
	}
	t.calledData = Value{}
	f.Retain()
	t.Release(w)
	t.Release(x)
	return f
}
