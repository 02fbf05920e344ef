package automaton_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/automaton"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

type construction struct {
	to            automaton.Target
	deterministic bool
	kind          grammar.Kind
	promises      grammar.Property
}

var constructions = []construction{
	{automaton.TreeGrammar, false, grammar.TreeGrammar, ""},
	{automaton.BottomUp, false, grammar.BottomUpAutomaton, ""},
	{automaton.BottomUp, true, grammar.BottomUpAutomaton, grammar.Deterministic},
	{automaton.TopDown, false, grammar.TopDownAutomaton, ""},
	{automaton.TopDown, true, grammar.TopDownAutomaton, grammar.Deterministic},
	{automaton.Graded, false, grammar.GradedAutomaton, ""},
	{automaton.Graded, true, grammar.GradedAutomaton, grammar.Deterministic},
	{automaton.Walking, false, grammar.WalkingAutomaton, "restricted"},
	{automaton.Pushdown, false, grammar.PushdownAutomaton, ""},
	{automaton.Pushdown, true, grammar.PushdownAutomaton, grammar.Deterministic},
	{automaton.RealTime, false, grammar.PushdownAutomaton, grammar.RealTime},
}

func (l *language) convert(to automaton.Target, deterministic bool) (*grammar.Grammar, error) {
	return automaton.Convert(budget.New(context.Background(), 400_000), l.g, l.machine, to, deterministic)
}

func (l *language) is(p grammar.Property) bool {
	if l.machine == nil {
		return l.g.Is(p)
	}
	return l.machine.Describe().Properties[p]
}

func (l *language) linearMonadic() bool { return l.is(grammar.Linear) && l.is(grammar.Monadic) }

// exists reports whether the construction is promised for such a source.
func (c construction) exists(l *language) bool {
	switch {
	case c.to == automaton.TopDown && c.deterministic, l.machine == nil && strings.ContainsAny(l.text, "_/*+"):
		return false
	case c.to == automaton.TreeGrammar, c.to == automaton.Pushdown && !c.deterministic:
		return true
	case c.to == automaton.RealTime:
		return l.linearMonadic()
	}
	return l.is(grammar.Regular)
}

// checkConstructions returns how many of them applied.
func checkConstructions(t *testing.T, l *language, trees []*tree.Tree) (applied int) {
	for _, c := range constructions {
		g, err := l.convert(c.to, c.deterministic)
		if exceeded := new(budget.Exceeded); errors.As(err, &exceeded) ||
			err != nil && !c.exists(l) && strings.Contains(err.Error(), "->") {
			continue
		} else if err != nil {
			t.Fatalf("%s\nto %v: %v", l.text, c, err)
		}
		out := load(t, g.String())
		if out.g.Kind != c.kind || c.promises != "" && !out.is(c.promises) || l.linearMonadic() && !out.linearMonadic() {
			t.Fatalf("%s\nto %v is not in the promised class:\n%s", l.text, c, out.text)
		}
		for _, tr := range trees {
			want := l.accepts(t, tr)
			if out.decides(t, tr) != want {
				t.Fatalf("%s\nto %v gives\n%s\nwhich should say %v of %s", l.text, c, out.text, want, tr)
			}
		}
		applied++
	}
	return applied
}

// decides decides a tree the way that users' trees are.
func (l *language) decides(t *testing.T, tr *tree.Tree) bool {
	if l.machine != nil && l.machine.Direct() {
		return must(l.machine.Run(nil, tr)).Accepted
	}
	return l.accepts(t, tr)
}

func TestConstructionsOnMachinesKeepTheLanguage(t *testing.T) {
	trees := smallTrees(5)
	eachModel(t, func(t *testing.T, next func() model) {
		const machines = 10
		applied := 0
		for range machines {
			applied += checkConstructions(t, load(t, next().text()), trees)
		}
		if applied < 2*machines {
			t.Errorf("only %d constructions applied", applied)
		}
	})
}

func TestConstructionsOnGrammarsKeepTheLanguage(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for _, shape := range shapes {
		for range 15 {
			g := oracle.Grammar(r, shape)
			checkConstructions(t, load(t, g.String()), oracle.Samples(r, g, 30))
		}
	}
}

func TestAwkwardSourcesConvert(t *testing.T) {
	for text, samples := range map[string]string{
		`x -> "x"("x1", q) | "S"  q -> "q" | "q"(q) | "a b"(q, q, q) | up`: `x(x1, q); x(x1, q(up)); S; x(x1, "a b"(q, up, q(q))); q; x(q, q)`,
		"S -> f(a?, (b | (c, S)))":                     "f(b); f(a, b); f(c, f(b)); f(a, c, f(a, b)); f(a); f; f(b, b)",
		"@terminals f/2 a/0 b/0\nS -> f(a, \"c\") | a": "a; f(a, c); b; f(a, a)",
		"@start A B\nA -> f(B, B)\nB -> f(B, a) | a":   "a; f(a, a); f(a, f(a, a)); f(a, f(a, f(a, a)))",
		"S -> f(S)": "a; f(a)",
	} {
		var trees []*tree.Tree
		for term := range strings.SplitSeq(samples, "; ") {
			trees = append(trees, must(tree.Parse(term)))
		}
		if applied := checkConstructions(t, load(t, text), trees); applied < len(constructions)-1 {
			t.Errorf("%s: only %d constructions applied", text, applied)
		}
	}
}

