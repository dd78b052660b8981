package sys

import (
	"errors"
	"os"
	"path/filepath"
	"strings"

	"github.com/bqnc/bqnc/rt/value"
)

// locate is the full form of a path that is relative to the script.
func (s *Script) locate(path, call string) string {
	if s.args.IsNothing() && !isRooted(path) {
		value.Fail("%s: the path %q is relative, but evaluated code has no •path unless it is given one", call, path)
	}
	return joinPath(s.dir, path)
}

// pathArgument consumes a path and locates it.
func (s *Script) pathArgument(t *value.Thread, v value.Value, call string) string {
	if !isString(v) {
		needString(v, call+": the path")
	}
	full := s.locate(goString(t, v, ""), call)
	t.Release(v)
	return full
}

func isRooted(path string) bool {
	return filepath.IsAbs(path) || path != "" && os.IsPathSeparator(path[0])
}

// joinPath keeps every component, since .. after a symbolic link cannot be simplified.
func joinPath(base, path string) string {
	switch {
	case isRooted(path) || base == "":
		return path
	case path == "" || os.IsPathSeparator(base[len(base)-1]):
		return base + path
	}
	return base + string(filepath.Separator) + path
}

// reason is the system's explanation of an error, without Go's account of the call.
func reason(err error) string {
	for inner := err; inner != nil; inner = errors.Unwrap(inner) {
		err = inner
	}
	return err.Error()
}

func checkFile(err error, call, action, path string) {
	if err != nil {
		value.Fail("%s: cannot %s \"%s\": %s", call, action, path, reason(err))
	}
}

var fileAtOp = function("•file.At", fileAtMonad, fileAtDyad)

func fileAtMonad(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	return t.String(scriptOf(self).pathArgument(t, x, "•file.At 𝕩"))
}

func fileAtDyad(t *value.Thread, _ *value.Operation, w, x value.Value) value.Value {
	path := joinPath(goString(t, w, "𝕨 •file.At 𝕩: 𝕨"), goString(t, x, "𝕨 •file.At 𝕩: 𝕩"))
	t.Release(w)
	t.Release(x)
	return t.String(path)
}

// pathParts is a path taken apart, without looking at any file.
type pathParts struct{ parent, base, extension string }

// splitPath consumes the argument of self. A separator at its end is ignored.
func splitPath(t *value.Thread, self *value.Operation, x value.Value) pathParts {
	path := goString(t, x, self.Name+" 𝕩: 𝕩")
	if path == "" {
		value.Fail("%s 𝕩: the path is empty", self.Name)
	}
	t.Release(x)
	if len(path) > 1 && os.IsPathSeparator(path[len(path)-1]) {
		path = path[:len(path)-1]
	}
	parent, name := filepath.Split(path)
	if parent == "" {
		parent = "." + string(filepath.Separator)
	}
	dot := strings.LastIndexByte(name, '.')
	if dot < 0 || strings.Trim(name[:dot], ".") == "" { // leading dots belong to the base name
		dot = len(name)
	}
	return pathParts{parent, name[:dot], name[dot:]}
}

var fileNameOp = monadic("•file.Name", fileNameMonad)

func fileNameMonad(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	parts := splitPath(t, self, x)
	return t.String(parts.base + parts.extension)
}

var fileParentOp = monadic("•file.Parent", fileParentMonad)

func fileParentMonad(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	return t.String(splitPath(t, self, x).parent)
}

var fileBaseNameOp = monadic("•file.BaseName", fileBaseNameMonad)

func fileBaseNameMonad(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	return t.String(splitPath(t, self, x).base)
}

var fileExtensionOp = monadic("•file.Extension", fileExtensionMonad)

func fileExtensionMonad(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	return t.String(splitPath(t, self, x).extension)
}

var filePartsOp = monadic("•file.Parts", filePartsMonad)

func filePartsMonad(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	parts := splitPath(t, self, x)
	return stringList(t, []string{parts.parent, parts.base, parts.extension})
}
