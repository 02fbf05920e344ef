package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/internal/prose"
	"github.com/treespine/treespine/tree/source"
)

func newInferCommand(a *app) *cobra.Command {
	var exact, productions bool
	var extended string
	cmd := &cobra.Command{
		Use:   "infer TREES ...",
		Short: "Print a grammar that accepts the trees, and trees like them",
		Long: `Print a grammar that accepts the trees, and trees like them: lists become
repetition, open vocabularies become patterns, and closed ones stay listed.

A folder stands for its tree files, JSON, XML and Python dumps too. Trees marked
@reject are not taken as examples. Labels that look mistyped are accepted too,
and named on standard error.

With --productions, print a rule for each label and row of children in the trees,
and patterns for unseen words. Train gives those costs, and parse uses them.

With --extend, print that grammar instead, widened just enough to accept the
trees. Its comments, names and layout are kept.`,
		Example: `  treespine infer corpus > treebank.tg
  treespine infer --exact examples/lists.tree
  treespine infer --productions treebank > productions.tg
  treespine infer --extend treebank.tg new.ptb > wider.tg`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case productions && (exact || cmd.Flags().Changed("extend")):
				return usageError(cmd, errors.New("--productions excludes --exact and --extend"))
			case productions:
				return infer(cmd.Context(), a, args, func(ctx context.Context, path string, x *analysis.Examples) (string, error) {
					return a.snapshot().Productions(ctx, path, x)
				})
			case !cmd.Flags().Changed("extend"):
				return infer(cmd.Context(), a, args, func(ctx context.Context, path string, x *analysis.Examples) (string, error) {
					return a.snapshot().Infer(ctx, path, x, exact)
				})
			case exact:
				return usageError(cmd, errors.New("--exact and --extend exclude each other"))
			}
			return extend(cmd.Context(), a, extended, args)
		},
	}
	cmd.Flags().BoolVar(&exact, "exact", false, "accept these trees and no others")
	cmd.Flags().BoolVar(&productions, "productions", false, "print the trees' own productions, and patterns for unseen words")
	cmd.Flags().StringVar(&extended, "extend", "", "widen the grammar in this `file` for the trees")
	grammarFlag(cmd, a, "take the ranks of Polish notation from this `file`")
	return cmd
}

// An inference returns the text of a grammar for examples, within the limits for a path.
type inference func(ctx context.Context, path string, x *analysis.Examples) (string, error)

func infer(ctx context.Context, a *app, args []string, method inference) error {
	paths, failed := a.paths(args)
	var examples analysis.Examples
	if !readExamples(ctx, a, paths, examples.Add) || failed != nil {
		return errUndecided
	}
	text, err := method(ctx, paths[0], &examples)
	if err != nil {
		return err
	}
	a.noteSlips(examples.Slips())
	_, err = a.out.WriteString(text)
	return err
}

// readExamples passes on each tree file that the paths stand for. It prints its
// own errors, so that all the files are looked at.
func readExamples(ctx context.Context, a *app, paths []string, add func(*analysis.Fixture)) (ok bool) {
	ok = true
	for _, t := range a.snapshot().WalkTrees(ctx, paths) {
		if !readExample(a, t, add) {
			ok = false
		}
	}
	return ok
}

func readExample(a *app, t analysis.Target, add func(*analysis.Fixture)) (ok bool) {
	if t.Problem != nil {
		a.printDiagnostics(t.Path, []source.Diagnostic{*t.Problem})
		return t.Problem.Severity != source.Error
	}
	f, err := a.snapshot().Fixture(t.Path)
	if analysis.KindByName(t.Path) == analysis.GrammarFile {
		err = errors.New("this is a grammar file, and this command takes trees")
	}
	if err != nil {
		fmt.Fprintf(a.errOut, "treespine: %v\n", fileError(a.name(t.Path), err))
		return false
	}
	add(f)
	ds := f.File.Diagnostics()
	if len(ds) > 0 {
		a.printDiagnostics(t.Path, ds)
	}
	return len(ds) == 0
}

func newInitCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:   "init [FOLDER]",
		Short: "Write a treespine.toml and a first grammar for the trees in a folder",
		Long: `Find the trees below a folder that have no grammar, infer one for each notation,
and write a treespine.toml there that binds them. The default is the working
folder. No file is overwritten.`,
		Example: `  treespine init && treespine check`,
		Args:    cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return initProject(cmd.Context(), a, append(args, ".")[0])
		},
	}
}

func initProject(ctx context.Context, a *app, folder string) error {
	info, err := os.Stat(folder)
	if err != nil {
		return fileError(folder, err)
	}
	if !info.IsDir() {
		return fmt.Errorf("%s is not a folder; treespine infer prints a grammar for one file", folder)
	}
	p, err := a.snapshot().NewProject(ctx, a.absolute(folder))
	if errors.Is(err, analysis.ErrProjectExists) {
		return fmt.Errorf("%w; treespine infer prints a grammar for more trees", err)
	}
	if errors.Is(err, analysis.ErrProjectNotNeeded) {
		fmt.Fprintf(a.out, "nothing to write: %v; run treespine check\n", err)
		return nil
	}
	var status error
	for i := 0; p != nil && i < len(p.Reports); i++ {
		a.printReport(p.Reports[i])
		if p.Reports[i].Errors > 0 {
			status = errNo
		}
	}
	if err != nil {
		return err
	}
	for _, g := range p.Grammars {
		remark := fmt.Sprintf(", from %s in %s", prose.Count(g.Trees, "tree"), prose.Count(g.Files, "file"))
		if err := a.create(g.NewFile, remark); err != nil {
			return err
		}
	}
	a.noteSlips(p.Slips)
	// The file that makes it a project comes last, so that a failed init can be run again.
	if err := a.create(p.Config, ""); err != nil {
		return err
	}
	return status
}

func (a *app) create(f analysis.NewFile, remark string) error {
	err := os.MkdirAll(filepath.Dir(f.Path), 0o777)
	if err == nil {
		err = source.WriteFile(f.Path, []byte(f.Text))
	}
	if err != nil {
		return fileError(a.name(f.Path), err)
	}
	fmt.Fprintf(a.out, "wrote %s%s\n", printable(a.name(f.Path)), remark)
	return nil
}
