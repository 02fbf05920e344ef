package lsp

import (
	"context"
	"time"

	"go.uber.org/zap"
)

// A wakeup wakes a goroutine. Raising it again before then costs nothing.
type wakeup chan struct{}

func (w wakeup) raise() {
	select {
	case w <- struct{}{}:
	default:
	}
}

// wakeupPause keeps background work from running on every keystroke.
const wakeupPause = 100 * time.Millisecond

// serve calls f each time the wakeup is raised, until ctx is done.
func (w wakeup) serve(ctx context.Context, f func()) {
	for {
		select {
		case <-w:
			f()
			time.Sleep(wakeupPause)
		case <-ctx.Done():
			return
		}
	}
}

// refreshEditor has the editor ask again for what it shows of one file and
// that another file, or a setting, has changed.
func (s *server) refreshEditor() error {
	s.refresh.serve(s.running, func() {
		ask := func(supported bool, refresh func(context.Context) error) {
			if !supported {
				return
			}
			if err := refresh(s.running); err != nil {
				s.log.Debug("the editor did not refresh", zap.Error(err))
			}
		}
		supports := s.currentView().supports
		ask(supports.refreshLenses, s.client.CodeLensRefresh)
		ask(supports.refreshHints, s.client.InlayHintRefresh)
		ask(supports.refreshTokens, s.client.SemanticTokensRefresh)
	})
	return nil
}
