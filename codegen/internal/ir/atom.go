package ir

import "github.com/bqnc/bqnc/codegen/internal/types"

// Rep is the Go type that holds a value. Emission converts between the first five.
type Rep uint8

// The representations.
const (
	Value Rep = iota
	Float
	Bool
	Rune
	Int
	Collector // fast.Collector
	CellLoop  // prim.CellLoop
	History   // prim.History
	Script    // *sys.Script
	Self      // *value.Operation
	Floats    // []float64
	Raw       // a Go string or function, as an argument
)

// RepOf is the representation of a BQN type.
func RepOf(t *types.Type) Rep {
	switch {
	case t.IsNever():
		return Value
	case t.Is(types.Booleans):
		return Bool
	case t.Is(types.Numbers):
		return Float
	case t.Is(types.Chars):
		return Rune
	}
	return Value
}

// IsScalar reports whether r holds a number or a character unboxed.
func (r Rep) IsScalar() bool { return r >= Float && r <= Int }

// Atom is an argument: a variable or a constant.
type Atom interface {
	Type() *types.Type
	Rep() Rep
}

// Var is a variable. Unless it is Mutable, it is set once on each path.
type Var struct {
	ID       int
	Name     string // a hint, or ""
	Region   *Region
	Mutable  bool
	Captured bool
	Borrowed bool // holds no reference of its own: its value outlives it
	Origin   *Var // the Mutable variable that this is a reading of
	typ      *types.Type
	rep      Rep
}

// Type is what is known of the variable's value.
func (v *Var) Type() *types.Type { return v.typ }

// Rep is how it is held.
func (v *Var) Rep() Rep { return v.rep }

// Counted reports whether v may hold an array, and so a reference.
func (v *Var) Counted() bool { return v.rep == Value && v.typ.May(types.Arrays) }

type (
	// Number is a constant number.
	Number float64
	// Char is a constant character.
	Char rune
	// Nothing is value.Nothing.
	Nothing struct{}
	// Nil is Go's nil.
	Nil struct{}
	// Text is a Go string.
	Text string
	// Primitive is a primitive's static Operation, by its name in package prim.
	Primitive string
	// FuncRef is a Func as a Go value.
	FuncRef struct{ Func *Func }
	// PartOf is the Func that it is written in, as a fast.Rounds that passes on the later parameters.
	PartOf struct{ Func *Func }
)

// Constant is a frozen package-level value: what Op makes of Args.
type Constant struct {
	Name string
	Op   *Op
	Args []Atom
	Of   *types.Type
	// Depth is the length of the longest chain of Constants that it is made from.
	Depth int
}

// Type implements Atom.
func (n Number) Type() *types.Type { return types.OfNumber(float64(n)) }

// Type implements Atom.
func (Char) Type() *types.Type { return types.Char }

// Type implements Atom.
func (Nothing) Type() *types.Type { return types.Nothing }

// Type implements Atom.
func (Text) Type() *types.Type { return types.Never }

// Type implements Atom.
func (Primitive) Type() *types.Type { return types.Operation }

// Type implements Atom.
func (FuncRef) Type() *types.Type { return types.Never }

// Type implements Atom.
func (c *Constant) Type() *types.Type { return c.Of }

// Rep implements Atom.
func (Number) Rep() Rep { return Float }

// Rep implements Atom.
func (Char) Rep() Rep { return Rune }

// Rep implements Atom.
func (Nothing) Rep() Rep { return Value }

// Rep implements Atom.
func (Text) Rep() Rep { return Raw }

// Rep implements Atom.
func (Primitive) Rep() Rep { return Value }

// Rep implements Atom.
func (FuncRef) Rep() Rep { return Raw }

// Rep implements Atom.
func (*Constant) Rep() Rep { return Value }

// Type implements Atom.
func (Nil) Type() *types.Type { return types.Never }

// Rep implements Atom.
func (Nil) Rep() Rep { return Raw }

// Type implements Atom.
func (PartOf) Type() *types.Type { return types.Never }

// Rep implements Atom.
func (PartOf) Rep() Rep { return Raw }
