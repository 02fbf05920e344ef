package check

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"sync"

	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/analysis/internal/fixture"
	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/analysis/internal/verdict"
	"github.com/treespine/treespine/analysis/internal/walk"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree/source"
)

// Coverage is how a grammar's fixtures fare, and what they leave untried.
type Coverage struct {
	Language         *language.Language
	Passing, Failing int // trees
	// Alternatives counts those that a derivation can use, and so not those of checks.
	Alternatives int
	// Unused are the alternatives in no derivation that was found. Of a tree's
	// several derivations, only the one that explain shows counts.
	Unused []*grammar.Rule

	used   map[*grammar.Rule]bool
	file   files.ID
	listed bool // the grammar was asked about under this name
}

// CoverageOf checks all the fixtures that are bound to a grammar.
func CoverageOf(ctx context.Context, v *store.View, path string) (*Coverage, error) {
	l, err := language.Load(v, path)
	if err != nil {
		return nil, err
	}
	var u Usage
	u.expect(v, l).listed = true
	for _, bound := range walk.BoundFixtures(ctx, v, path) {
		if ctx.Err() != nil {
			break
		}
		f, err := fixture.Load(v, bound)
		if err != nil {
			continue // it has gone since it was found
		}
		decider := fixture.NewDecider(ctx, f)
		for c := range f.Cases() {
			if ctx.Err() != nil {
				break
			}
			if c.Language != nil && v.Names.Same(c.Language.Path, l.Path) {
				u.record(v, decider, &c, decider.Decide(&c, verdict.Counted))
			}
		}
	}
	return u.Coverage()[0], ctx.Err()
}

// Diagnostics returns a warning for each unused alternative.
func (c *Coverage) Diagnostics() []source.Diagnostic {
	ds := make([]source.Diagnostic, len(c.Unused))
	for i, r := range c.Unused {
		ds[i] = source.Warningf(r.Span, source.Uncovered, "no accepted tree uses %s", source.Clip(r.String(), language.RuleWidth))
	}
	return ds
}

// A Usage records which rules the accepted trees use, for coverage. The zero
// value is ready, and goroutines may share it.
type Usage struct {
	mu        sync.Mutex
	languages map[*language.Language]*Coverage
}

// expect makes a language part of the result, even if no tree is bound to it.
func (u *Usage) expect(v *store.View, l *language.Language) *Coverage {
	u.mu.Lock()
	defer u.mu.Unlock()
	if u.languages == nil {
		u.languages = map[*language.Language]*Coverage{}
	}
	if u.languages[l] == nil {
		u.languages[l] = &Coverage{Language: l, used: map[*grammar.Rule]bool{}, file: v.Names.ID(l.Path)}
	}
	return u.languages[l]
}

func (u *Usage) record(v *store.View, decider *verdict.Decider, c *verdict.Case, o verdict.Outcome) {
	var rules []*grammar.Rule
	if o.Verdict == verdict.Accept && !c.Reject {
		rules = decider.RulesUsed(c)
	}
	coverage := u.expect(v, c.Language)
	u.mu.Lock()
	defer u.mu.Unlock()
	if o.Passes(c) {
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
		rules := derivingRules(c.Language.Grammar)
		c.Alternatives = len(rules)
		c.Unused = slices.DeleteFunc(rules, func(r *grammar.Rule) bool { return c.used[r] })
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
