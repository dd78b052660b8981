package value

import (
	"fmt"
	"strconv"
	"strings"
)

// Error is a BQN error, raised by panic. Catch recovers this type alone.
// It carries no position: whoever reports it reads that from the panicking stack.
type Error struct {
	Text    string
	Message Value // what Assert was given, or Nothing
}

func (e *Error) Error() string { return e.Text }

// Exit is the panic by which •Exit ends a program. Catch lets it pass.
type Exit struct{ Status int }

// Fail raises a BQN error. A primitive's message starts with its glyph and valence,
// as in "𝕨⊑𝕩: index 7 is outside length 3".
func Fail(format string, args ...any) {
	panic(&Error{Text: fmt.Sprintf(format, args...), Message: Nothing()})
}

// ShapeText writes a shape for a message.
func ShapeText(shape []int) string {
	lengths := make([]string, len(shape))
	for i, n := range shape {
		lengths[i] = strconv.Itoa(n)
	}
	if len(shape) < 2 {
		return "⟨" + strings.Join(lengths, "") + "⟩"
	}
	return strings.Join(lengths, "‿")
}

// Describe names v briefly for a message.
func Describe(v Value) string {
	switch v.Kind() {
	case KindNumber:
		text := strconv.FormatFloat(v.num+0, 'g', -1, 64)
		if n, ok := v.AsInt(); ok {
			text = strconv.Itoa(n)
		}
		return strings.ReplaceAll(strings.ReplaceAll(strings.ReplaceAll(text, "Inf", "∞"), "+", ""), "-", "¯")
	case KindCharacter:
		return "the character " + strconv.QuoteRune(v.Rune())
	case KindArray:
		if v.IsList() {
			return "a list of length " + strconv.Itoa(v.Array().count)
		}
		return "an array of shape " + ShapeText(v.Shape())
	case KindFunction:
		return "a function"
	case KindModifier1:
		return "a 1-modifier"
	case KindModifier2:
		return "a 2-modifier"
	case KindNamespace:
		return "a namespace"
	default:
		return "Nothing (·)"
	}
}
