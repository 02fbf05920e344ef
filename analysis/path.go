package analysis

import (
	"path/filepath"
	"strings"
)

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
