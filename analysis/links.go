package analysis

import (
	"io/fs"
	"os"
	"path/filepath"
)

// realPaths follows symbolic links, looking at each folder once however many of
// its files are asked about.
type realPaths map[string]realPath

// A realPath has no links in it. It is empty for what does not exist.
type realPath struct {
	path     string
	isFolder bool
}

func (known realPaths) of(path string) realPath {
	r, ok := known[path]
	if ok {
		return r
	}
	info, err := os.Lstat(path)
	switch parent := filepath.Dir(path); {
	case err != nil:
	case info.Mode()&fs.ModeSymlink != 0 || parent == path:
		if target, err := filepath.EvalSymlinks(path); err == nil {
			r = realPath{target, isFolder(target)}
		}
	case known.of(parent).path != "":
		r = realPath{filepath.Join(known[parent].path, filepath.Base(path)), info.IsDir()}
	}
	known[path] = r
	return r
}

// existingFolder returns the real folder that is or holds path, or the nearest
// above it that exists.
func (known realPaths) existingFolder(path string) string {
	for ; ; path = filepath.Dir(path) {
		switch r := known.of(path); {
		case r.isFolder:
			return r.path
		case r.path != "":
			return filepath.Dir(r.path)
		case filepath.Dir(path) == path:
			return path
		}
	}
}
