package files

import (
	"errors"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Within reports whether path is folder or lies below it, as both are spelled.
func Within(folder, path string) bool {
	rest, ok := strings.CutPrefix(path, folder)
	return ok && (rest == "" || rest[0] == filepath.Separator || endsInSeparator(folder))
}

// Upward yields a path and then each folder above it.
func Upward(path string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for at := path; yield(at); {
			folder, name := Split(at)
			if name == "" || folder == "" {
				return
			}
			at = folder
		}
	}
}

// Exists reports whether a folder has an entry of that name, even a broken link.
func Exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// IsFolder reports whether a path leads to a folder.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// IsHidden reports whether a base name starts with a dot.
func IsHidden(name string) bool { return strings.HasPrefix(name, ".") }

// Cause drops the operation and path from a file system error.
func Cause(err error) error {
	e, ok := errors.AsType[*fs.PathError](err)
	if ok {
		return e.Err
	}
	return err
}

// Split is filepath.Dir and filepath.Base for a path that needs no cleaning,
// which would cost a walk more than its system calls. A root has no name.
func Split(path string) (folder, name string) {
	folder, name = filepath.Split(path)
	if len(folder) > len(filepath.VolumeName(folder))+1 {
		folder = folder[:len(folder)-1]
	}
	return folder, name
}

// join undoes Split.
func join(folder, name string) string {
	if endsInSeparator(folder) {
		return folder + name
	}
	return folder + string(filepath.Separator) + name
}

func endsInSeparator(path string) bool { return strings.HasSuffix(path, string(filepath.Separator)) }

// Relative spells path as a file in folder would name it, with slashes.
func Relative(folder, path string) string {
	relative, err := filepath.Rel(folder, path)
	if err != nil {
		relative = path
	}
	return filepath.ToSlash(relative)
}

// Resolve returns the path that a file in folder means by name. Backslashes
// are separators on every system, so that fixtures written on Windows travel.
func Resolve(folder, name string) string {
	name = filepath.FromSlash(strings.ReplaceAll(name, `\`, "/"))
	if filepath.IsAbs(name) {
		return filepath.Clean(name)
	}
	return filepath.Join(folder, name)
}

// Stem returns a file's name without its folder and extension.
func Stem(path string) string {
	return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
}

// Watchable keeps, in place, the paths that name something on disk: each once, and in order.
func Watchable(paths []string) []string {
	paths = slices.DeleteFunc(paths, func(path string) bool { return !filepath.IsAbs(path) })
	slices.Sort(paths)
	return slices.Compact(paths)
}
