package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/internal/churn"
)

// watchPatience bounds every wait. Only a failing test uses it up.
const watchPatience = time.Minute

// A watching test runs check --watch on a folder below a scratch one.
type watching struct {
	t       *testing.T
	scratch string
	folder  string
	rounds  chan string // what each prints; closed when the command ends
	last    string
	history func() string // what to show on failure, if anything
}

func newWatching(t *testing.T) *watching {
	return &watching{t: t, scratch: t.TempDir(), rounds: make(chan string, 10_000), history: func() string { return "" }}
}

func (w *watching) path(name string) string { return filepath.Join(w.scratch, name) }

func (w *watching) must(err error) {
	w.t.Helper()
	if err != nil {
		w.t.Fatal(err)
	}
}

// save renames a new file into place, which is one event.
func (w *watching) save(name, text string) {
	w.t.Helper()
	w.must(os.MkdirAll(filepath.Dir(w.path(name)), 0o777))
	w.must(os.WriteFile(w.path("staged"), []byte(text), 0o666))
	w.must(os.Rename(w.path("staged"), w.path(name)))
}

func (w *watching) link(name, target string) {
	err := os.Symlink(w.path(target), w.path(name))
	_, missing := os.Lstat(w.path(name))
	if err != nil || missing != nil {
		w.t.Skip("there are no symbolic links here:", err)
	}
}

// start waits for the first round. The command must end with status 0.
func (w *watching) start(folder string) {
	w.t.Helper()
	w.folder = w.path(folder)
	ctx, stop := context.WithCancel(w.t.Context())
	from, to := io.Pipe()
	status := make(chan int, 1)
	go func() {
		status <- run(ctx, []string{"check", "--watch", w.folder}, nil, to, to)
		to.Close()
	}()
	go func() {
		defer close(w.rounds)
		var round strings.Builder
		for lines := bufio.NewScanner(from); lines.Scan(); {
			round.WriteString(lines.Text() + "\n")
			if strings.Contains(lines.Text(), "Watching") {
				w.rounds <- round.String()
				round.Reset()
			}
		}
	}()
	w.t.Cleanup(func() {
		stop()
		select {
		case got := <-status:
			if got != 0 {
				w.t.Errorf("it ended with status %d", got)
			}
		case <-time.After(watchPatience):
			w.t.Error("it does not end")
		}
	})
	w.await("Watching")
}

// await waits until the latest round has printed some text.
func (w *watching) await(want string) {
	w.t.Helper()
	timeout := time.After(watchPatience)
	for len(w.rounds) > 0 || !strings.Contains(w.last, want) {
		select {
		case round, running := <-w.rounds:
			if !running {
				w.t.Fatalf("it ended after\n%s", w.last)
			}
			w.last = "\n" + round
		case <-timeout:
			w.t.Fatalf("%s\nthe last round is%swant\n%s", w.history(), w.last, want)
		}
	}
}

// awaitFresh waits until the totals are those of a check from scratch.
func (w *watching) awaitFresh() {
	w.t.Helper()
	output, _ := invoke(w.t, "check", w.folder)
	for line := range strings.Lines(output) {
		if strings.Contains(line, " error") && strings.Contains(line, " warning") && strings.Contains(line, " tree") && !strings.Contains(line, "[") {
			w.await("\n" + line)
			return
		}
	}
	w.t.Fatalf("check prints no totals:\n%s", output)
}

func TestWatchChecksWhatAChangeTouches(t *testing.T) {
	t.Parallel()
	w := newWatching(t)
	for _, name := range []string{"a", "b"} {
		w.save("in/"+name+".tg", "S -> "+name)
		w.save("in/"+name+".tree", name)
	}
	w.start("in")
	w.await("4 files, 2 trees: 0 errors, 0 warnings\nChecked 4 files.")
	// A survey and its event may report one save twice, and the second time
	// can fall into the next round. Then that save is made again.
	expect := func(name, text, totals, checked string) {
		t.Helper()
		for range 5 {
			w.last = ""
			w.save("in/"+name, text)
			w.await(totals)
			if strings.Contains(w.last, checked) {
				return
			}
		}
		t.Fatalf("got%swant %s", w.last, checked)
	}
	expect("a.tg", "S -> other", "4 files, 2 trees: 1 error, 0 warnings", "Checked 2 files.")
	expect("a.tree", "other", "4 files, 2 trees: 0 errors, 0 warnings", "Checked 1 file.")
	expect("c.tree", "c", "5 files, 3 trees: 0 errors, 1 warning", "Checked 1 file.")
	expect("c.tg", "S -> c", "6 files, 3 trees: 0 errors, 0 warnings", "Checked 2 files.")
	expect(analysis.ConfigName, "[[fixtures]]\nfiles = '*.tree'\ngrammar = 'c.tg'\n", "6 files, 3 trees: 2 errors, 0 warnings", "")
}

