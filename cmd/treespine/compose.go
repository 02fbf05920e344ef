package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/transducer"
)

func newComposeCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:   "compose FIRST SECOND",
		Short: "Print one transducer for two in turn",
		Long: `Print one transducer that gives the outputs of SECOND for those of FIRST.
Their costs add, and a warning says if they cannot.

Top-down, SECOND may copy only where FIRST is deterministic, and drop only where it
is total. Bottom-up, FIRST may copy only where SECOND is deterministic. Any other
pair is refused, with the rule in the way; apply can still run the two in turn.`,
		Example: `  treespine compose examples/mirror.tg examples/postfix.tg`,
		Args:    cobra.ExactArgs(2),
		RunE:    func(cmd *cobra.Command, args []string) error { return compose(cmd.Context(), a, args) },
	}
}

func compose(ctx context.Context, a *app, args []string) error {
	var pair []*analysis.Language
	for _, arg := range args {
		l, err := a.transducer(arg)
		if err != nil {
			return err
		}
		a.warnOfWeights(l)
		pair = append(pair, l)
	}
	text, c, err := analysis.Compose(a.budget(ctx), pair[0], pair[1])
	if o, ok := errors.AsType[*transducer.Obstacle](err); ok {
		return errors.New(a.describeObstacle(o, pair...))
	}
	if err != nil {
		return err
	}
	for i, lost := range []*transducer.Obstacle{c.FirstCosts, c.SecondCosts} {
		if lost != nil {
			fmt.Fprintf(a.errOut, "treespine: warning: the costs of %s are left out: %s\n",
				printable(a.name(pair[i].Path)), printable(a.describeObstacle(lost, pair...)))
		}
	}
	if len(c.Grammar.Rules) == 0 {
		fmt.Fprintf(a.errOut, "treespine: warning: %s accepts no output of %s, so the result has no rules\n",
			printable(a.name(pair[1].Path)), printable(a.name(pair[0].Path)))
	}
	_, err = a.out.WriteString(text)
	return err
}

// warnOfConvertedCosts says if a conversion between transducers cannot keep their costs.
func (a *app) warnOfConvertedCosts(l *analysis.Language, to string) {
	if o := analysis.LostCosts(l, to); o != nil {
		fmt.Fprintf(a.errOut, "treespine: warning: the outputs do not keep their costs: %s\n", printable(a.describeObstacle(o, l)))
	}
}

// describeObstacle gives the message of an obstacle with the places of its rules, which are in those files.
func (a *app) describeObstacle(o *transducer.Obstacle, files ...*analysis.Language) string {
	place := func(r *grammar.Rule) string {
		for _, l := range files {
			if slices.Contains(l.Grammar.Rules, r) {
				_, line := l.Source(r)
				return fmt.Sprintf("%s:%d", a.name(l.Path), line)
			}
		}
		return a.name(files[0].Path)
	}
	message := place(o.Rule) + ": " + o.Error()
	if o.Other != nil && o.Other != o.Rule {
		message += " (see " + place(o.Other) + ")"
	}
	return message
}
