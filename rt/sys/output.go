package sys

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"math"

	"github.com/bqnc/bqnc/rt/format"
	"github.com/bqnc/bqnc/rt/value"
)

// Out is •Out.
func Out(*value.Thread, *Script) value.Value { return outOp.Value() }

var outOp = monadic("•Out", outMonad)

func outMonad(t *value.Thread, _ *value.Operation, x value.Value) value.Value {
	line := needString(x, "•Out 𝕩: 𝕩")
	t.Reserve(line.Count())
	checkOutput(t.Host.Print(func(text []byte) []byte { return append(line.AppendUTF8(text), '\n') }))
	return x
}

// Show is •Show.
func Show(*value.Thread, *Script) value.Value { return showOp.Value() }

var showOp = monadic("•Show", showMonad)

func showMonad(t *value.Thread, _ *value.Operation, x value.Value) value.Value {
	if x.IsNumber() {
		checkOutput(t.Host.Print(func(text []byte) []byte { return append(format.AppendNumber(text, x.Float()), '\n') }))
		return x
	}
	display := format.AppendFmt(t, nil, x)
	t.Reserve(len(display))
	checkOutput(t.Host.Print(func(text []byte) []byte { return append(append(text, display...), '\n') }))
	return x
}

func checkOutput(err error) {
	if err != nil {
		value.Fail("Cannot write the output: %s", reason(err))
	}
}

func flush(t *value.Thread) { checkOutput(t.Host.Flush()) }

// Fmt is •Fmt.
func Fmt(*value.Thread, *Script) value.Value { return fmtOp.Value() }

var fmtOp = monadic("•Fmt", fmtMonad)

func fmtMonad(t *value.Thread, _ *value.Operation, x value.Value) value.Value {
	if x.IsNumber() {
		return numberText(t, x.Float())
	}
	text := format.AppendFmt(t, nil, x)
	t.Release(x)
	return decode(t, text, "•Fmt 𝕩: the result")
}

// Repr is •Repr.
func Repr(*value.Thread, *Script) value.Value { return reprOp.Value() }

var reprOp = monadic("•Repr", reprMonad)

func reprMonad(t *value.Thread, _ *value.Operation, x value.Value) value.Value {
	if x.IsNumber() {
		return numberText(t, x.Float())
	}
	text := format.AppendRepr(t, nil, x)
	t.Release(x)
	return decode(t, text, "•Repr 𝕩: the result")
}

// numberText writes straight into the result.
func numberText(t *value.Thread, n float64) value.Value {
	if !format.IsPlain(math.Abs(n)) {
		var buffer [format.NumberBytes]byte
		return decode(t, format.AppendNumber(buffer[:0], n), "")
	}
	list := t.NewList(value.C8, format.NumberBytes)
	text := list.Bytes()[:0]
	if n < 0 {
		text = append(text, '¯')
	}
	return t.Narrow(list, 0, len(format.AppendNumber(text, math.Abs(n)))).Value()
}

// GetLine is •GetLine.
func GetLine(*value.Thread, *Script) value.Value { return getLineOp.Value() }

var getLineOp = monadic("•GetLine", getLineMonad)

func getLineMonad(t *value.Thread, _ *value.Operation, x value.Value) value.Value {
	t.Release(x)
	result := value.Char(0)
	t.Host.Input(func(in *bufio.Reader) {
		line, err := readLine(t, in)
		if err != nil && err != io.EOF {
			value.Fail("•GetLine 𝕩: %s", reason(err))
		}
		if len(line) > 0 {
			line = bytes.TrimSuffix(bytes.TrimSuffix(line, []byte{'\n'}), []byte{'\r'})
			result = decode(t, line, "•GetLine 𝕩: the input")
		}
	})
	return result
}

// readLine reads through the next line feed. The result is valid until the next read.
func readLine(t *value.Thread, in *bufio.Reader) ([]byte, error) {
	var long []byte
	for {
		part, err := in.ReadSlice('\n')
		full := errors.Is(err, bufio.ErrBufferFull)
		if !full && long == nil {
			return part, err
		}
		if len(long)+len(part) > cap(long) {
			t.Reserve(2 * (len(long) + len(part)))
		}
		if long = append(long, part...); !full {
			return long, err
		}
	}
}
