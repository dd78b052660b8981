package bridge

import (
	"math"
	"reflect"
	"unicode/utf8"

	"github.com/bqnc/bqnc/rt"
	"github.com/bqnc/bqnc/rt/internal/held"
	"github.com/bqnc/bqnc/rt/value"
)

type (
	integer interface {
		~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
	}
	float interface{ ~float32 | ~float64 }
)

// Null is @, which stands for no arguments and for no result.
func Null() value.Value { return value.Char(0) }

func mismatch[T any](v value.Value) {
	value.Fail("Cannot convert %s to the Go type %s", value.Describe(v), reflect.TypeFor[T]())
}

// FromBool is 0 or 1.
func FromBool[T ~bool](_ *Call, b T) value.Value { return value.Bool(bool(b)) }

// ToBool takes 0 or 1.
func ToBool[T ~bool](_ *Call, v value.Value) T {
	if !v.IsNumber() || v.Float() != 0 && v.Float() != 1 {
		mismatch[T](v)
	}
	return v.Float() == 1
}

// FromInteger refuses an integer that a number would round.
func FromInteger[T integer](_ *Call, n T) value.Value {
	if back, ok := exactly[T](float64(n)); !ok || back != n {
		value.Fail("Cannot pass %d to BQN: a number does not hold it exactly", n)
	}
	return value.Number(float64(n))
}

// exactly checks the top of the range itself, since processors differ on conversions past it.
func exactly[T integer](f float64) (T, bool) {
	n := T(f)
	return n, float64(n) == f && (f < 0x1p63 || f < 0x1p64 && ^T(0) > 0)
}

// ToInteger takes a whole number in T's range.
func ToInteger[T integer](_ *Call, v value.Value) T {
	n, ok := exactly[T](v.Float())
	if !ok || !v.IsNumber() {
		mismatch[T](v)
	}
	return n
}

// FromFloat is a number.
func FromFloat[T float](_ *Call, f T) value.Value { return value.Number(float64(f)) }

// ToFloat takes a number, and rounds it unless that would make it infinite.
func ToFloat[T float](_ *Call, v value.Value) T {
	f := T(v.Float())
	if !v.IsNumber() || float64(f) != v.Float() && math.IsInf(float64(f), 0) {
		mismatch[T](v)
	}
	return f + 0
}

// FromRune is a character.
func FromRune[T ~rune](_ *Call, c T) value.Value {
	if c < 0 || c > value.MaxCodePoint {
		value.Fail("Cannot pass the rune %d to BQN: it is not a code point", c)
	}
	return value.Char(rune(c))
}

// ToRune takes a character.
func ToRune[T ~rune](_ *Call, v value.Value) T {
	if !v.IsChar() {
		mismatch[T](v)
	}
	return T(v.Rune())
}

// FromString is a list of characters.
func FromString[T ~string](c *Call, text T) value.Value {
	if !utf8.ValidString(string(text)) {
		value.Fail("Cannot pass the string %.40q to BQN: it is not UTF-8", text)
	}
	return c.t.String(string(text))
}

// ToString takes a list of characters.
func ToString[T ~string](c *Call, v value.Value) T {
	if v.IsList() {
		c.t.Reserve(v.Array().Count() * utf8.UTFMax)
	}
	text, ok := v.AsString()
	if !ok {
		mismatch[T](v)
	}
	return T(text)
}

// FromValue opens a Value, and takes the module's lock if it needs that.
func FromValue(c *Call, v rt.Value) value.Value {
	inner, lock := held.Value(v).Open()
	if lock == &c.module.lock {
		c.acquire()
	} else if lock != nil {
		value.Fail("Cannot pass a block or a namespace to %s: it comes from another BQN file", c.module.Program.Name)
	}
	return inner
}

// ToValue takes anything. Once Go code holds a block or a namespace, other calls can reach it.
func ToValue(c *Call, v value.Value) rt.Value {
	result := held.New(v.Retain(), &c.module.lock)
	if _, lock := result.Open(); lock != nil {
		c.acquire()
	}
	return rt.Value(result)
}
