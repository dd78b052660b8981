package kernel

import "github.com/bqnc/bqnc/rt/kernel/libm"

// Exp is ⋆x.
func Exp(x float64) float64 { return libm.Exp(x) }

// Log is ⋆⁼x.
func Log(x float64) float64 { return libm.Log(x) }

// Pow is w⋆x.
func Pow(w, x float64) float64 { return libm.Pow(w+0, x) }
