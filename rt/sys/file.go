package sys

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/bqnc/bqnc/rt/value"
)

// File is •file.
func File(t *value.Thread, s *Script) value.Value {
	return s.file.get(func() value.Value {
		path := value.Char(0)
		if !s.args.IsNothing() {
			path = t.String(s.dir)
		}
		return namespace([]member{
			{"path", path}, {"at", bind(fileAtOp, s)}, {"list", bind(fileListOp, s)},
			{"bytes", FBytes(t, s)}, {"chars", FChars(t, s)}, {"lines", FLines(t, s)},
			{"type", bind(fileTypeOp, s)}, {"created", bind(fileCreatedOp, s)},
			{"accessed", bind(fileAccessedOp, s)}, {"modified", bind(fileModifiedOp, s)},
			{"size", bind(fileSizeOp, s)}, {"exists", bind(fileExistsOp, s)},
			{"name", fileNameOp.Value()}, {"parent", fileParentOp.Value()},
			{"mapbytes", bind(fileMapBytesOp, s)}, {"createdir", bind(fileCreateDirOp, s)},
			{"realpath", bind(fileRealPathOp, s)}, {"rename", bind(fileRenameOp, s)},
			{"remove", bind(fileRemoveOp, s)}, {"basename", fileBaseNameOp.Value()},
			{"extension", fileExtensionOp.Value()}, {"parts", filePartsOp.Value()},
			{"permissions", bind(filePermissionsOp, s)}, {"owner", bind(fileOwnerOp, s)},
			{"copy", bind(fileCopyOp, s)}, {"removedir", bind(fileRemoveDirOp, s)},
		}...)
	})
}

// target consumes the path argument of a monadic file function, and names the call for messages.
func target(t *value.Thread, self *value.Operation, x value.Value) (path, call string) {
	call = self.Name + " 𝕩"
	return scriptOf(self).pathArgument(t, x, call), call
}

var fileListOp = monadic("•file.List", fileListMonad)

// fileListMonad gives the embedded names, then the others in the system's order, as CBQN does.
func fileListMonad(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	path, call := target(t, self, x)
	var names []string
	w, listed := scriptOf(self).world, map[string]bool{}
	if name, ok := w.embeddedName(path); ok {
		entries, _ := fs.ReadDir(w.embedded, name)
		for _, entry := range entries {
			names, listed[entry.Name()] = append(names, entry.Name()), true
		}
	}
	onDisk, err := listDirectory(path)
	if names == nil {
		checkFile(err, call, "list", path)
	}
	return stringList(t, append(names, slices.DeleteFunc(onDisk, func(name string) bool { return listed[name] })...))
}

func listDirectory(path string) ([]string, error) {
	dir, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = dir.Close() }()
	return dir.Readdirnames(0)
}

var fileRealPathOp = monadic("•file.RealPath", fileRealPathMonad)

func fileRealPathMonad(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	path, call := target(t, self, x)
	resolved, err := filepath.EvalSymlinks(path)
	if err != nil && scriptOf(self).world.embeddedInfo(path) != nil {
		resolved, err = filepath.Clean(path), nil
	}
	checkFile(err, call, "resolve", path)
	return t.String(resolved)
}

var fileCreateDirOp = monadic("•file.CreateDir", fileCreateDirMonad)

func fileCreateDirMonad(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	path, call := target(t, self, x)
	checkFile(os.Mkdir(path, 0o777), call, "create", path)
	return t.String(path)
}

var fileRemoveOp = monadic("•file.Remove", fileRemoveMonad)

func fileRemoveMonad(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	path, call := target(t, self, x)
	checkFile(os.Remove(path), call, "remove", path)
	return value.Number(1)
}

var fileRemoveDirOp = monadic("•file.RemoveDir", fileRemoveDirMonad)

func fileRemoveDirMonad(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	if x.IsList() && x.Array().Count() == 0 {
		value.Fail("•file.RemoveDir 𝕩: the path is empty") // it would stand for the script's own folder
	}
	path, call := target(t, self, x)
	info, err := os.Lstat(path)
	checkFile(err, call, "remove", path)
	if !info.IsDir() {
		value.Fail("%s: \"%s\" is not a directory", call, path)
	}
	checkFile(os.RemoveAll(path), call, "remove", path)
	return value.Number(1)
}

// transfer consumes the arguments of Rename or Copy.
func transfer(t *value.Thread, self *value.Operation, w, x value.Value) (to, from, call string) {
	call = "𝕨 " + self.Name + " 𝕩"
	to, from = scriptOf(self).pathArgument(t, w, call), scriptOf(self).pathArgument(t, x, call)
	if _, err := os.Lstat(to); err == nil {
		value.Fail("%s: \"%s\" already exists", call, to)
	}
	return to, from, call
}

var fileRenameOp = dyadic("•file.Rename", fileRenameDyad)

func fileRenameDyad(t *value.Thread, self *value.Operation, w, x value.Value) value.Value {
	to, from, call := transfer(t, self, w, x)
	checkFile(os.Rename(from, to), call, "rename \""+from+"\" to", to)
	return t.String(to)
}

var fileCopyOp = dyadic("•file.Copy", fileCopyDyad)

func fileCopyDyad(t *value.Thread, self *value.Operation, w, x value.Value) value.Value {
	to, from, call := transfer(t, self, w, x)
	source, err := scriptOf(self).world.open(from)
	checkFile(err, call, "read", from)
	defer func() { _ = source.Close() }()
	checkFile(copyFile(to, source), call, "copy \""+from+"\" to", to)
	return t.String(to)
}

// copyFile leaves nothing behind if it fails.
func copyFile(path string, source fs.File) error {
	info, err := source.Stat()
	if err != nil {
		return err
	}
	mode := info.Mode().Perm()
	if _, onDisk := source.(*os.File); !onDisk {
		mode = 0o666 // an embedded file has no permissions of its own
	}
	out, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	_, err = io.Copy(out, source)
	if closeErr := out.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		_ = os.Remove(path)
	}
	return err
}
