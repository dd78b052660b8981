package format

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
	"strconv"
)

// NumberBytes is the room that AppendNumber needs so as not to allocate.
const NumberBytes = 32

// Number is the shortest BQN literal that reads back as n.
func Number(n float64) string {
	var buffer [NumberBytes]byte
	return string(AppendNumber(buffer[:0], n))
}

// IsPlain reports whether the text of n, which is not negative, has only digits and a point.
func IsPlain(n float64) bool { return n < 1e15 && (n >= 1e-4 || n == 0) }

// AppendNumber appends Number(n).
func AppendNumber(text []byte, n float64) []byte {
	if n < 0 {
		text, n = append(text, "¯"...), -n
	}
	if !IsPlain(n) {
		return appendScientific(text, n)
	}
	whole := int64(n)
	if text = appendDigits(text, uint64(whole), 1); float64(whole) == n {
		return text
	}
	// The whole part is the same for the shortest decimal, as integers this small are floats too.
	digits, places := shortest(n)
	if whole > 0 {
		digits -= uint64(whole) * powersOfFive[places] << places
	}
	text = appendDigits(append(text, '.'), digits, places)
	for text[len(text)-1] == '0' {
		text = text[:len(text)-1]
	}
	return text
}

func appendScientific(text []byte, n float64) []byte {
	switch {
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

// appendDigits writes n with zeros in front to make at least width digits.
func appendDigits(text []byte, n uint64, width int) []byte {
	if n >= 1e8 || width > 8 {
		text, n, width = appendDigits(text, n/1e8, max(width-8, 1)), n%1e8, 8
	}
	// Each step splits all the groups in the word at once: into fours, twos and ones.
	word := n/1e4 | n%1e4<<32
	high := word * 10486 >> 20 & 0x0000007F0000007F
	word = high | (word-100*high)<<16
	high = word * 103 >> 10 & 0x000F000F000F000F
	word = high | (word-10*high)<<8
	skipped := min(bits.TrailingZeros64(word)>>3, 8-width)
	text = binary.LittleEndian.AppendUint64(slices.Grow(text, 8), (word|0x3030303030303030)>>(8*skipped&63))
	return text[:len(text)-skipped]
}

var powersOfFive = [...]uint64{
	1, 5, 25, 125, 625, 3125, 15625, 78125, 390625, 1953125, 9765625, 48828125, 244140625, 1220703125,
	6103515625, 30517578125, 152587890625, 762939453125, 3814697265625, 19073486328125, 95367431640625, 476837158203125,
}

// shortest is the decimal digits÷10⋆places that has the fewest digits, trailing zeros
// aside, among those that round to a plain n. It is Giulietti's Schubfach, which in this
// range needs only exact products.
func shortest(n float64) (digits uint64, places int) {
	pattern := math.Float64bits(n)
	mantissa, exponent := pattern&(1<<52-1)|1<<52, int(pattern>>52)-1075
	// With these places, the interval that rounds to n is from 1 to 10 units wide. A power
	// of two has a narrower one, but is then its own shortest decimal.
	places = -(exponent * 1262611 >> 22)
	power, shift := powersOfFive[places], uint(-exponent-places)&63
	inQuarters := func(quarters uint64) uint64 { // rounded to odd, which keeps comparisons exact
		high, low := bits.Mul64(quarters, power)
		scaled := high<<1<<(63-shift) | low>>shift
		if low&(1<<shift-1) != 0 {
			scaled |= 1
		}
		return scaled
	}
	least, middle, most := inQuarters(4*mantissa-2)+mantissa&1, inQuarters(4*mantissa), inQuarters(4*mantissa+2)-mantissa&1
	if tens := most / 40; 40*tens >= least {
		return 10 * tens, places
	}
	return (middle + 1 + middle>>2&1) >> 2, places
}
