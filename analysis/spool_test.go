package analysis

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"
)

func TestSpoolReadsTheSameAgain(t *testing.T) {
	for _, size := range []int{0, 10, spoolMemory, spoolMemory + 70_001} {
		data := bytes.Repeat([]byte("0123456"), size/7+1)[:size]
		s := &spool{from: iotest.HalfReader(bytes.NewReader(data))}
		for range 2 {
			if got, err := io.ReadAll(s.reader()); err != nil || !bytes.Equal(got, data) {
				t.Errorf("of %d bytes, read %d: %v", size, len(got), err)
			}
		}
		if err := s.Close(); err != nil || len(s.head) > spoolMemory {
			t.Errorf("of %d bytes, %d were in memory: %v", size, len(s.head), err)
		}
	}
}

func TestAStreamMayExceedTheFileSizeLimit(t *testing.T) {
	const trees = spoolMemory / 4
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "g.tg"), []byte("S -> f(S) | a"), 0o600); err != nil {
		t.Fatal(err)
	}
	w, path := NewWorkspace(Options{Limits: Limits{FileSize: 1 << 20}}), filepath.Join(folder, "<stdin>")
	defer w.OpenStream(path, strings.NewReader(strings.Repeat("f(a)\n", trees)+"f(b)\n")).Close()

	s := w.Snapshot()
	r := s.checkTarget(t.Context(), s.Walk(t.Context(), []string{path}).Targets[0], nil)
	if r.Trees != trees+1 || len(r.Diagnostics) != 1 {
		t.Fatalf("%d trees: %v", r.Trees, r.Diagnostics)
	}
	if at := r.Place("", r.Diagnostics[0].Span.Start); at.Line != trees+1 || at.Before != "f(" {
		t.Errorf("the rejection is at %+v", at)
	}
}
