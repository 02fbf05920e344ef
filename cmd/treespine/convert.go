package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/treespine/treespine/analysis"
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
	cmd := &cobra.Command{
		Use:   "convert --to FORM FILE",
		Short: "Print a grammar, machine or tree file in another form",
		Long:  "Print a grammar, machine or tree file in another form:\n" + list.String(),
		Example: `  treespine convert --to chomsky examples/nested.tg
  treespine convert --to bottom-up --deterministic examples/lists.tg
  treespine convert --to bracket examples/lists.tree`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return convertLanguage(cmd.Context(), a, args[0], to, options)
		},
	}
	choiceFlag(cmd, &to, "to", "the form to print", names...)
	_ = cmd.MarkFlagRequired("to") // this fails only for a flag that does not exist
	cmd.Flags().BoolVar(&options.Deterministic, "deterministic", false, "make the machine deterministic")
	return cmd
}

func convertLanguage(ctx context.Context, a *app, arg, to string, o analysis.ConvertOptions) error {
	l, err := a.language(arg)
	if err != nil {
		return err
	}
	text, err := analysis.Convert(a.budget(ctx), l, to, o)
	if err != nil {
		return fmt.Errorf("%s: %w", a.name(l.Path), err)
	}
	_, err = a.out.WriteString(text)
	return err
}
