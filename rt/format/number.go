package format

import (
	"math"
	"strconv"
)

// NumberBytes is the most that AppendNumber appends.
const NumberBytes = 32

// Number is the shortest BQN literal that reads back as n.
func Number(n float64) string {
	var buffer [NumberBytes]byte
	return string(AppendNumber(buffer[:0], n))
}

// AppendNumber appends Number(n).
func AppendNumber(text []byte, n float64) []byte {
	if n < 0 {
		text, n = append(text, "¯"...), -n
	}
	switch {
	case n < 1e15 && n == float64(int64(n)):
		return strconv.AppendUint(text, uint64(int64(n)), 10)
	case 1e-4 <= n && n < 1e15:
		return strconv.AppendFloat(text, n, 'f', -1, 64)
	case math.IsNaN(n):
		return append(text, "NaN"...)
	case math.IsInf(n, 0):
		return append(text, "∞"...)
	}
	// Go writes the exponent with a sign and at least two digits.
	text = strconv.AppendFloat(text, n, 'e', -1, 64)
	sign := len(text) - 3
	if text[sign-1] != 'e' {
		sign--
	}
	var exponent [3]byte
	digits := exponent[:copy(exponent[:], text[sign+1:])]
	if digits[0] == '0' {
		digits = digits[1:]
	}
	if text = text[:sign]; n < 1 {
		text = append(text, "¯"...)
	}
	return append(text, digits...)
}
