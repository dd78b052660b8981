package extras

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// DataFile is a file to embed.
type DataFile struct {
	Name string // from the script's folder, with forward slashes
	Path string // on disk
	Data []byte
}

// Collect reads the files that the patterns match, and all in the folders that they
// match, in order of name. The patterns are relative to the script's folder.
func Collect(script string, patterns []string) ([]DataFile, error) {
	dir, err := filepath.Abs(filepath.Dir(script))
	if err != nil {
		return nil, err
	}
	paths := map[string]bool{}
	for _, pattern := range patterns {
		matches, err := match(dir, pattern)
		if err != nil {
			return nil, fmt.Errorf("--embed %s: %w", pattern, err)
		}
		for _, path := range matches {
			paths[path] = true
		}
	}
	var files []DataFile
	for _, path := range slices.Sorted(maps.Keys(paths)) {
		name, err := filepath.Rel(dir, path)
		if err != nil {
			return nil, err
		}
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, fmt.Errorf("--embed: %w", err)
		}
		files = append(files, DataFile{filepath.ToSlash(name), path, data})
	}
	return files, nil
}

func match(dir, pattern string) ([]string, error) {
	if !filepath.IsAbs(pattern) {
		pattern = filepath.Join(quoteGlob(dir), pattern)
	}
	matches, err := filepath.Glob(pattern)
	if err != nil {
		return nil, err
	}
	var files []string
	visit := func(path string, _ fs.DirEntry, err error) error {
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			files = append(files, filepath.Clean(path))
		}
		return err
	}
	for _, path := range matches {
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			path += string(filepath.Separator) // so that a link to a folder is followed
		}
		if err := filepath.WalkDir(path, visit); err != nil {
			return nil, err
		}
	}
	if len(files) == 0 {
		return nil, fmt.Errorf("no file matches, starting from %s", dir)
	}
	return files, nil
}

// quoteGlob makes a pattern that matches only path.
func quoteGlob(path string) string {
	if filepath.Separator != '\\' {
		path = strings.ReplaceAll(path, `\`, `\\`)
	}
	return strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]").Replace(path)
}
