package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/tree"
)

func newConvertCommand(a *app) *cobra.Command {
	var to string
	var options analysis.ConvertOptions
	var names []string
	var list strings.Builder
	for _, c := range analysis.Conversions() {
		names = append(names, c.Name)
		fmt.Fprintf(&list, "\n  %-14s %s", c.Name, c.Title)
	}
	for _, in := range printableNotations() {
		names = append(names, string(in))
		fmt.Fprintf(&list, "\n  %-14s a tree file in %[1]s notation", in)
	}
	cmd := &cobra.Command{
		Use:   "convert --to FORM FILE",
		Short: "Print a grammar, machine or tree file in another form",
		Long:  "Print a grammar, machine or tree file in another form:\n" + list.String(),
		Example: `  treespine convert --to chomsky examples/nested.tg
  treespine convert --to bottom-up --deterministic examples/lists.tg
  treespine convert --to bracket examples/lists.tree`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if to == "" {
				return usageError(cmd, fmt.Errorf("missing --to, which takes one of %s", strings.Join(names, ", ")))
			}
			if in := tree.Notation(to); slices.Contains(printableNotations(), in) {
				return convertTrees(cmd.Context(), a, args[0], in, options)
			}
			return convertLanguage(cmd.Context(), a, args[0], to, options)
		},
	}
	choiceFlag(cmd, &to, "to", "the form to print", names...)
	cmd.Flags().BoolVar(&options.Deterministic, "deterministic", false, "make the machine deterministic")
	grammarFlag(cmd, a, "take the ranks of Polish notation from this `file`")
	return cmd
}

func convertTrees(ctx context.Context, a *app, arg string, to tree.Notation, o analysis.ConvertOptions) error {
	if o.Deterministic {
		return errors.New("--deterministic does not apply to a tree file")
	}
	path, err := a.treeFile(arg)
	if err != nil {
		return err
	}
	f, err := a.snapshot().WholeFixture(path)
	if syntax, ok := errors.AsType[*analysis.SyntaxError](err); ok {
		a.printDiagnostics(path, syntax.Diagnostics)
		return errUndecided
	}
	var text string
	if err == nil {
		text, err = f.File.ConvertContext(ctx, to)
	}
	if err != nil {
		return fileError(a.name(path), err)
	}
	if warning := f.File.ConversionWarning(to); warning != "" {
		fmt.Fprintf(a.errOut, "treespine: warning: %s: %s\n", printable(a.name(path)), warning)
	}
	_, err = a.out.WriteString(text)
	return err
}

// printableNotations returns those in which trees can be printed.
func printableNotations() []tree.Notation {
	return slices.Concat(tree.WritableNotations(), tree.DataNotations())
}

func convertLanguage(ctx context.Context, a *app, arg, to string, o analysis.ConvertOptions) error {
	l, err := a.language(arg)
	if err != nil {
		return err
	}
	for _, c := range analysis.Conversions() {
		if c.Name == to && o.Deterministic && !c.Deterministic {
			return fmt.Errorf("%s: --deterministic does not apply to %s", a.name(l.Path), c.Title)
		}
	}
	a.warnOfWeights(l)
	text, err := analysis.Convert(a.budget(ctx), l, to, o)
	if err != nil {
		return fmt.Errorf("%s: %w", a.name(l.Path), err)
	}
	a.warnOfLostCosts(l, l.CostsLostIn(a.budget(ctx), to, o, text))
	a.warnOfConvertedCosts(l, to)
	_, err = a.out.WriteString(text)
	return err
}
