package project

import (
	"context"
	"strings"

	"github.com/treespine/treespine/analysis/internal/fixture"
	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/train"
	"github.com/treespine/treespine/internal/costtext"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A Training gathers the trees from which the costs of a language are estimated.
type Training struct {
	language *language.Language
	trainer  *train.Trainer
}

// NewTraining returns a training without trees, or says why l cannot be trained.
func NewTraining(ctx context.Context, l *language.Language) (*Training, error) {
	if err := train.Refusal(l.Grammar.Kind); err != nil {
		return nil, err
	}
	core, err := l.Core(language.NewBudget(ctx, l))
	if err != nil {
		return nil, err
	}
	trainer, err := train.New(l.Grammar, core)
	if err != nil {
		return nil, err
	}
	return &Training{l, trainer}, nil
}

// Add takes the trees of a fixture, apart from outputs, sentences and those marked
// @reject. It returns a warning for each tree that the language rejects, and an
// error for each that is too costly to decide.
func (t *Training) Add(ctx context.Context, f *fixture.Fixture) (leftOut []source.Diagnostic) {
	for c := range f.Cases() {
		if c.Reject || c.Tree.IsSentence() || ctx.Err() != nil {
			continue
		}
		label := c.Tree.LabelSpan(tree.Root)
		at := source.Span{Start: c.Offset + label.Start, End: c.Offset + label.End}
		sample := c.Tree
		if c.Marked {
			sample, _ = sample.Unmark()
		}
		accepted, err := t.trainer.Add(language.NewBudget(ctx, t.language), sample, c.Start)
		switch {
		case err != nil:
			leftOut = append(leftOut, source.Errorf(at, source.Limit, "%v", err))
		case !accepted:
			leftOut = append(leftOut, source.Warningf(at, source.Rejected, "this tree is rejected, so it is left out"))
		}
	}
	return leftOut
}

// Finish estimates the costs in at most so many rounds. It also returns the file
// with them, its comments and layout kept. A file in another tool's format is
// written as a grammar file.
func (t *Training) Finish(ctx context.Context, rounds int) (text string, e *train.Estimate, err error) {
	l := t.language
	e, err = t.trainer.Estimate(language.NewBudget(ctx, l), rounds)
	switch {
	case err != nil:
		return "", nil, err
	case l.Foreign:
		return withCosts(l.Grammar, e.Costs).String(), e, nil
	}
	var edits []source.Edit
	for _, r := range l.Grammar.Rules {
		if cost, ok := e.Costs[r]; ok {
			edits = append(edits, costEdit(l.Text, r, cost))
		}
	}
	return source.Apply(l.Text, edits), e, nil
}

// costEdit replaces the number of a rule's @cost, or else adds one.
func costEdit(text string, r *grammar.Rule, cost float64) source.Edit {
	at := source.Span{Start: r.Span.End, End: r.Span.End}
	if !r.HasCost {
		return source.Edit{Span: at, Text: " @cost " + costtext.Format(cost)}
	}
	at.Start = len(strings.TrimRight(text[:at.End], "0123456789.eE+-"))
	return source.Edit{Span: at, Text: costtext.Format(cost)}
}

func withCosts(g *grammar.Grammar, costs map[*grammar.Rule]float64) *grammar.Grammar {
	out := *g
	out.Rules = nil
	for _, r := range g.Rules {
		changed := *r
		changed.Cost, changed.HasCost = costs[r]
		out.Rules = append(out.Rules, &changed)
	}
	return &out
}
