package libm

import (
	"math"

	"github.com/bqnc/bqnc/rt/kernel"
)

// Log10 is the logarithm to base 10. As in the C library, it takes out the power of
// two, which makes it exact on the powers of ten.
func Log10(x float64) float64 {
	const log2Hi = 0x1.34413509f6p-2
	if !(x > 0 && x <= math.MaxFloat64) {
		return math.Log(x)
	}
	fraction, exponent := math.Frexp(x)
	if exponent > 0 {
		fraction, exponent = 2*fraction, exponent-1
	}
	twos := float64(exponent)
	return float64(twos*(math.Ln2/math.Ln10-log2Hi)) + float64(math.Log10E*kernel.Log(fraction)) + float64(twos*log2Hi)
}
