package source

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"io"
	"math/bits"
	"unicode/utf8"

	"golang.org/x/text/transform"
)

// streamChunk is how much of a stream is decoded at a time.
const streamChunk = 64 << 10

// NewReader returns the text that Decode would give, as a stream of UTF-8. An
// error in the data is a *DecodeError from Read.
func NewReader(r io.Reader, named string) io.Reader { return &decoder{raw: r, named: named} }

// A decoder checks and decodes a stream one chunk at a time.
type decoder struct {
	raw   io.Reader
	named string

	from   *bufio.Reader
	enc    Encoding
	sure   bool // that enc is right; if not, the text so far is ASCII or Windows-1252
	line   int  // the line ends passed
	column int  // the characters after the last of them
	ascii  bool // whether the last chunk was all ASCII
	ready  []byte
	err    error

	allowsZero bool // a zero byte does not show a binary file
}

func (d *decoder) Read(p []byte) (int, error) {
	for len(d.ready) == 0 && d.err == nil {
		if d.from == nil {
			d.err = d.start(p)
		} else {
			d.err = d.next()
		}
	}
	if len(d.ready) == 0 {
		return 0, d.err
	}
	n := copy(p, d.ready)
	d.ready = d.ready[n:]
	return n, nil
}

// start finds the encoding, or decodes a small file at once. It reads into the
// caller's buffer if it can, where a small file in ASCII then is already.
func (d *decoder) start(buffer []byte) error {
	if len(buffer) < HeadSize {
		buffer = make([]byte, HeadSize)
	}
	head, err := fill(d.raw, buffer[:HeadSize])
	if err != nil {
		return err
	}
	d.enc, d.sure, err = detectEncoding(head, d.named)
	if err != nil {
		return err
	}
	small := len(head) < HeadSize
	head = head[len(d.enc.bom):]
	d.allowsZero = mayHoldZero(head)
	switch {
	case small && d.enc.codec == nil && isASCII(head) && bytes.IndexByte(head, 0) < 0:
		d.ready = head
		return io.EOF
	case small:
		text, _, err := d.enc.decode(head, d.sure, d.allowsZero)
		d.ready = []byte(text)
		return cmp.Or(err, io.EOF)
	}
	all := io.MultiReader(bytes.NewReader(bytes.Clone(head)), d.raw)
	if d.enc.codec != nil {
		all = transform.NewReader(all, d.enc.codec.NewDecoder())
	}
	d.from = bufio.NewReaderSize(all, streamChunk)
	return nil
}

// next checks the next chunk, which splits no character or line end.
func (d *decoder) next() error {
	chunk, err := d.from.Peek(streamChunk)
	if err == nil {
		chunk = bytes.TrimSuffix(withoutLastCharacter(chunk), []byte("\r"))
	}
	text, bad := d.check(chunk)
	if at, ok := errors.AsType[*DecodeError](bad); ok {
		if at.Line == 1 {
			at.Column += d.column
		}
		at.Line += d.line
		return at
	}
	d.count(text)
	d.ready = text
	_, _ = d.from.Discard(len(chunk)) // it is buffered
	return err
}

// check returns a chunk as valid text.
func (d *decoder) check(chunk []byte) ([]byte, error) {
	d.ascii = isASCII(chunk)
	if d.ascii && bytes.IndexByte(chunk, 0) < 0 {
		return chunk, nil
	}
	transformed := d.sure && d.enc.codec != nil
	if transformed {
		if i := bytes.IndexRune(chunk, utf8.RuneError); i >= 0 {
			return nil, d.enc.invalidAfter(string(chunk[:i]))
		}
	}
	if (d.sure || d.enc.codec == nil) && utf8.Valid(chunk) && (d.allowsZero || bytes.IndexByte(chunk, 0) < 0) {
		d.sure = true
		return chunk, nil
	}
	enc := d.enc
	if transformed {
		enc = Encoding{}
	}
	text, enc, err := enc.decode(chunk, d.sure, d.allowsZero)
	d.enc = enc
	return []byte(text), err
}

// count keeps the place that errors are reported from.
func (d *decoder) count(text []byte) {
	lines := bytes.Count(text, []byte("\n"))
	if bytes.IndexByte(text, '\r') >= 0 {
		lines += bytes.Count(text, []byte("\r")) - bytes.Count(text, []byte("\r\n"))
	}
	if lines > 0 {
		d.line += lines
		d.column = 0
		text = text[bytes.LastIndexAny(text, "\r\n")+1:]
	}
	if d.ascii {
		d.column += len(text)
	} else {
		d.column += countCharacters(text)
	}
}

// countCharacters is utf8.RuneCount for valid text, eight bytes at a time.
func countCharacters(text []byte) int {
	const highBits = 0x8080808080808080
	count := len(text)
	for ; len(text) >= 8; text = text[8:] {
		w := binary.LittleEndian.Uint64(text)
		count -= bits.OnesCount64(w &^ (w << 1) & highBits) // the bytes that start with 10
	}
	for _, c := range text {
		if !utf8.RuneStart(c) {
			count--
		}
	}
	return count
}
