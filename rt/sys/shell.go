package sys

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"

	"github.com/bqnc/bqnc/rt/value"
)

// SH is •SH. It does without os/exec, which every program would otherwise have to link.
func SH(*value.Thread, *Script) value.Value { return shOp.Value() }

var shOp = function("•SH", shMonad, shDyad)

func shMonad(t *value.Thread, _ *value.Operation, x value.Value) value.Value {
	return shell(t, x, nil, false, "•SH 𝕩")
}

func shDyad(t *value.Thread, _ *value.Operation, w, x value.Value) value.Value {
	options := needNamespace(w, "𝕨 •SH 𝕩: 𝕨")
	raw := !options.Field("raw").IsNothing() && needBool(options.Field("raw"), "𝕨 •SH 𝕩: 𝕨.raw")
	var input []byte
	switch stdin := options.Field("stdin"); {
	case stdin.IsNothing():
	case raw:
		input = bytes.Clone(bytesOf(t, stdin, "𝕨 •SH 𝕩: 𝕨.stdin"))
	default:
		input = encode(t, needString(stdin, "𝕨 •SH 𝕩: 𝕨.stdin"))
	}
	return shell(t, x, input, raw, "𝕨 •SH 𝕩")
}

func shell(t *value.Thread, x value.Value, input []byte, raw bool, call string) value.Value {
	if !x.IsList() || x.Array().Count() == 0 {
		value.Fail("%s: 𝕩 must be a list of at least one string, found %s", call, value.Describe(x))
	}
	t.Reserve(16 * x.Array().Count())
	command := make([]string, x.Array().Count())
	for i := range command {
		command[i] = goString(t, x.Array().At(i), call+": each element of 𝕩")
	}
	t.Release(x)
	flush(t)
	status, out, errs, err := runCommand(t, command, input)
	checkFile(err, call, "run", command[0])
	if raw {
		return t.List(value.Int(status), out.Value(), errs.Value())
	}
	return t.List(value.Int(status), decodeList(t, out, call+": the output"), decodeList(t, errs, call+": the error output"))
}

func runCommand(t *value.Thread, command []string, input []byte) (status int, out, errs *value.Array, err error) {
	path, err := findCommand(command[0])
	if err != nil {
		return 0, nil, nil, err
	}
	var readers, writers [3]*os.File
	defer func() { closeAll(append(readers[:], writers[:]...)) }()
	for i := range readers {
		if readers[i], writers[i], err = os.Pipe(); err != nil {
			return 0, nil, nil, err
		}
	}
	theirs := []*os.File{readers[0], writers[1], writers[2]}
	child, err := os.StartProcess(path, command, &os.ProcAttr{Files: theirs})
	if err != nil {
		return 0, nil, nil, err
	}
	closeAll(theirs)
	go func() {
		_, _ = writers[0].Write(input) // a command need not read its input
		_ = writers[0].Close()
	}()
	errorOutput := make(chan collected, 1)
	go func() { errorOutput <- collect(value.NewThread(t.Host), readers[2]) }()
	first, second := collect(t, readers[1]), <-errorOutput
	state, err := child.Wait()
	if err = errors.Join(first.err, second.err, err); err != nil {
		return 0, nil, nil, err
	}
	return exitStatus(state), first.bytes, second.bytes, nil
}

type collected struct {
	bytes *value.Array
	err   error
}

// collect reads a pipe and closes it, which also stops a command whose output fills the memory.
func collect(t *value.Thread, pipe io.ReadCloser) (result collected) {
	if failure := t.Try(func() { result.bytes, result.err = readAll(t, pipe, 0) }); failure != nil {
		result.err = failure
	}
	_ = pipe.Close()
	return result
}

// closeAll allows files that are nil or closed.
func closeAll(files []*os.File) {
	for _, file := range files {
		_ = file.Close()
	}
}

// findCommand searches PATH for a name that has no folder.
func findCommand(name string) (string, error) {
	if runtime.GOARCH == "wasm" {
		return "", errors.New("WebAssembly cannot start other programs")
	}
	if strings.ContainsAny(name, "/"+string(filepath.Separator)) {
		return name, nil
	}
	search, set := os.LookupEnv("PATH")
	if !set {
		search = "/bin:/usr/bin"
	}
	suffixes := []string{""}
	if runtime.GOOS == "windows" {
		suffixes = []string{".exe", ".com", ""}
	}
	for _, dir := range filepath.SplitList(search) {
		for _, suffix := range suffixes {
			path := joinPath(dir, name+suffix)
			if info, err := os.Stat(path); err == nil && !info.IsDir() && (info.Mode()&0o111 != 0 || runtime.GOOS == "windows") {
				return path, nil
			}
		}
	}
	return "", syscall.ENOENT
}

// FFI is •FFI, which only raises an error.
func FFI(*value.Thread, *Script) value.Value { return ffiOp.Value() }

var ffiOp = function("•FFI", refuseFFI, ffiDyad)

func ffiDyad(t *value.Thread, self *value.Operation, _, x value.Value) value.Value {
	return refuseFFI(t, self, x)
}

func refuseFFI(*value.Thread, *value.Operation, value.Value) value.Value {
	value.Fail("•FFI is not supported: programs built by bqnc cannot load C libraries")
	return value.Value{}
}
