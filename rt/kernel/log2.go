package kernel

import "math"

// Log2 is 2⋆⁼x, rounded once.
func Log2(x float64) float64 {
	const leading = 0x1.71547652b82fep0 // of math.Log2E
	if !(x > 0 && x <= math.MaxFloat64) {
		return Log(x)
	}
	high, low := logParts(x)
	return math.FMA(high, leading, math.FMA(low, leading, high*(math.Log2E-leading)))
}
