package analysis

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"sync"

	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// Coverage is how a grammar's fixtures fare, and what they leave untried.
type Coverage struct {
	Language         *Language
	Passing, Failing int // trees
	// Unused are the alternatives in no derivation that was found. Of a tree's
	// several derivations, only the one that explain shows counts.
	Unused []*grammar.Rule

	used   map[*grammar.Rule]bool
	file   files.ID
	listed bool // the grammar was asked about under this name
}

// Coverage checks all the fixtures that are bound to a grammar.
func (s *Snapshot) Coverage(ctx context.Context, path string) (*Coverage, error) {
	l, err := s.Language(path)
	if err != nil {
		return nil, err
	}
	var u Usage
	u.expect(s, l).listed = true
	for _, bound := range s.BoundFixtures(ctx, path) {
		if ctx.Err() != nil {
			break
		}
		f, err := s.Fixture(bound)
		if err != nil {
			continue // it has gone since it was found
		}
		j := f.newJudge(ctx)
		for c := range f.Cases() {
			if ctx.Err() != nil {
				break
			}
			if c.Language != nil && s.SameFile(c.Language.Path, l.Path) {
				u.record(s, j, &c, j.outcome(&c, counted))
			}
		}
	}
	return u.Coverage()[0], ctx.Err()
}

// Diagnostics returns a warning for each unused alternative.
func (c *Coverage) Diagnostics() []source.Diagnostic {
	ds := make([]source.Diagnostic, len(c.Unused))
	for i, r := range c.Unused {
		ds[i] = source.Warningf(r.Span, source.Uncovered, "no accepted tree uses %s", source.Clip(r.String(), ruleWidth))
	}
	return ds
}

// A Usage gathers coverage while files are checked. The zero value is ready,
// and goroutines may share it.
type Usage struct {
	mu        sync.Mutex
	languages map[*Language]*Coverage
}

// expect makes a language part of the result, even if no tree is bound to it.
func (u *Usage) expect(s *Snapshot, l *Language) *Coverage {
	u.mu.Lock()
	defer u.mu.Unlock()
	if u.languages == nil {
		u.languages = map[*Language]*Coverage{}
	}
	if u.languages[l] == nil {
		u.languages[l] = &Coverage{Language: l, used: map[*grammar.Rule]bool{}, file: s.names.ID(l.Path)}
	}
	return u.languages[l]
}

func (u *Usage) record(s *Snapshot, j *judge, c *Case, o outcome) {
	var rules []*grammar.Rule
	if o.verdict == Accept && !c.Reject {
		rules = j.rulesUsed(c)
	}
	coverage := u.expect(s, c.Language)
	u.mu.Lock()
	defer u.mu.Unlock()
	if o.passes(c) {
		coverage.Passing++
	} else {
		coverage.Failing++
	}
	for _, r := range rules {
		coverage.used[r] = true
	}
}

// Coverage returns that of each grammar file, in the order of their paths.
func (u *Usage) Coverage() []*Coverage {
	byPath := func(a, b *Coverage) int { return cmp.Compare(a.Language.Path, b.Language.Path) }
	byFile := map[files.ID]*Coverage{}
	for _, c := range slices.SortedFunc(maps.Values(u.languages), byPath) {
		if byFile[c.file] == nil || c.listed {
			byFile[c.file] = &Coverage{Language: c.Language, used: map[*grammar.Rule]bool{}}
		}
	}
	for _, c := range u.languages {
		byFile[c.file].add(c)
	}
	all := slices.SortedFunc(maps.Values(byFile), byPath)
	for _, c := range all {
		c.Unused = slices.DeleteFunc(slices.Clone(c.Language.Grammar.Rules), func(r *grammar.Rule) bool { return c.used[r] })
	}
	return all
}

// add counts in the coverage of the same file, as it was loaded under any name.
func (c *Coverage) add(other *Coverage) {
	c.Passing += other.Passing
	c.Failing += other.Failing
	rules := c.Language.Grammar.Rules
	for i, r := range other.Language.Grammar.Rules {
		if other.used[r] && i < len(rules) {
			c.used[rules[i]] = true
		}
	}
}

// rulesUsed returns the user's rules in a derivation or run of an accepted tree,
// each once. It returns none if that is too costly to find.
func (j *judge) rulesUsed(c *Case) []*grammar.Rule {
	q := j.question(c)
	if c.slot != nil {
		if known := c.slot.derived.Load(); known != nil && known.question == q {
			return known.rules
		}
	}
	used := map[*grammar.Rule]bool{}
	if c.HasRun() {
		run, err := c.run(j.budget())
		for i := 0; err == nil && i < run.Len && (i%1024 != 0 || j.ctx.Err() == nil); i++ {
			used[run.Move(i).Rule.Written()] = true
		}
	} else if d, _ := j.derive(c); d != nil {
		for _, step := range d.Steps {
			used[step.Rule.Written()] = true
		}
	}
	rules := slices.Collect(maps.Keys(used))
	if c.slot != nil && j.ctx.Err() == nil {
		c.slot.derived.Store(&ruleUse{q, rules})
	}
	return rules
}

// derive returns a derivation of the whole tree, or nil if it is rejected.
func (j *judge) derive(c *Case) (*recognize.Derivation, error) {
	plain := *c
	if c.Marked {
		plain.Tree, _ = c.Tree.Unmark()
	}
	chart, err := plain.chart(j.budget())
	if err != nil {
		return nil, err
	}
	return chart.Derive(j.budget(), c.Start, tree.None)
}
