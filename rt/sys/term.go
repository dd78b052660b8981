package sys

import (
	"bufio"

	"github.com/bqnc/bqnc/rt/value"
)

// Term is •term.
func Term(_ *value.Thread, s *Script) value.Value {
	return s.world.term.get(func() value.Value {
		return namespace(
			member{"flush", termFlushOp.Value()}, member{"rawmode", termRawModeOp.Value()},
			member{"charb", termCharBOp.Value()}, member{"charn", termCharNOp.Value()},
			member{"outraw", termOutRawOp.Value()}, member{"errraw", termErrRawOp.Value()},
		)
	})
}

var termFlushOp = monadic("•term.Flush", termFlushMonad)

func termFlushMonad(t *value.Thread, _ *value.Operation, x value.Value) value.Value {
	flush(t)
	return x
}

var termRawModeOp = monadic("•term.RawMode", termRawModeMonad)

func termRawModeMonad(t *value.Thread, _ *value.Operation, x value.Value) value.Value {
	raw := needBool(x, "•term.RawMode 𝕩: 𝕩")
	// A library's input is not a *terminal: the terminal belongs to its host.
	if term, ok := t.Host.Stdin.(*terminal); ok {
		if err := term.setRaw(raw); err != nil {
			value.Fail("•term.RawMode 𝕩: %s", reason(err))
		}
	}
	return x
}

func needBool(v value.Value, what string) bool {
	n, ok := v.AsInt()
	if !ok || uint(n) > 1 {
		value.Fail("%s must be 0 or 1, found %s", what, value.Describe(v))
	}
	return n == 1
}

var termCharBOp = monadic("•term.CharB", termCharBMonad)

func termCharBMonad(t *value.Thread, _ *value.Operation, x value.Value) value.Value {
	t.Release(x)
	return readChar(t, true)
}

var termCharNOp = monadic("•term.CharN", termCharNMonad)

func termCharNMonad(t *value.Thread, _ *value.Operation, x value.Value) value.Value {
	t.Release(x)
	flush(t)
	return readChar(t, false)
}

// readChar is the next byte of input as a character, or the number 0 if there is none.
func readChar(t *value.Thread, wait bool) (c value.Value) {
	t.Host.Input(func(in *bufio.Reader) {
		if term, ok := t.Host.Stdin.(*terminal); ok && !wait && in.Buffered() == 0 && !term.ready() {
			return
		}
		if b, err := in.ReadByte(); err == nil {
			c = value.Char(rune(b))
		}
	})
	return c
}

var termOutRawOp = monadic("•term.OutRaw", termOutRawMonad)

func termOutRawMonad(t *value.Thread, _ *value.Operation, x value.Value) value.Value {
	printBytes(t, bytesOf(t, x, "•term.OutRaw 𝕩: 𝕩"))
	return x
}

var termErrRawOp = monadic("•term.ErrRaw", termErrRawMonad)

func termErrRawMonad(t *value.Thread, _ *value.Operation, x value.Value) value.Value {
	checkOutput(t.Host.PrintError(bytesOf(t, x, "•term.ErrRaw 𝕩: 𝕩")))
	return x
}
