package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/internal/prose"
)

func newOutliersCommand(a *app) *cobra.Command {
	var most int
	cmd := &cobra.Command{
		Use:   "outliers [PATH ...]",
		Short: "List likely mistakes in trees, with no grammar",
		Long: `List likely mistakes in trees, the likeliest first: a rare label that is one slip
away from a common one, a child that hardly ever stands under its parent, a word
with an unusual tag, and a member that is missing or of an unusual type.

It needs no grammar. A folder stands for its tree files, JSON, XML and Python
dumps too; the default is the working folder. Trees marked @reject are passed over.`,
		Example: `  treespine outliers corpus
  treespine outliers -n 10 corpus/*.ptb`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if most < 0 {
				return usageError(cmd, errors.New("-n cannot be negative"))
			}
			return listOutliers(cmd.Context(), a, args, most)
		},
	}
	cmd.Flags().IntVarP(&most, "number", "n", 50, "list at most this `many`")
	grammarFlag(cmd, a, "take the ranks of Polish notation from this `file`")
	return cmd
}

// listOutliers lists what it can even if some files cannot be read.
func listOutliers(ctx context.Context, a *app, args []string, most int) error {
	paths, failed := a.paths(args)
	var census analysis.Census
	if !readExamples(ctx, a, paths, census.Add) {
		failed = errUndecided
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	found, trees := census.Outliers(most)
	if trees == 0 && failed == nil {
		return errors.New("found no trees")
	}
	for _, o := range found {
		a.printOutlier(a.out, o, "")
	}
	if len(found) == 0 && most > 0 && trees > 0 {
		fmt.Fprintf(a.errOut, "nothing stands out in %s\n", prose.Count(trees, "tree"))
	}
	return failed
}

func (a *app) printOutlier(w io.Writer, o analysis.Outlier, lead string) {
	fmt.Fprintf(w, "%s:%d:%d: %s%s\n", printable(a.name(o.Path)), o.Line, o.Column, lead, o.Why)
}

// noteSlips names the likely slips that a grammar has been made to accept.
func (a *app) noteSlips(slips []analysis.Outlier) {
	const most = 10
	for _, o := range slips[:min(most, len(slips))] {
		a.printOutlier(a.errOut, o, "note: perhaps a slip, which the grammar accepts: ")
	}
	if len(slips) > most {
		fmt.Fprintf(a.errOut, "and %d more, which treespine outliers lists\n", len(slips)-most)
	}
}
