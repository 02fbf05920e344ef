//go:build unix

package safewrite

import (
	"io/fs"
	"os"
	"syscall"
)

func hasHardLinks(_ *os.File, info fs.FileInfo) bool { return info.Sys().(*syscall.Stat_t).Nlink > 1 }

// copyAttributes gives one file the owner, mode and extended attributes of
// another, which info describes.
func copyAttributes(from, to string, info fs.FileInfo) error {
	stat := info.Sys().(*syscall.Stat_t)
	if err := os.Chown(to, int(stat.Uid), int(stat.Gid)); err != nil {
		return err
	}
	if err := copyExtendedAttributes(from, to); err != nil {
		return err
	}
	return os.Chmod(to, info.Mode()) // last, since a change of owner clears some bits
}
