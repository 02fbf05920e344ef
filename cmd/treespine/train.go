package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/train"
	"github.com/treespine/treespine/internal/prose"
	"github.com/treespine/treespine/tree/source"
)

// A trainCommand is one use of the train command.
type trainCommand struct {
	*app
	rounds              int
	trained             *analysis.Language
	rejected, undecided int // trees
}

// shownInTraining is how many trees or rules of one sort are named.
const shownInTraining = 3

func newTrainCommand(a *app) *cobra.Command {
	c := &trainCommand{app: a}
	cmd := &cobra.Command{
		Use:   "train GRAMMAR TREES ...",
		Short: "Print a grammar with costs that are estimated from trees",
		Long: `Print a grammar or automaton with each alternative's @cost set to −ln of its
probability. Its comments and layout are kept.

Where each tree has one derivation, that is the alternative's relative frequency.
Otherwise expectation maximization starts from the costs that the file has.

Rejected trees are left out. An alternative that no tree uses stays, at a high
cost. Standard error counts both.`,
		Example: `  treespine infer --productions treebank > productions.tg
  treespine train productions.tg treebank > trained.tg
  treespine parse trained.tg sentences.txt`,
		Args: cobra.MinimumNArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			if c.rounds < 1 {
				return usageError(cmd, errors.New("--rounds must be at least 1"))
			}
			return c.run(cmd.Context(), args[0], args[1:])
		},
	}
	cmd.Flags().IntVar(&c.rounds, "rounds", 200, "stop expectation maximization after this `number` of rounds")
	return cmd
}

func (c *trainCommand) run(ctx context.Context, grammar string, trees []string) error {
	l, err := c.languageForExamples(grammar)
	if err != nil {
		return err
	}
	c.trained = l
	training, err := analysis.NewTraining(ctx, l)
	if err != nil {
		return fileError(c.name(l.Path), err)
	}
	paths, failed := c.paths(trees)
	read := readExamples(ctx, c.app, paths, func(f *analysis.Fixture) { c.noteLeftOut(f.Path, training.Add(ctx, f)) })
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case !read || failed != nil:
		return errUndecided
	case c.undecided > 0:
		return fmt.Errorf("the derivations of %s are unknown, and costs from the others would be skewed", prose.Count(c.undecided, "tree"))
	}
	text, estimate, err := training.Finish(ctx, c.rounds)
	if err != nil {
		return fileError(c.name(l.Path), err)
	}
	c.summarize(estimate)
	_, err = c.out.WriteString(text)
	return err
}

// noteLeftOut counts the trees of a file that are left out, and shows the first of all files.
func (c *trainCommand) noteLeftOut(path string, ds []source.Diagnostic) {
	ds = slices.DeleteFunc(ds, func(d source.Diagnostic) bool {
		count := &c.rejected
		if d.Severity == source.Error {
			count = &c.undecided
		}
		*count++
		return *count > shownInTraining
	})
	if len(ds) > 0 {
		c.printDiagnostics(path, ds)
	}
}

func (c *trainCommand) summarize(e *train.Estimate) {
	if e.Ambiguous == 0 {
		fmt.Fprintf(c.errOut, "trained on %s by relative frequency\n", prose.Count(e.Trees, "tree"))
	} else {
		rounds := len(e.LogLikelihoods) - 1
		fmt.Fprintf(c.errOut, "trained on %s, %d with several derivations: in %s the log-likelihood went from %.6f to %.6f\n",
			prose.Count(e.Trees, "tree"), e.Ambiguous, prose.Count(rounds, "round"), e.LogLikelihoods[0], e.LogLikelihoods[rounds])
	}
	if !e.Converged {
		fmt.Fprintln(c.errOut, "note: it was still rising; raise --rounds, or train the result again")
	}
	if c.rejected > 0 {
		fmt.Fprintf(c.errOut, "note: left out %s; treespine check --grammar %s says why\n",
			prose.Count(c.rejected, "rejected tree"), printable(c.name(c.trained.Path)))
	}
	if len(e.Fallbacks) > 0 {
		fmt.Fprintf(c.errOut, "note: gave %s for unseen words a cost from the rarest words\n", prose.Count(len(e.Fallbacks), "pattern"))
	}
	c.noteRules(fmt.Sprintf("kept %s at cost %d", prose.Count(len(e.Unused), "unused alternative"), train.UnusedCost), e.Unused)
	c.noteRules(fmt.Sprintf("learned nothing about %s that no tree gets to", prose.Count(len(e.Unreached), "alternative")), e.Unreached)
	c.noteRules(fmt.Sprintf("the trees use %s more often than a word that fits it, so that word's own cost never counts",
		prose.Count(len(e.Overshadowing), "pattern")), e.Overshadowing)
}

// noteRules prints a note with the first of the rules that it is about, if there are any.
func (c *trainCommand) noteRules(note string, rules []*grammar.Rule) {
	if len(rules) == 0 {
		return
	}
	fmt.Fprintf(c.errOut, "note: %s\n", note)
	for _, r := range rules[:min(len(rules), shownInTraining)] {
		text, line := c.trained.Source(&grammar.Rule{Left: r.Left, Right: r.Right, Span: r.Span})
		fmt.Fprintf(c.errOut, "  %s:%d: %s\n", printable(c.name(c.trained.Path)), line, printable(text))
	}
	if len(rules) > shownInTraining {
		fmt.Fprintf(c.errOut, "  and %d more\n", len(rules)-shownInTraining)
	}
}
