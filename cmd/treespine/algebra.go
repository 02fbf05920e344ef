package main

import (
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/algebra"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/regular"
	"github.com/treespine/treespine/tree/source"
)

func newUnionCommand(a *app) *cobra.Command {
	return binaryCommand(a, &cobra.Command{
		Use:     "union A B",
		Short:   "Print a grammar for the trees of either language",
		Long:    "Print a grammar for the trees of A or B, which may be grammars or machines of any class.",
		Example: "  treespine union examples/lists.tg examples/nested.tg",
	}, func(_ *budget.Budget, g, h *grammar.Grammar) (*grammar.Grammar, error) {
		return algebra.Union(g, h), nil
	})
}

func newIntersectCommand(a *app) *cobra.Command {
	return binaryCommand(a, &cobra.Command{
		Use:   "intersect A B",
		Short: "Print a grammar for the trees of both languages",
		Long: `Print a grammar for the trees of both A and B.

One of them must be regular, and the other regular or linear monadic. A tree
costs the sum of its costs in both; an operand without any @cost adds nothing.`,
		Example: "  treespine intersect old.tg new.tg",
	}, algebra.Intersect)
}

func newSubtractCommand(a *app) *cobra.Command {
	return binaryCommand(a, &cobra.Command{
		Use:   "subtract A B",
		Short: "Print a grammar for the trees of one language that another lacks",
		Long: `Print a grammar for the trees of A that B lacks.

A must be regular or linear monadic, and B regular. Each tree keeps its cost in A.`,
		Example: "  treespine subtract old.tg new.tg | treespine generate --count 10 -",
	}, algebra.Subtract)
}

func newComplementCommand(a *app) *cobra.Command {
	return unaryCommand(a, &cobra.Command{
		Use:   "complement A",
		Short: "Print a grammar for the trees that a regular language lacks",
		Long: `Print a grammar for the trees that the regular language A lacks.

These are the trees over the symbols that A uses or declares with @terminals.
If A has _, a regular expression, * or +, they are taken from all trees.`,
		Example: "  treespine complement examples/lists.tg",
	}, algebra.Complement, "the trees of a complement have none")
}

func newMinimizeCommand(a *app) *cobra.Command {
	return unaryCommand(a, &cobra.Command{
		Use:   "minimize A",
		Short: "Print the minimal deterministic form of a regular language",
		Long: `Print the minimal deterministic bottom-up automaton of the regular language A,
as a grammar with a nonterminal for each state. It can be larger than A.`,
		Example: "  treespine minimize examples/lists.tg",
	}, algebra.Minimize, "a minimal automaton merges states that cost differently")
}

func newSubsetCommand(a *app) *cobra.Command {
	return comparisonCommand(a, &cobra.Command{
		Use:   "subset A B",
		Short: "Tell whether one language has all the trees of another",
		Long: `Print yes if B has every tree of A, or no and a small tree of A that B lacks.

This is decided when A is regular or linear monadic and B is regular. Otherwise
the smallest trees of A are tried, and the answer may be unknown. The status is
0 for yes, 1 for no and 2 for unknown.`,
		Example: "  git show HEAD:lists.tg | treespine subset - lists.tg",
	}, algebra.Subset)
}

func newEqualCommand(a *app) *cobra.Command {
	return comparisonCommand(a, &cobra.Command{
		Use:   "equal A B",
		Short: "Tell whether two languages have the same trees",
		Long: `Print yes if A and B have the same trees, or no and a small tree of just one.

This is decided when both are regular. Otherwise the smallest trees are tried,
and the answer may be unknown. The status is 0 for yes, 1 for no and 2 for unknown.`,
		Example: "  treespine minimize examples/lists.tg | treespine equal examples/lists.tg -",
	}, algebra.Equal)
}

type (
	unaryOperation  func(b *budget.Budget, g *grammar.Grammar) (*grammar.Grammar, error)
	binaryOperation func(b *budget.Budget, g, h *grammar.Grammar) (*grammar.Grammar, error)
	comparison      func(b *budget.Budget, g, h *grammar.Grammar) (*algebra.Difference, error)
)

// unaryCommand makes cmd print the grammar that op makes from one language. That
// has no costs, for the given reason.
func unaryCommand(a *app, cmd *cobra.Command, op unaryOperation, whyNoCosts string) *cobra.Command {
	return languageCommand(a, cmd, 1, func(o *operands) error {
		err := o.print(func() (*grammar.Grammar, error) { return op(o.budget, o.cores[0]) })
		if l := o.languages[0]; err == nil && l.HasCosts() && l.Transducer() == nil {
			a.warnOfLostCosts(l, whyNoCosts)
		}
		return err
	})
}

