package kernel

import "math"

// Op is a dyadic arithmetic function.
type Op uint8

// The dyadic functions.
const (
	Add Op = iota
	Subtract
	Multiply
	Minimum
	Maximum
	Modulus
	Divide
	Power
	Root
	Logarithm
	Span
	And
	Or
	Less
	LessOrEqual
	Equals
	NotEquals
	Greater
	GreaterOrEqual
)

// IsComparison reports whether op gives 0 or 1 for all arguments.
func (op Op) IsComparison() bool { return op-Less <= GreaterOrEqual-Less }

// Apply is w op x. It is the definition that every loop agrees with.
func (op Op) Apply(w, x float64) float64 {
	switch op {
	case Add:
		return w + x
	case Subtract:
		return w - x
	case Multiply, And:
		return w * x
	case Minimum:
		return Min(w, x)
	case Maximum:
		return Max(w, x)
	case Modulus:
		return Mod(w, x)
	case Divide:
		return w / (x + 0)
	case Power:
		return Pow(w, x)
	case Root:
		return Pow(x, 1/(w+0))
	case Logarithm:
		return Log(x) / (Log(w) + 0)
	case Span:
		return 1 + (w - x)
	case Or:
		return (w + x) - float64(w*x)
	case Less:
		return float64(bit(w < x))
	case LessOrEqual:
		return float64(bit(w <= x))
	case Equals:
		return float64(bit(w == x))
	case NotEquals:
		return float64(bit(w != x))
	case Greater:
		return float64(bit(w > x))
	default:
		return float64(bit(w >= x))
	}
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// Min is w⌊x. As in the specification's (𝕨>𝕩)⊑𝕨‿𝕩, it is w if either is NaN.
func Min(w, x float64) float64 {
	if least := min(w, x); least == least { // unlike x<w, a predictable branch
		return least
	}
	return w
}

// Max is w⌈x, and w if either is NaN.
func Max(w, x float64) float64 {
	if greatest := max(w, x); greatest == greatest {
		return greatest
	}
	return w
}

// Mod is w|x: the remainder of x÷w, with the sign of w.
func Mod(w, x float64) float64 {
	if a, b := int64(w), int64(x); float64(a) == w && float64(b) == x && a > 0 && uint64(a|(b^b>>63)) < 1<<62 {
		if uint64(a|b) < 1<<32 {
			return float64(uint32(b) % uint32(a))
		}
		r := b % a
		return float64(r + a&(r>>63))
	}
	// A quotient under 2⋆52 is at most one too large, and the fused remainder is exact.
	q := math.Floor(x / w)
	r := math.FMA(-q, w, x)
	if !(math.Abs(q) < 1<<52) || r != r {
		r = math.Mod(x, w)
	}
	if r != 0 && r < 0 != (w < 0) {
		r += w
	}
	return r
}

// Monadic is a monadic arithmetic function on floats.
type Monadic uint8

// The monadic functions.
const (
	Floor Monadic = iota
	Ceiling
	AbsoluteValue
	SquareRoot
	Exponential
	NaturalLog
	Sign
	Conjugate
	Negate
	Not
	Reciprocal
)

// Apply is f x. It is the definition that every loop agrees with.
func (f Monadic) Apply(x float64) float64 {
	switch f {
	case Floor:
		return math.Floor(x)
	case Ceiling:
		return math.Ceil(x)
	case AbsoluteValue:
		return math.Abs(x)
	case SquareRoot:
		return math.Sqrt(x)
	case Exponential:
		return Exp(x)
	case NaturalLog:
		return Log(x)
	case Sign:
		return SignOf(x)
	case Negate:
		return 0 - x
	case Not:
		return 1 - x
	case Reciprocal:
		return 1 / (x + 0)
	default:
		return x
	}
}

// SignOf is ×x. NaN counts as negative.
func SignOf(x float64) float64 { return float64(bit(x > 0) + bit(x >= 0) - 1) }
