package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/internal/costtext"
	"github.com/treespine/treespine/tree"
)

// A parseCommand is one use of the parse command.
type parseCommand struct {
	*app
	analysis.Parsing
	format, notation string
	costs            bool

	lines    int
	verdicts verdictSet
}

func newParseCommand(a *app) *cobra.Command {
	c := &parseCommand{app: a, format: "text", notation: string(tree.Term)}
	cmd := &cobra.Command{
		Use:   "parse GRAMMAR [SENTENCES]",
		Short: "Print the cheapest tree for each line of words",
		Long: `Print the cheapest tree whose leaves are the words of each line, leaving out ε,
or else reject or unknown. Without SENTENCES, the lines are read from standard input.

Costs are those of generate. With --count above 1, a blank line stands between the
answers for two lines. The status is 0 if all the lines have a tree, 1 if one is
rejected, and otherwise 2.`,
		Example: `  echo 'true false nil' | treespine parse examples/lists.tg
  treespine parse -n 3 --costs --to bracket english.tg sentences.txt`,
		Args: cobra.RangeArgs(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			if c.Count < 1 {
				return usageError(cmd, errors.New("--count must be at least 1"))
			}
			if len(args) == 1 {
				args = append(args, "-")
			}
			return c.run(cmd.Context(), args[0], args[1])
		},
	}
	flags := cmd.Flags()
	flags.IntVarP(&c.Count, "count", "n", 1, "print at most this `number` of trees for a line")
	flags.BoolVar(&c.costs, "costs", false, "follow each tree with a tab and its cost")
	flags.StringVar(&c.Start, "start", "", "derive from this `nonterminal`")
	choiceFlag(cmd, &c.format, "format", "how to print", "text", "json")
	choiceFlag(cmd, &c.notation, "to", "the notation to print", wordsOf(printableNotations())...)
	return cmd
}

func (c *parseCommand) run(ctx context.Context, grammar, sentences string) error {
	l, err := c.language(grammar)
	if err != nil {
		return err
	}
	path, err := c.linesFile(sentences)
	if err != nil {
		return err
	}
	c.warnOfWeights(l)
	c.Language = l
	c.Notation = tree.Notation(c.notation)
	report, err := c.snapshot().ParseLines(ctx, path, c.Parsing, c.print)
	if err != nil {
		return fileError(c.name(l.Path), err)
	}
	if c.lines == 0 && report.Errors == 0 {
		if c.format == "json" {
			c.out.WriteString("[]\n")
		}
		return fmt.Errorf("%s has no lines to parse", c.name(path))
	}
	c.printReport(report)
	c.verdicts.failed = report.Errors > 0
	return c.verdicts.status()
}

// linesFile is file for the argument that holds the sentences.
func (c *parseCommand) linesFile(arg string) (string, error) {
	path, err := c.file(arg)
	switch {
	case err != nil && strings.Contains(arg, " "):
		return "", fmt.Errorf("%w; to parse these words, give them on standard input", err)
	case err != nil:
		return "", err
	case analysis.KindByName(path) == analysis.GrammarFile:
		return "", fmt.Errorf("%s is a grammar file, and this command takes lines of words there", arg)
	case analysis.KindByName(path) == analysis.FixtureFile:
		return "", fmt.Errorf("%s is a tree file, and this command takes lines of words there; explain parses its @sentence lines", arg)
	}
	return path, nil
}

func (c *parseCommand) print(line analysis.ParsedLine) {
	c.lines++
	c.verdicts.add(line.Verdict)
	if c.format == "json" {
		c.printJSON(line)
	} else {
		c.printText(line)
	}
	c.progress.counting.Store(line.Total-line.Number > 1)
	c.progress.show("parsing lines", int64(line.Number), int64(line.Total))
}

func (c *parseCommand) printText(line analysis.ParsedLine) {
	if c.Count > 1 && line.Number > 1 {
		c.out.WriteByte('\n')
	}
	if line.Verdict != analysis.Accept {
		fmt.Fprintln(c.out, line.Verdict)
	}
	for _, t := range line.Trees {
		c.out.WriteString(t.Text)
		if c.costs {
			c.out.WriteString("\t" + costtext.Format(t.Cost))
		}
		c.out.WriteByte('\n')
	}
}

// A jsonParse is one tree of a line, as --format json prints it.
type jsonParse struct {
	Tree string  `json:"tree"`
	Cost float64 `json:"cost"`
}

// printJSON prints one element of the array: the trees of a line, or null for unknown.
func (c *parseCommand) printJSON(line analysis.ParsedLine) {
	var parses []jsonParse
	if line.Verdict != analysis.Unknown {
		parses = []jsonParse{}
	}
	for _, t := range line.Trees {
		parses = append(parses, jsonParse{Tree: t.Text, Cost: t.Cost})
	}
	var element strings.Builder
	writeJSON(&element, parses)
	before := " "
	if line.Number == 1 {
		before = "["
	}
	after := ",\n"
	if line.Number == line.Total {
		after = "]\n"
	}
	c.out.WriteString(before + strings.TrimSuffix(element.String(), "\n") + after)
}
