package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/ambiguity"
	"github.com/treespine/treespine/tree/source"
)

func newUnambiguousCommand(a *app) *cobra.Command {
	var limit int
	cmd := &cobra.Command{
		Use:   "unambiguous GRAMMAR",
		Short: "Tell whether each tree has just one derivation",
		Long: `Print yes if no tree has two derivations, or two accepting runs of an automaton.
Otherwise print no, a smallest such tree, and both, with a * where they differ.

This is decided for regular grammars and finite automata. Otherwise the smallest
trees are tried, and the answer may be unknown. The status is 0 for yes, 1 for no
and 2 for unknown.`,
		Example: "  treespine unambiguous examples/lists.tg",
		Args:    cobra.ExactArgs(1),
	}
	cmd.Flags().IntVar(&limit, "limit", 20, "show at most this `number` of steps of each derivation")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if limit < 1 {
			return errors.New("--limit takes a number above 0")
		}
		l, err := a.language(args[0])
		if err != nil {
			return err
		}
		w, err := ambiguity.Find(a.budget(cmd.Context()), l.Grammar, l.Machine)
		switch {
		case err != nil:
			fmt.Fprintln(a.out, "unknown")
			return fmt.Errorf("%s: %w", a.name(l.Path), err)
		case w == nil:
			fmt.Fprintln(a.out, "yes")
			return nil
		}
		p := &witnessPrinter{app: a, language: l, witness: w, limit: limit}
		p.print()
		return errNo
	}
	return cmd
}

// A witnessPrinter shows a tree with two derivations.
type witnessPrinter struct {
	*app
	language *analysis.Language
	witness  *ambiguity.Witness
	limit    int
}

// subtreeWidth is the most characters of the subtree that a step derives.
const subtreeWidth = 32

func (p *witnessPrinter) print() {
	w := p.witness
	fmt.Fprintln(p.out, "no")
	if w.Tree == nil {
		fmt.Fprintf(p.errOut, "treespine: the smallest such tree has more than %d nodes, so it is not shown\n", ambiguity.MaxNodes)
		return
	}
	fmt.Fprintln(p.out, w.Tree)
	noun := "derivation"
	if p.language.Machine != nil {
		noun = "run"
	}
	first, firstOmitted := p.rows(w.Derivations[0], sharedSteps(w))
	second, secondOmitted := p.rows(w.Derivations[1], sharedSteps(w))
	widths := columnWidths(slices.Concat(first, second))
	p.printSection("first "+noun, first, widths, firstOmitted)
	p.printSection("second "+noun, second, widths, secondOmitted)
}

// sharedSteps counts, for each node, the steps that the two derivations take there
// before they differ.
func sharedSteps(w *ambiguity.Witness) []int {
	var rules [2][][]*grammar.Rule
	for side, steps := range w.Derivations {
		rules[side] = make([][]*grammar.Rule, w.Tree.Len())
		for _, s := range steps {
			rules[side][s.Node] = append(rules[side][s.Node], s.Rule)
		}
	}
	shared := make([]int, w.Tree.Len())
	for n, first := range rules[0] {
		second := rules[1][n]
		for shared[n] < min(len(first), len(second)) && first[shared[n]] == second[shared[n]] {
			shared[n]++
		}
	}
	return shared
}

// rows returns a row for each step that is shown, and a count of the rest. If either
// derivation is too long, only the steps that differ are shown. It uses up shared.
func (p *witnessPrinter) rows(steps []ambiguity.Step, shared []int) (rows [][]string, omitted int) {
	both := p.witness.Derivations
	isLong := max(len(both[0]), len(both[1])) > p.limit
	for _, s := range steps {
		differs := shared[s.Node] <= 0
		shared[s.Node]--
		if len(rows) == p.limit || isLong && !differs {
			omitted++
			continue
		}
		mark := " "
		if differs {
			mark = "*"
		}
		rule, _ := p.language.Source(s.Rule)
		subtree := p.witness.Tree.Brief(s.Node, subtreeWidth)
		rows = append(rows, []string{fmt.Sprintf("%s node %d", mark, s.Node), subtree, p.place(s.Rule), rule})
	}
	return rows, omitted
}

// place returns where a rule is written, as an editor can follow it.
func (p *witnessPrinter) place(r *grammar.Rule) string {
	at := p.language.Lines().Position(r.Span.Start, source.Characters)
	return fmt.Sprintf("%s:%d:%d", p.name(p.language.Path), at.Line+1, at.Column+1)
}
