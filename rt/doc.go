// Package rt has the types that Go code needs to call BQN through the functions that
// bqnc gen writes: Value, Array and Error.
//
// This package is stable. The packages below it serve generated code only, and may
// change in any release.
package rt
