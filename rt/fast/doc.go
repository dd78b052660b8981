// Package fast holds the short paths and loop drivers that generated code is made of.
// Each gives the result of the primitive that it stands for, and leaves the unusual cases
// and the errors to that primitive.
//
// It serves generated code only, and may change in any release. Unless a comment says
// that a function consumes a value, it borrows it; the caller owns every result.
package fast

import "github.com/bqnc/bqnc/rt/value"

type (
	thread = value.Thread
	array  = value.Array
)
