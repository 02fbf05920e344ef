package lsp

import (
	"context"
	"errors"
	"io/fs"
	"maps"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"
	"weak"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/tree/source"
)

// repairWait is how long after an edit the quick diagnostics wait for the
// repairs, which may reword and move them. It is half of a frame at 60 Hz: most
// repairs make it, and nobody sees the wait.
const repairWait = 8 * time.Millisecond

// A checker runs checks and publishes their diagnostics. Each file has at most
// one check that may publish; a newer one cancels it.
type checker struct {
	server *server
	cores  chan struct{} // a semaphore for the checks that can wait

	mu          sync.Mutex
	latest      map[string]*checkJob
	batches     map[string]context.CancelFunc              // of closed files, by the grammar whose change began each
	checkedWith map[string]weak.Pointer[analysis.Document] // the open grammars as their last batches saw them
	reported    map[string]bool                            // files that were found wrong while closed
}

// A checkJob is the check of one file in one view.
type checkJob struct {
	path     string
	sequence uint64 // the view's, which is not kept, so that it can be freed
	open     bool
	cancel   context.CancelFunc
	done     chan struct{}
	finished atomic.Bool // it has come to a result, which the editor has
}

func newChecker(s *server) *checker {
	return &checker{
		server:      s,
		cores:       make(chan struct{}, runtime.GOMAXPROCS(0)),
		latest:      map[string]*checkJob{},
		batches:     map[string]context.CancelFunc{},
		checkedWith: map[string]weak.Pointer[analysis.Document]{},
		reported:    map[string]bool{},
	}
}

// checkOpen checks those of paths that are open. The first, which the user is
// working in, does not wait its turn.
func (c *checker) checkOpen(v *view, paths []string) {
	for i, path := range paths {
		if v.isOpen(path) {
			c.start(c.server.running, v, path, i == 0)
		}
	}
}

// start begins to check a file, unless it has a check in this view or a later one.
func (c *checker) start(ctx context.Context, v *view, path string, urgent bool) {
	if run := c.register(ctx, v, path, urgent); run != nil {
		c.server.spawn("checking "+path, func() error {
			run()
			return nil
		})
	}
}

// register is start for a caller that runs the check itself, as it must unless
// that is nil.
func (c *checker) register(ctx context.Context, v *view, path string, urgent bool) (run func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	last := c.latest[path]
	if last != nil && last.sequence >= v.sequence {
		return nil
	}
	job := &checkJob{path: path, sequence: v.sequence, open: v.isOpen(path), done: make(chan struct{})}
	ctx, job.cancel = context.WithCancel(ctx)
	c.latest[path] = job
	if last != nil {
		last.cancel()
	}
	return func() {
		defer close(job.done)
		defer job.cancel()
		if last != nil {
			<-last.done // parsing cannot always be stopped, and must not pile up
		}
		if !urgent {
			c.cores <- struct{}{}
			defer func() { <-c.cores }()
		}
		c.run(ctx, v, job)
		switch {
		case !job.open && !c.isReported(path):
			c.server.untrack(path)
		case job.finished.Load():
			c.server.track(v, path)
		}
	}
}

// run publishes the quick diagnostics, and then the ones with repairs.
func (c *checker) run(ctx context.Context, v *view, job *checkJob) {
	if !job.open { // nobody is waiting for the quick ones
		c.runClosed(ctx, v, job)
		return
	}
	defer collectWhileIdle(ctx, v, job.path)
	start := time.Now()
	quick := c.diagnose(ctx, v, job.path, analysis.Quick)
	if !analysis.NeedsRepair(quick) {
		c.publish(ctx, v, job, quick)
		return
	}
	shown := make(chan struct{})
	early := time.AfterFunc(repairWait-time.Since(start), func() {
		defer close(shown)
		c.publish(ctx, v, job, quick)
	})
	full := c.diagnose(ctx, v, job.path, analysis.Full)
	if !early.Stop() {
		<-shown
	}
	c.publish(ctx, v, job, full)
}

