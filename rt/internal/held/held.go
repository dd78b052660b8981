// Package held is the inside of rt.Value, for the packages that make and open one.
package held

import (
	"sync"

	"github.com/bqnc/bqnc/rt/value"
)

// Value is a frozen BQN value that Go code holds.
type Value struct {
	_     [0]func() // == would compare identity, not match
	value value.Value
	lock  *sync.Mutex
}

// Mixed is the lock of a value with blocks or namespaces of several modules. None accepts it.
var Mixed sync.Mutex

// New consumes v, which belongs to the module with the given lock.
func New(v value.Value, lock *sync.Mutex) Value {
	held := Value{value: v}
	value.FreezeParts([]value.Value{v}, func(value.Value) { held.lock = lock })
	return held
}

// Frozen holds a value that is frozen throughout already.
func Frozen(v value.Value, lock *sync.Mutex) Value { return Value{value: v, lock: lock} }

// Open is the value, and the lock to hold while running its blocks or reading its
// namespaces. The lock is nil if it has none.
func (v Value) Open() (value.Value, *sync.Mutex) { return v.value, v.lock }

// IsShapeOf reports whether an array of count elements can have a shape that Go code gave.
func IsShapeOf(shape []int, count int) bool {
	const longestAxis = 1 << 48
	product := 1.0
	for _, n := range shape {
		if n < 0 || int64(n) >= longestAxis {
			return false
		}
		product = min(product*float64(n), longestAxis)
	}
	return len(shape) <= value.MaxRank && product == float64(count)
}
