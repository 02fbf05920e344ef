package lsp

import (
	"context"
	"fmt"
	"sync/atomic"
	"time"

	"go.lsp.dev/protocol"
)

// progressEvery is the time between two reports of progress.
const progressEvery = 200 * time.Millisecond

// A progress counts the files that some work has dealt with.
type progress struct {
	title       string
	total       int
	done        atomic.Int64
	cancel      func() // called if the user cancels the work
	quietPeriod time.Duration
}

// showProgress has the editor show p until ctx is done. Work that ends within its
// quiet period is not shown.
func (s *server) showProgress(ctx context.Context, p *progress) {
	if !s.currentView().supports.progress {
		return
	}
	s.spawn("showing progress", func() error {
		if p.quietPeriod > 0 && !sleep(ctx, p.quietPeriod) {
			return nil
		}
		token := protocol.String(fmt.Sprint("treespine/", s.progressTokens.Add(1)))
		s.cancellable.Store(token, p.cancel)
		defer s.cancellable.Delete(token)
		err := s.client.WorkDoneProgressCreate(s.running, &protocol.WorkDoneProgressCreateParams{Token: token})
		if err != nil {
			return err
		}
		s.sendProgress(token, &protocol.WorkDoneProgressBegin{
			Kind: "begin", Title: p.title, Cancellable: new(true), Message: p.message(), Percentage: p.percentage(),
		})
		for sleep(ctx, progressEvery) {
			s.sendProgress(token, &protocol.WorkDoneProgressReport{Kind: "report", Message: p.message(), Percentage: p.percentage()})
		}
		s.sendProgress(token, &protocol.WorkDoneProgressEnd{Kind: "end", Message: p.message()})
		return nil
	})
}

func (p *progress) message() *string {
	return new(fmt.Sprintf("%d of %d files", p.done.Load(), p.total))
}

func (p *progress) percentage() *uint32 {
	return new(uint32(100 * p.done.Load() / int64(p.total)))
}

func (s *server) sendProgress(token protocol.String, value any) {
	raw, _ := protocol.Marshal(value) // it is plain data
	// This fails only once the client has gone.
	_ = s.client.Progress(s.running, &protocol.ProgressParams{Token: token, Value: raw})
}

func (s *server) WorkDoneProgressCancel(_ context.Context, params *protocol.WorkDoneProgressCancelParams) error {
	cancel, running := s.cancellable.Load(params.Token)
	if running {
		cancel.(func())()
	}
	return nil
}

// sleep waits for a time, and reports whether ctx has lasted that long.
func sleep(ctx context.Context, d time.Duration) bool {
	select {
	case <-time.After(d):
		return true
	case <-ctx.Done():
		return false
	}
}
