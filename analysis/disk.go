package analysis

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

	"github.com/treespine/treespine/tree/source"
)

// A disk keeps what was read from the file system, for all the snapshots of a
// workspace. It looks at a file's size and time before each use, so it stays
// right even when nobody reports a change.
type disk struct {
	mu      sync.Mutex
	files   map[string]stamped[*Document]
	folders map[string]stamped[[]string]
}

// A stamped value was read from a file in the state that info describes.
type stamped[V any] struct {
	value V
	how   reading
	info  fs.FileInfo // nil if the file must be read again
}

// A reading is how a file's bytes become text.
type reading struct {
	encoding string
	limit    Size
}

// clockTick is how coarse a file's time may be. A file that is read within a
// tick of being written could change again and keep its time.
const clockTick = 20 * time.Millisecond

func stamp[V any](value V, how reading, info fs.FileInfo, readAt time.Time) stamped[V] {
	if readAt.Sub(info.ModTime()).Abs() < clockTick {
		info = nil
	}
	return stamped[V]{value, how, info}
}

func (s stamped[V]) holds(how reading, now fs.FileInfo) bool {
	return s.info != nil && s.how == how && os.SameFile(s.info, now) &&
		s.info.Size() == now.Size() && s.info.Mode() == now.Mode() && s.info.ModTime().Equal(now.ModTime())
}

// distrust makes the next use of a path read it again.
func (d *disk) distrust(path string) {
	d.mu.Lock()
	defer d.mu.Unlock()
	delete(d.folders, path)
	delete(d.folders, filepath.Dir(path))
	if old, ok := d.files[path]; ok && exists(path) {
		d.files[path] = stamped[*Document]{value: old.value}
	} else {
		delete(d.files, path)
	}
}

// document returns a file's text. It is the same *Document, with all that is
// known about it, for as long as the text is the same.
func (d *disk) document(path string, how reading) (*Document, error) {
	now := time.Now()
	info, err := statFile(path)
	if err != nil {
		return nil, err
	}
	d.mu.Lock()
	old := d.files[path]
	d.mu.Unlock()
	if old.holds(how, info) {
		return old.value, nil
	}
	f, err := openFile(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	doc, err := readDocument(path, f, info.Size(), how)
	if err != nil {
		return nil, err
	}
	if old.value != nil && old.value.Text == doc.Text && old.value.Encoding == doc.Encoding {
		doc = old.value
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.files == nil {
		d.files = map[string]stamped[*Document]{}
	}
	d.files[path] = stamp(doc, how, info, now)
	return doc, nil
}

// statFile refuses what is not a plain file: opening a pipe can wait for ever.
func statFile(path string) (fs.FileInfo, error) {
	if !filepath.IsAbs(path) {
		return nil, fs.ErrNotExist
	}
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, cause(err)
	case info.IsDir():
		return nil, errors.New("it is a folder")
	case !info.Mode().IsRegular():
		return nil, errors.New("it is not a regular file")
	}
	return info, nil
}

// openFile opens a plain file. Not blocking means nothing for one, but saves the
// four system calls with which package os would try that mode and undo it.
func openFile(path string) (*os.File, error) {
	f, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	return f, cause(err)
}

// readDocument decodes r, which is expected to hold size bytes.
func readDocument(path string, r io.Reader, size int64, how reading) (*Document, error) {
	if Size(size) > how.limit {
		return nil, &tooLargeError{"this file", how.limit}
	}
	data := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	if _, err := data.ReadFrom(io.LimitReader(r, int64(how.limit)+1)); err != nil {
		return nil, cause(err)
	}
	if Size(data.Len()) > how.limit {
		return nil, &tooLargeError{"this file", how.limit}
	}
	text, encoding, err := source.Decode(data.Bytes(), how.encoding)
	if err != nil {
		return nil, err
	}
	return &Document{Path: path, Kind: kindOf(path, text), Text: text, Encoding: encoding}, nil
}

// grammarsIn returns the grammar files in a folder, in order.
func (d *disk) grammarsIn(folder string) []string {
	now := time.Now()
	info, err := os.Stat(folder)
	if err != nil {
		return nil
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	if old := d.folders[folder]; old.holds(reading{}, info) {
		return old.value
	}
	var grammars []string
	entries, _ := os.ReadDir(folder) // a folder that cannot be listed offers no grammar
	for _, e := range entries {
		if KindByName(e.Name()) == GrammarFile && !e.IsDir() && !isHidden(e.Name()) {
			grammars = append(grammars, filepath.Join(folder, e.Name()))
		}
	}
	if d.folders == nil {
		d.folders = map[string]stamped[[]string]{}
	}
	d.folders[folder] = stamp(grammars, reading{}, info, now)
	return grammars
}
