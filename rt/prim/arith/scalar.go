// Package arith holds the pervasive primitives, and their folds, scans and tables
// over flat arrays.
//
// It serves generated code and the rest of the runtime only, and may change in any
// release. Functions follow the calling convention of package value.
//
// Negative zero may be stored, but no result depends on the sign of a zero.
package arith

import "github.com/bqnc/bqnc/rt/kernel"

// SignOf is ×x.
func SignOf(x float64) float64 { return kernel.SignOf(x) }

// Exp is ⋆x.
func Exp(x float64) float64 { return kernel.Exp(x) }

// Log is ⋆⁼x.
func Log(x float64) float64 { return kernel.Log(x) }

// Pow is w⋆x.
func Pow(w, x float64) float64 { return kernel.Pow(w, x) }

// RootOf is w√x.
func RootOf(w, x float64) float64 { return kernel.Pow(x, 1/(w+0)) }

// Mod is w|x.
func Mod(w, x float64) float64 { return kernel.Mod(w, x) }

// Min is w⌊x. Unlike Go's min, it is w if either argument is NaN.
func Min(w, x float64) float64 { return kernel.Min(w, x) }

// Max is w⌈x, and w if either argument is NaN.
func Max(w, x float64) float64 { return kernel.Max(w, x) }

// Quotient is w÷x. Adding zero turns a negative zero positive.
func Quotient(w, x float64) float64 { return w / (x + 0) }
