package analysis

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/treespine/treespine/analysis/internal/files"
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

func cause(err error) error                     { return files.Cause(err) }
func statFile(path string) (fs.FileInfo, error) { return files.Stat(path) }
func openFile(path string) (*os.File, error)    { return files.Open(path) }
