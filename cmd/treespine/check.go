package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/internal/prose"
	"github.com/treespine/treespine/tree"
)

// A checker is one use of the check command.
type checker struct {
	*app
	baselineFlags
	format                                   string
	strict, coverage, watch, update, verbose bool
}

func newCheckCommand(a *app) *cobra.Command {
	c := &checker{app: a, format: "text"}
	cmd := &cobra.Command{
		Use:   "check [PATH ...]",
		Short: "Check grammars and the fixtures bound to them",
		Long: `Check grammars and fixtures, with the diagnostics that the editor shows.

A folder stands for the grammars and fixtures below it, apart from hidden ones
and those that git ignores. The default is the working folder.

A fixture finds its grammar by, in order: --grammar; @grammar; the nearest
treespine.toml; the grammar of the same name beside it; the only grammar in
its folder; the src/grammar.json of the tree-sitter repository that it is a test of.`,
		Example: `  treespine check examples
  treespine check --grammar treebank.tg corpus/*.ptb
  treespine check --format json --suggest lists.tree
  treespine check --watch`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if c.watch && (c.coverage || c.update) {
				return usageError(cmd, errors.New("--watch cannot be combined with --coverage or --update"))
			}
			if err := c.useBaselineFlags(cmd, args); err != nil {
				return err
			}
			if c.watch {
				return c.keepChecking(cmd.Context(), args)
			}
			if c.update {
				if err := c.updateOutputs(cmd.Context(), args); err != nil {
					return err
				}
			}
			return c.checkOnce(cmd.Context(), args)
		},
	}
	flags := cmd.Flags()
	grammarFlag(cmd, a, "check every fixture against this `file`")
	choiceFlag(cmd, &c.format, "format", "how to print", "text", "json", "github", "sarif")
	flags.BoolVar(&a.options.Suggest, "suggest", false, "include every fix, with its edits")
	flags.BoolVar(&c.strict, "strict", false, "fail on warnings too")
	flags.BoolVar(&c.coverage, "coverage", false, "warn of alternatives that no accepted tree uses")
	flags.BoolVar(&c.watch, "watch", false, "keep running, and check again what each change touches")
	flags.BoolVar(&c.update, "update", false, "first replace each wrong output by the actual one, where that is unique")
	flags.BoolVar(&c.verbose, "verbose", false, "name each file that is passed over, and say why")
	c.addBaselineFlags(cmd)
	return cmd
}

// A format prints the reports of one run.
type format interface {
	report(*analysis.Report)
	finish(summary)
}

func (c *checker) newFormat() format {
	switch c.format {
	case "json":
		return &jsonFormat{w: c.out, name: c.name, suggest: c.options.Suggest}
	case "github":
		return &githubFormat{w: c.out, name: c.repositoryNames(), suggest: c.options.Suggest}
	case "sarif":
		return &sarifFormat{w: c.out, name: c.repositoryNames(), suggest: c.options.Suggest}
	}
	return &textFormat{w: c.out, name: c.name, suggest: c.options.Suggest, colour: c.colour}
}

// A summary adds up the reports of one run.
type summary struct {
	Files    int `json:"files"`
	Trees    int `json:"trees"`
	Errors   int `json:"errors"`
	Warnings int `json:"warnings"`
	Known    int `json:"known,omitempty"` // the findings that a baseline records

	Coverage  []grammarCoverage `json:"coverage,omitempty"`
	undecided int
}

type grammarCoverage struct {
	File         string `json:"file"`
	Used         int    `json:"used"`
	Alternatives int    `json:"alternatives"`
}

func (s *summary) add(r *analysis.Report) {
	if r.Skipped == "" && (r.Kind == analysis.GrammarFile || r.Kind == analysis.FixtureFile) {
		s.Files++
	}
	s.Trees += r.Trees
	s.Errors += r.Errors
	s.Warnings += r.Warnings
	s.Known += r.Known
	s.undecided += r.Undecided
}

func (c *checker) checkOnce(ctx context.Context, args []string) error {
	listing, missing := c.files(ctx, args)
	if c.updateBaseline && missing == nil {
		if err := c.updateBaselines(ctx, listing.Targets); err != nil {
			return err
		}
	}
	snapshot := c.snapshot()
	targets := snapshot.WithConfigs(listing.Targets)
	for _, skipped := range listing.Skipped {
		c.noteSkip(skipped.Path, skipped.Reason)
	}
	var usage *analysis.Usage
	if c.coverage {
		usage = new(analysis.Usage)
	}

	out := c.newFormat()
	done := 0
	var total summary
	take := func(r *analysis.Report) {
		c.noteSkip(r.Path, r.Skipped)
		out.report(r)
		total.add(r)
	}
	err := snapshot.Check(ctx, targets, usage, func(r *analysis.Report) {
		take(r)
		done++
		c.progress.files(done, len(targets))
	})
	if err != nil {
		return err
	}
	if c.coverage {
		for _, cov := range usage.Coverage() {
			take(snapshot.Report(cov.Language.Path, cov.Diagnostics()))
			rules := cov.Alternatives
			total.Coverage = append(total.Coverage, grammarCoverage{c.name(cov.Language.Path), rules - len(cov.Unused), rules})
		}
	}
	out.finish(total)
	if missing != nil {
		return missing
	}
	return c.status(total, args)
}

// noteSkip says under --verbose why a file is passed over, if there is a reason.
func (c *checker) noteSkip(path, reason string) {
	if c.verbose && reason != "" {
		fmt.Fprintf(c.errOut, "skipped %s: %s\n", printable(c.name(path)), printable(reason))
	}
}

// status turns a summary into an exit status. One certain error is a no,
// whatever else could not be decided.
func (c *checker) status(s summary, args []string) error {
	switch {
	case s.Errors > s.undecided, c.strict && s.Warnings > 0:
		return errNo
	case s.undecided > 0:
		return errUndecided
	case s.Files == 0 && !namesConfig(args):
		return nothingToCheck(args)
	}
	return nil
}

// namesConfig reports whether the user asked about a treespine.toml itself.
func namesConfig(args []string) bool {
	return slices.ContainsFunc(args, func(arg string) bool { return analysis.KindByName(arg) == analysis.ConfigFile })
}

func nothingToCheck(args []string) error {
	where := "this folder"
	if len(args) > 0 {
		where = strings.Join(args, ", ")
	}
	extensions := prose.Or(append(analysis.GrammarExtensions(), tree.FixtureExtensions()...))
	return fmt.Errorf("found no grammar or fixture in %s; name files that do not end in %s, "+
		"or bind them in %s; check --verbose names what is passed over", where, extensions, analysis.ConfigName)
}
