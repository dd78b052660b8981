package sys

import (
	"io/fs"
	"os"
	"time"

	"github.com/bqnc/bqnc/rt/value"
)

// details is what only some systems know about a file.
type details struct {
	created, accessed time.Time
	user, group       int
}

func basicDetails(info fs.FileInfo) details {
	return details{created: info.ModTime(), accessed: info.ModTime()}
}

// stat describes an embedded file, or one on disk without following a symbolic link.
func (w *world) stat(path string) (fs.FileInfo, error) {
	if info := w.embeddedInfo(path); info != nil {
		return info, nil
	}
	return os.Lstat(path)
}

func infoOf(t *value.Thread, self *value.Operation, x value.Value) fs.FileInfo {
	path, call := target(t, self, x)
	info, err := scriptOf(self).world.stat(path)
	checkFile(err, call, "access", path)
	return info
}

var fileExistsOp = monadic("•file.Exists", fileExistsMonad)

func fileExistsMonad(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	path, _ := target(t, self, x)
	_, err := scriptOf(self).world.stat(path)
	return value.Bool(err == nil)
}

var fileTypeOp = monadic("•file.Type", fileTypeMonad)

func fileTypeMonad(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	switch mode := infoOf(t, self, x).Mode(); {
	case mode.IsDir():
		return value.Char('d')
	case mode&fs.ModeSymlink != 0:
		return value.Char('l')
	case mode&fs.ModeNamedPipe != 0:
		return value.Char('p')
	case mode&fs.ModeSocket != 0:
		return value.Char('s')
	case mode&fs.ModeCharDevice != 0:
		return value.Char('c')
	case mode&fs.ModeDevice != 0:
		return value.Char('b')
	}
	return value.Char('f')
}

var fileSizeOp = monadic("•file.Size", fileSizeMonad)

func fileSizeMonad(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	return value.Number(float64(infoOf(t, self, x).Size()))
}

func timestamp(at time.Time) value.Value {
	return value.Number(float64(at.Unix()) + float64(at.Nanosecond())/1e9)
}

var fileCreatedOp = monadic("•file.Created", fileCreatedMonad)

func fileCreatedMonad(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	return timestamp(detailsOf(infoOf(t, self, x)).created)
}

var fileAccessedOp = monadic("•file.Accessed", fileAccessedMonad)

func fileAccessedMonad(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	return timestamp(detailsOf(infoOf(t, self, x)).accessed)
}

var fileModifiedOp = monadic("•file.Modified", fileModifiedMonad)

func fileModifiedMonad(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	return timestamp(infoOf(t, self, x).ModTime())
}

var filePermissionsOp = function("•file.Permissions", filePermissionsMonad, filePermissionsDyad)

func filePermissionsMonad(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	mode := int(infoOf(t, self, x).Mode().Perm())
	return t.Ints([]int{mode >> 6, mode >> 3 & 7, mode & 7})
}

func filePermissionsDyad(t *value.Thread, self *value.Operation, w, x value.Value) value.Value {
	const call = "𝕨 •file.Permissions 𝕩"
	digits := naturals(w, 3, 7, call)
	path := scriptOf(self).pathArgument(t, x, call)
	checkFile(os.Chmod(path, fs.FileMode(digits[0]<<6|digits[1]<<3|digits[2])), call, "change", path)
	return w
}

var fileOwnerOp = function("•file.Owner", fileOwnerMonad, fileOwnerDyad)

func fileOwnerMonad(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	file := detailsOf(infoOf(t, self, x))
	return t.Ints([]int{file.user, file.group})
}

func fileOwnerDyad(t *value.Thread, self *value.Operation, w, x value.Value) value.Value {
	const call = "𝕨 •file.Owner 𝕩"
	ids := naturals(w, 2, 1<<31-1, call)
	path := scriptOf(self).pathArgument(t, x, call)
	checkFile(os.Chown(path, ids[0], ids[1]), call, "change", path)
	return w
}

// naturals reads a left argument of n integers from 0 to most.
func naturals(w value.Value, n, most int, call string) []int {
	numbers := make([]int, n)
	ok := w.IsList() && w.Array().Count() == n
	for i := 0; ok && i < n; i++ {
		numbers[i], ok = w.Array().At(i).AsInt()
		ok = ok && 0 <= numbers[i] && numbers[i] <= most
	}
	if !ok {
		value.Fail("%s: 𝕨 must be a list of %d integers from 0 to %d", call, n, most)
	}
	return numbers
}
