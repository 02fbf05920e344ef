package analysis

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"strings"

	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/lookalike"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// openText returns a file's text as a stream, so that it need not fit in memory.
func (s *Snapshot) openText(path string) (io.ReadCloser, error) {
	if d := s.buffer(path); d != nil {
		return io.NopCloser(strings.NewReader(d.Text)), nil
	}
	if stream := s.streams[path]; stream != nil {
		return io.NopCloser(source.NewReader(stream.reader(), s.reading(path).encoding)), nil
	}
	if _, err := files.Stat(path); err != nil {
		return nil, err
	}
	f, err := files.Open(path)
	if err != nil {
		return nil, err
	}
	return struct {
		io.Reader
		io.Closer
	}{source.NewReader(f, s.reading(path).encoding), f}, nil
}

// head returns as much of the start of a file as can be read, up to headSize.
// It goes on in a Timbuk file, whose transitions come after lists of any length.
func (s *Snapshot) head(path string) string {
	text, err := s.openText(path)
	if err != nil {
		return ""
	}
	defer text.Close()
	head, _ := io.ReadAll(io.LimitReader(text, headSize)) // checking the file reports the error
	if len(head) == headSize && timbukSection().Match(bytes.ReplaceAll(head, []byte("\r"), []byte("\n"))) {
		rest, _ := io.ReadAll(io.LimitReader(text, int64(s.Limits(path).FileSize)))
		head = append(head, rest...)
	}
	return string(head)
}

// stream reads a fixture entry by entry, keeping none, and reports on it. If
// forced is not nil it is the grammar of every tree. If passed is not nil, runs
// of accepted trees may go to it instead of visit. The error is visit's or the
// context's.
func (s *Snapshot) stream(ctx context.Context, path string, forced *Language, passed func(trees int), visit func(*fixtureCheck, *tree.Entry) error) (*Report, error) {
	c := &fixtureCheck{findings: s.newFindings(path), judge: s.newJudge(ctx, path), binder: s.newBinder(path, forced), repair: everywhere}
	text, err := s.openText(path)
	if err != nil {
		return s.unreadable(path, c.findings, err), nil
	}
	defer text.Close()

	head, _ := source.ReadHead(text) // the next read meets the error again
	if c.refuses(string(head[:min(len(head), lookalike.SampleSize)])) {
		report := s.report(path, c.findings)
		report.Inputs = c.binder.inputs()
		return report, ctx.Err()
	}

	sieve := &sieving{check: c, passed: passed}
	var r *tree.Reader
	// Accepted trees are handed over before each wait for more, not at the end.
	whole := beforeRead{io.MultiReader(bytes.NewReader(head), text), func() error {
		sieve.count(r)
		return ctx.Err()
	}}
	r = tree.NewReader(whole, c.options(sieve))
	var report *Report
	unread, err := c.scan(r, sieve, visit)
	if unread != nil && ctx.Err() == nil {
		report = s.unreadable(path, c.findings, unread)
	} else {
		report = s.reportUntil(ctx, path, c.findings)
	}
	report.Trees = c.trees
	report.Inputs = c.binder.inputs()
	return report, cmp.Or(err, ctx.Err())
}

// options says how to read the file, and what to pass over.
func (c *fixtureCheck) options(sieve *sieving) tree.Options {
	o := tree.Options{Path: c.binder.path, Notation: c.binder.notation(), Ranks: c.binder.ranks, MaxTreeSize: int(c.maxTreeSize())}
	if sieve.passed != nil {
		o.Sieve = sieve.sieveFor
	}
	return o
}

func (c *fixtureCheck) maxTreeSize() Size { return c.binder.snapshot.Limits(c.binder.path).FileSize }

// scan is the loop of stream. It returns why the text could not be read to its
// end, and visit's error.
func (c *fixtureCheck) scan(r *tree.Reader, sieve *sieving, visit func(*fixtureCheck, *tree.Entry) error) (unread, err error) {
	defer sieve.close()
	var e tree.Entry
	for err == nil && !c.cancelled() && r.Next() {
		sieve.count(r)
		e = r.Entry()
		err = visit(c, &e)
	}
	sieve.count(r)
	if errors.Is(r.Err(), tree.ErrTooLarge) {
		return &tooLargeError{"a tree or line of this file", c.maxTreeSize()}, err
	}
	if r.Err() == nil && err == nil && c.judge.ctx.Err() == nil {
		c.finish(r.Scope())
	}
	return r.Err(), err
}

// A beforeRead calls a function before each Read, and fails if that does.
type beforeRead struct {
	from io.Reader
	call func() error
}

func (r beforeRead) Read(p []byte) (int, error) {
	if err := r.call(); err != nil {
		return 0, err
	}
	return r.from.Read(p)
}

// An Engine is a way to decide trees.
type Engine string

// Auto is the fastest engine that applies. CKY is Kawaharada and Fujiyoshi's
// algorithm, for linear monadic grammars.
const (
	Auto Engine = "auto"
	CKY  Engine = "cky"
)

// Match streams the verdicts of l on the trees of a file, whatever @grammar and
// @reject say. The report says why any of them is unknown.
func (s *Snapshot) Match(ctx context.Context, path string, l *Language, engine Engine, use func(Verdict)) (*Report, error) {
	match, err := l.matcher(s.Budget(ctx, l.Path), engine)
	if err != nil {
		return nil, err
	}
	var passed func(int)
	if engine == Auto {
		passed = func(trees int) {
			for range trees {
				use(Accept)
			}
		}
	}
	return s.stream(ctx, path, l, passed, func(c *fixtureCheck, e *tree.Entry) error {
		c.judge.match = match
		k := c.read(e, nil)
		k.Reject, k.Output = true, nil // so that no time goes into explaining a rejection
		o := c.judge.outcome(&k, counted)
		if o.verdict == Unknown {
			c.add(shifted(o.diagnostics, e.Offset)...)
		}
		use(o.verdict)
		return nil
	})
}

// A matcher says whether start derives t.
type matcher func(b *budget.Budget, t *tree.Tree, start string) (bool, error)

func (l *Language) matcher(b *budget.Budget, engine Engine) (matcher, error) {
	if engine == Auto {
		return l.Match, nil
	}
	cky, err := l.cky(b)
	if err != nil {
		return nil, err
	}
	return cky.Match, nil
}
