package analysis

import (
	"context"
	"errors"
	"path/filepath"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/automaton"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/transducer"
	"github.com/treespine/treespine/tree/source"
)

func (l *Language) loadTransducer() []source.Diagnostic {
	m, ds := transducer.Load(l.Grammar, l.Text)
	if m != nil {
		l.Machine = m
	}
	return ds
}

// Transducer returns the file's transducer, or nil if it holds anything else.
func (l *Language) Transducer() *transducer.Transducer {
	m, _ := l.Machine.(*transducer.Transducer)
	return m
}

// transducer returns that of a case, in the state that @start names, or nil.
func (c *Case) transducer() *transducer.Transducer {
	m := c.Language.Transducer()
	if m != nil && c.Start != "" {
		return m.Starting(c.Start)
	}
	return m
}

// HasRun reports whether a case is explained by a machine's run, and not by a
// derivation.
func (c *Case) HasRun() bool {
	return c.Language.Machine != nil && (c.Start == "" || c.Language.transduces())
}

// run returns that run; for input => output, one that writes that output.
func (c *Case) run(b *budget.Budget) (*grammar.Run, error) {
	t := c.Tree
	if c.Marked {
		t, _ = t.Unmark()
	}
	if m := c.transducer(); m != nil {
		return m.RunTo(b, t, c.Output)
	}
	return c.Language.Machine.Run(b, t)
}

// Run returns a machine's run on a case's tree, or nil if no machine runs on it.
func (f *Fixture) Run(ctx context.Context, c Case) (*grammar.Run, error) {
	if c.Tree == nil || c.Language == nil || !c.HasRun() {
		return nil, nil
	}
	return c.run(f.newJudge(ctx).budget())
}

// convertTransducer writes a transducer as a top-down or a bottom-up one.
func convertTransducer(b *budget.Budget, l *Language, to automaton.Target, o ConvertOptions) (string, error) {
	convert := l.Transducer().TopDown
	if to == automaton.BottomUp {
		convert = l.Transducer().BottomUp
	}
	g, err := convert(b)
	if err != nil {
		return "", err
	}
	text := g.String()
	if g.Kind == grammar.TopDownTransducer && l.Grammar.Kind == grammar.BottomUpTransducer && l.is("deleting") {
		text = "// A dropped subtree is not read, so it may have symbols that the original does not know.\n" + text
	}
	if o.Deterministic {
		err = requireDeterministic(text)
	}
	return text, err
}

// requireDeterministic refuses a transducer that has a choice, as transducers
// cannot be determinized in general.
func requireDeterministic(text string) error {
	g, _ := grammar.Parse(text)
	g.Require = []grammar.Property{grammar.Deterministic}
	_, ds := transducer.Load(g, "")
	for _, d := range ds {
		if d.Code == source.NotDeterministic {
			return errors.New("the result is " + d.Message)
		}
	}
	return nil
}

// transducerActions offer to write a transducer's domain, and the transducer in
// another model where that is sound, to a new file beside this one.
func transducerActions(q *actionQuery) (actions []Action) {
	l := q.language
	if l == nil || !l.Usable() || l.Transducer() == nil || !filepath.IsAbs(l.Path) {
		return nil
	}
	offer := func(to automaton.Target, suffix, title string) {
		actions = append(actions, Action{Title: title, Kind: Source, Change: func(ctx context.Context) (Change, error) {
			text, err := Convert(q.snapshot.Budget(ctx, l.Path), l, string(to), ConvertOptions{})
			if err != nil {
				return Change{}, err
			}
			return Change{Create: []NewFile{{q.snapshot.sibling(l.Path, suffix), text}}}, nil
		}})
	}
	offer(automaton.TreeGrammar, "domain", "Write the domain as a tree grammar")
	if g, err := l.Transducer().TopDown(budget.New(q.ctx, quickWork)); err == nil && g != l.Grammar {
		offer(automaton.TopDown, "top-down", "Convert to a top-down transducer")
	}
	if g, err := l.Transducer().BottomUp(budget.New(q.ctx, quickWork)); err == nil && g != l.Grammar {
		offer(automaton.BottomUp, "bottom-up", "Convert to a bottom-up transducer")
	}
	return actions
}

// quickWork bounds what is done only to make an offer. It writes out an output
// of about a hundred thousand nodes.
const quickWork = 2_000_000
