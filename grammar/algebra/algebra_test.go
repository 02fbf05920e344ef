package algebra

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/regular"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

func parse(t testing.TB, text string) *grammar.Grammar {
	t.Helper()
	g, ds := grammar.Parse(text)
	for _, d := range append(ds, grammar.Check(g, text)...) {
		if d.Severity == source.Error {
			t.Fatalf("%s, in\n%s", d.Message, text)
		}
	}
	return g
}

func steps(limit int64) *budget.Budget { return budget.New(context.Background(), limit) }

// variant returns g with a rule or two swapped for those of another grammar,
// so that the two languages overlap without being equal.
func variant(rng *rand.Rand, g *grammar.Grammar, class oracle.Class) *grammar.Grammar {
	h := oracle.Grammar(rng, class)
	if g.Is(grammar.Regular) && class.MaxRank == 0 {
		rules := slices.Clone(g.Rules)
		for range 1 + rng.IntN(2) {
			rules[rng.IntN(len(rules))] = h.Rules[rng.IntN(len(h.Rules))]
		}
		h.Rules = rules
	}
	return h
}

// covering returns a regular grammar with a fair share of all trees over the
// oracle's symbols: of the transitions on two states, one in so many is missing.
func covering(rng *rand.Rand, missing int) *grammar.Grammar {
	a := &regular.Automaton{States: []string{"P", "Q"}, Final: []regular.State{0}}
	for _, s := range oracle.Symbols {
		for bits := range 1 << s.Rank {
			from := make([]regular.State, s.Rank)
			for i := range from {
				from[i] = regular.State(bits >> i & 1)
			}
			for to := range regular.State(2) {
				if rng.IntN(missing) > 0 {
					a.Transitions = append(a.Transitions, regular.Transition{Label: s.Name, From: from, To: to})
				}
			}
		}
	}
	return a.Grammar()
}

// eachPair runs check on random pairs of a linear monadic and a regular grammar.
func eachPair(t *testing.T, count int, check func(t *testing.T, rng *rand.Rand, g, h *grammar.Grammar)) {
	for _, class := range []oracle.Class{{}, {Patterns: true}, {MaxRank: 1}, {MaxRank: 1, Patterns: true}} {
		t.Run(fmt.Sprintf("%+v", class), func(t *testing.T) {
			for seed := range count {
				rng := oracle.Rand(seed)
				g := oracle.Grammar(rng, class)
				h := variant(rng, g, oracle.Class{Patterns: class.Patterns})
				if seed%3 == 0 || class.MaxRank > 0 && seed%3 == 1 {
					h = covering(rng, 2+rng.IntN(4))
				}
				check(t, rng, g, h)
			}
		})
	}
}

// checkResult reads a result back, and holds it to the verdicts wanted on its
// own trees and on those of the operands.
func checkResult(t *testing.T, rng *rand.Rand, name string, result *grammar.Grammar, err error, want func(*tree.Tree) bool, operands ...*grammar.Grammar) {
	t.Helper()
	if err != nil {
		t.Fatalf("%s of\n%v\nfails: %v", name, operands, err)
	}
	back := parse(t, result.String())
	if !back.Is(grammar.Linear) || !back.Is(grammar.Monadic) {
		t.Fatalf("%s of\n%v\nis not linear and monadic:\n%v", name, operands, back)
	}
	for _, g := range append(operands, back) {
		for _, sample := range oracle.Samples(rng, g, 6) {
			if got := oracle.Member(back, sample); got != want(sample) {
				t.Fatalf("%s of\n%v\ngives %v on %v:\n%v", name, operands, got, sample, back)
			}
		}
	}
}

func TestBinaryOperationsAgreeWithOracle(t *testing.T) {
	eachPair(t, 30, func(t *testing.T, rng *rand.Rand, g, h *grammar.Grammar) {
		checkResult(t, rng, "union", Union(h, g), nil, func(s *tree.Tree) bool { return oracle.Member(g, s) || oracle.Member(h, s) }, g, h)
		both, err := Intersect(steps(0), h, g)
		checkResult(t, rng, "intersection", both, err, func(s *tree.Tree) bool { return oracle.Member(g, s) && oracle.Member(h, s) }, g, h)
		rest, err := Subtract(steps(0), g, h)
		checkResult(t, rng, "difference", rest, err, func(s *tree.Tree) bool { return oracle.Member(g, s) && !oracle.Member(h, s) }, g, h)
	})
}

// isOver reports whether t has only the given symbols. Nil stands for all.
func isOver(symbols []grammar.Symbol, t *tree.Tree) bool {
	for n := range tree.Node(t.Len()) {
		if symbols != nil && !slices.Contains(symbols, grammar.Symbol{Name: t.Label(n), Rank: t.Rank(n)}) {
			return false
		}
	}
	return true
}

