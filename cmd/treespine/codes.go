package main

import (
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/treespine/treespine/internal/codehelp"
	"github.com/treespine/treespine/tree/source"
)

func newCodesCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:   "codes [CODE ...]",
		Short: "Explain the code of a diagnostic",
		Long: `Say what a diagnostic's code means, and what to do about it. The code is the word
in brackets, as in error[rejected]. Without one, list them all.`,
		Example: `  treespine codes rejected
  treespine codes`,
		ValidArgs: codeNames(),
		Args:      cobra.ArbitraryArgs,
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return a.listCodes()
			}
			return a.explainCodes(args)
		},
	}
}

func codeNames() (names []string) {
	for _, code := range codehelp.Codes() {
		names = append(names, string(code))
	}
	return names
}

func (a *app) listCodes() error {
	table := tabwriter.NewWriter(a.out, 0, 0, 2, ' ', 0)
	for _, code := range codehelp.Codes() {
		e, _ := codehelp.Of(code)
		fmt.Fprintf(table, "%s\t%s\n", code, e.Title)
	}
	return table.Flush()
}

func (a *app) explainCodes(args []string) error {
	var paragraphs []string
	for _, arg := range args {
		// It may be pasted as check prints it.
		code := strings.TrimRight(arg[strings.Index(arg, "[")+1:], "]:")
		e, known := codehelp.Of(source.Code(code))
		if !known {
			return unknownCode(code)
		}
		paragraphs = append(paragraphs, fmt.Sprintf("%s: %s\n  %s\n  %s\n", code, e.Title, e.Meaning, e.Advice))
	}
	fmt.Fprint(a.out, strings.Join(paragraphs, "\n"))
	return nil
}

func unknownCode(code string) error {
	near := source.Nearest(code, codeNames())
	if len(near) > 0 {
		return fmt.Errorf("no diagnostic has the code %s; did you mean %s?", printable(code), near[0])
	}
	return fmt.Errorf("no diagnostic has the code %s; treespine codes lists them", printable(code))
}
