package lsp

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"sync"
	"time"

	"go.lsp.dev/jsonrpc2"
)

// replyTimeout is how long requests may take to finish once the client has
// sent its last message.
const replyTimeout = 5 * time.Second

// A stream frames messages. Unlike the library's, it outlives a frame that is
// malformed or too large, and it holds back the end of input until the
// requests read so far have been answered.
type stream struct {
	in       *bufio.Reader
	out      *writeQueue
	limit    func() int64 // on the size of a body
	tooLarge func(n *jsonrpc2.Notification, reason error)

	unanswered sync.WaitGroup
}

// Read returns the next well-formed message, and answers the others itself.
func (s *stream) Read(context.Context) (jsonrpc2.Message, int64, error) {
	for {
		message, size, err := s.readFrame()
		if err != nil {
			s.awaitReplies()
			return nil, 0, err
		}
		if _, ok := message.(*jsonrpc2.Call); ok {
			s.unanswered.Add(1)
		}
		if message != nil {
			return message, size, nil
		}
	}
}

// readFrame returns no message for a frame that it has refused.
func (s *stream) readFrame() (jsonrpc2.Message, int64, error) {
	size, err := readHeader(s.in)
	if err != nil {
		return nil, 0, err
	}
	if size > s.limit() {
		return nil, size, s.skip(size)
	}
	body := make([]byte, size) // never reused: decoded strings may point into it
	if _, err := io.ReadFull(s.in, body); err != nil {
		return nil, 0, err
	}
	message, err := jsonrpc2.DecodeMessage(body)
	if err != nil {
		return nil, size, s.send(jsonrpc2.NewResponse(jsonrpc2.ID{}, nil, err))
	}
	return message, size, nil
}

// readHeader returns the size of the body that follows.
func readHeader(in *bufio.Reader) (int64, error) {
	size := int64(-1)
	for {
		line, err := in.ReadSlice('\n')
		if errors.Is(err, bufio.ErrBufferFull) {
			return 0, errors.New("the input is not the language server protocol: a header line has no end")
		} else if err != nil {
			return 0, err
		}
		field := strings.TrimSpace(string(line))
		name, value, _ := strings.Cut(field, ":")
		switch {
		case field == "" && size >= 0:
			return size, nil
		case strings.EqualFold(name, "Content-Length"):
			size, err = strconv.ParseInt(strings.TrimSpace(value), 10, 64)
			if err != nil || size < 0 {
				return 0, fmt.Errorf("the header %.60q does not give a length", field)
			}
		case field != "" && !strings.EqualFold(name, "Content-Type"):
			return 0, fmt.Errorf("the input is not the language server protocol: expected Content-Length, found %.60q", field)
		}
	}
}

// skip passes over a body that is too large, and tells whom it concerns.
func (s *stream) skip(size int64) error {
	abridged, err := readAbridged(s.in, size)
	if err != nil {
		return err
	}
	reason := jsonrpc2.Errorf(jsonrpc2.InvalidRequest,
		"the editor sent a message of %d bytes, and the limit is %d; "+
			"raise it with --max-message-size, or max-message-size in treespine.toml", size, s.limit())
	var id jsonrpc2.ID
	switch message, _ := jsonrpc2.DecodeMessage(abridged); message := message.(type) {
	case *jsonrpc2.Notification:
		s.tooLarge(message, reason)
		return nil
	case *jsonrpc2.Call:
		id = message.ID()
	}
	return s.send(jsonrpc2.NewResponse(id, nil, reason))
}

// readAbridged reads size bytes of JSON in bounded memory, emptying the long
// strings. What is left says which request or document the message was about.
func readAbridged(in *bufio.Reader, size int64) ([]byte, error) {
	const longString, longMessage = 1 << 12, 1 << 20
	var abridged, quoted []byte
	var inString, escaped bool
	for range size {
		c, err := in.ReadByte()
		switch {
		case err != nil:
			return nil, err
		case len(abridged) > longMessage:
		case !inString:
			abridged = append(abridged, c)
			quoted = quoted[:0]
			inString = c == '"'
		case c == '"' && !escaped:
			if len(quoted) < longString {
				abridged = append(abridged, quoted...)
			}
			abridged = append(abridged, c)
			inString = false
		default:
			escaped = c == '\\' && !escaped
			if len(quoted) < longString {
				quoted = append(quoted, c)
			}
		}
	}
	return abridged, nil
}

// Write queues a message.
func (s *stream) Write(_ context.Context, message jsonrpc2.Message) (int64, error) {
	body, err := jsonrpc2.EncodeMessage(message)
	if err != nil {
		return 0, err
	}
	replies := isReply(body)
	s.out.add(body, replies)
	if replies {
		s.unanswered.Done()
	}
	return int64(len(body)), nil
}

// isReply tells by the first members of a message, because the library writes
// replies as a type that it does not export.
func isReply(body []byte) bool {
	if bytes.HasPrefix(body, []byte(`{"jsonrpc":"2.0","method":`)) {
		return false // one of thousands of diagnostics, most likely
	}
	for d := json.NewDecoder(bytes.NewReader(body)); ; {
		switch token, err := d.Token(); {
		case err != nil || token == "method":
			return false
		case token == "result" || token == "error":
			return true
		case token == "id":
			_, _ = d.Token() // it is the client's, and could be one of those words
		}
	}
}

func (s *stream) send(message jsonrpc2.Message) error {
	body, err := jsonrpc2.EncodeMessage(message)
	if err == nil {
		s.out.add(body, true)
	}
	return err
}

// Close does nothing: the input and output belong to the caller of Serve.
func (s *stream) Close() error { return nil }

func (s *stream) awaitReplies() { waitAtMost(replyTimeout, s.unanswered.Wait) }

func waitAtMost(limit time.Duration, wait func()) {
	done := make(chan struct{})
	go func() {
		wait()
		close(done)
	}()
	select {
	case <-done:
	case <-time.After(limit):
	}
}
