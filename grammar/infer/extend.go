package infer

import (
	"errors"
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/operand"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A grammar is widened in rounds, one rejected tree at a time. A round indexes the
// rules (extend_rules.go), finds the cheapest changes that fit the tree to them
// (extend_cost.go, extend_row.go), and makes those in the text (extend_edit.go,
// extend_write.go). Every change only adds trees.

// A Goal is a tree that a nonterminal is to derive.
type Goal struct {
	Tree  *tree.Tree
	Start string // empty for the grammar's own
}

const extendTask = "widening the grammar"

// Extend returns the text of a grammar file, widened just enough to accept the
// goals: by an option, an optional child or member, a repeat, or a rule for a new
// label. It accepts all that it did, and keeps its comments, names and layout.
// The limit on nesting is that of grammar.ParseLimited.
func Extend(b *budget.Budget, text string, maxNesting int, goals []Goal) (string, error) {
	x := &extension{budget: b, maxNesting: maxNesting}
	err := x.load(text)
	if err != nil {
		return "", err
	}
	if x.g.Kind != grammar.TreeGrammar {
		return "", fmt.Errorf("only a grammar can be widened, and this is a %s", x.g.Kind)
	}
	for i, goal := range goals {
		err = operand.Tree(goal.Tree)
		if err != nil {
			return "", fmt.Errorf("tree %d: %w", i+1, err)
		}
		err = x.reach(goal)
		if err != nil {
			return "", err
		}
	}
	if x.text == text {
		return text, nil
	}
	err = x.declareTerminals()
	if err != nil {
		return "", err
	}
	// A file in the standard layout stays in it.
	formatted, _ := grammar.Format(text, maxNesting)
	if formatted == text {
		return grammar.Format(x.text, maxNesting)
	}
	return x.text, nil
}

// An extension is a grammar file that is being widened.
type extension struct {
	budget     *budget.Budget
	maxNesting int

	text        string
	g           *grammar.Grammar
	recognizer  *recognize.Recognizer
	hasNewRules bool
	matchers    map[string]func(string) bool // of the regular expressions, for all rounds
}

func firstError(ds []source.Diagnostic) *source.Diagnostic {
	i := slices.IndexFunc(ds, func(d source.Diagnostic) bool { return d.Severity == source.Error })
	if i < 0 {
		return nil
	}
	return &ds[i]
}

func (x *extension) load(text string) error {
	if !x.budget.Spend(len(text) / 4) {
		return x.budget.Err(extendTask)
	}
	g, ds := grammar.ParseLimited(text, x.maxNesting)
	problem := firstError(ds)
	switch {
	case problem != nil && x.g == nil:
		return errors.New(problem.Message)
	case problem != nil:
		return fmt.Errorf("widened, the grammar would have an error: %s", problem.Message)
	}
	x.text = text
	x.g = g
	x.recognizer = recognize.Compile(g)
	return nil
}

// reach widens the grammar until it accepts a goal.
func (x *extension) reach(goal Goal) error {
	for {
		accepted, err := x.recognizer.Match(x.budget, goal.Tree, goal.Start)
		if err != nil || accepted {
			return err
		}
		f := newFitting(x, goal.Tree)
		edits, err := f.edits(goal.Start)
		if err != nil {
			return err
		}
		if len(edits) == 0 {
			return fmt.Errorf("found no way to widen the grammar for %s", goal.Tree.Brief(tree.Root, 60))
		}
		err = x.load(source.Apply(x.text, edits))
		if err != nil {
			return err
		}
	}
}

// declareTerminals adds what the new parts need to @terminals, and fails if they
// break a @require.
func (x *extension) declareTerminals() error {
	for {
		problem := firstError(grammar.Check(x.g, ""))
		if problem == nil {
			return nil
		}
		symbols := x.undeclared()
		if len(symbols) == 0 {
			return fmt.Errorf("widened, the grammar would have an error: %s", problem.Message)
		}
		err := x.load(source.Apply(x.text, grammar.AddDirective(x.g, x.text, "terminals", symbols...)))
		if err != nil {
			return err
		}
	}
}

// undeclared returns the symbols that the rules use and @terminals lacks.
func (x *extension) undeclared() (symbols []string) {
	isWrong := map[source.Span]bool{}
	for _, d := range grammar.Check(x.g, "") {
		isWrong[d.Span] = isWrong[d.Span] || d.Code == source.UnknownTerminal || d.Code == source.RankMismatch
	}
	for t := range x.g.Names() {
		if t.Op != grammar.Terminal || !isWrong[t.NameSpan] {
			continue
		}
		symbol := grammar.Symbol{Name: t.Name, Rank: fewestChildren(t.Args)}.String()
		if !slices.Contains(symbols, symbol) {
			symbols = append(symbols, symbol)
		}
	}
	return symbols
}

func fewestChildren(row []*grammar.Term) (count int) {
	for _, t := range row {
		switch t.Op {
		case grammar.Star, grammar.Optional:
		case grammar.Plus, grammar.Sequence:
			count += fewestChildren(t.Args)
		case grammar.Choice:
			fewest := fewestChildren(t.Args[:1])
			for i := 1; i < len(t.Args); i++ {
				fewest = min(fewest, fewestChildren(t.Args[i:i+1]))
			}
			count += fewest
		default:
			count++
		}
	}
	return count
}
