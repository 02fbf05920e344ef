package analysis

import (
	"context"
	"fmt"
	"iter"
	"path/filepath"

	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/transducer"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// outputWidth is the most characters of an output that a message quotes.
const outputWidth = 100

// translation decides a case of a transducer, with or without an output.
func (j *judge) translation(c *Case) outcome {
	compared, err := c.transducer().Compare(j.budget(), c.Tree, c.Output)
	switch {
	case err != nil:
		return undecided(c, err)
	case compared.Holds:
		return outcome{verdict: Accept}
	case c.Reject:
		return outcome{verdict: Reject}
	case !compared.Accepted:
		return j.rejection(c)
	}
	return outcome{verdict: Reject, diagnostics: []source.Diagnostic{j.wrongOutput(c, compared)}}
}

func (j *judge) wrongOutput(c *Case, compared *transducer.Comparison) source.Diagnostic {
	d := source.Errorf(c.Output.LabelSpan(compared.At), source.WrongOutput, "the output %s", compared.Difference)
	whole := "the whole output is "
	if !compared.Unique {
		d.Message = "this is none of the outputs; one of them " + compared.Difference
		whole = "that output is "
	}
	if compared.At != tree.Root || compared.Nearest.IsWords() {
		d.Related = []source.Related{{Span: c.Tree.LabelSpan(tree.Root), Message: whole + compared.Nearest.Brief(outputWidth)}}
	}
	if compared.Unique && j.detail > counted {
		if edits := rewriteOutput(budget.New(j.ctx, quickWork), c, compared.Nearest); edits != nil {
			d.Fixes = []source.Fix{{Title: "Write the actual output", Edits: edits}}
		}
	}
	return d
}

// expectOutput offers to add => and the output to an input that has just one.
func expectOutput(q *actionQuery) []Action {
	if q.fixture == nil {
		return nil
	}
	c, ok := q.fixture.CaseAt(q.at.Start)
	if !ok || c.Tree == nil || c.Output != nil || c.Reject || c.Language == nil || c.Language.Transducer() == nil || !c.Tree.Notation().Writable() {
		return nil
	}
	b := budget.New(q.ctx, quickWork)
	var only *transducer.Output
	for o, err := range transducer.Apply(b, c.Tree, c.transducer()) {
		if err != nil || only != nil {
			return nil
		}
		only = &o
	}
	if only == nil {
		return nil
	}
	text, err := spellOutput(b, *only, c.Tree.Notation())
	if err != nil {
		return nil
	}
	end := source.Span{Start: c.End, End: c.End}
	return []Action{{Title: "Expect the output " + only.Brief(outputWidth/2), Kind: Refactor, Change: edits(source.Edit{Span: end, Text: " => " + text})}}
}

func spellOutput(b *budget.Budget, o transducer.Output, in tree.Notation) (string, error) {
	if o.IsWords() {
		return o.Text(b)
	}
	t, err := o.Tree(b)
	if err != nil {
		return "", err
	}
	return t.Format(tree.Root, in)
}

// An Application says what to run on each tree of a file.
type Application struct {
	Chain []*Language // usable transducers, applied in turn
	Limit int         // the most outputs for one tree
	// Write spells an output.
	Write func(transducer.Output, *budget.Budget) (string, error)
}

// Apply streams the outputs for each tree of a file, whatever @grammar, @reject
// and => say. The input is nil after a syntax error. The report says which
// trees have no output, and which have more than were listed.
func (s *Snapshot) Apply(ctx context.Context, path string, a Application, use func(input *tree.Tree, outputs []string)) (*Report, error) {
	var chain []*transducer.Transducer
	for _, l := range a.Chain {
		chain = append(chain, l.Transducer())
	}
	return s.stream(ctx, path, a.Chain[0], nil, func(check *fixtureCheck, e *tree.Entry) error {
		c := check.read(e, nil)
		if c.Tree == nil || c.Language == nil {
			use(nil, nil)
			return nil
		}
		chain[0] = c.transducer()
		outputs, ds := check.judge.list(&c, chain, a)
		check.add(shifted(ds, e.Offset)...)
		use(c.Tree, outputs)
		return nil
	})
}

func (j *judge) list(c *Case, chain []*transducer.Transducer, a Application) (outputs []string, ds []source.Diagnostic) {
	b := j.budget()
	for o, err := range transducer.Apply(b, c.Tree, chain...) {
		if err == nil && len(outputs) == a.Limit {
			return outputs, []source.Diagnostic{{Span: c.Tree.LabelSpan(tree.Root), Severity: source.Note, Code: source.Omitted,
				Message: fmt.Sprintf("this tree has more outputs than the %d listed; raise the limit with --limit", a.Limit)}}
		}
		var text string
		if err == nil {
			text, err = a.Write(o, b)
		}
		if err != nil {
			return outputs, undecided(c, err).diagnostics
		}
		outputs = append(outputs, text)
	}
	if len(outputs) == 0 {
		ds = append(ds, j.noOutput(c, chain, a))
	}
	return outputs, ds
}

// noOutput says where the first of the trees that go through a chain gets stuck.
func (j *judge) noOutput(c *Case, chain []*transducer.Transducer, a Application) source.Diagnostic {
	b := j.budget()
	t := c.Tree
	for i, m := range chain {
		run, err := m.Run(b, t)
		switch {
		case err != nil:
		case !run.Accepted && i == 0:
			return rejected(c, max(run.Stuck, tree.Root), run.Reason, run.Rule)
		case !run.Accepted:
			name := files.Relative(filepath.Dir(a.Chain[0].Path), a.Chain[i].Path)
			return rejected(c, tree.Root, fmt.Sprintf("%s is given %s and has no output: %s", name, t.Brief(tree.Root, outputWidth/2), run.Reason), nil)
		default:
			t, err = firstOutput(b, m, t)
		}
		if err != nil {
			break
		}
	}
	return rejected(c, tree.Root, "this tree has no output", nil)
}

// firstOutput returns the cheapest output of a tree that m accepts.
func firstOutput(b *budget.Budget, m *transducer.Transducer, t *tree.Tree) (*tree.Tree, error) {
	next, stop := iter.Pull2(transducer.Apply(b, t, m))
	defer stop()
	o, err, _ := next()
	if err != nil {
		return nil, err
	}
	return o.Tree(b)
}