func TestRuleLabelledKeepsTheTreesButForLabels(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	trees := smallTrees(5)
	for range 25 {
		l := load(t, randomPushdown(r, true, false).text())
		g, err := l.convert(automaton.RuleLabelled, false)
		if exceeded := new(budget.Exceeded); errors.As(err, &exceeded) {
			continue
		}
		out := load(t, must(g, err).String())
		if !out.is(grammar.Deterministic) || !out.is(grammar.RealTime) || !out.is(grammar.Linear) {
			t.Fatalf("%s\ngives\n%s\nwhich is a %s", l.text, out.text, out.machine.Describe().Class)
		}
		// Taking the numbers off the labels gives the original language, and so its yields.
		plain := load(t, numbered.ReplaceAllString(strings.ReplaceAll(out.text, "@require deterministic", ""), "$1("))
		for _, tr := range trees {
			if plain.accepts(t, tr) != l.accepts(t, tr) {
				t.Fatalf("%s\ngives\n%s\nwhich differs on %s", l.text, out.text, tr)
			}
		}
	}
}

var numbered = regexp.MustCompile(`\b([fg])_\d+\(`)

func TestRefusalsNameTheRule(t *testing.T) {
	for _, c := range []struct {
		text          string
		to            automaton.Target
		deterministic bool
		want          string
	}{
		{"S -> A(e)\nA(x) -> a(A(b(x))) | x", automaton.BottomUp, false, "the rule A(x) -> a(A(b(x))) has a parameter"},
		{"S -> f(a*)", automaton.Graded, false, "the rule S -> f(a*) has repeated children"},
		{"S -> f(_)", automaton.Pushdown, false, "the rule S -> f(_) has _ for any tree"},
		{counter, automaton.TopDown, false, "the rule p(a(x1), Z) -> a(p(x1, [A Z])) makes the stack grow"},
		{
			unwinder,
			automaton.RealTime,
			false,
			"the rule p(f(x1, x2), A) -> f(pop(x1, A), p(x2, [A A])) duplicates the stack",
		},
		{"S -> A(a, b)\nA(x, y) -> f(x, y) | A(g(x), g(y))", automaton.RuleLabelled, false, "the rule A(x, y) -> f(x, y) is not monadic"},
		{
			"S -> f(A, B) | f(B, A)\nA -> a\nB -> b",
			automaton.TopDown,
			true,
			"between rules such as S -> f(A, B) and S -> f(B, A), and would also accept f(",
		},
		{"S -> A(e)\nA(x) -> a(A(a(x))) | a(a(x))", automaton.Pushdown, true, "there is a choice between q(a(x1), A) -> "},
	} {
		if _, err := load(t, c.text).convert(c.to, c.deterministic); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s\nto %s: got %v, want %q", c.text, c.to, err, c.want)
		}
	}
}

func TestDeterministicTopDownExistsForPathClosedLanguages(t *testing.T) {
	l := load(t, "S -> f(a, a) | f(a, b) | f(b, a) | f(b, b)")
	if out := load(t, must(l.convert(automaton.TopDown, true)).String()); len(out.g.Rules) != 3 ||
		!out.is(grammar.Deterministic) {
		t.Errorf("got\n%s", out.text)
	}
}

func TestExplodingConstructionsAreRefused(t *testing.T) {
	deep := "S -> a(S) | b(S) | a(N0)\nN30 -> e\n"
	far := "S -> e | a(N0)\nT -> a(T) | b(T) | e\nN30 -> a(T)\n"
	for i := range 30 {
		step := fmt.Sprintf("N%d -> a(N%d) | b(N%[2]d)\n", i, i+1)
		deep, far = deep+step, far+step
	}
	wide := "S -> f(" + strings.Repeat("a?, ", 40) + "b)"
	for _, c := range []struct {
		text string
		to   automaton.Target
	}{{deep, automaton.TopDown}, {deep, automaton.Graded}, {far, automaton.BottomUp}, {wide, automaton.Pushdown}} {
		_, err := load(t, c.text).convert(c.to, true)
		if exceeded := new(budget.Exceeded); !errors.As(err, &exceeded) {
			t.Errorf("to %s: got %v, want the budget to run out", c.to, err)
		}
	}
}

func TestConstructedMachinesHaveNoUselessRules(t *testing.T) {
	l := load(t, "S -> f(L, L) | g(S)\nL -> a | f(L, b) | f(b, L)")
	for _, c := range constructions {
		if g, err := l.convert(c.to, c.deterministic); err == nil {
			if out := load(t, g.String()); slices.ContainsFunc(out.warnings, func(d source.Diagnostic) bool {
				return d.Unused
			}) {
				t.Errorf("%s\nhas %v", out.text, out.warnings)
			}
		}
	}
}

var shapes = []oracle.Class{{}, {Patterns: true}, {MaxRank: 1}, {MaxRank: 1, Copying: true}, {MaxRank: 2, Copying: true}}
