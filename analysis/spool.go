package analysis

import (
	"fmt"
	"io"
	"math"
	"os"
	"sync"

	"github.com/treespine/treespine/analysis/internal/files"
)

const (
	// spoolMemory is how much of a stream is kept in memory.
	spoolMemory = 4 << 20
	// spoolFactor is how many times the limit on a file's size a stream may be,
	// so that an endless one does not fill the disk.
	spoolFactor = 32
)

// A spool lets a stream be read more than once, as finding the lines of its
// diagnostics requires. It reads no further than it is asked to, and keeps what
// does not fit in memory in a temporary file. Goroutines may share it.
type spool struct {
	whole lazy[result[*Document]]
	limit Size

	mu   sync.Mutex
	from io.Reader
	err  error // why from gives no more
	size int64
	head []byte
	rest *os.File
}

// OpenStream opens a file whose bytes can be read only once, such as standard
// input or a pipe. Closing the result frees what was kept of it.
func (w *Workspace) OpenStream(path string, r io.Reader) io.Closer {
	stream := &spool{from: r, limit: min(w.Snapshot().Limits(path).FileSize, math.MaxInt64/spoolFactor) * spoolFactor}
	w.update(func(s *Snapshot) { s.streams[path] = stream })
	return stream
}

// IsStream reports whether a path was opened by OpenStream.
func (s *Snapshot) IsStream(path string) bool { return s.streams[path] != nil }

func (s *spool) reader() io.Reader { return io.NewSectionReader(s, 0, math.MaxInt64) }

func (s *spool) document(path string, how reading) (*Document, error) {
	r := s.whole.get(func() result[*Document] { return resultOf(readDocument(path, s.reader(), 0, how)) })
	return r.value, r.err
}

// ReadAt first takes from the stream, by way of p, what has not been read yet.
func (s *spool) ReadAt(p []byte, offset int64) (n int, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for s.err == nil && s.size < offset+int64(len(p)) {
		got, err := s.from.Read(p)
		s.err = s.keep(p[:got])
		if s.err == nil {
			s.err = err
		}
	}
	held := int64(len(s.head))
	if offset < held {
		n = copy(p, s.head[offset:])
	}
	if at := offset + int64(n); n < len(p) && at < s.size {
		more, err := s.rest.ReadAt(p[n:min(int64(len(p)), s.size-offset)], at-held)
		n += more
		if err != nil {
			return n, err
		}
	}
	if n < len(p) {
		return n, s.err
	}
	return n, nil
}

func (s *spool) keep(data []byte) (err error) {
	if Size(s.size)+Size(len(data)) > s.limit {
		return &tooLargeError{fmt.Sprintf("this stream, which may be %d times the limit on a file,", spoolFactor), s.limit}
	}
	if s.rest == nil && len(s.head)+len(data) > spoolMemory {
		s.rest, err = os.CreateTemp("", "treespine-")
		if err == nil {
			_ = os.Remove(s.rest.Name()) // where an open file can go, a signal then leaves nothing behind
		}
	}
	if s.rest != nil {
		_, err = s.rest.Write(data)
	} else if err == nil {
		s.head = append(s.head, data...)
	}
	if err != nil {
		// Not %w: this is not about the file that the user named.
		return fmt.Errorf("cannot keep it in the temporary folder %s: %v", os.TempDir(), files.Cause(err)) //nolint:errorlint
	}
	s.size += int64(len(data))
	return nil
}

func (s *spool) Close() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.rest == nil {
		return nil
	}
	defer os.Remove(s.rest.Name())
	return s.rest.Close()
}
