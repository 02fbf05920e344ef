package lsp

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"go.lsp.dev/jsonrpc2"
)

// A reply that is not counted would make every exit wait for replyTimeout.
func TestEveryReplyIsCounted(t *testing.T) {
	var in strings.Builder
	for _, id := range []string{`1`, `"method"`} {
		body := fmt.Sprintf(`{"jsonrpc":"2.0","id":%s,"method":"ping"}`, id)
		fmt.Fprintf(&in, "Content-Length: %d\r\n\r\n%s", len(body), body)
	}
	s := &stream{in: bufio.NewReader(strings.NewReader(in.String())), out: &writeQueue{w: io.Discard}, limit: func() int64 { return 1 << 10 }}
	conn := jsonrpc2.NewConn(s)
	conn.Go(t.Context(), func(ctx context.Context, _ *jsonrpc2.Request) (any, error) {
		return nil, conn.Notify(ctx, "result", nil)
	})
	<-conn.Done()

	answered := make(chan struct{})
	go func() {
		s.unanswered.Wait()
		close(answered)
	}()
	select {
	case <-answered:
	case <-time.After(time.Minute):
		t.Error("the server still waits for a reply that it has sent")
	}
}
