package grammar_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree/source"
)

// What a term can derive, with one rule singled out.
const (
	nothing = iota
	someTree
	treeByTheRule
)

// isUseful decides from the definition whether a derivation of a tree uses the
// rule, by iterating a table of every nonterminal on every tuple of arguments.
func isUseful(g *grammar.Grammar, rule *grammar.Rule) bool {
	type call struct {
		name string
		args [3]int
	}
	table := map[call]int{}
	var value func(r *grammar.Rule, t *grammar.Term, env [3]int) int
	value = func(r *grammar.Rule, t *grammar.Term, env [3]int) int {
		least, most := someTree, nothing
		var args [8]int
		for i, a := range t.Args {
			args[i] = value(r, a, env)
			least, most = min(least, args[i]), max(most, args[i])
		}
		switch t.Op {
		case grammar.Parameter:
			return env[slices.IndexFunc(r.Left.Args, func(p *grammar.Term) bool { return p.Name == t.Name })]
		case grammar.Nonterminal:
			return table[call{t.Name, [3]int(args[:3])}]
		case grammar.Choice:
			return most
		case grammar.Star, grammar.Optional:
			least = someTree
		}
		return least * max(most, someTree)
	}
	for changed := true; changed; {
		changed = false
		for _, r := range g.Rules {
			for i := range []int{1, 3, 9, 27}[len(r.Left.Args)] {
				c := call{r.Left.Name, [3]int{i % 3, i / 3 % 3, i / 9}}
				v := value(r, r.Right, c.args)
				if r == rule && v != nothing {
					v = treeByTheRule
				}
				if v > table[c] {
					table[c], changed = v, true
				}
			}
		}
	}
	return table[call{name: g.Start[0].Name}] == treeByTheRule
}

func TestTrimAgreesWithTheDefinition(t *testing.T) {
	for seed := range 1000 {
		g := randomGrammar(seed)
		// Without their first rules, many nonterminals derive nothing.
		g.Rules = slices.Delete(g.Rules, seed%len(g.Rules), seed%len(g.Rules)+1)
		var want []*grammar.Rule
		for _, r := range g.Rules {
			if isUseful(g, r) && !slices.ContainsFunc(want, func(o *grammar.Rule) bool {
				return o.String() == r.String()
			}) {
				want = append(want, r)
			}
		}
		if got := grammar.Trim(g).Rules; !slices.Equal(got, want) {
			t.Fatalf("seed %d:\n%sgot  %v\nwant %v", seed, g, got, want)
		}
	}
}

func TestTrimKeepsTheCheapestDuplicate(t *testing.T) {
	g := parse(t, "S -> A(a)\nA(x) -> f(x) @cost 3\nA(y) -> \"f\"(y) @cost 2 | f(y) @cost 2")
	if got := grammar.Trim(g).Rules; !slices.Equal(got, []*grammar.Rule{g.Rules[0], g.Rules[2]}) {
		t.Errorf("got %v", got)
	}
}

func TestSurveyThatExplodesDoesNotGuess(t *testing.T) {
	// Rotating the arguments and spoiling one reaches every set of them.
	var xs []string
	for i := range 30 {
		xs = append(xs, fmt.Sprint("x", i))
	}
	rest := strings.Join(xs[1:], ", ")
	text := fmt.Sprintf("@allow nonmonadic\nS -> A(a%s)\nA(x0, %s) -> A(%[2]s, x0) | A(%[2]s, L) | a\nL -> L",
		strings.Repeat(", a", 29), rest)
	if ds := diagnose(text); len(ds) != 1 || ds[0].Code != source.Limit {
		t.Errorf("got %v", ds)
	}
}
