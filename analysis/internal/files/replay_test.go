package files

import (
	"bytes"
	"errors"
	"io"
	"testing"
	"testing/iotest"
)

func TestReplayReadsTheSameAgain(t *testing.T) {
	for _, size := range []int{0, 10, replayMemory, replayMemory + 70_001} {
		data := bytes.Repeat([]byte("0123456"), size/7+1)[:size]
		r := NewReplay(iotest.HalfReader(bytes.NewReader(data)), int64(size), errors.New("too large"))
		for range 2 {
			if got, err := io.ReadAll(r.Reader()); err != nil || !bytes.Equal(got, data) {
				t.Errorf("of %d bytes, read %d: %v", size, len(got), err)
			}
		}
		if err := r.Close(); err != nil || len(r.head) > replayMemory {
			t.Errorf("of %d bytes, %d were in memory: %v", size, len(r.head), err)
		}
	}
}
