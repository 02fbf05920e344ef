package grammar_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/automaton"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/generate"
	"github.com/treespine/treespine/grammar/normal"
	"github.com/treespine/treespine/grammar/refactor"
	"github.com/treespine/treespine/internal/machines"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

// An operation asks one question of a tree grammar or a loaded machine, and
// returns the answer as text.
type operation func(b *budget.Budget, g *grammar.Grammar, m grammar.Machine) (string, error)

func answer[T any](result T, err error) (string, error) { return fmt.Sprint(result), err }

func firstTrees(trees generate.Trees) (string, error) {
	var lines []string
	for t, err := range trees {
		if err != nil {
			return "", err
		}
		lines = append(lines, t.String())
		if len(lines) == 4 {
			break
		}
	}
	return strings.Join(lines, "\n"), nil
}

// titles stands for the answer of a refactoring, which offers less or nothing
// when its budget runs out.
func titles(b *budget.Budget, changes ...*refactor.Change) (string, error) {
	var lines []string
	for _, c := range changes {
		if c != nil {
			lines = append(lines, c.Title)
		}
	}
	return strings.Join(lines, "\n"), b.Err("refactoring")
}

func lastRule(g *grammar.Grammar) *grammar.Rule { return g.Rules[len(g.Rules)-1] }

var grammarOperations = map[string]func(b *budget.Budget, g *grammar.Grammar) (string, error){
	"cheapest": func(b *budget.Budget, g *grammar.Grammar) (string, error) {
		return firstTrees(generate.Cheapest(b, g, ""))
	},
	"random": func(b *budget.Budget, g *grammar.Grammar) (string, error) {
		return firstTrees(generate.Random(b, g, "", 1, 12))
	},
	"rejected": func(b *budget.Budget, g *grammar.Grammar) (string, error) {
		isSmall := func(t *tree.Tree) (bool, error) { return t.Len() < 3, nil }
		return firstTrees(generate.Rejected(b, g, generate.Cheapest(b, g, ""), isSmall, 1))
	},
	"example": func(b *budget.Budget, g *grammar.Grammar) (string, error) {
		return answer(generate.RuleExample(b, g, lastRule(g)))
	},
	"empty":  func(b *budget.Budget, g *grammar.Grammar) (string, error) { return answer(generate.Empty(b, g)) },
	"finite": func(b *budget.Budget, g *grammar.Grammar) (string, error) { return answer(generate.Finite(b, g)) },
	"deterministic": func(b *budget.Budget, g *grammar.Grammar) (string, error) {
		return answer(g.IsWithin(b, grammar.Deterministic))
	},
	"trim":     func(b *budget.Budget, g *grammar.Grammar) (string, error) { return answer(grammar.TrimWithin(b, g)) },
	"chomsky":  func(b *budget.Budget, g *grammar.Grammar) (string, error) { return answer(normal.Chomsky(b, g)) },
	"greibach": func(b *budget.Budget, g *grammar.Grammar) (string, error) { return answer(normal.Greibach(b, g)) },
	"marking":  func(b *budget.Budget, g *grammar.Grammar) (string, error) { return answer(normal.Marking(b, g)) },
	"spines":   func(b *budget.Budget, g *grammar.Grammar) (string, error) { return answer(normal.Spines(b, g)) },
	"rule to form": func(b *budget.Budget, g *grammar.Grammar) (string, error) {
		return titles(b, refactor.RuleToForm(b, g, lastRule(g), grammar.Greibach))
	},
	"to form": func(b *budget.Budget, g *grammar.Grammar) (string, error) {
		change, err := refactor.ToForm(b, g, grammar.Chomsky)
		return answer(change != nil, err)
	},
	"inline": func(b *budget.Budget, g *grammar.Grammar) (string, error) {
		return titles(b, refactor.Inline(b, g, lastRule(g).Left.Name))
	},
	"mend": func(b *budget.Budget, g *grammar.Grammar) (string, error) {
		return titles(b, refactor.Mend(b, g, lastRule(g), grammar.Monadic)...)
	},
}

// operationsFor returns the conversions, and what else can be asked of a
// machine or of a tree grammar.
func operationsFor(isMachine bool) map[string]operation {
	all := map[string]operation{}
	for _, c := range machines.Conversions() {
		for _, deterministic := range []bool{false, true} {
			all[fmt.Sprint("to ", c.Name, ", ",
				deterministic)] = func(b *budget.Budget, g *grammar.Grammar, m grammar.Machine) (string, error) {
				return c.Convert(b, machines.Language{Grammar: g, Machine: m}, deterministic)
			}
		}
	}
	if !isMachine {
		for name, op := range grammarOperations {
			all[name] = func(b *budget.Budget, g *grammar.Grammar, _ grammar.Machine) (string, error) { return op(b, g) }
		}
		return all
	}
	for _, term := range []string{"a", "g(h(b))", "f(g(a), b)"} {
		all["run on "+term] = func(b *budget.Budget, _ *grammar.Grammar, m grammar.Machine) (string, error) {
			run, err := m.Run(b, oracle.MustTree(term))
			return answer(err == nil && run.Accepted, err)
		}
	}
	return all
}

