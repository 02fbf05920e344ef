package analysis

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// An endless repeats a line, and counts the bytes that it has given.
type endless struct{ given int }

func (e *endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = "f(a)\n"[(e.given+i)%5]
	}
	e.given += len(p)
	return len(p), nil
}

func TestAnEndlessStreamGetsVerdictsAndThenARefusal(t *testing.T) {
	const limit = 256 << 10
	folder, from := t.TempDir(), new(endless)
	w, path, grammar := NewWorkspace(Options{Limits: Limits{FileSize: limit}}), filepath.Join(folder, "<stdin>"), filepath.Join(folder, "g.tg")
	w.Open(grammar, GrammarFile, "S -> f(S) | a")
	defer w.OpenStream(path, from).Close()
	l, err := w.Snapshot().Language(grammar)
	if err != nil {
		t.Fatal(err)
	}
	verdicts, lag := 0, 0
	r, err := w.Snapshot().Match(t.Context(), path, l, Auto, func(Verdict) {
		verdicts++
		lag = max(lag, from.given-5*verdicts)
	})
	if err != nil || r.Undecided != 1 || !strings.Contains(r.Diagnostics[0].Message, "is larger than 8MB; raise the limit") {
		t.Fatalf("%v, %v", r.Diagnostics, err)
	}
	if verdicts == 0 || lag > 16*limit {
		t.Errorf("%d verdicts, up to %d bytes late", verdicts, lag)
	}
}

func TestAStreamMayExceedTheFileSizeLimit(t *testing.T) {
	const trees = 1 << 20 // more than is kept in memory
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "g.tg"), []byte("S -> f(S) | a"), 0o600); err != nil {
		t.Fatal(err)
	}
	w, path := NewWorkspace(Options{Limits: Limits{FileSize: 1 << 20}}), filepath.Join(folder, "<stdin>")
	defer w.OpenStream(path, strings.NewReader(strings.Repeat("f(a)\n", trees)+"f(b)\n")).Close()

	s := w.Snapshot()
	var r *Report
	if err := s.Check(t.Context(), s.Walk(t.Context(), []string{path}).Targets, nil, func(only *Report) { r = only }); err != nil {
		t.Fatal(err)
	}
	if r.Trees != trees+1 || len(r.Diagnostics) != 1 {
		t.Fatalf("%d trees: %v", r.Trees, r.Diagnostics)
	}
	if at := r.Place("", r.Diagnostics[0].Span.Start); at.Line != trees+1 || at.Before != "f(" {
		t.Errorf("the rejection is at %+v", at)
	}
}