func TestUnaryOperationsAgreeWithOracle(t *testing.T) {
	for seed := range 60 {
		rng := oracle.Rand(seed)
		g := oracle.Grammar(rng, oracle.Class{Patterns: seed%2 == 1})
		least, err := Minimize(steps(0), g)
		checkResult(t, rng, "minimization", least, err, func(s *tree.Tree) bool { return oracle.Member(g, s) }, g)
		rest, err := Complement(steps(0), g)
		checkResult(t, rng, "complement", rest, err, func(s *tree.Tree) bool { return isOver(rest.Terminals, s) && !oracle.Member(g, s) }, g)
	}
}

func nonterminals(g *grammar.Grammar) int {
	names := map[string]bool{}
	for _, r := range g.Rules {
		names[r.Left.Name] = true
	}
	return len(names)
}

// The minimal automaton depends on the language alone.
func TestMinimizeIsCanonical(t *testing.T) {
	eachPair(t, 40, func(t *testing.T, _ *rand.Rand, g, h *grammar.Grammar) {
		if !g.Is(grammar.Regular) {
			return
		}
		both, err1 := Intersect(nil, g, h)
		rest, err2 := Subtract(nil, g, h)
		want, err3 := Minimize(nil, g)
		got, err4 := Minimize(nil, Union(both, rest))
		if err := errors.Join(err1, err2, err3, err4); err != nil || nonterminals(got) != nonterminals(want) {
			t.Fatalf("one language has two minimal grammars, or %v:\n%v\n%v", err, got, want)
		}
	})
}

func TestResultsAreReadable(t *testing.T) {
	const calls = "Call -> call(Name, Arg*)\nArg -> Name | quote(_) | /[0-9]+/\nName -> /[x-z]+/\n"
	unary := func(op func(*budget.Budget, *grammar.Grammar) (*grammar.Grammar, error)) operation {
		return func(b *budget.Budget, g, _ *grammar.Grammar) (*grammar.Grammar, error) { return op(b, g) }
	}
	for _, c := range []struct {
		op         operation
		g, h, want string
	}{
		{Intersect, calls, "Call -> _", calls},
		{Intersect, "S -> f(a?, b?, c?, d?, (e, g)+)", "S -> _", "S -> f(a?, b?, c?, d?, (e, g)+)"},
		{Subtract, "S -> f(a*)", "S -> f", "S -> f(a+)"},
		{Subtract, "S -> /[a-z]+/", "S -> /[a-z]*x/", "S -> /(x*[a-wyz])+/"},
		{Subtract, calls, calls, "@allow unproductive Empty -> Empty"},
		{Intersect, "S -> A(e) A(x) -> a(A(b(x))) | x", "S -> a(a(S)) | B B -> e | b(B)", "S -> A_S(e) A_S(x) -> x | a(A(b(x))) A(x) -> a(A_S(b(x)))"},
		{unary(Minimize), "S -> z | s(T) T -> z | s(S)", "S -> z", "S_T -> z | s(S_T)"},
		{unary(Complement), "@terminals z/0 s/1\nEven -> z | s(s(Even))", "S -> z", "@terminals z/0 s/1 Even_s -> s(Even) Even -> z | s(Even_s)"},
		{unary(Minimize), "@terminals z/0 s/1\nS -> z", "S -> z", "@terminals z/0 s/1 S -> z"},
		{Subtract, "S -> f(a?)", "@terminals f/2 a/0\nS -> f(a, a)", "@terminals f/2 a/0 f/0 f/1 S -> f(a?)"},
		{unary(Complement), "S -> _", "S -> z", "@allow unproductive Empty -> Empty"},
	} {
		got, err := c.op(nil, parse(t, c.g), parse(t, c.h))
		if err != nil || !slices.Equal(strings.Fields(got.String()), strings.Fields(c.want)) {
			t.Errorf("from\n%s\nand\n%s\ngot %v\n%v\nwant\n%s", c.g, c.h, err, got, c.want)
		}
	}
}

type operation func(b *budget.Budget, g, h *grammar.Grammar) (*grammar.Grammar, error)

func TestRefusalsNameTheRule(t *testing.T) {
	regularG := parse(t, "S -> a")
	monadic := parse(t, "S -> A(a) A(x) -> g(A(h(x))) | x")
	for _, c := range []struct {
		op   operation
		g, h *grammar.Grammar
		want string
	}{
		{Intersect, monadic, monadic, "the rule A(x) -> g(A(h(x))) has a parameter, so neither language is regular"},
		{Intersect, regularG, parse(t, "S -> A(a) A(x) -> f(x, x) | A(g(x))"), "the rule A(x) -> f(x, x) copies its parameter"},
		{Subtract, regularG, monadic, "the rule A(x) -> g(A(h(x))) has a parameter, and only a regular language can be subtracted"},
		{Subtract, parse(t, "S -> A(a, a) A(x, y) -> f(x, y) | A(g(x), g(y))"), regularG, "the rule A(x, y) -> f(x, y) has more than one parameter"},
	} {
		if _, err := c.op(nil, c.g, c.h); err == nil || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("got %v; want %s", err, c.want)
		}
	}
}
