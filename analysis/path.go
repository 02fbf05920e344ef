package analysis

import (
	"errors"
	"io/fs"
	"path/filepath"
	"strings"
)

// within reports whether path is folder or lies below it.
func within(folder, path string) bool {
	rest, ok := strings.CutPrefix(path, folder)
	return ok && (rest == "" || rest[0] == filepath.Separator || strings.HasSuffix(folder, string(filepath.Separator)))
}

func sameFolder(a, b string) bool {
	first, _ := filepath.Split(a)
	second, _ := filepath.Split(b)
	return first == second
}

// relativeTo spells path as a file in folder would name it.
func relativeTo(folder, path string) string {
	if rel, err := filepath.Rel(folder, path); err == nil {
		path = rel
	}
	return filepath.ToSlash(path)
}

// resolve returns the path that a file in folder means by name. Backslashes
// are separators on every system, so that fixtures written on Windows travel.
func resolve(folder, name string) string {
	name = filepath.FromSlash(strings.ReplaceAll(name, `\`, "/"))
	if filepath.IsAbs(name) {
		return filepath.Clean(name)
	}
	return filepath.Join(folder, name)
}

// stem returns a file's name without its folder and extension.
func stem(path string) string {
	return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
}

// cause drops the operation and path from a file system error.
func cause(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	return err
}
