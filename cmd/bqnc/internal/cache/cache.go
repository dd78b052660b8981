// Package cache keeps the binaries of `bqnc run`. It needs no locks: an entry is named
// for all that went into it, appears whole, and is checked before each use.
package cache

import (
	"encoding/hex"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/bqnc/bqnc/cmd/bqnc/internal/atomicfile"
)

const (
	defaultLimit = 256 << 20

	// An entry's time of last use is kept to within touchInterval, to spare writes.
	touchInterval = time.Hour

	// Windows runs only files with this extension, and other systems do not mind it.
	binarySuffix   = ".exe"
	checksumSuffix = ".sum"
)

// Key is a hash of all that a binary was made from.
type Key [32]byte

// Cache is a folder of binaries.
type Cache struct {
	Dir   string
	Limit int64 // in bytes; past it, the entries unused for longest are removed
}

// Default is the cache in $BQNC_CACHE, or else in the user's cache folder.
func Default() (Cache, error) {
	dir := os.Getenv("BQNC_CACHE")
	if dir == "" {
		userDir, err := os.UserCacheDir()
		if err != nil {
			return Cache{}, err
		}
		dir = filepath.Join(userDir, "bqnc")
	}
	dir, err := filepath.Abs(dir)
	return Cache{Dir: dir, Limit: defaultLimit}, err
}

func (c Cache) stem(key Key) string { return filepath.Join(c.Dir, hex.EncodeToString(key[:])) }

// Find returns the path of key's binary, if that is there and undamaged.
func (c Cache) Find(key Key) (string, bool) {
	binary := c.stem(key) + binarySuffix
	want, err := os.ReadFile(c.stem(key) + checksumSuffix)
	if err != nil {
		return "", false
	}
	file, err := os.Open(binary)
	if err != nil {
		return "", false
	}
	defer func() { _ = file.Close() }()
	hash := crc32.NewIEEE()
	if _, err := io.Copy(hash, file); err != nil || string(want) != checksumText(hash.Sum32()) {
		return "", false
	}
	if info, err := file.Stat(); err == nil && time.Since(info.ModTime()) > touchInterval {
		_ = os.Chtimes(binary, time.Time{}, time.Now()) // at worst it is evicted early
	}
	return binary, true
}

func checksumText(sum uint32) string { return fmt.Sprintf("%08x\n", sum) }

// Store adds a binary and returns its path.
func (c Cache) Store(key Key, binary []byte) (string, error) {
	if err := os.MkdirAll(c.Dir, 0o700); err != nil {
		return "", err
	}
	c.trim(c.Limit - int64(len(binary)))
	name := c.stem(key) + binarySuffix
	if err := atomicfile.Write(name, binary, 0o700); err != nil {
		return "", err
	}
	checksum := checksumText(crc32.ChecksumIEEE(binary))
	return name, atomicfile.Write(c.stem(key)+checksumSuffix, []byte(checksum), 0o600)
}

// trim removes the oldest files until the rest fit in limit. What it cannot remove stays.
func (c Cache) trim(limit int64) {
	files, _ := c.files()
	slices.SortFunc(files, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	for _, file := range files {
		if strings.HasSuffix(file.Name(), checksumSuffix) {
			continue
		}
		if limit -= file.Size(); limit < 0 {
			name := filepath.Join(c.Dir, file.Name())
			_ = os.Remove(strings.TrimSuffix(name, binarySuffix) + checksumSuffix)
			_ = os.Remove(name)
		}
	}
}

// Clean removes every entry, and returns their size in bytes.
func (c Cache) Clean() (int64, error) {
	files, err := c.files()
	var size int64
	for _, file := range files {
		size += file.Size()
		err = errors.Join(err, os.RemoveAll(filepath.Join(c.Dir, file.Name())))
	}
	return size, err
}

// files lists only what a Cache writes, since Dir may be a folder that holds more.
func (c Cache) files() ([]fs.FileInfo, error) {
	if info, err := os.Stat(c.Dir); err != nil || !info.IsDir() {
		return nil, nil
	}
	entries, err := os.ReadDir(c.Dir)
	var files []fs.FileInfo
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && owned(entry.Name()) {
			files = append(files, info)
		}
	}
	return files, err
}

func owned(name string) bool {
	suffix := filepath.Ext(name)
	key, err := hex.DecodeString(strings.TrimSuffix(name, suffix))
	isEntry := err == nil && len(key) == len(Key{}) && (suffix == binarySuffix || suffix == checksumSuffix)
	return isEntry || strings.HasPrefix(name, atomicfile.TempPrefix)
}
