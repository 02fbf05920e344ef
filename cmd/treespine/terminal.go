package main

import (
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

func isTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	return ok && term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb"
}

func wantsColour(w io.Writer) bool { return isTerminal(w) && os.Getenv("NO_COLOR") == "" }

// progressDelay is how long a run lasts before it shows its progress.
const progressDelay = time.Second

// A progress is a bar on standard error. It shows only on a terminal and only
// in a long run. Goroutines may share it.
type progress struct {
	terminal io.Writer // nil if there is none
	after    time.Time
	counting atomic.Bool

	mu   sync.Mutex
	bar  *progressbar.ProgressBar
	what string
}

func newProgress(w io.Writer) *progress {
	if !isTerminal(w) {
		return new(progress)
	}
	return &progress{terminal: w, after: time.Now().Add(progressDelay)}
}

// show says that so much of what is being counted is done.
func (p *progress) show(what string, done, total int64) {
	if p.terminal == nil || time.Now().Before(p.after) {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.bar == nil || p.what != what || p.bar.GetMax64() != total {
		p.erase()
		p.what = what
		p.bar = progressbar.NewOptions64(total,
			progressbar.OptionSetWriter(p.terminal), progressbar.OptionSetDescription(what), progressbar.OptionSetWidth(20),
			progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false))
	}
	_ = p.bar.Set64(min(done, total-1)) // a full bar would end its line; and a bar that fails is no reason to stop
}

// work shows how much of its budget a question has spent, unless there are
// files to count.
func (p *progress) work(spent, limit int64) {
	if !p.counting.Load() {
		p.show("share of --max-work spent", spent, limit)
	}
}

// files shows how many files have been checked.
func (p *progress) files(done, total int) {
	p.counting.Store(total-done > 1)
	p.show("checking files", int64(done), int64(total))
}

func (p *progress) clear() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.erase()
}

func (p *progress) erase() {
	if p.bar != nil {
		_ = p.bar.Clear()
		p.bar = nil
	}
}

// clearing returns a writer that takes the bar off the screen before it writes.
func (p *progress) clearing(w io.Writer) io.Writer { return clearingWriter{p, w} }

type clearingWriter struct {
	progress *progress
	w        io.Writer
}

func (c clearingWriter) Write(p []byte) (int, error) {
	c.progress.mu.Lock()
	defer c.progress.mu.Unlock()
	c.progress.erase()
	return c.w.Write(p)
}
