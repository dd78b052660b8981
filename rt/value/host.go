package value

import "io"

// Host is what a program sees of the process that it runs in.
type Host struct {
	Stdout, Stderr io.Writer
}
