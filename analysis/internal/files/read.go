package files

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"syscall"
	"time"
	"unicode/utf8"
)

// Stat describes a plain file, and refuses anything else: opening a pipe can
// wait for ever. The error does not repeat the path.
func Stat(path string) (fs.FileInfo, error) {
	if !filepath.IsAbs(path) {
		return nil, fs.ErrNotExist
	}
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, syscall.ENOTDIR): // a file stands where a folder above it should
		return nil, syscall.ENOENT
	case err != nil:
		return nil, Cause(err)
	case info.IsDir():
		return nil, errors.New("it is a folder")
	case !info.Mode().IsRegular():
		return nil, errors.New("it is not a regular file")
	}
	return info, nil
}

// Open opens a file that Stat has accepted. Not blocking means nothing for one,
// but saves the four system calls with which package os would try that mode and
// undo it.
func Open(path string) (*os.File, error) {
	f, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	return f, Cause(err)
}

// headSize is how far into a file git, too, looks to tell whether it is binary.
const headSize = 8000

// Head returns as much of the first bytes of a file as can be read.
func Head(path string) []byte {
	_, err := Stat(path)
	if err != nil {
		return nil
	}
	f, err := Open(path)
	if err != nil {
		return nil
	}
	defer f.Close()
	head, _ := io.ReadAll(io.LimitReader(f, headSize))
	return head
}

// LooksBinary reports whether a file starts like a picture or an archive, as
// opposed to text that was damaged. UTF-16 looks binary too.
func LooksBinary(head []byte) bool {
	before, _, hasZero := bytes.Cut(head, []byte{0})
	if !hasZero || len(bytes.Trim(head, "\x00")) == 0 {
		return false // a crash can leave a file of zeros
	}
	startsAsText := utf8.Valid(before) && bytes.ContainsAny(before, "(\r\n")
	return !startsAsText
}

// A stamp is the state of a file, as far as it can be told without reading it.
// The zero stamp is that of a file that does not exist.
type stamp struct {
	info fs.FileInfo
	// recent is set if the file was written so shortly before the look that it
	// could change again and keep its time.
	recent bool
}

func stampOf(info fs.FileInfo, lookedAt time.Time) stamp {
	if info == nil {
		return stamp{}
	}
	tick := 20 * time.Millisecond
	if info.ModTime().Nanosecond() == 0 {
		tick = 2 * time.Second // FAT, and some network disks
	}
	return stamp{info, lookedAt.Sub(info.ModTime()).Abs() < tick}
}

// matches reports whether now is the same file, with no sign of a change.
func (s stamp) matches(now fs.FileInfo) bool {
	if s.info == nil || now == nil {
		return s.info == nil && now == nil
	}
	return s.info.Size() == now.Size() &&
		s.info.Mode() == now.Mode() &&
		s.info.ModTime().Equal(now.ModTime()) &&
		os.SameFile(s.info, now)
}

// A Cache keeps a value that was read from each file or folder. It is told the
// state of the file at each use, so it stays right even when nobody reports a
// change. How is the options of a reading. The zero value is ready, and
// goroutines may share it.
type Cache[How comparable, V any] struct {
	mu     sync.Mutex
	values map[string]cached[How, V]
}

type cached[How comparable, V any] struct {
	value V
	how   How
	stamp stamp
}

// Get returns the value for a file that info describes. If it must be read,
// read gets the value that it replaces, or the zero value.
func (c *Cache[How, V]) Get(path string, info fs.FileInfo, how How, read func(old V) (V, error)) (V, error) {
	c.mu.Lock()
	old := c.values[path]
	c.mu.Unlock()
	if !old.stamp.recent && old.how == how && old.stamp.matches(info) {
		return old.value, nil
	}
	state := stampOf(info, time.Now())
	value, err := read(old.value)
	if err != nil {
		return value, err
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	put(&c.values, path, cached[How, V]{value, how, state})
	return value, nil
}

// Invalidate makes the next use of a path read it again.
func (c *Cache[How, V]) Invalidate(path string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	old, ok := c.values[path]
	if ok && Exists(path) {
		c.values[path] = cached[How, V]{value: old.value}
	} else {
		delete(c.values, path)
	}
}

// BeforeRead returns a reader that calls a function before each Read of r, and
// fails if that does.
func BeforeRead(r io.Reader, call func() error) io.Reader { return hookedReader{r, call} }

type hookedReader struct {
	from   io.Reader
	before func() error
}

func (r hookedReader) Read(p []byte) (int, error) {
	err := r.before()
	if err != nil {
		return 0, err
	}
	return r.from.Read(p)
}