// checkBudgets runs every operation with a cancelled context and with small
// budgets. Each must be refused for that reason, or end as with a large budget.
func checkBudgets(t *testing.T, name, text string) {
	t.Helper()
	const large = 200_000
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	g := oracle.MustGrammar(text)
	m, _ := machines.Load(g, "")
	for task, op := range operationsFor(m != nil) {
		// The large budget comes last, so that no core is kept from it.
		budgets := []*budget.Budget{budget.New(cancelled, 0)}
		for _, limit := range []int64{1, 300, 2000, 10_000, large} {
			budgets = append(budgets, budget.New(t.Context(), limit))
		}
		var endings []string
		for _, b := range budgets {
			result, err := op(b, g, m)
			if overspent := b.Spent() - b.Limit(); overspent > int64(10_000+300*len(text)) {
				t.Errorf("%s: %s goes on for %d steps past a limit of %d", name, task, overspent, b.Limit())
			}
			var exceeded *budget.Exceeded
			switch {
			case errors.Is(err, context.Canceled), errors.As(err, &exceeded):
			case err != nil:
				endings = append(endings, err.Error())
			default:
				endings = append(endings, result)
			}
		}
		if spent := budgets[0].Spent(); spent > int64(10_000+300*len(text)) {
			t.Errorf("%s: %s takes %d steps when it is cancelled", name, task, spent)
		}
		if len(slices.Compact(endings)) > 1 {
			t.Errorf("%s: %s depends on the budget: %.300q", name, task, endings)
		}
	}
}

func TestBudgetsOnRandomGrammarsAndMachines(t *testing.T) {
	for seed := range 24 {
		g := oracle.Grammar(oracle.Rand(seed), oracle.Class{MaxRank: seed % 3, Copying: seed%2 == 0, Patterns: seed%4 == 1})
		checkBudgets(t, fmt.Sprint("seed ", seed), g.String())
		models := []automaton.Target{
			automaton.Pushdown,
			automaton.Graded,
			automaton.Walking,
			automaton.BottomUp,
			automaton.TopDown,
		}
		model := automaton.Pushdown
		if seed%3 == 0 {
			model = models[seed/3%len(models)]
		}
		if converted, err := automaton.Convert(nil, g, nil, model, false); err == nil {
			checkBudgets(t, fmt.Sprint("seed ", seed, " as ", model), converted.String())
		}
	}
}

// lines repeats a format, whose arguments are a number and the next.
func lines(count int, format string) string {
	var b strings.Builder
	for i := range count {
		fmt.Fprintf(&b, format, i, i+1)
	}
	return b.String()
}

func TestBudgetsOnWhatBlowsUp(t *testing.T) {
	rotated := lines(11, "x%[2]d, ") + "x0"
	parameters := lines(11, "x%[1]d, ") + "x11"
	for name, text := range map[string]string{
		"endless labels":    "S -> A(f)\nA(x) -> S | b(x, _)",
		"doubling trees":    lines(80, "A%d -> f(A%d, A%[2]d)\n") + "A80 -> a",
		"doubling contexts": "S -> A0(a)\n" + lines(80, "A%d(x) -> A%d(A%[2]d(x))\n") + "A80(x) -> g(x) | x",
		"nested choices": "S -> " + strings.Repeat("A(", 60) + "a" + strings.Repeat(")", 60) +
			"\nA(x) -> g(x) | h(x)",
		"optional children": "S -> f(" + strings.Repeat("a?, ", 60) + "b)",
		"many parameter places": "S -> A(a)\nA(x) -> f((" + strings.Repeat("x | ", 300) + "x)" + strings.Repeat(", b",
			300) + ")",
		"costly unit rules": lines(40, "A%d -> A%d @cost 2 | B%[1]d @cost 0\nB%[1]d -> A%[2]d @cost 1\n") + "A40 -> a",
		"large regexps":     "S -> /(a?){1000}b/ | /([ab]?){500}c/(S) | /(a|b)*a(a|b){200}/",
		"many regexps":      "S -> a" + lines(150, " | /w%d-[a-z]+%d/"),
		"many subsets":      "S -> g(S) | h(S) | g(A0)\n" + lines(25, "A%d -> g(A%d) | h(A%[2]d)\n") + "A25 -> a",
		"many instances": fmt.Sprintf("S -> A(%sDead)\nDead -> Dead\nA(%s) -> f(%[2]s) | A(%s) | A(%sa)",
			strings.Repeat("Dead, ", 11), parameters, rotated, lines(11, "x%[1]d, ")),
		"counting ε-rules": "@kind pushdown automaton\n@start q Z\nq(x, Z) -> p(x, [A0 Z])\np(a, Z) -> a\n" +
			lines(60, "p(x, A%d) -> p(x, [A%d A%[2]d])\n") + "p(x, A60) -> p(x, [])",
		"a long graded word": "@kind graded automaton\n@start q Z\n@final q\nq(f, Z) -> q([" + strings.Repeat("Z ",
			40) + "])\n" +
			"q(a, Z) -> q([]) | p([])\np(a, Z) -> q([]) | p([])",
		"a wide walker": "@kind walking automaton\n@terminals f/40 a/0 b/0\n@start q\n@final done\n" +
			"q(f) -> q(1) | q(2)\nq(a) -> p(up)\nq(b) -> q(up)\np(f) -> done(stay)",
	} {
		checkBudgets(t, name, text)
	}
}
