package sys

import (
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
	// With both operands exact, one operation rounds correctly.
	if digits > 19 || mantissa > 1<<53 || max(scale, -scale) >= len(exactPowers) {
		n, _ := strconv.ParseFloat(unsafe.String(&text[0], len(text)), 64) // too large reads as ∞
		return n + 0, true
	}
	n := float64(int64(mantissa) * int64(1-2*start))
	switch {
	case scale < 0:
		n /= exactPowers[-scale]
	case scale > 0:
		n *= exactPowers[scale]
	}
	return n, true
}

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