func TestWatchOutlivesItsGrammarsFolder(t *testing.T) {
	t.Parallel()
	w := newWatching(t)
	w.save("in/gr/g.tg", "S -> a")
	w.start("in")
	for round := range 500 {
		w.must(os.Rename(w.path("in/gr"), w.path("elsewhere")))
		w.must(os.RemoveAll(w.path("elsewhere")))
		w.save("in/gr/g.tg", "S -> "+[]string{"a", "b"}[round%2])
		w.save(fmt.Sprintf("in/%d.tree", round%20), "@grammar gr/g.tg\na")
	}
	w.await("21 files, 20 trees: 20 errors")
	w.save("in/gr/g.tg", "S -> a")
	w.await("21 files, 20 trees: 0 errors")
}

func TestWatchOutlivesABuildFolder(t *testing.T) {
	t.Parallel()
	w := newWatching(t)
	w.save("in/g.tg", "S -> a")
	w.start("in")
	for range 300 {
		for i := range 20 {
			_ = os.MkdirAll(w.path(fmt.Sprint("in/build/", i)), 0o777) // on Windows the last one may linger
		}
		_ = os.RemoveAll(w.path("in/build"))
	}
	w.save("in/t.tree", "b")
	w.await("2 files, 1 tree: 1 error")
}

func TestWatchOutlivesACheckout(t *testing.T) {
	t.Parallel()
	w := newWatching(t)
	w.save("in/g.tg", "S -> a")
	w.start("in")
	for i := range 600 {
		w.save(fmt.Sprintf("in/%d/%d.tree", i/20, i), "@grammar ../g.tg\na")
	}
	w.await("601 files, 600 trees: 0 errors")
	w.save("in/29/599.tree", "@grammar ../g.tg\nb")
	w.await("601 files, 600 trees: 1 error")
}

func TestWatchFollowsAReplacedAncestor(t *testing.T) {
	t.Parallel()
	w := newWatching(t)
	w.save("in/t.tree", "@grammar ../top/gr/g.tg\na")
	w.save("top/gr/g.tg", "S -> a")
	w.save("new/gr/g.tg", "S -> b")
	w.start("in")
	w.must(os.Rename(w.path("top"), w.path("old")))
	w.must(os.Rename(w.path("new"), w.path("top")))
	w.await("found a")
	w.save("top/gr/g.tg", "S -> a")
	w.await(" 0 errors")
}

func TestWatchThroughALink(t *testing.T) {
	t.Parallel()
	w := newWatching(t)
	w.save("real/t.tree", "@grammar gr/g.tg\na")
	w.save("real/gr/g.tg", "S -> a")
	w.link("alias", "real")
	w.start("alias")
	w.must(os.RemoveAll(w.path("real/gr")))
	w.await("does not exist")
	w.save("real/gr/g.tg", "S -> b")
	w.await("found a")
	w.save("real/gr/g.tg", "S -> a")
	w.await(" 0 errors")
}

func TestWatchSeesWhatGovernsFromAbove(t *testing.T) {
	t.Parallel()
	w := newWatching(t)
	w.save("top/.git/HEAD", "")
	w.save("top/g.tg", "S -> a")
	w.save("top/middle/in/t.tree", "a")
	w.save("top/middle/in/dump.txt", "b")
	w.start("top/middle/in")
	w.await("1 file, 1 tree: 0 errors, 1 warning")
	w.save("top/treespine.toml", "[[fixtures]]\nfiles = ['**/*.tree', '**/*.txt']\ngrammar = 'g.tg'\n")
	w.await("2 files, 2 trees: 1 error, 0 warnings")
	w.save("top/.gitignore", "*.txt\n")
	w.await("1 file, 1 tree: 0 errors, 1 warning")
	w.awaitFresh()
	w.must(os.Remove(w.path("top/.gitignore")))
	w.await("2 files, 2 trees: 1 error, 0 warnings")
	w.must(os.Remove(w.path("top/middle/in/dump.txt")))
	w.await("matches no file")
	w.awaitFresh()
}

func TestWatchAgreesWithAFreshCheck(t *testing.T) {
	t.Parallel()
	for seed := range uint64(3) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			w := newWatching(t)
			w.save("in/keep.tg", "S -> p")
			folder := churn.New(w.path("in"), seed)
			w.history = func() string { return strings.Join(folder.Log, "\n") }
			w.start("in")
			for start := time.Now(); time.Since(start) < 2*time.Second; {
				folder.Steps(8)
				w.awaitFresh()
			}
		})
	}
}

func TestInterruptEndsAWatchThatCannotPrint(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a test cannot interrupt a process here")
	}
	t.Parallel()
	w := newWatching(t)
	w.save("in/g.tg", "S -> a")
	for i := range 10 { // far more output than a pipe holds
		w.save(fmt.Sprintf("in/%d.tree", i), strings.Repeat("b\n", 500))
	}
	ctx, cancel := context.WithTimeout(t.Context(), watchPatience)
	defer cancel()
	cmd := exec.CommandContext(ctx, "treespine", "check", "--watch", w.path("in"))
	out, err := cmd.StdoutPipe()
	w.must(err)
	w.must(cmd.Start())
	_, err = out.Read(make([]byte, 1))
	w.must(err)
	w.must(cmd.Process.Signal(os.Interrupt))
	w.must(cmd.Wait())
}
