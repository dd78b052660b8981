package frontend

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/bqnc/bqnc/frontend/ast"
)

// Decode makes a Source from the bytes of a file: UTF-8 or UTF-16, with or without a
// byte-order mark, and with any line ends. Its error is a *Diagnostic.
func Decode(path string, data []byte) (*ast.Source, error) {
	if len(data) > maxSourceBytes {
		message := fmt.Sprintf("Source is over the limit of %d MiB", maxSourceBytes>>20)
		return nil, &Diagnostic{Source: &ast.Source{Path: path}, Message: message}
	}
	var valid, rest, problem string
	if isExecutable(data) {
		problem = "This is a compiled program, not BQN source"
	} else if bytes.HasPrefix(data, []byte{0xFF, 0xFE, 0, 0}) || bytes.HasPrefix(data, []byte{0, 0, 0xFE, 0xFF}) {
		problem = "The file is in UTF-32; save it as UTF-8"
	} else if order := utf16Order(data); order != nil {
		valid, problem = decodeUTF16(data, order)
	} else if valid = string(data); !utf8.Valid(data) {
		at := firstInvalid(valid)
		valid, rest = valid[:at], strings.ToValidUTF8(valid[at:], "\uFFFD")
		problem = fmt.Sprintf("Invalid UTF-8: byte 0x%02X; save the file as UTF-8", data[at])
	}
	valid = normalise(strings.TrimPrefix(valid, "\uFEFF"))
	if problem == "" {
		return &ast.Source{Path: path, Text: valid}, nil
	}
	at := ast.Span{Start: int32(len(valid)), End: int32(len(valid))}
	return nil, &Diagnostic{Source: &ast.Source{Path: path, Text: valid + rest}, Span: at, Message: problem}
}

// isExecutable knows the binaries that a build leaves beside its source, under much the same name.
func isExecutable(data []byte) bool {
	return slices.ContainsFunc([]string{"\x7fELF", "\xcf\xfa\xed\xfe", "MZ\x90\x00", "\x00asm"}, func(magic string) bool {
		return bytes.HasPrefix(data, []byte(magic))
	})
}

func normalise(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

func firstInvalid(text string) int {
	for i, c := range text {
		if c == utf8.RuneError && !strings.HasPrefix(text[i:], "\uFFFD") {
			return i
		}
	}
	return len(text)
}

// utf16Order is nil for UTF-8. Without a mark, UTF-16 shows by the zero bytes of its
// ASCII characters, which fall at even or at odd offsets.
func utf16Order(data []byte) binary.ByteOrder {
	switch {
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}):
		return binary.LittleEndian
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}):
		return binary.BigEndian
	case len(data)%2 != 0 || bytes.IndexByte(data, 0) < 0:
		return nil
	}
	var zeros [2]int
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case utf8.Valid(data) && max(zeros[0], zeros[1]) < len(data)/4:
		return nil // a literal may hold a null character
	case zeros[1] > zeros[0]:
		return binary.LittleEndian
	}
	return binary.BigEndian
}

// decodeUTF16 stops at the first problem.
func decodeUTF16(data []byte, order binary.ByteOrder) (valid, problem string) {
	var text strings.Builder
	for ; len(data) >= 2; data = data[2:] {
		c := rune(order.Uint16(data))
		if half := c; utf16.IsSurrogate(half) {
			c = utf8.RuneError
			if len(data) >= 4 {
				data = data[2:]
				c = utf16.DecodeRune(half, rune(order.Uint16(data)))
			}
			if c == utf8.RuneError {
				return text.String(), fmt.Sprintf("Invalid UTF-16: unpaired surrogate 0x%04X", half)
			}
		}
		text.WriteRune(c)
	}
	if len(data) > 0 {
		problem = "Invalid UTF-16: the file ends in half a character"
	}
	return text.String(), problem
}
