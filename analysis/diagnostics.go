package analysis

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A Stage is how much work goes into diagnostics.
type Stage uint8

// Quick finds all that is wrong, with no search. Full also searches for the
// repairs of rejected trees, which may move and split their diagnostics.
const (
	Quick Stage = iota
	Full
)

// NeedsRepair reports whether Full could differ from these Quick diagnostics.
func NeedsRepair(ds []source.Diagnostic) bool {
	return slices.ContainsFunc(ds, func(d source.Diagnostic) bool { return d.Code == source.Rejected })
}

// Diagnostics returns what is wrong with a file. Quick reuses the repairs of
// trees that have not changed. It fails if ctx ends or there is no text to read.
func (s *Snapshot) Diagnostics(ctx context.Context, path string, stage Stage) ([]source.Diagnostic, error) {
	repair := source.Span{Start: -1, End: -1}
	if stage == Full {
		repair = everywhere
	}
	return s.diagnostics(ctx, path, repair)
}

var everywhere = source.Span{End: math.MaxInt}

// diagnostics searches for the repairs of the trees that touch a span.
func (s *Snapshot) diagnostics(ctx context.Context, path string, repair source.Span) ([]source.Diagnostic, error) {
	d, err := s.Document(path)
	if err != nil {
		return nil, err
	}
	f, err := s.findings(ctx, path, d.Kind, repair)
	if err != nil {
		return nil, err
	}
	return f.diagnostics(), nil
}

func (s *Snapshot) findings(ctx context.Context, path string, kind FileKind, repair source.Span) (*findings, error) {
	f := s.newFindings(path)
	switch kind {
	case ConfigFile:
		if _, err := s.Document(path); err != nil {
			return nil, err
		}
		f.addEach(s.checkConfig(ctx, path, nil))
	case GrammarFile:
		l, err := s.Language(path)
		if err != nil {
			return nil, err
		}
		if repair == everywhere {
			f.addEach(l.mended(ctx))
		} else {
			f.addEach(l.diagnostics)
		}
	default:
		if s.buffer(path) == nil {
			return f, s.checkClosed(ctx, path, f, repair)
		}
		fixture, err := s.Fixture(path)
		if err != nil {
			return nil, err
		}
		fixture.check(ctx, f, repair)
	}
	return f, ctx.Err()
}

// checkClosed checks a fixture that nobody is editing. Sifting its text again
// is faster than keeping its trees.
func (s *Snapshot) checkClosed(ctx context.Context, path string, into *findings, repair source.Span) error {
	d, err := s.Document(path)
	if err != nil {
		return err
	}
	c := &fixtureCheck{findings: into, judge: s.newJudge(ctx, path), binder: s.newBinder(path, nil), repair: repair}
	if c.refuses(d.Text) {
		return ctx.Err()
	}
	sieve := &sieving{check: c, passed: func(int) {}}
	o := c.options(sieve)
	if o.Notation == "" {
		o.Notation = d.notation.get(func() tree.Notation { return tree.Detect(d.Text, path) })
	}
	unread, _ := c.scan(tree.NewTextReader(d.Text, o), sieve, func(c *fixtureCheck, e *tree.Entry) error {
		c.entry(e, nil)
		return nil
	})
	return cmp.Or(unread, ctx.Err())
}

func (f *Fixture) check(ctx context.Context, into *findings, repair source.Span) {
	c := fixtureCheck{findings: into, judge: f.newJudge(ctx), binder: f.binder, repair: repair}
	if c.refuses(f.Text) {
		return
	}
	for i := 0; i < len(f.slots) && !c.cancelled(); i++ {
		c.entry(&f.File.Entries[i], f.slots[i])
	}
	c.finish(f.File.ScopeAt(len(f.Text)))
}

// A fixtureCheck turns the entries of a file into findings, whether they come
// from a stream or from memory.
type fixtureCheck struct {
	*findings
	judge  *judge
	binder *binder
	repair source.Span // the trees that touch it get their repairs

	entries, trees int
	scope          *tree.Scope
	binding        *binding
	reported       map[source.Span]bool // where problems with bindings were
}

