package lib

import "time"

type Celsius float32

type Tree struct {
	Label string `bqn:"TreeLabel"`
	Kids  []*Tree
	At    [2]int
	age   time.Duration
	Notes map[string]int `bqn:"-"`
}

// These are also the names of packages that the generated files import.
var prim, sys, value = 1, 2, 3

// This does not compile until the files are generated, and runs before any init function.
var early, earlyError = Hypot(3, 4)
