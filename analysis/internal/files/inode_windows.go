package files

import (
	"io/fs"
	"syscall"
)

// sharedInode returns the inode of a file, and whether it has several hard links.
func sharedInode(path string, _ fs.FileInfo) (inode, bool) {
	name, err := syscall.UTF16PtrFromString(path)
	if err != nil {
		return inode{}, false
	}
	// With no access and all sharing, the handle is in no other program's way.
	const share = syscall.FILE_SHARE_READ | syscall.FILE_SHARE_WRITE | syscall.FILE_SHARE_DELETE
	handle, err := syscall.CreateFile(name, 0, share, nil, syscall.OPEN_EXISTING, 0, 0)
	if err != nil {
		return inode{}, false
	}
	defer syscall.CloseHandle(handle)
	var info syscall.ByHandleFileInformation
	if syscall.GetFileInformationByHandle(handle, &info) != nil {
		return inode{}, false
	}
	number := uint64(info.FileIndexHigh)<<32 | uint64(info.FileIndexLow)
	return inode{uint64(info.VolumeSerialNumber), number}, info.NumberOfLinks > 1
}
