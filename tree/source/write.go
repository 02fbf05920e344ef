package source

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// WriteFile replaces the file at path in one step, so that a failure leaves it
// as it was. It keeps the file's mode, writes through symbolic links, and
// refuses a read-only file.
func WriteFile(path string, data []byte) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	} else if !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	mode := fs.FileMode(0o644)
	if info, err := os.Stat(path); err == nil {
		if !info.Mode().IsRegular() {
			return &fs.PathError{Op: "write", Path: path, Err: errors.New("not a regular file")}
		}
		if mode = info.Mode(); mode&0o200 == 0 {
			return &fs.PathError{Op: "write", Path: path, Err: fs.ErrPermission}
		}
	}
	temp, err := os.CreateTemp(filepath.Dir(path), ".treespine-*")
	if err == nil {
		defer os.Remove(temp.Name())
		_, err = temp.Write(data)
		err = cmp.Or(err, temp.Chmod(mode), temp.Sync(), temp.Close())
	}
	if err == nil {
		err = os.Rename(temp.Name(), path)
	}
	if err != nil {
		// The temporary name would mean nothing to the user.
		return &fs.PathError{Op: "write", Path: path, Err: cmp.Or(errors.Unwrap(err), err)}
	}
	return nil
}
