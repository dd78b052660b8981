package sys

import (
	"math"
	"math/bits"
	"strconv"
	"unsafe"

	"github.com/bqnc/bqnc/rt/value"
)

// ParseFloat is •ParseFloat.
func ParseFloat(*value.Thread, *Script) value.Value { return parseFloatOp.Value() }

var parseFloatOp = monadic("•ParseFloat", parseFloatMonad)

func parseFloatMonad(t *value.Thread, _ *value.Operation, x value.Value) value.Value {
	var text []byte
	if x.IsList() && x.Array().Elem() == value.C8 {
		text = x.Array().Bytes()
	} else {
		text = encode(t, needString(x, "•ParseFloat 𝕩: 𝕩"))
	}
	n, ok := parseFloat(text)
	if !ok {
		value.Fail("•ParseFloat 𝕩: %.40q is not a decimal number", goString(t, x, ""))
	}
	t.Release(x)
	return value.Number(n)
}

// exactPowers are the powers of ten that a float64 holds exactly.
var exactPowers = [...]float64{
	1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
	1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
}

// parseFloat reads -?(\.[0-9]+|[0-9]+\.?[0-9]*)([eE][-+]?[0-9]+)?, correctly rounded.
func parseFloat(text []byte) (float64, bool) {
	start := value.BoolInt(len(text) > 0 && text[0] == '-')
	mantissa, end := readDigits(text, start, 0)
	digits, decimals := end-start, 0
	if end < len(text) && text[end] == '.' {
		point := end
		mantissa, end = readDigits(text, point+1, mantissa)
		decimals = end - point - 1
	}
	if digits += decimals; digits == 0 {
		return 0, false
	}
	scale := -decimals
	if end < len(text) {
		exponent, ok := readExponent(text[end:])
		if !ok {
			return 0, false
		}
		scale += exponent
	}
	var n float64
	switch {
	case digits > 19 || max(scale, -scale) >= len(exactPowers) || mantissa > 1<<53 && scale > 0:
		n, _ = strconv.ParseFloat(unsafe.String(&text[start], len(text)-start), 64) // too large reads as ∞
	case mantissa > 1<<53:
		n = longQuotient(mantissa, -scale)
	case scale < 0: // with both operands exact, one operation rounds correctly
		n = float64(int64(mantissa)) / exactPowers[-scale]
	default:
		n = float64(int64(mantissa)) * exactPowers[scale]
	}
	if start > 0 {
		n = 0 - n
	}
	return n, true
}

// longQuotient is mantissa÷10⋆places, correctly rounded. It divides by the power of five
// to over 60 bits, the last of which stands for the remainder.
func longQuotient(mantissa uint64, places int) float64 {
	five := uint64(int64(exactPowers[places] * powerOfTwo(-places)))
	up, down := bits.LeadingZeros64(mantissa), bits.LeadingZeros64(five)
	mantissa <<= up
	quotient, remainder := bits.Div64(mantissa>>2, mantissa<<62, five<<down)
	return float64(int64(quotient|min(remainder, 1))) * powerOfTwo(down-up-62-places)
}

func powerOfTwo(n int) float64 { return math.Float64frombits(uint64(n+1023) << 52) }

// readDigits continues the number n with the digits from text[i], and returns where they end.
func readDigits(text []byte, i int, n uint64) (uint64, int) {
	for ; i < len(text) && text[i]-'0' <= 9; i++ {
		n = 10*n + uint64(text[i]-'0')
	}
	return n, i
}

// readExponent reads all of text. A very long exponent is reported as merely large.
func readExponent(text []byte) (int, bool) {
	if len(text) < 2 || text[0]|0x20 != 'e' {
		return 0, false
	}
	start := 1 + value.BoolInt(text[1] == '-' || text[1] == '+')
	digits, end := readDigits(text, start, 0)
	exponent := int(digits)
	switch {
	case end-start > 9:
		exponent = -1 << 30
	case text[1] == '-':
		exponent = -exponent
	}
	return exponent, end > start && end == len(text)
}
