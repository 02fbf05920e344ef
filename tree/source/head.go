package source

import (
	"bytes"
	"errors"
	"io"
	"sync"
)

// HeadSize is how much of a file decides its encoding and notation.
const HeadSize = 64 << 10

var heads = sync.Pool{New: func() any { return new([HeadSize]byte) }}

// ReadHead reads up to HeadSize bytes. It allocates only what it returns, which
// matters when there are thousands of small files.
func ReadHead(r io.Reader) ([]byte, error) {
	buffer := heads.Get().(*[HeadSize]byte)
	defer heads.Put(buffer)
	head, err := fill(r, buffer[:])
	return bytes.Clone(head), err
}

// fill reads until the buffer is full or the input ends, and returns what it read.
func fill(r io.Reader, buffer []byte) ([]byte, error) {
	n, err := io.ReadFull(r, buffer)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = nil
	}
	return buffer[:n], err
}
