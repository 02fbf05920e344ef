package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/treespine/treespine/analysis"
)

func newMatchCommand(a *app) *cobra.Command {
	engine := string(analysis.Auto)
	cmd := &cobra.Command{
		Use:   "match GRAMMAR TREES ...",
		Short: "Print accept, reject or unknown for each tree",
		Long: `Print one line for each tree: accept, reject or unknown.

@grammar and @reject are ignored. The status is 0 if all the trees are accepted,
1 if one is rejected, and otherwise 2.`,
		Example: `  treespine match examples/lists.tg examples/lists.tree
  echo 'cons(true, nil)' | treespine match examples/lists.tg -`,
		Args: cobra.MinimumNArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			return match(cmd.Context(), a, analysis.Engine(engine), args[0], args[1:])
		},
	}
	choiceFlag(cmd, &engine, "engine", "how to decide", string(analysis.Auto), string(analysis.CKY))
	return cmd
}

func match(ctx context.Context, a *app, engine analysis.Engine, grammar string, files []string) error {
	l, err := a.language(grammar)
	if err != nil {
		return err
	}
	var t verdictSet
	for _, arg := range files {
		path, err := a.treeFile(arg)
		if err != nil {
			return err
		}
		report, err := a.snapshot().Match(ctx, path, l, engine, func(v analysis.Verdict) {
			t.add(v)
			a.out.WriteString(v.String())
			a.out.WriteByte('\n')
		})
		if err != nil {
			return fileError(a.name(l.Path), err)
		}
		a.printReport(report)
		t.failed = t.failed || report.Errors > 0
	}
	return t.status()
}

// A verdictSet turns verdicts into an exit status.
type verdictSet struct {
	seen   [3]bool // by verdict
	failed bool    // something could not be read
}

func (t *verdictSet) add(v analysis.Verdict) { t.seen[v] = true }

func (t *verdictSet) status() error {
	switch {
	case t.seen[analysis.Reject]:
		return errNo
	case t.failed, t.seen[analysis.Unknown], !t.seen[analysis.Accept]:
		return errUndecided
	}
	return nil
}
