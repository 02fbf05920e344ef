package files

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/fsnotify/fsnotify"
)

// patience bounds every wait. Only a failing test uses it up.
const patience = time.Minute

// A watching test knows what each wanted file held when it was last reported.
type watching struct {
	scratch
	*Watcher
	reported chan struct{}

	mu   sync.Mutex
	read map[string]string
}

func startWatching(s scratch, open func(*eventQueue) (backend, error), pollEvery time.Duration) *watching {
	w := &watching{scratch: s, reported: make(chan struct{}, 1), read: map[string]string{}}
	w.Watcher = newWatcher(func(paths []string) {
		w.mu.Lock()
		defer w.mu.Unlock()
		for _, path := range paths {
			data, _ := os.ReadFile(path) // empty if it has gone
			w.read[path] = string(data)
		}
		signal(w.reported)
	}, open, pollEvery)
	s.t.Cleanup(w.Close)
	return w
}

func (w *watching) watch(names ...string) error {
	var paths []string
	for _, name := range names {
		paths = append(paths, w.path(name))
	}
	return w.Watch(paths)
}

// await waits until a file was reported while it had some text.
func (w *watching) await(name, text string) {
	w.t.Helper()
	timeout := time.After(patience)
	for {
		w.mu.Lock()
		got, reported := w.read[w.path(name)]
		w.mu.Unlock()
		if reported && got == text {
			return
		}
		select {
		case <-w.reported:
		case <-timeout:
			w.t.Fatalf("%s was last reported with %q, and not with %q", name, got, text)
		}
	}
}

// writeAndAwait writes a file by one name, and expects it under another.
func (w *watching) writeAndAwait(written, reported, text string) {
	w.t.Helper()
	w.write(written, text)
	w.await(reported, text)
}

func noBackend(*eventQueue) (backend, error) { return nil, syscall.EMFILE }

// eachWay runs a test with events alone, and with polling alone.
func eachWay(t *testing.T, test func(w *watching), files ...string) {
	t.Parallel()
	t.Run("events", func(t *testing.T) {
		pollEvery := time.Hour
		if mayIgnoreCase { // only Linux tells of every move
			pollEvery = 100 * time.Millisecond
		}
		test(startWatching(newScratch(t, files...), openFsnotify, pollEvery))
	})
	t.Run("polling", func(t *testing.T) {
		test(startWatching(newScratch(t, files...), noBackend, 5*time.Millisecond))
	})
}

func TestFolderStandsForItsEntries(t *testing.T) {
	eachWay(t, func(w *watching) {
		_ = w.watch("folder")
		w.writeAndAwait("folder/new", "folder/new", "made")
		w.writeAndAwait("folder/old", "folder/old", "one")
		w.writeAndAwait("folder/old", "folder/old", "two")
		w.must(os.Remove(w.path("folder/new")))
		w.await("folder/new", "")
	}, "folder/old")
}

func TestFolderIsMovedDeletedAndMadeAgain(t *testing.T) {
	eachWay(t, func(w *watching) {
		_ = w.watch("gr/g")
		for round := range 10 {
			w.move("gr", "elsewhere")
			w.must(os.RemoveAll(w.path("elsewhere")))
			w.write("gr/g", fmt.Sprint("made ", round))
			_ = w.watch("gr/g", fmt.Sprint("other", round))
			w.await("gr/g", fmt.Sprint("made ", round))
			w.writeAndAwait("gr/g", "gr/g", fmt.Sprint("written ", round))
		}
	}, "gr/g")
}

func TestAncestorIsReplaced(t *testing.T) {
	eachWay(t, func(w *watching) {
		_ = w.watch("top/middle/gr/g")
		w.write("new/middle/gr/g", "new")
		w.move("top", "old")
		w.move("new", "top")
		w.await("top/middle/gr/g", "new")
		w.writeAndAwait("top/middle/gr/g", "top/middle/gr/g", "newer")
	}, "top/middle/gr/g")
}

func TestLinkIsRetargeted(t *testing.T) {
	eachWay(t, func(w *watching) {
		w.link("links/latest", "../v1")
		_ = w.watch("links/latest/g")
		w.writeAndAwait("v1/g", "links/latest/g", "first")
		w.write("v2/g", "second")
		w.link("links/next", "../v2")
		w.move("links/next", "links/latest")
		w.await("links/latest/g", "second")
		w.must(os.RemoveAll(w.path("v2")))
		w.await("links/latest/g", "")
		w.writeAndAwait("v2/g", "links/latest/g", "third")
	}, "v1/g", "links/keep")
}

// A deafBackend takes every folder that it does not refuse, and sends no event.
type deafBackend struct {
	refuse  string
	folders []string
}

func (b *deafBackend) Add(folder string) error {
	if folder == b.refuse {
		return syscall.ENOSPC
	}
	b.folders = append(b.folders, folder)
	return nil
}

func (b *deafBackend) Remove(folder string) error {
	b.folders = slices.DeleteFunc(b.folders, func(other string) bool { return other == folder })
	return nil
}

func (b *deafBackend) WatchList() []string { return b.folders }

func (b *deafBackend) Close() error { return nil }

func TestRefusalIsToldAndPolled(t *testing.T) {
	s := newScratch(t, "fine/g", "refused/g")
	open := func(*eventQueue) (backend, error) { return &deafBackend{refuse: s.path("refused")}, nil }
	w := startWatching(s, open, 5*time.Millisecond)
	s.must(w.watch("fine", "vanished/g"))
	err := w.watch("fine/g", "refused")
	if !errors.Is(err, syscall.ENOSPC) || !strings.Contains(err.Error(), "refused") {
		t.Errorf("got %v", err)
	}
	w.writeAndAwait("refused/g", "refused/g", "polled")
	w.writeAndAwait("fine/g", "fine/g", "on a disk that sends no events")
}

func TestOverflowReportsEverything(t *testing.T) {
	open := func(*eventQueue) (backend, error) { return new(deafBackend), nil }
	w := startWatching(newScratch(t, "folder/g"), open, time.Hour)
	w.must(w.watch("folder", "folder/g"))
	w.notifier.queue.noteLoss()
	w.await("folder", "")
	w.await("folder/g", "")
}

func TestInboxIsBounded(t *testing.T) {
	in := eventQueue{arrived: make(chan struct{}, 1)}
	for i := range maxEvents + 1 {
		in.add(fsnotify.Event{Name: fmt.Sprint(i), Op: fsnotify.Write})
	}
	got := in.take()
	if len(got.ops) > maxEvents || !got.lost {
		t.Errorf("it kept %d events, and lost is %v", len(got.ops), got.lost)
	}
}

func TestSlowListenerBlocksNothing(t *testing.T) {
	w := startWatching(newScratch(t, "folder/g"), openFsnotify, pollEvery)
	w.must(w.watch("folder"))
	w.mu.Lock() // holds up the listener
	for i := range 300 {
		name := fmt.Sprint("folder/", i%10, "/", i)
		w.write(name, "text")
		w.must(w.watch("folder", "folder/g", name))
	}
	w.write("folder/g", "last")
	w.mu.Unlock()
	w.await("folder/g", "last")
}
