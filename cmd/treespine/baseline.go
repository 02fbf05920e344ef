package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/internal/prose"
	"github.com/treespine/treespine/internal/safewrite"
)

// baselineFlags are those of check that concern the known findings of @forbid and @warn.
type baselineFlags struct {
	baseline       string
	updateBaseline bool
}

func (c *checker) addBaselineFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Func("baseline", "pass over the findings of @forbid and @warn that this `file` records", func(name string) error {
		if name == "" {
			return errors.New("expected the name of a file")
		}
		c.baseline = name
		c.options.Baseline = c.absolute(name)
		return nil
	})
	flags.BoolVar(&c.updateBaseline, "update-baseline", false, "first record those findings in the baseline")
	flags.BoolVar(&c.options.NoBaseline, "no-baseline", false, "report the findings that the baseline records too")
}

// useBaselineFlags fails if the flags conflict, or name a file that cannot be used.
func (c *checker) useBaselineFlags(cmd *cobra.Command, args []string) error {
	switch {
	case c.options.NoBaseline && (c.baseline != "" || c.updateBaseline):
		return usageError(cmd, errors.New("--no-baseline cannot be combined with --baseline or --update-baseline"))
	case c.updateBaseline && c.watch:
		return usageError(cmd, errors.New("--watch cannot be combined with --update-baseline"))
	case c.updateBaseline && slices.Contains(args, "-"):
		return errors.New("a baseline records the findings of files, and standard input is none")
	case c.baseline == "" || c.updateBaseline:
		return nil
	}
	_, err := os.Stat(c.baseline)
	if errors.Is(err, os.ErrNotExist) {
		return fmt.Errorf("the baseline %s does not exist; --update-baseline writes it", c.baseline)
	}
	problems := c.snapshot().BaselineErrors(c.options.Baseline)
	if len(problems) > 0 {
		c.printDiagnostics(c.options.Baseline, problems)
		return errUndecided
	}
	return nil
}

// updateBaselines records the findings of the targets in their baselines.
func (c *checker) updateBaselines(ctx context.Context, targets []analysis.Target) error {
	revisions, err := c.snapshot().Baselines(ctx, targets)
	switch {
	case err != nil:
		return err
	case len(revisions) == 0 && c.baseline != "":
		return errors.New("found no fixture whose findings could be recorded")
	case len(revisions) == 0:
		return fmt.Errorf("no fixture here has a baseline; name one with --baseline, or with the key baseline in %s", analysis.ConfigName)
	}
	for _, r := range revisions {
		if len(r.Errors) > 0 {
			c.printDiagnostics(r.Path, r.Errors)
			return fmt.Errorf("%s is left as it is; mend or delete it", c.name(r.Path))
		}
	}
	for _, r := range revisions {
		if r.Changed {
			err := safewrite.File(r.Path, []byte(r.Text))
			if err != nil {
				return fileError(c.name(r.Path), err)
			}
			c.workspace().Changed(r.Path)
		}
		fmt.Fprintf(c.errOut, "%s records %s: %d added, %d removed\n",
			printable(c.name(r.Path)), prose.Count(r.Findings, "finding"), r.Added, r.Removed)
	}
	return nil
}
