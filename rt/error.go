package rt

import "fmt"

// Position is a place in BQN source. Lines and columns count from 1, and columns count characters.
type Position struct {
	File         string
	Line, Column int
}

// String is file:line:column.
func (p Position) String() string { return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column) }

// Error is the failure of a call into BQN. Every error that a generated function returns is a *Error.
type Error struct {
	// Position is where it failed. For a value that does not fit its type, that is
	// the definition of the function that was called.
	Position
	Message string
	// Trace is the BQN calls that were running, innermost first.
	Trace []Position
	// Err is the error that a Go function returned to BQN, if that was the cause.
	Err error
}

// Error is the position and the message.
func (e *Error) Error() string { return fmt.Sprintf("%v: %s", e.Position, e.Message) }

// Unwrap returns Err.
func (e *Error) Unwrap() error { return e.Err }
