// Package value is the data model of BQN programs: values, arrays, operations,
// namespaces and the Thread that a computation runs on.
//
// It serves generated code and the rest of the runtime only, and may change in
// any release. Hand-written Go uses package rt.
//
// # Ownership
//
// An array counts its references. The count may be too high, never too low: at
// one the holder may write in place, and at zero the buffer returns to the
// Thread's pool. Go's collector frees whatever a skipped release leaves behind.
//
// There is one calling convention. A function that takes a Thread and the
// arguments w and x consumes one reference to each and returns a result that the
// caller owns. The function being called and a modifier's operands are borrowed.
// Methods and predicates borrow everything, and what they return is borrowed
// unless their comment says otherwise.
package value
