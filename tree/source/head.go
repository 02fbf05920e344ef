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
	n, err := io.ReadFull(r, buffer[:])
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = nil
	}
	return bytes.Clone(buffer[:n]), err
}
