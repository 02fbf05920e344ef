package bind

import (
	"bytes"
	"io"
	"unsafe"

	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A Stream reads the entries of a fixture that may be larger than memory.
type Stream struct {
	*tree.Reader
	// Head is the start of the text, or with IsWhole all of it.
	Head    string
	IsWhole bool

	file io.Closer // or nil
}

// OpenStream opens the fixture. Each wait for more of it comes after a call of
// beforeRead, whose error ends the stream.
func (b *Binder) OpenStream(o tree.Options, beforeRead func() error) (*Stream, error) {
	if d := b.View.InMemory(b.Path); d != nil && len(d.Text) <= o.MaxTreeSize {
		return &Stream{Reader: tree.NewTextReader(d.Text, o), Head: d.Text, IsWhole: true}, nil
	}
	file, err := b.View.OpenText(b.Path)
	if err != nil {
		return nil, err
	}
	head, err := source.ReadHead(file) // the next read meets the error again
	s := &Stream{Head: unsafe.String(unsafe.SliceData(head), len(head)), file: file}
	if err == nil && len(head) < source.HeadSize {
		s.Reader = tree.NewTextReader(s.Head, o)
		s.IsWhole = true
		return s, nil
	}
	s.Reader = tree.NewReader(files.BeforeRead(io.MultiReader(bytes.NewReader(head), file), beforeRead), o)
	s.SetReopen(func() (io.ReadCloser, error) {
		again, err := b.View.OpenText(b.Path)
		return struct {
			io.Reader
			io.Closer
		}{files.BeforeRead(again, beforeRead), again}, err
	})
	return s, nil
}

// Close ends the reading.
func (s *Stream) Close() {
	s.Reader.Close()
	if s.file != nil {
		_ = s.file.Close() // it was only read
	}
}

// ExplainTooLarge adds to the error of an entry that was decided without being
// held, why it says no more. It leaves other entries as they are.
func (b *Binder) ExplainTooLarge(e *tree.Entry) {
	if e.Error == nil || e.Error.Code == source.Syntax {
		return
	}
	limit := b.View.Limits(b.Path).FileSize
	if e.End-e.Offset > int(limit) {
		e.Error.Message += "; a full report needs the tree in memory, and " + b.View.TooLarge("it", limit).Error()
	}
}
