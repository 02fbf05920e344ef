package store

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"strings"

	"github.com/treespine/treespine/analysis/internal/config"
	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/analysis/internal/lazy"
	"github.com/treespine/treespine/tree/source"
)

// Document returns a file's text: the editor's if it is open, else the disk's.
// If it is open under another name, that is its Path. The error does not repeat
// the path.
func (v *View) Document(path string) (*Document, error) {
	if d := v.Buffer(path); d != nil {
		return d, nil
	}
	var result lazy.Result[*Document]
	if s := v.streams[path]; s != nil {
		result = s.whole.Get(func() lazy.Result[*Document] {
			return lazy.ResultOf(readDocument(path, s.replay.Reader(), 0, v.decoding(path)))
		})
	} else {
		result = v.documents.Get(path, func() lazy.Result[*Document] {
			return lazy.ResultOf(v.disk.document(path, v.decoding(path)))
		})
	}
	if errors.Is(result.Err, errTooLarge) {
		return nil, v.TooLarge("this file", v.decoding(path).limit)
	}
	return result.Value, result.Err
}

// IsReadable reports whether Document succeeds.
func (v *View) IsReadable(path string) bool {
	_, err := v.Document(path)
	return err == nil
}

// IsMissing reports whether Document fails because there is no such file.
func (v *View) IsMissing(path string) bool {
	_, err := v.Document(path)
	return errors.Is(err, fs.ErrNotExist)
}

func (v *View) decoding(path string) decoding {
	if KindByName(path) == ConfigFile {
		return decoding{v.Options.Encoding, config.DefaultLimits.FileSize} // it cannot be asked how to read itself
	}
	return decoding{cmp.Or(v.Options.Encoding, v.ConfigFor(path).Encoding), v.Limits(path).FileSize}
}

// OpenText returns a file's text as a reader, so that it need not fit in memory.
func (v *View) OpenText(path string) (io.ReadCloser, error) {
	if d := v.InMemory(path); d != nil {
		return io.NopCloser(strings.NewReader(d.Text)), nil
	}
	if s := v.streams[path]; s != nil {
		return io.NopCloser(source.NewReader(s.replay.Reader(), v.decoding(path).encoding)), nil
	}
	if _, err := files.Stat(path); err != nil {
		return nil, err
	}
	f, err := files.Open(path)
	if err != nil {
		return nil, err
	}
	return struct {
		io.Reader
		io.Closer
	}{source.NewReader(f, v.decoding(path).encoding), f}, nil
}

// Head returns as much of the start of a file as can be read, up to HeadSize.
// It goes on in a Timbuk file, whose transitions come after lists of any length.
func (v *View) Head(path string) string {
	text, err := v.OpenText(path)
	if err != nil {
		return ""
	}
	defer text.Close()
	head, _ := io.ReadAll(io.LimitReader(text, HeadSize)) // checking the file reports the error
	if len(head) == HeadSize && timbukSection().Match(bytes.ReplaceAll(head, []byte("\r"), []byte("\n"))) {
		rest, _ := io.ReadAll(io.LimitReader(text, int64(v.Limits(path).FileSize)))
		head = append(head, rest...)
	}
	return string(head)
}

// streamFactor is how many times the limit on a file's size a stream may be, so
// that an endless one does not fill the disk.
const streamFactor = 32

// A stream is a file whose bytes come only once. They are kept, because finding
// the lines of its diagnostics reads it again.
type stream struct {
	replay *files.Replay
	whole  lazy.Value[lazy.Result[*Document]]
}

// WithStream returns the next view, in which a file's bytes come from r. Closing
// the second result frees what was kept of them.
func (v *View) WithStream(path string, r io.Reader) (*View, io.Closer) {
	limit := min(v.Limits(path).FileSize, math.MaxInt64/streamFactor) * streamFactor
	what := fmt.Sprintf("this stream, which may be %d times the limit on a file,", streamFactor)
	replay := files.NewReplay(r, int64(limit), v.TooLarge(what, limit))
	next := v.renewed()
	next.streams[path] = &stream{replay: replay}
	return next, replay
}

// IsStream reports whether a path was given to WithStream.
func (v *View) IsStream(path string) bool { return v.streams[path] != nil }
