package files

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"os"
	"sync"
)

// replayMemory is how much of a stream is kept in memory.
const replayMemory = 4 << 20

// A Replay lets a stream, such as standard input, be read more than once. It
// reads no further than it is asked to, and keeps what does not fit in memory in
// a temporary file. Goroutines may share it.
type Replay struct {
	limit    int64
	tooLarge error

	mu   sync.Mutex
	from io.Reader
	err  error // why from gives no more
	size int64
	head []byte
	rest *os.File
}

// NewReplay returns a replay that fails with tooLarge after limit bytes.
func NewReplay(from io.Reader, limit int64, tooLarge error) *Replay {
	return &Replay{from: from, limit: limit, tooLarge: tooLarge}
}

// Reader reads the stream from its start.
func (r *Replay) Reader() io.Reader { return io.NewSectionReader(r, 0, math.MaxInt64) }

// ReadAt first takes from the stream, by way of p, what has not been read yet.
func (r *Replay) ReadAt(p []byte, offset int64) (n int, err error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for r.err == nil && r.size < offset+int64(len(p)) {
		got, err := r.from.Read(p)
		r.err = cmp.Or(r.keep(p[:got]), err)
	}
	inMemory := int64(len(r.head))
	if offset < inMemory {
		n = copy(p, r.head[offset:])
	}
	at := offset + int64(n)
	if n < len(p) && at < r.size {
		more, err := r.rest.ReadAt(p[n:min(int64(len(p)), r.size-offset)], at-inMemory)
		n += more
		if err != nil {
			return n, err
		}
	}
	if n < len(p) {
		return n, r.err
	}
	return n, nil
}

func (r *Replay) keep(data []byte) (err error) {
	if r.size+int64(len(data)) > r.limit {
		return r.tooLarge
	}
	if r.rest == nil && len(r.head)+len(data) > replayMemory {
		r.rest, err = os.CreateTemp("", "treespine-")
		if err == nil {
			_ = os.Remove(r.rest.Name()) // where an open file can go, a signal then leaves nothing behind
		}
	}
	if r.rest != nil {
		_, err = r.rest.Write(data)
	} else if err == nil {
		r.head = append(r.head, data...)
	}
	if err != nil {
		// Not %w: this is not about the file that the user named.
		return fmt.Errorf("cannot keep it in the temporary folder %s: %v", os.TempDir(), Cause(err)) //nolint:errorlint
	}
	r.size += int64(len(data))
	return nil
}

// Close removes the temporary file, if there is one.
func (r *Replay) Close() error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.rest == nil {
		return nil
	}
	defer os.Remove(r.rest.Name())
	return r.rest.Close()
}
