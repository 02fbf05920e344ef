package analysis

import (
	"os"
	"slices"
	"testing"
	"time"
)

func TestWatcher(t *testing.T) {
	p := newScratch(t, "a.tg", "", "other.tg", "", "real/b.tg", "")
	linked := os.Symlink(p.path("real/b.tg"), p.path("link.tg")) == nil
	changes := make(chan []string, 100)
	w, err := NewWatcher(func(paths []string) { changes <- paths })
	p.must(err)
	defer w.Close()
	p.must(w.Watch([]string{p.path("a.tg"), p.path("link.tg"), p.path("later/c.tg")}))

	await := func(name string) {
		t.Helper()
		for {
			select {
			case paths := <-changes:
				if slices.Contains(paths, p.path("other.tg")) {
					t.Error("a file that is not watched was reported")
				}
				if slices.Contains(paths, p.path(name)) {
					return
				}
			case <-time.After(20 * time.Second):
				t.Fatalf("no change to %s was reported", name)
			}
		}
	}
	for range 2 { // a watch on the file itself would be lost the first time
		p.write("other.tg", "S -> a")
		p.write("a.tg~", "S -> a")
		p.must(os.Rename(p.path("a.tg~"), p.path("a.tg")))
		await("a.tg")
	}
	if linked {
		p.write("real/b.tg", "S -> b")
		await("link.tg")
	}
	for range 2 { // first its folder appears, then it is written there
		p.write("later/c.tg", "S -> c")
		await("later/c.tg")
	}
}
