//go:build unix

package files

import (
	"io/fs"
	"syscall"
)

// sharedInode returns the inode of a file, and whether it has several hard links.
func sharedInode(_ string, info fs.FileInfo) (inode, bool) {
	stat, ok := info.Sys().(*syscall.Stat_t)
	if !ok {
		return inode{}, false
	}
	return inode{uint64(stat.Dev), uint64(stat.Ino)}, stat.Nlink > 1 //nolint:unconvert // the types differ among systems
}
