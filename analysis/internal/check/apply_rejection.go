package check

import (
	"fmt"
	"iter"
	"path/filepath"

	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/analysis/internal/verdict"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/transducer"
	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// noResult says why a tree or sentence has no output, or backward no input.
func (p *applier) noResult(c *verdict.Case, g given) source.Diagnostic {
	switch {
	case p.Backward:
		return p.noInput(g)
	case g.isSentence:
		return p.noTranslation(c, g)
	}
	return p.noOutput(c)
}

func (p *applier) noInput(g given) source.Diagnostic {
	d := source.Errorf(g.at, source.Rejected, "no input gives this %s", g.noun())
	last := p.runsFirst()
	if g.isSentence {
		if i := last.Transducer().UnwrittenWord(g.words); i >= 0 {
			d.Span = g.wordSpans[i]
			d.Message += fmt.Sprintf(": no rule writes the word %q", source.Clip(g.words[i], verdict.OutputWidth))
		}
		return d
	}
	if kinds.Of(last.Grammar.Kind).WritesWords && g.tree.Len() > 1 {
		d.Message += fmt.Sprintf(": a %s writes words, so give them as one quoted string", last.Grammar.Kind)
	}
	n, reason := last.Transducer().Unwritten(g.tree)
	if n != tree.None {
		d.Span = g.tree.LabelSpan(n)
		d.Message += ": " + reason
	}
	return d
}

// noTranslation says where a sentence stops making sense to the first scheme, if it does.
func (p *applier) noTranslation(c *verdict.Case, g given) source.Diagnostic {
	d := source.Errorf(g.at, source.Rejected, "this sentence has no translation")
	b := p.check.decider.Budget()
	if len(p.Chain) > 1 {
		compared, err := verdict.Transducer(c).CompareSentence(b, g.words, nil)
		if err == nil && compared.Accepted {
			d.Message = fmt.Sprintf("this sentence becomes %s, which the later schemes do not translate", briefResult(compared))
			return d
		}
	}
	parser, err := c.Language.SentenceParser(b, c.Start)
	if err != nil || p.check.findings.Full() {
		return d
	}
	why := parser.Explain(b, g.words)
	d.Message = why.Message
	if why.Word >= 0 && len(g.words) > 0 {
		d.Span = g.wordSpans[min(why.Word, len(g.words)-1)]
	}
	return d
}

// briefResult returns an output that was compared with the empty string.
func briefResult(compared *transducer.Comparison) string {
	if compared.Holds {
		return `""`
	}
	return compared.Nearest.Brief(verdict.OutputWidth / 2)
}

// noOutput says where the first of the trees that go through the chain gets stuck.
func (p *applier) noOutput(c *verdict.Case) source.Diagnostic {
	b := p.check.decider.Budget()
	t := c.Tree
	for i, m := range p.transducers(c) {
		run, err := m.Run(b, t)
		if err != nil {
			break
		}
		if !run.Accepted && i == 0 {
			return verdict.Rejected(c, max(run.Stuck, tree.Root), run.Reason, run.Rule)
		}
		if !run.Accepted {
			name := files.Relative(filepath.Dir(p.Chain[0].Path), p.Chain[i].Path)
			message := fmt.Sprintf("%s is given %s and has no output", name, t.Brief(tree.Root, verdict.OutputWidth/2))
			if !kinds.Of(p.Chain[i-1].Grammar.Kind).WritesWords {
				message += ": " + run.Reason
			}
			return verdict.Rejected(c, tree.Root, message, nil)
		}
		t, err = firstOutput(b, m, t)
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
