package search

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/treespine/treespine/analysis/internal/bind"
	"github.com/treespine/treespine/analysis/internal/report"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/analysis/internal/verdict"
	"github.com/treespine/treespine/analysis/internal/walk"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A fileSearch goes through the trees of one file.
type fileSearch struct {
	Query
	ctx      context.Context
	binder   *bind.Binder
	decider  *verdict.Decider // for its budgets
	findings *report.Findings
	lines    *report.LineCounter
	trees    int

	sieve *recognize.Sieve
	// misses grows with each tree that has a match, and falls with each that has none.
	misses int

	out       chan<- Batch
	batch     Batch
	bytes     int // about what batch takes
	lastCount int // of the matches in the batch before
}

// searchTarget sends the batches of a file, unless ctx ends.
func searchTarget(ctx context.Context, v *store.View, t walk.Target, q Query, out chan<- Batch) {
	if ctx.Err() != nil {
		return
	}
	s := &fileSearch{
		Query:    q,
		ctx:      ctx,
		binder:   bind.New(v, t.Path, nil),
		decider:  verdict.NewDecider(ctx, v, t.Path),
		findings: report.NewFindings(v, t.Path),
		lines:    report.NewLineCounter(v, t.Path),
		out:      out,
		batch:    Batch{Path: t.Path},
	}
	defer s.lines.Close()
	var err error
	if t.Problem != nil {
		s.findings.Add(*t.Problem)
	} else {
		err = s.read()
	}
	var r *report.Report
	if err != nil && ctx.Err() == nil {
		r = s.findings.Unreadable(err)
	} else {
		r = s.findings.Report(ctx)
	}
	if t.Found && r.Undecided > 0 {
		reason := walk.PassedOver(v, t.Path)
		if reason != "" && !tree.IsDumpName(t.Path) {
			r = &report.Report{Path: t.Path, Skipped: reason}
		}
	}
	r.Kind = t.Kind
	r.Trees = s.trees
	s.batch.Report = r
	s.send()
}

// read returns why the file could not be read to its end.
func (s *fileSearch) read() error {
	v := s.binder.View
	options := s.binder.StreamOptions()
	options.Sieve = s.sieveFor
	// Matches are handed over before each wait for more, not at the end.
	r, err := s.binder.OpenStream(options, func() error {
		if len(s.batch.Matches) > 0 && len(s.out) == 0 {
			s.send()
		}
		return s.ctx.Err()
	})
	if err != nil {
		return err
	}
	defer r.Close()
	refusal := s.binder.UnsupportedFormat(s.ctx, r.Head)
	if refusal != nil && refusal.Severity == source.Error {
		s.findings.Add(*refusal)
		return nil
	}

	defer s.closeSieve()
	for r.Next() {
		s.countSifted(r.Reader)
		s.visit(r.Entry())
	}
	s.countSifted(r.Reader)
	if errors.Is(r.Err(), tree.ErrTooLarge) {
		return v.TooLarge("a tree or line of this file", v.Limits(s.binder.Path).FileSize)
	}
	return r.Err()
}

// maxMisses is how far the trees with a match must outnumber the others for the
// sieve to be set aside. It reads such trees in vain, since they are built anyway.
const maxMisses = 4

// sieveFor is a reader's Options.Sieve. It lets the trees without a match go unbuilt,
// and the others too if their matches are only counted.
func (s *fileSearch) sieveFor(scope *tree.Scope) tree.Sieve {
	if s.misses >= maxMisses || scope.Marked || s.ctx.Err() != nil {
		return nil
	}
	if s.sieve == nil || s.sieve.Exhausted() {
		s.closeSieve()
		open := s.Pattern.finder.Sieve
		if s.Describe == nil {
			open = s.Pattern.finder.CountingSieve
		}
		s.sieve = open(s.binder.View.Budget(s.ctx, s.binder.Path), "")
	}
	if s.sieve == nil {
		return nil
	}
	return s.sieve
}

func (s *fileSearch) closeSieve() {
	if s.sieve != nil {
		s.sieve.Close()
		s.sieve = nil
	}
}

func (s *fileSearch) countSifted(r *tree.Reader) {
	trees := r.Sifted()
	s.trees += trees
	s.batch.Count += r.SiftedMatches()
	s.misses = max(s.misses-trees, 0)
}

func (s *fileSearch) visit(e tree.Entry) {
	if e.Error != nil {
		s.binder.ExplainTooLarge(&e)
		s.findings.Add(*e.Error)
	}
	t := e.Tree
	if t == nil || t.IsSentence() || s.ctx.Err() != nil {
		return
	}
	if e.Marked {
		t, _ = t.Unmark()
	}
	s.trees++
	matches, err := s.Pattern.finder.Find(s.decider.Budget(), t)
	if err != nil {
		s.findings.Add(source.Errorf(t.LabelSpan(tree.Root).Shift(e.Offset), source.Limit, "%v", err))
		return
	}
	if len(matches) == 0 {
		s.misses = max(s.misses-1, 0)
		return
	}
	s.misses = min(s.misses+1, 2*maxMisses)
	if s.Describe == nil {
		s.batch.Count += len(matches)
		return
	}
	// The members of a record are in the order of their keys, and not as written.
	if !t.Notation().Writable() {
		slices.SortStableFunc(matches, func(a, b recognize.Match) int {
			return cmp.Compare(t.Span(a.Node).Start, t.Span(b.Node).Start)
		})
	}
	for _, m := range matches {
		if !s.add(t.Span(m.Node).Shift(e.Offset), s.Describe(t, m.Node)) {
			return
		}
	}
}

// matchBytes is the size of a Match without its text.
const matchBytes = 48

// add puts a match into the batch, and reports whether the search goes on.
func (s *fileSearch) add(at source.Span, text string) bool {
	line, column := s.lines.At(at.Start)
	if s.batch.Matches == nil {
		s.batch.Matches = make([]Match, 0, s.lastCount)
	}
	s.batch.Matches = append(s.batch.Matches, Match{at, line, column, text})
	s.batch.Count++
	s.bytes += matchBytes + len(text)
	if s.bytes < batchBytes {
		return true
	}
	s.send()
	return s.ctx.Err() == nil
}

func (s *fileSearch) send() {
	select {
	case s.out <- s.batch:
	case <-s.ctx.Done():
	}
	s.lastCount = len(s.batch.Matches)
	s.batch = Batch{Path: s.batch.Path}
	s.bytes = 0
}
