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

// A finder is one use of the find command.
type finder struct {
	*app
	grammar, format string
	count, yield    bool

	matches int
	failed  bool // some trees could not be searched
}

// patternName is what messages call the pattern.
const patternName = "<pattern>"

func newFindCommand(a *app) *cobra.Command {
	f := &finder{app: a, format: "text"}
	cmd := &cobra.Command{
		Use:   "find PATTERN [PATH ...]",
		Short: "Print the subtrees that match a pattern",
		Long: `Print file:line:column: subtree for each node that matches a pattern, in the
order of the files, parents first.

A pattern is the right side of a rule, such as NP(_*, PP(_*)). In it, _ is any
subtree, /VB.*/ any label that fits, !P what P does not match, P & Q what both
match, and ..P a subtree with a P at any depth.

A folder stands for the tree files below it, in any notation. The default is the
working folder. The status is 0 if there is a match, 1 if there is none, and 2 if
some trees could not be searched.`,
		Example: `  treespine find 'cons(true, _)' examples/lists.tree
  treespine find --yield '/NP.*/(_*, PP(_*))' corpus
  treespine find --count --grammar checks.tg TwoSubjects corpus
  treespine find 'CallExpression{callee: Identifier{name: eval, ...}, ...}' ast`,
		Args:        cobra.MinimumNArgs(1),
		Annotations: map[string]string{startsWithPattern: "true"},
		RunE: func(cmd *cobra.Command, args []string) error {
			if f.count && f.yield {
				return usageError(cmd, errors.New("--count cannot be combined with --yield"))
			}
			return f.run(cmd.Context(), args[0], args[1:])
		},
	}
	flags := cmd.Flags()
	flags.StringVarP(&f.grammar, "grammar", "g", "", "let the pattern use the nonterminals of this `file`")
	flags.BoolVarP(&f.count, "count", "c", false, "print only the number of matches")
	flags.BoolVar(&f.yield, "yield", false, "print the leaves of each match")
	choiceFlag(cmd, &f.format, "format", "how to print", "text", "json")
	return cmd
}

func (f *finder) run(ctx context.Context, text string, args []string) error {
	pattern, err := f.pattern(ctx, text)
	if err != nil {
		return err
	}
	targets, missing := f.targets(ctx, args)
	if len(targets) == 0 {
		return missing
	}

	asJSON := f.format == "json"
	if asJSON && !f.count {
		f.out.WriteString(`{"matches":[`)
	}
	done := 0
	query := analysis.Query{Pattern: pattern, Describe: f.describer()}
	err = f.snapshot().Find(ctx, targets, query, func(b analysis.MatchBatch) error {
		err := f.print(b)
		if b.Report != nil {
			f.printReport(b.Report)
			f.failed = f.failed || b.Report.Errors > 0
			done++
			f.progress.files(done, len(targets))
		}
		return err
	})
	if err != nil {
		return err
	}
	switch {
	case asJSON && f.count:
		writeJSON(f.out, map[string]int{"count": f.matches})
	case asJSON:
		f.out.WriteString("]}\n")
	case f.count:
		fmt.Fprintln(f.out, f.matches)
	}

	if f.matches == 0 {
		f.printPatternReport(pattern)
	}
	switch {
	case f.failed || missing != nil:
		return errUndecided
	case f.matches == 0:
		return errNo
	}
	return nil
}

// pattern reads the pattern. If that has errors it prints them, and returns errUndecided.
func (f *finder) pattern(ctx context.Context, text string) (*analysis.Pattern, error) {
	var lender *analysis.Language
	if f.grammar != "" {
		// Polish notation takes its ranks from there too.
		f.options.Grammar = f.absolute(f.grammar)
		if f.grammar == "-" {
			f.options.Grammar = f.absolute(stdinName)
		}
		var err error
		lender, err = f.language(f.grammar)
		if err != nil {
			return nil, err
		}
	}
	pattern, err := analysis.NewPattern(ctx, text, lender)
	if err != nil {
		return nil, fileError(f.grammar, err)
	}
	if !pattern.Usable() {
		f.printPatternReport(pattern)
		return nil, errUndecided
	}
	return pattern, nil
}

func (f *finder) printPatternReport(p *analysis.Pattern) {
	name := func(string) string { return patternName }
	out := &textFormat{w: f.errOut, name: name, colour: f.errColour}
	out.report(p.Report(patternName))
}

// targets returns the tree files that the arguments stand for. If there are none,
// or an argument stands for none, there is an error too.
func (f *finder) targets(ctx context.Context, args []string) ([]analysis.Target, error) {
	paths, failed := f.paths(args)
	targets := slices.DeleteFunc(f.snapshot().WalkTrees(ctx, paths), func(t analysis.Target) bool {
		kind := analysis.KindByName(t.Path)
		if t.Problem != nil || kind != analysis.GrammarFile && kind != analysis.ConfigFile {
			return false
		}
		// The shell's * gives these too, so they keep no other file from being searched.
		fmt.Fprintf(f.errOut, "treespine: %s holds no trees, and is not searched\n", printable(f.name(t.Path)))
		return true
	})
	if len(targets) > 0 || failed != nil {
		return targets, failed
	}
	where := "this folder"
	if len(args) > 0 {
		where = strings.Join(args, ", ")
	}
	extensions := prose.Or(append(tree.FixtureExtensions(), tree.DumpExtensions()...))
	return nil, fmt.Errorf("found no tree file in %s; name files that do not end in %s", where, extensions)
}
