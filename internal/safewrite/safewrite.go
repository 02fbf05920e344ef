// Package safewrite replaces a file's content and keeps all else about it: its
// owner, mode, extended attributes and links. A failure loses nothing. Start at
// [File].
package safewrite

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// File writes data to the file at path, through symbolic links. It refuses a
// read-only file.
//
// A new file is written in full and then renamed over the old one. Where that
// would lose a hard link or the owner, the old file is overwritten instead,
// while a copy of it lies beside it as NAME.treespine-backup-XXXXXXXX.
func File(path string, data []byte) error {
	target, err := followLinks(path)
	if err == nil {
		err = write(target, data)
	}
	if err != nil {
		return &fs.PathError{Op: "write", Path: path, Err: withoutPath(err)}
	}
	return nil
}

// withoutPath drops a temporary name, which would mean nothing to the user.
func withoutPath(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return e.Err
	}
	return err
}

// followLinks is filepath.EvalSymlinks for a target that need not exist yet.
func followLinks(path string) (string, error) {
	for {
		resolved, err := filepath.EvalSymlinks(path)
		if !errors.Is(err, fs.ErrNotExist) { // a cycle of links ends here
			return resolved, err
		}
		folder, name := filepath.Split(path)
		folder, err = filepath.EvalSymlinks(cmp.Or(folder, "."))
		if err != nil {
			return "", err
		}
		path = filepath.Join(folder, name)
		target, err := os.Readlink(path)
		if err != nil {
			return path, nil
		}
		path = target
		if !filepath.IsAbs(target) {
			path = folder + string(filepath.Separator) + target
		}
	}
}

func write(path string, data []byte) error {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return replace(path, data, nil)
	case err != nil:
		return err
	case !info.Mode().IsRegular():
		return errors.New("not a regular file")
	case info.Mode()&0o222 == 0:
		return fs.ErrPermission
	}
	// A rename would get past a file that this user may not write.
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return err
	}
	shared := hasHardLinks(file, info)
	if err := file.Close(); err != nil {
		return err
	}
	if !shared {
		err = replace(path, data, info)
		if !errors.Is(err, errAttributes) {
			return err
		}
	}
	return overwrite(path, data)
}

var errAttributes = errors.New("the file's attributes cannot be copied")

// replace renames a new file to path. Old describes the file there, if any.
func replace(path string, data []byte, old fs.FileInfo) error {
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = 0o600 // private until it has the old file's permissions
	}
	temp := filepath.Join(filepath.Dir(path), ".treespine-"+randomSuffix())
	if err := create(temp, data, mode); err != nil {
		return err
	}
	defer os.Remove(temp)
	if old != nil && copyAttributes(path, temp, old) != nil {
		return errAttributes
	}
	return os.Rename(temp, path)
}

func randomSuffix() string { return rand.Text()[:8] }

// create writes a new file through to the disk, or leaves none.
func create(path string, data []byte, mode fs.FileMode) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	err = cmp.Or(err, file.Sync(), file.Close())
	if err != nil {
		_ = os.Remove(path) // the first error is the one to report
	}
	return err
}

// overwrite changes a file where it lies. No system does that in one step, so a
// backup holds the old content until the new is on the disk.
func overwrite(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return err
	}
	defer file.Close()
	old, err := io.ReadAll(file)
	if err != nil {
		return err
	}
	backup := path + ".treespine-backup-" + randomSuffix()
	if err := create(backup, old, 0o600); err != nil {
		return err
	}
	err = fill(file, data, len(old))
	if err != nil && fill(file, old, len(old)) != nil {
		return fmt.Errorf("%s; the old text is in %s", withoutPath(err).Error(), filepath.Base(backup))
	}
	return cmp.Or(err, os.Remove(backup))
}

// fill makes data the content of a file of the given size. What lies past the
// end goes first, so that a full disk shows before an old byte has changed.
func fill(file *os.File, data []byte, size int) error {
	size = min(size, len(data))
	if _, err := file.WriteAt(data[size:], int64(size)); err != nil {
		return err
	}
	if _, err := file.WriteAt(data[:size], 0); err != nil {
		return err
	}
	return cmp.Or(file.Truncate(int64(len(data))), file.Sync())
}
