package verdict

import (
	"maps"
	"slices"

	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/grammar/transducer"
	"github.com/treespine/treespine/tree"
)

// A Case is an entry of a fixture, with what it is checked against.
type Case struct {
	tree.Entry
	Language *language.Language // nil if none is bound, or it cannot be used
	Start    string             // empty for the language's own

	cache *Cache
}

// NewCase returns a case whose answers are kept in a cache, if that is not nil.
func NewCase(e tree.Entry, l *language.Language, start string, cache *Cache) Case {
	return Case{Entry: e, Language: l, Start: start, cache: cache}
}

// HasRun reports whether a case is explained by a machine's run, and not by a
// derivation.
func (c *Case) HasRun() bool {
	return c.Language.Machine != nil && (c.Start == "" || language.Transduces(c.Language))
}

// unmarked returns the case's tree without the marks of @marked.
func (c *Case) unmarked() *tree.Tree {
	if !c.Marked {
		return c.Tree
	}
	t, _ := c.Tree.Unmark()
	return t
}

// Transducer returns that of a case, in the state that @start names, or nil.
func Transducer(c *Case) *transducer.Transducer {
	m := c.Language.Transducer()
	if m != nil && c.Start != "" {
		return m.Starting(c.Start)
	}
	return m
}

// Run returns the run of a case that has one; for input => output, one that
// writes that output.
func Run(b *budget.Budget, c *Case) (*grammar.Run, error) {
	if m := Transducer(c); m != nil {
		return m.RunTo(b, c.unmarked(), c.Output)
	}
	return c.Language.Machine.Run(b, c.unmarked())
}

// Derive returns a derivation of the whole tree, or nil if it is rejected.
func (d *Decider) Derive(c *Case) (*recognize.Derivation, error) {
	plain := *c
	plain.Tree = c.unmarked()
	chart, err := Chart(d.Budget(), &plain)
	if err != nil {
		return nil, err
	}
	return chart.Derive(d.Budget(), c.Start, tree.None)
}

// RulesUsed returns the user's rules in a derivation or run of an accepted tree,
// or of a sentence's cheapest parse, each once. It returns none if that is too costly
// to find.
func (d *Decider) RulesUsed(c *Case) []*grammar.Rule {
	if c.cache == nil {
		return d.findRulesUsed(c)
	}
	key := d.keyOf(c)
	if known := c.cache.rules.Load(); known != nil && known.key == key {
		return known.rules
	}
	rules := d.findRulesUsed(c)
	if d.ctx.Err() == nil {
		c.cache.rules.Store(&cachedRules{key, rules})
	}
	return rules
}

func (d *Decider) findRulesUsed(c *Case) []*grammar.Rule {
	if parse := d.CheapestParse(c); parse != nil {
		c = &parse.Case
	}
	used := map[*grammar.Rule]bool{}
	if c.HasRun() {
		run, err := Run(d.Budget(), c)
		if err != nil {
			return nil
		}
		for i := range run.Len {
			if i%1024 == 0 && d.ctx.Err() != nil {
				break
			}
			used[run.Move(i).Rule.Written()] = true
		}
	} else if derivation, _ := d.Derive(c); derivation != nil {
		for _, step := range derivation.Steps {
			used[step.Rule.Written()] = true
		}
	}
	return slices.Collect(maps.Keys(used))
}
