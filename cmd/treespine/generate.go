package main

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree"
)

// A generateCommand is one use of the generate command.
type generateCommand struct {
	*app
	analysis.GenerateOptions
	count, size   int
	random, yield bool
	notation      string
}

func newGenerateCommand(a *app) *cobra.Command {
	c := &generateCommand{app: a, notation: string(tree.Term)}
	cmd := &cobra.Command{
		Use:   "generate GRAMMAR",
		Short: "Print trees of a language, cheapest first or at random",
		Long: `Print distinct trees of a grammar or machine, one a line, cheapest first.

A tree costs its size, unless rules say otherwise with @cost. If the language
has fewer trees than are asked for, all of them are printed.`,
		Example: `  treespine generate --count 5 examples/lists.tg
  treespine generate --random --seed 7 --size 40 examples/calls.tg
  treespine generate --rejected examples/nested.tg
  treespine generate --to bracket examples/lists.tg`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case c.count < 0:
				return usageError(cmd, errors.New("--count cannot be negative"))
			case c.size < 1:
				return usageError(cmd, errors.New("--size must be at least 1"))
			case cmd.Flags().Changed("size") && !c.random:
				return usageError(cmd, errors.New("--size applies only with --random"))
			case cmd.Flags().Changed("to") && c.yield:
				return usageError(cmd, errors.New("--yield prints no trees, so --to does not apply to it"))
			case c.Costs && c.Rejected:
				return usageError(cmd, errors.New("a rejected tree has no cost, so --costs does not apply with --rejected"))
			case c.random:
				c.RandomSize = c.size
			}
			return c.run(cmd.Context(), args[0])
		},
	}
	flags := cmd.Flags()
	flags.IntVarP(&c.count, "count", "n", 10, "print at most this `number` of trees")
	flags.BoolVar(&c.random, "random", false, "draw trees at random")
	flags.IntVar(&c.size, "size", 30, "with --random, come as near as possible to this many `nodes`, and never exceed it")
	flags.Uint64Var(&c.Seed, "seed", 0, "the same `number` gives the same random trees and near misses")
	flags.BoolVar(&c.Rejected, "rejected", false, "print near misses: rejected trees that are one change from a member")
	flags.BoolVar(&c.yield, "yield", false, "print each tree's leaves, leaving out ε")
	flags.BoolVar(&c.Costs, "costs", false, "follow each tree by a tab and its cost")
	flags.StringVar(&c.Start, "start", "", "derive from this `nonterminal`")
	choiceFlag(cmd, &c.notation, "to", "the notation to print", wordsOf(printableNotations())...)
	return cmd
}

func (c *generateCommand) run(ctx context.Context, arg string) error {
	l, err := c.language(arg)
	if err != nil || c.count == 0 {
		return err
	}
	if !c.random || c.Costs {
		c.warnOfWeights(l)
		c.warnOfLostCosts(l, l.CostsLostInCore(c.budget(ctx)))
	}
	printed := 0
	for line, err := range c.lines(c.budget(ctx), l) {
		if err != nil {
			return fmt.Errorf("%s: %w", c.name(l.Path), err)
		}
		if _, err := c.out.WriteString(line + "\n"); err != nil {
			return err
		}
		printed++
		if printed == c.count {
			break
		}
	}
	switch {
	case printed > 0:
	case c.Rejected:
		fmt.Fprintf(c.errOut, "%s: no near miss was found\n", c.name(l.Path))
	default:
		fmt.Fprintf(c.errOut, "%s: the language is empty\n", c.name(l.Path))
	}
	return nil
}

// lines yields each tree, or its leaves, as it is printed.
func (c *generateCommand) lines(b *budget.Budget, l *analysis.Language) iter.Seq2[string, error] {
	if !c.yield {
		return l.GenerateText(b, c.GenerateOptions, tree.Notation(c.notation), c.options.Tag)
	}
	return l.GenerateLines(b, c.GenerateOptions, yieldLine)
}

// yieldLine quotes only the words that parse would not read back.
func yieldLine(t *tree.Tree) string {
	words := t.Yield()
	for i, word := range words {
		opensQuote := len(word) > 1 && word[0] == '"'
		if word == "" || opensQuote || strings.ContainsFunc(word, func(r rune) bool { return space.Is(r) || unicode.IsControl(r) }) {
			words[i] = tree.QuoteWord(word)
		}
	}
	return strings.Join(words, " ")
}
