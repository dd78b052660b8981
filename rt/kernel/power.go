package kernel

import "math"

// Exp is ⋆x.
func Exp(x float64) float64 { return math.Exp(x) }

// Log is ⋆⁼x.
func Log(x float64) float64 { return math.Log(x) }

// Pow is w⋆x.
func Pow(w, x float64) float64 { return math.Pow(w+0, x) }