// binaryCommand makes cmd print the grammar that op makes from two languages.
func binaryCommand(a *app, cmd *cobra.Command, op binaryOperation) *cobra.Command {
	return languageCommand(a, cmd, 2, func(o *operands) error {
		err := o.print(func() (*grammar.Grammar, error) { return op(o.budget, o.cores[0], o.cores[1]) })
		if err == nil {
			o.warnOfCosts(cmd.Name())
		}
		return err
	})
}

// comparisonCommand makes cmd print what op says of two languages.
func comparisonCommand(a *app, cmd *cobra.Command, op comparison) *cobra.Command {
	return languageCommand(a, cmd, 2, func(o *operands) error {
		var d *algebra.Difference
		err := o.compile()
		if err == nil {
			d, err = op(o.budget, o.cores[0], o.cores[1])
		}
		switch {
		case err != nil:
			fmt.Fprintln(a.out, "unknown")
			return o.locate(err)
		case d == nil:
			fmt.Fprintln(a.out, "yes")
			return nil
		}
		fmt.Fprintf(a.out, "no\n%s\n", d.Tree)
		if cmd.Name() == "equal" {
			o.sayWhichAccepts(d)
		}
		return errNo
	})
}

// operands are the languages that a command's arguments name.
type operands struct {
	*app
	budget    *budget.Budget
	languages []*analysis.Language
	cores     []*grammar.Grammar
}

// languageCommand makes cmd load count languages, and then call run.
func languageCommand(a *app, cmd *cobra.Command, count int, run func(*operands) error) *cobra.Command {
	cmd.Args = cobra.ExactArgs(count)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		o := &operands{app: a}
		a.prefetch(args[1:])
		for _, arg := range args {
			l, err := a.language(arg)
			if err != nil {
				return err
			}
			o.languages = append(o.languages, l)
		}
		a.warnOfOutputs(cmd.Name(), o.languages)
		o.budget = a.budget(cmd.Context())
		return run(o)
	}
	return cmd
}

// prefetch loads files on other cores, for a.language to find them done.
func (a *app) prefetch(args []string) {
	for _, arg := range args {
		if info, err := os.Stat(arg); err == nil && info.Mode().IsRegular() && arg != "-" && arg != "/dev/stdin" {
			go a.snapshot().Language(a.absolute(arg)) //nolint:errcheck // a.language gets the same error
		}
	}
}

// compile finds the grammar of each language.
func (o *operands) compile() error {
	for _, l := range o.languages {
		core, err := l.Core(o.budget)
		if err != nil {
			return fmt.Errorf("%s: %w", o.name(l.Path), err)
		}
		o.cores = append(o.cores, core)
	}
	return nil
}

func (o *operands) print(result func() (*grammar.Grammar, error)) error {
	if err := o.compile(); err != nil {
		return err
	}
	g, err := result()
	if err != nil {
		return o.locate(err)
	}
	_, err = o.out.WriteString(g.String())
	return err
}

// warnOfCosts says where a result's costs are not what the files seem to say.
func (o *operands) warnOfCosts(command string) {
	counted := slices.Compact(slices.Clone(o.languages))
	if command == "subtract" {
		counted = counted[:1]
	}
	for _, l := range counted {
		o.warnOfWeights(l)
		o.warnOfLostCosts(l, l.CostsLostInCore(o.budget))
	}
}

// locate puts the place of the rule that an error blames before its message.
func (o *operands) locate(err error) error {
	blamed, ok := errors.AsType[*regular.RuleError](err)
	if !ok {
		return err
	}
	hasRule := func(g *grammar.Grammar) bool { return slices.Contains(g.Rules, blamed.Rule) }
	l := o.languages[slices.IndexFunc(o.cores, hasRule)]
	if l.Machine != nil {
		return fmt.Errorf("%s: in the grammar of this %s, %w", o.name(l.Path), l.Grammar.Kind, err)
	}
	at := l.Lines().Position(blamed.Rule.Span.Start, source.Characters)
	return fmt.Errorf("%s:%d:%d: %w", o.name(l.Path), at.Line+1, at.Column+1, err)
}

func (o *operands) sayWhichAccepts(d *algebra.Difference) {
	accepts, rejects := o.languages[0], o.languages[1]
	if !d.InFirst {
		accepts, rejects = rejects, accepts
	}
	fmt.Fprintf(o.errOut, "%s accepts this tree, and %s rejects it\n", o.name(accepts.Path), o.name(rejects.Path))
}
