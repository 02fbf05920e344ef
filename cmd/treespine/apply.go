package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/grammar/transducer"
	"github.com/treespine/treespine/internal/costtext"
	"github.com/treespine/treespine/internal/kinds"
)

// An applier is one use of the apply command.
type applier struct {
	*app
	analysis.Application
	format string
	yield  bool
	trees  int
}

func newApplyCommand(a *app) *cobra.Command {
	p := &applier{app: a, format: "text"}
	cmd := &cobra.Command{
		Use:   "apply TRANSDUCER ... TREES",
		Short: "Print each tree's outputs",
		Long: `Print each tree's outputs, one a line, cheapest first. Several transducers are
applied in turn. @grammar, @reject and => are ignored.

A translation scheme takes a sentence from each line of standard input, or of any
file that is not named as a tree file.

With --backward it prints the inputs that give each tree, or the tree after its =>.

The status is 0 if every tree has an output, 1 if one has none, and otherwise 2.`,
		Example: `  treespine apply examples/postfix.tg examples/postfix.tree
  echo 'top(pair(a, b))' | treespine apply --yield examples/abc.tg -
  treespine apply --format fixture examples/postfix.tg inputs.tree > expected.tree
  echo 'apply(a, b, +)' | treespine apply --backward --limit 3 examples/postfix.tg -
  echo '( a + b ) * c' | treespine apply examples/postfix-scheme.tg -`,
		Args: cobra.MinimumNArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error { return p.run(cmd.Context(), args) },
	}
	choiceFlag(cmd, &p.format, "format", "how to print", "text", "json", "fixture")
	cmd.Flags().IntVar(&p.Limit, "limit", 100, "print at most this `number` of outputs for a tree")
	cmd.Flags().BoolVar(&p.Backward, "backward", false, "print the inputs that give each tree")
	cmd.Flags().BoolVar(&p.Costs, "costs", false, "follow each tree with a tab and its cost")
	cmd.Flags().BoolVar(&p.yield, "yield", false, "print the leaves of each output, without ε")
	return cmd
}

func (p *applier) run(ctx context.Context, args []string) error {
	switch {
	case p.Limit < 1:
		return errors.New("--limit takes a number above 0")
	case p.yield && p.format == "fixture":
		return errors.New("a fixture holds whole outputs, so --yield does not apply to it")
	case p.Costs && p.format == "fixture":
		return errors.New("a fixture has no place for costs, so --costs does not apply to it")
	}
	files, err := p.loadChain(args)
	if err != nil {
		return err
	}
	p.Write = transducer.Output.Text
	p.AsFixture = p.format == "fixture"
	if p.yield || p.format == "json" && p.givesWords() {
		p.Write = transducer.Output.Yield
	}
	var reports []*analysis.Report
	defer func() {
		for _, r := range reports { // not between the lines of the JSON
			p.printReport(r)
		}
	}()
	if p.format == "json" {
		p.out.WriteString("[")
		defer p.out.WriteString("]\n")
	}
	var t verdictSet
	for _, arg := range files {
		path, err := p.treeFile(arg)
		if err != nil {
			return err
		}
		report, err := p.snapshot().ApplyEach(ctx, path, p.Application, p.print)
		if o, ok := errors.AsType[*transducer.Obstacle](err); ok {
			return errors.New(p.describeObstacle(o, p.Chain...))
		}
		if err != nil {
			return err
		}
		reports = append(reports, report)
		t.seen[analysis.Accept] = p.trees > 0
		t.seen[analysis.Reject] = t.seen[analysis.Reject] || analysis.NeedsRepair(report.Diagnostics)
		t.failed = t.failed || report.Errors > 0
	}
	return t.status()
}

// loadChain loads the leading transducers, and returns the tree files.
func (p *applier) loadChain(args []string) ([]string, error) {
	for len(p.Chain) == 0 || len(args) > 1 && !p.holdsTrees(args[0]) && !p.holdsSentences(args[0]) {
		l, err := p.transducer(args[0])
		if err != nil {
			return nil, err
		}
		if p.endsInWords() && !kinds.Of(l.Grammar.Kind).ReadsWords {
			last := p.Chain[len(p.Chain)-1]
			return nil, fmt.Errorf("%s writes words, not trees, so no transducer can follow it", p.name(last.Path))
		}
		p.warnOfWeights(l)
		p.Chain = append(p.Chain, l)
		args = args[1:]
	}
	if analysis.KindByName(args[0]) == analysis.GrammarFile {
		return nil, fmt.Errorf("%s is a grammar file; "+
			"the last argument holds the trees, and is - for standard input", args[0])
	}
	return args, nil
}

// endsInWords reports whether the last transducer of the chain writes words.
func (p *applier) endsInWords() bool {
	return len(p.Chain) > 0 && kinds.Of(p.Chain[len(p.Chain)-1].Grammar.Kind).WritesWords
}

// givesWords reports whether the results are strings of words.
func (p *applier) givesWords() bool {
	if p.Backward {
		return kinds.Of(p.Chain[0].Grammar.Kind).ReadsWords
	}
	return p.endsInWords()
}

func (p *applier) holdsSentences(arg string) bool {
	return p.TakesSentences() && analysis.KindByName(arg) != analysis.GrammarFile
}

func (p *applier) holdsTrees(arg string) bool {
	targets := p.snapshot().Walk(context.Background(), []string{p.absolute(arg)}).Targets
	return arg != "-" && len(targets) == 1 && targets[0].Kind == analysis.FixtureFile
}

// transducer is language for an argument that must hold a transducer.
func (a *app) transducer(arg string) (*analysis.Language, error) {
	l, err := a.language(arg)
	if err == nil && l.Transducer() == nil {
		return nil, fmt.Errorf("%s is a %s, not a transducer, so it has no outputs", a.name(l.Path), l.Grammar.Kind)
	}
	return l, err
}

// print writes the results for one tree.
func (p *applier) print(applied analysis.Applied) {
	p.trees++
	if p.format == "json" {
		p.printJSON(applied)
		return
	}
	for _, r := range applied.Results {
		p.out.WriteString(r.Text)
		if p.Costs {
			p.out.WriteString("\t" + costtext.Format(r.Cost))
		}
		p.out.WriteByte('\n')
	}
}

// printJSON writes one element of the array, which is null for a tree that could not be read.
func (p *applier) printJSON(applied analysis.Applied) {
	var results []any
	if applied.IsRead {
		results = []any{}
	}
	for _, r := range applied.Results {
		if p.Costs {
			results = append(results, jsonParse{Tree: r.Text, Cost: r.Cost})
		} else {
			results = append(results, r.Text)
		}
	}
	if p.trees > 1 {
		p.out.WriteString(",\n ")
	}
	var line strings.Builder
	writeJSON(&line, results)
	p.out.WriteString(strings.TrimSuffix(line.String(), "\n"))
}
