package check

import (
	"context"
	"fmt"
	"iter"
	"path/filepath"

	"github.com/treespine/treespine/analysis/internal/bind"
	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/analysis/internal/report"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/analysis/internal/verdict"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/transducer"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// An Application says what to run on each tree of a file.
type Application struct {
	Chain []*language.Language // usable transducers, applied in turn
	Limit int                  // the most outputs for one tree
	// Write spells an output.
	Write func(transducer.Output, *budget.Budget) (string, error)
}

// Apply streams the outputs for each tree of a file, whatever @grammar, @reject
// and => say. The input is nil after a syntax error. The report says which
// trees have no output, and which have more than were listed.
func Apply(ctx context.Context, v *store.View, path string, a Application, use func(input *tree.Tree, outputs []string)) (*report.Report, error) {
	c := newFixtureCheck(ctx, bind.New(v, path, a.Chain[0]))
	p := applier{Application: a, decider: c.decider, limitControl: v.Options.Controls.Outputs}
	for _, l := range a.Chain {
		p.transducers = append(p.transducers, l.Transducer())
	}
	r := c.stream(func(e *tree.Entry) {
		k := c.caseOf(e, nil)
		if k.Tree == nil || k.Language == nil {
			use(nil, nil)
			return
		}
		p.transducers[0] = verdict.Transducer(&k)
		outputs, ds := p.outputs(&k)
		c.addFor(e, ds)
		use(k.Tree, outputs)
	})
	return r, ctx.Err()
}

// An applier lists the outputs of the trees of one file.
type applier struct {
	Application
	transducers  []*transducer.Transducer // of the Chain
	decider      *verdict.Decider
	limitControl string
}

func (p *applier) outputs(c *verdict.Case) (outputs []string, ds []source.Diagnostic) {
	b := p.decider.Budget()
	for output, err := range transducer.Apply(b, c.Tree, p.transducers...) {
		if err == nil && len(outputs) == p.Limit {
			return outputs, []source.Diagnostic{p.moreOutputs(c)}
		}
		var text string
		if err == nil {
			text, err = p.Write(output, b)
		}
		if err != nil {
			return outputs, verdict.Undecided(c, err).Diagnostics
		}
		outputs = append(outputs, text)
	}
	if len(outputs) == 0 {
		return nil, []source.Diagnostic{p.noOutput(c)}
	}
	return outputs, nil
}

func (p *applier) moreOutputs(c *verdict.Case) source.Diagnostic {
	message := fmt.Sprintf("this tree has more outputs than the %d listed", p.Limit)
	if p.limitControl != "" {
		message += "; raise the limit with " + p.limitControl
	}
	return source.Diagnostic{Span: c.Tree.LabelSpan(tree.Root), Severity: source.Note, Code: source.Omitted, Message: message}
}

// noOutput says where the first of the trees that go through the chain gets stuck.
func (p *applier) noOutput(c *verdict.Case) source.Diagnostic {
	b := p.decider.Budget()
	t := c.Tree
	for i, m := range p.transducers {
		run, err := m.Run(b, t)
		switch {
		case err != nil:
		case !run.Accepted && i == 0:
			return verdict.Rejected(c, max(run.Stuck, tree.Root), run.Reason, run.Rule)
		case !run.Accepted:
			name := files.Relative(filepath.Dir(p.Chain[0].Path), p.Chain[i].Path)
			message := fmt.Sprintf("%s is given %s and has no output: %s", name, t.Brief(tree.Root, verdict.OutputWidth/2), run.Reason)
			return verdict.Rejected(c, tree.Root, message, nil)
		default:
			t, err = firstOutput(b, m, t)
		}
		if err != nil {
			break
		}
	}
	return verdict.Rejected(c, tree.Root, "this tree has no output", nil)
}

// firstOutput returns the cheapest output of a tree that m accepts.
func firstOutput(b *budget.Budget, m *transducer.Transducer, t *tree.Tree) (*tree.Tree, error) {
	next, stop := iter.Pull2(transducer.Apply(b, t, m))
	defer stop()
	output, err, _ := next()
	if err != nil {
		return nil, err
	}
	return output.Tree(b)
}
