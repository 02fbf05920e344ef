package lsp

import (
	"fmt"
	"io"
	"sync"
	"time"
)

// A grammar edit can change the diagnostics of thousands of files. A system call
// for each message, and waking the client for it, would cost as much as the checks.
// So after burstLength messages with no pause or reply, writes are burstPause apart.
const (
	burstLength = 16
	burstPause  = time.Millisecond
)

// A writeQueue writes frames in order without making their senders wait, so that
// a client which writes before it reads cannot deadlock the server.
type writeQueue struct {
	w io.Writer

	mu      sync.Mutex
	queue   []byte
	drained chan struct{} // nil unless a goroutine is writing
	burst   int           // how many messages have come in a row
	added   time.Time     // when the last one came
}

func (q *writeQueue) add(body []byte, isReply bool) {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.burst++
	if isReply || time.Since(q.added) > burstLength*burstPause {
		q.burst = 0
	}
	q.added = time.Now()
	q.queue = append(fmt.Appendf(q.queue, "Content-Length: %d\r\n\r\n", len(body)), body...)
	if q.drained == nil {
		q.drained = make(chan struct{})
		go q.drain()
	}
}

func (q *writeQueue) drain() {
	q.mu.Lock()
	defer q.mu.Unlock()
	for len(q.queue) > 0 {
		frames := q.queue
		q.queue = nil
		inBurst := q.burst >= burstLength
		q.mu.Unlock()
		_, _ = q.w.Write(frames) // a client that has gone also ends the input
		if inBurst {
			time.Sleep(burstPause)
		}
		q.mu.Lock()
	}
	close(q.drained)
	q.drained = nil
}

// flush waits until what has been queued is written.
func (q *writeQueue) flush() {
	q.mu.Lock()
	drained := q.drained
	q.mu.Unlock()
	if drained != nil {
		<-drained
	}
}
