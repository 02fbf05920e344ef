package analysis

import (
	"fmt"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// cky returns Kawaharada and Fujiyoshi's recognizer for the language.
func (l *Language) cky(b *budget.Budget) (*recognize.CKYRecognizer, error) {
	return l.paper.try(func() (*recognize.CKYRecognizer, error) {
		g, err := l.Core(b)
		if err != nil {
			return nil, err
		}
		return recognize.CKY(b, g)
	})
}

// notMarkable says why marks mean nothing for the language, or returns nil. Only
// in Chomsky-like form does each rule say where its spine goes.
func (l *Language) notMarkable() *source.Diagnostic {
	return l.markable.get(func() *source.Diagnostic {
		d := source.Errorf(source.Span{}, source.NotChomsky, "@marked needs a grammar in Chomsky-like form, so these trees are not checked; treespine convert --to chomsky prints one")
		if l.Grammar.Kind != grammar.TreeGrammar {
			return &d
		}
		for _, r := range l.Grammar.Rules {
			if !r.Is(grammar.Chomsky) {
				d.Related = []source.Related{{Path: l.Path, Span: r.Span, Message: fmt.Sprintf("the rule %s is not in that form", source.Clip(r.String(), ruleWidth))}}
				return &d
			}
		}
		return nil
	})
}

// enterMarked says once why the trees after @marked cannot be checked.
func (c *fixtureCheck) enterMarked(scope *tree.Scope, l *Language) {
	if why := l.notMarkable(); why != nil {
		d := *why
		d.Span = scope.MarkedSpan
		c.once(d)
	}
}

// marked decides a tree along its marked spines.
func (j *judge) marked(c *Case) outcome {
	if c.Language.notMarkable() != nil {
		return outcome{}
	}
	b := j.budget()
	cky, err := c.Language.cky(b)
	if err != nil {
		return undecided(c, err)
	}
	plain, marks := c.Tree.Unmark()
	wrong, err := cky.MatchMarked(b, plain, marks, c.Start)
	switch {
	case err != nil:
		return undecided(c, err)
	case wrong == nil:
		return outcome{verdict: Accept}
	case c.Reject:
		return outcome{verdict: Reject}
	}
	// If no marks would help, the mistake is in the tree.
	unmarked := *c
	unmarked.Tree = plain
	if chart, err := unmarked.chart(j.budget()); err == nil && !chart.Accepts(c.Start) {
		*wrong = chart.Rejection(c.Start)
	}
	return outcome{Reject, []source.Diagnostic{rejected(c, wrong.Node, wrong.Message, wrong.Rule)}}
}