// runClosed publishes the diagnostics of a file that nobody has named.
func (c *checker) runClosed(ctx context.Context, v *view, job *checkJob) {
	if ctx.Err() != nil {
		return
	}
	d, err := v.snapshot.Document(job.path)
	if err == nil && d.Path != job.path {
		c.hide(ctx, v, job.path, d.Path)
		return
	}
	found := c.diagnose(ctx, v, job.path, analysis.Full)
	if len(found) > 0 && v.snapshot.PassedOver(job.path) != "" {
		found = nil
	}
	c.publish(ctx, v, job, found)
}

// hide clears the diagnostics of a file that is open under another name. It
// stays among the reported ones, to be shown again when that is closed.
func (c *checker) hide(ctx context.Context, v *view, path, openName string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	// An editor takes names that differ only in case for one, and would clear both.
	if ctx.Err() == nil && c.reported[path] && !strings.EqualFold(path, openName) {
		c.clear(v.uri(path))
	}
}

// diagnose returns a file's diagnostics. A failure to check it is one of them.
func (c *checker) diagnose(ctx context.Context, v *view, path string, stage analysis.Stage) []source.Diagnostic {
	if lost := v.buffers[path].lost; lost != nil {
		return []source.Diagnostic{notChecked(source.Limit, lost)}
	}
	if ctx.Err() != nil {
		return nil
	}
	found, err := func() (found []source.Diagnostic, err error) {
		defer c.server.recoverInto(&err)
		return v.snapshot.Diagnostics(ctx, path, stage)
	}()
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return []source.Diagnostic{notChecked(source.Unreadable, err)}
	}
	return found
}

// publish sends diagnostics, unless their check has been cancelled. Checks are
// cancelled under the same lock, so nothing stale can slip out.
func (c *checker) publish(ctx context.Context, v *view, job *checkJob, found []source.Diagnostic) {
	if ctx.Err() != nil {
		return
	}
	params := &protocol.PublishDiagnosticsParams{URI: v.uri(job.path), Diagnostics: v.diagnostics(job.path, found)}
	if job.open {
		params.Version.Set(v.buffers[job.path].version)
	}

	c.mu.Lock()
	defer c.mu.Unlock()
	switch {
	case ctx.Err() != nil:
		return
	case job.open:
	case c.server.currentView().hasLost(job.path, v):
		return
	case len(found) > 0:
		c.reported[job.path] = true
	case c.reported[job.path]:
		delete(c.reported, job.path)
	default:
		return // nothing was shown, and nothing is to be
	}
	c.send(params)
	job.finished.Store(true)
}

// suspend cancels a file's check, and lets none begin in v or an earlier view.
func (c *checker) suspend(v *view, path string) {
	cancelled, cancel := context.WithCancel(c.server.running)
	cancel()
	c.start(cancelled, v, path, true)
}

// closed clears the diagnostics of a buffer that was closed, unless its file is
// the sweep's, or was reported before it was opened. Then those on disk are shown.
func (c *checker) closed(v *view, path string, spelling uri.URI) {
	if c.isReported(path) {
		c.start(c.server.running, v, path, false)
		return
	}
	c.suspend(v, path)
	if !c.server.sweep.takeOver(path) {
		c.clear(spelling)
	}
}

// withdraw clears the diagnostics of a closed file, and stops following it.
func (c *checker) withdraw(v *view, path string) {
	c.mu.Lock()
	delete(c.reported, path)
	c.clear(v.uri(path))
	c.mu.Unlock()
	c.suspend(v, path)
}

func (c *checker) clear(file uri.URI) {
	c.send(&protocol.PublishDiagnosticsParams{URI: file, Diagnostics: []protocol.Diagnostic{}})
}

func (c *checker) isReported(path string) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.reported[path]
}

func (c *checker) send(params *protocol.PublishDiagnosticsParams) {
	_ = c.server.client.PublishDiagnostics(c.server.running, params) // it fails only once the client has gone
}

// reportedClosed returns the closed files whose diagnostics the editor shows.
func (c *checker) reportedClosed() []string {
	c.mu.Lock()
	defer c.mu.Unlock()
	return slices.DeleteFunc(slices.Sorted(maps.Keys(c.reported)), c.server.currentView().isOpen)
}
