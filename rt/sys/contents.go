package sys

import (
	"bufio"
	"bytes"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/bqnc/bqnc/rt/value"
)

// FChars is •FChars.
func FChars(_ *value.Thread, s *Script) value.Value {
	return s.chars.get(func() value.Value { return bind(fileCharsOp, s) })
}

// FLines is •FLines.
func FLines(_ *value.Thread, s *Script) value.Value {
	return s.lines.get(func() value.Value { return bind(fileLinesOp, s) })
}

// FBytes is •FBytes.
func FBytes(_ *value.Thread, s *Script) value.Value {
	return s.bytes.get(func() value.Value { return bind(fileBytesOp, s) })
}

var (
	fileCharsOp    = function("•file.Chars", readChars, writeChars)
	fileLinesOp    = function("•file.Lines", readLines, writeLines)
	fileBytesOp    = function("•file.Bytes", readBytes, writeBytes)
	fileMapBytesOp = monadic("•file.MapBytes", readBytes)
)

func readBytes(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	s, call := scriptOf(self), self.Name+" 𝕩"
	return s.read(t, s.pathArgument(t, x, call), call).Value()
}

func readChars(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	const call = "•file.Chars 𝕩"
	path := scriptOf(self).pathArgument(t, x, call)
	return decodeList(t, scriptOf(self).read(t, path, call), call+": \""+path+"\"")
}

func readLines(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	const call = "•file.Lines 𝕩"
	path := scriptOf(self).pathArgument(t, x, call)
	contents := scriptOf(self).read(t, path, call)
	lines := splitLines(t, contents.Bytes(), call+": \""+path+"\"")
	t.Release(contents.Value())
	return lines
}

// splitLines decodes the lines of text, which end in LF, CR or CRLF.
func splitLines(t *value.Thread, text []byte, what string) value.Value {
	count, hasReturns := bytes.Count(text, []byte{'\n'}), bytes.IndexByte(text, '\r') >= 0
	if hasReturns {
		count += bytes.Count(text, []byte{'\r'}) - bytes.Count(text, []byte("\r\n"))
	}
	if last := len(text) - 1; last >= 0 && text[last] != '\n' && text[last] != '\r' {
		count++
	}
	lines := t.NewList(value.General, count)
	start, feed, ascii := 0, -1, value.ASCIIPrefix(text)
	for i := range lines.Values() {
		if feed < start {
			feed = start + lengthBefore(text[start:], '\n')
		}
		end := feed
		if hasReturns {
			end = start + lengthBefore(text[start:feed], '\r')
		}
		if end <= ascii {
			lines.Values()[i] = byteList(t, text[start:end]).Value()
		} else {
			line, offset := t.DecodeUTF8(text[start:end])
			if line == nil {
				failUTF8(what, start+offset)
			}
			lines.Values()[i], ascii = line.Value(), end+value.ASCIIPrefix(text[end:])
		}
		start = end + 1 + value.BoolInt(end+1 == feed)
	}
	return lines.Value()
}

func lengthBefore(text []byte, b byte) int {
	if i := bytes.IndexByte(text, b); i >= 0 {
		return i
	}
	return len(text)
}

// embeddedName is what a full path would be called among the embedded files.
func (w *world) embeddedName(path string) (string, bool) {
	if w.embedded == nil {
		return "", false
	}
	name, err := filepath.Rel(w.root, path)
	return filepath.ToSlash(name), err == nil
}

// embeddedInfo describes the embedded file at a full path, or is nil.
func (w *world) embeddedInfo(path string) fs.FileInfo {
	if name, ok := w.embeddedName(path); ok {
		if info, err := fs.Stat(w.embedded, name); err == nil {
			return info
		}
	}
	return nil
}

// open finds a file among the embedded ones first.
func (w *world) open(path string) (fs.File, error) {
	if name, ok := w.embeddedName(path); ok {
		if file, err := w.embedded.Open(name); err == nil {
			return file, nil
		}
	}
	return os.Open(path)
}

// read is the bytes of the file at a full path, as a C8 list.
func (s *Script) read(t *value.Thread, path, call string) (contents *value.Array) {
	var err error
	if path == "/dev/stdin" {
		t.Host.Input(func(in *bufio.Reader) { contents, err = readAll(t, in, 0) })
		checkFile(err, call, "read", path)
		return contents
	}
	file, err := s.world.open(path)
	checkFile(err, call, "read", path)
	defer func() { _ = file.Close() }()
	size := 0
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
		size = int(info.Size())
	} else {
		flush(t) // a pipe or a terminal may be waiting for the output
	}
	contents, err = readAll(t, file, size)
	checkFile(err, call, "read", path)
	return contents
}

// readAll reads straight into an array. The size is only a hint.
func readAll(t *value.Thread, in io.Reader, size int) (*value.Array, error) {
	buffer, filled := t.NewList(value.C8, max(size+1, 512)), 0
	for {
		if filled == buffer.Count() {
			buffer = t.Extend(buffer, value.C8, filled)
		}
		n, err := in.Read(buffer.Bytes()[filled:])
		filled += n
		if err == io.EOF {
			return t.Narrow(buffer, 0, filled), nil
		} else if err != nil {
			return nil, err
		}
	}
}

func writeBytes(t *value.Thread, self *value.Operation, w, x value.Value) value.Value {
	return write(t, self, w, x, bytesOf(t, x, "𝕨 •file.Bytes 𝕩: 𝕩"))
}

func writeChars(t *value.Thread, self *value.Operation, w, x value.Value) value.Value {
	return write(t, self, w, x, encode(t, needString(x, "𝕨 •file.Chars 𝕩: 𝕩")))
}

func writeLines(t *value.Thread, self *value.Operation, w, x value.Value) value.Value {
	if !x.IsList() {
		value.Fail("𝕨 •file.Lines 𝕩: 𝕩 must be a list of strings, found %s", value.Describe(x))
	}
	lines, size := x.Array(), 0
	for i := range lines.Count() {
		size += needString(lines.At(i), "𝕨 •file.Lines 𝕩: each line").Count() + 1
	}
	t.Reserve(2 * size)
	text := make([]byte, 0, size)
	for i := range lines.Count() {
		text = append(lines.At(i).Array().AppendUTF8(text), '\n')
	}
	return write(t, self, w, x, text)
}

// write consumes w and x, and replaces the contents of the file w with data.
func write(t *value.Thread, self *value.Operation, w, x value.Value, data []byte) value.Value {
	call := "𝕨 " + self.Name + " 𝕩"
	path := scriptOf(self).pathArgument(t, w, call)
	switch path {
	case "/dev/stdout":
		printBytes(t, data)
	case "/dev/stderr":
		checkOutput(t.Host.PrintError(data))
	default:
		flush(t) // the file may be another name for the output
		checkFile(os.WriteFile(path, data, 0o666), call, "write", path)
	}
	t.Release(x)
	return t.String(path)
}

func printBytes(t *value.Thread, data []byte) {
	t.Reserve(len(data))
	checkOutput(t.Host.Print(func(text []byte) []byte { return append(text, data...) }))
}