// cancelled looks at the context now and then, as that takes longer than
// passing over an entry whose outcome is known.
func (c *fixtureCheck) cancelled() bool { return c.entries%64 == 0 && c.judge.ctx.Err() != nil }

// enter binds the trees of a scope, and says once why they cannot be checked.
func (c *fixtureCheck) enter(scope *tree.Scope) {
	c.scope = scope
	c.binding = c.binder.bind(scope.Grammar, scope.Start)
	if l := c.binding.usable(); l == nil {
		c.once(c.binder.problem(c.binding, scope))
	} else if scope.Marked {
		c.enterMarked(scope, l)
	}
}

// once adds a diagnostic, unless there is one at its place already.
func (c *fixtureCheck) once(d source.Diagnostic) {
	if !c.reported[d.Span] {
		if c.reported == nil {
			c.reported = map[source.Span]bool{}
		}
		c.reported[d.Span] = true
		c.add(d)
	}
}

// read counts an entry and reports its syntax error, and returns its case.
func (c *fixtureCheck) read(e *tree.Entry, s *slot) Case {
	c.entries++
	if e.Scope != c.scope {
		c.enter(e.Scope)
	}
	if e.Error != nil {
		c.add(*e.Error)
	}
	if e.Tree != nil {
		c.trees++
	}
	return Case{*e, c.binding.usable(), c.binding.start, s}
}

func (c *fixtureCheck) entry(e *tree.Entry, s *slot) (Case, outcome) {
	k := c.read(e, s)
	d := located
	if c.full() {
		d = counted
	} else if touches(c.repair, source.Span{Start: e.Offset, End: e.End}) && c.mayRepair() {
		d = repaired
	}
	o := c.judge.outcome(&k, d)
	if len(o.diagnostics) > 0 {
		c.add(shifted(o.diagnostics, e.Offset)...)
	} else if o.verdict == Accept && e.Reject {
		c.add(unexpectedlyAccepted(e))
	}
	return k, o
}

// mayRepair holds back only a search of the whole file.
func (c *fixtureCheck) mayRepair() bool {
	allowance := repairAllowance
	if c.binder.snapshot.options.Suggest {
		allowance *= suggestFactor
	}
	return c.repair != everywhere || c.judge.searched < allowance
}

// finish takes the scope at the end of the file.
func (c *fixtureCheck) finish(last *tree.Scope) {
	if last.Grammar != "" {
		c.enter(last)
	}
	if c.entries == 0 {
		c.add(source.Warningf(source.Span{}, source.NoTrees, "this file is empty: it has no trees to check"))
	}
}

func unexpectedlyAccepted(e *tree.Entry) source.Diagnostic {
	d := source.Errorf(e.RejectSpan, source.UnexpectedlyAccepted, "this tree is in the language, but @reject says that it must not be")
	if e.Output != nil {
		d.Message = "this is an output of the tree, but @reject says that it must not be"
	}
	if toggle := e.ToggleReject(); toggle != nil {
		d.Fixes = []source.Fix{{Title: "Remove @reject", Edits: toggle}}
	}
	return d
}

// shifted returns a copy of diagnostics with the spans in their own file moved.
func shifted(ds []source.Diagnostic, by int) []source.Diagnostic {
	ds = slices.Clone(ds)
	for i := range ds {
		d := &ds[i]
		d.Span = d.Span.Shift(by)
		d.Related = slices.Clone(d.Related)
		d.Fixes = slices.Clone(d.Fixes)
		for k, related := range d.Related {
			if related.Path == "" {
				d.Related[k].Span = related.Span.Shift(by)
			}
		}
		for k := range d.Fixes {
			es := slices.Clone(d.Fixes[k].Edits)
			for n, e := range es {
				if e.Path == "" {
					es[n].Span = e.Span.Shift(by)
				}
			}
			d.Fixes[k].Edits = es
		}
	}
	return ds
}
