package lsp

import (
	"context"
	"time"

	"go.uber.org/zap"
)

// A signal wakes a goroutine. Raising it again before then costs nothing.
type signal chan struct{}

func (s signal) raise() {
	select {
	case s <- struct{}{}:
	default:
	}
}

// signalPause keeps housekeeping from running on every keystroke.
const signalPause = 100 * time.Millisecond

// serve calls f each time the signal is raised, until ctx is done.
func (s signal) serve(ctx context.Context, f func()) {
	for {
		select {
		case <-s:
			f()
			time.Sleep(signalPause)
		case <-ctx.Done():
			return
		}
	}
}

// refreshEditor has the editor ask again for what it shows of one file and
// that another file, or a setting, has changed.
func (s *server) refreshEditor() error {
	s.refresh.serve(s.running, func() {
		ask := func(offered bool, refresh func(context.Context) error) {
			if !offered {
				return
			}
			if err := refresh(s.running); err != nil {
				s.log.Debug("the editor did not refresh", zap.Error(err))
			}
		}
		offers := s.currentView().offers
		ask(offers.refreshLenses, s.client.CodeLensRefresh)
		ask(offers.refreshHints, s.client.InlayHintRefresh)
		ask(offers.refreshTokens, s.client.SemanticTokensRefresh)
	})
	return nil
}
