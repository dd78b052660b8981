// Package prim holds every primitive as a value, and implements the modifiers.
//
// It serves generated code and the rest of the runtime only, and may change in
// any release. Hand-written Go uses package rt.
//
// A primitive's Operation is named for its dyad or its modifier: AddOp, EachOp. Each is
// a plain literal, so the linker lays it out and drops it if it is unused. Code here
// tells primitives apart by glyph, because naming an Operation links it, and naming a
// modifier's closes an initialisation cycle.
//
// A modifier is also a pair of functions, Each1 for F¨𝕩 and Each2 for 𝕨F¨𝕩, which
// borrow the operands and consume the arguments. Unexported functions that serve both
// valences take Nothing for an absent 𝕨.
package prim

import "github.com/bqnc/bqnc/rt/value"

// Value is a BQN value.
type Value = value.Value

type (
	thread    = value.Thread
	array     = value.Array
	operation = value.Operation
)

// Upper bounds on the Go stack between a modifier's entry and its call of an operand.
const (
	combinatorFrame = 320
	loopFrame       = 768
	cellsFrame      = 1536
	underFrame      = 2048
)
