package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/grammar"
)

func newInfoCommand(a *app) *cobra.Command {
	format := "text"
	cmd := &cobra.Command{
		Use:   "info GRAMMAR",
		Short: "Print the class of a grammar or machine, and what recognition costs",
		Example: `  treespine info examples/nested.tg
  treespine info --format json examples/lists.tg`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			l, err := a.language(args[0])
			if err != nil {
				return err
			}
			info := l.Info(a.budget(cmd.Context()))
			if format == "json" {
				writeInfoJSON(a, l, info)
			} else {
				writeInfoText(a, l, info)
			}
			return nil
		},
	}
	choiceFlag(cmd, &format, "format", "how to print", "text", "json")
	return cmd
}

func writeInfoJSON(a *app, l *analysis.Language, info analysis.Info) {
	properties := map[grammar.Property]*bool{}
	for _, name := range info.Names() {
		properties[name] = nil
		if holds, known := info.Properties[name]; known {
			properties[name] = &holds
		}
	}
	writeJSON(a.out, struct {
		Kind        grammar.Kind               `json:"kind"`
		Class       string                     `json:"class"`
		Rules       int                        `json:"rules"`
		Recognition string                     `json:"recognition"`
		Properties  map[grammar.Property]*bool `json:"properties"`
	}{info.Kind, info.Class, len(l.Grammar.Rules), info.Cost, properties})
}

func writeInfoText(a *app, l *analysis.Language, info analysis.Info) {
	var is, isNot []string
	for _, name := range info.Names() {
		holds, known := info.Properties[name]
		switch {
		case !known || name == analysis.Empty || name == analysis.Finite:
		case holds:
			is = append(is, string(name))
		default:
			isNot = append(isNot, string(name))
		}
	}
	for _, row := range [][2]string{
		{"class", info.Class},
		{"rules", fmt.Sprint(len(l.Grammar.Rules))},
		{"is", strings.Join(is, ", ")},
		{"is not", strings.Join(isNot, ", ")},
		{"language", languageSize(info)},
		{"recognition", info.Cost},
	} {
		if row[1] != "" {
			fmt.Fprintf(a.out, "%-12s %s\n", row[0], row[1])
		}
	}
}

func languageSize(info analysis.Info) string {
	_, emptinessKnown := info.Properties[analysis.Empty]
	switch {
	case !emptinessKnown:
		return fmt.Sprint("could not tell whether it is empty or finite: ", info.Undecided)
	case info.Properties[analysis.Empty]:
		return "empty"
	case info.Undecided != nil:
		return fmt.Sprint("not empty; could not tell whether it is finite: ", info.Undecided)
	case info.Properties[analysis.Finite]:
		return "finite, not empty"
	}
	return "infinite"
}
