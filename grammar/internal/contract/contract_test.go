package contract

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/algebra"
	"github.com/treespine/treespine/grammar/automaton"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/generate"
	"github.com/treespine/treespine/grammar/normal"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/grammar/refactor"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A trial is a random grammar as a file gives it, and trees to try on it.
type trial struct {
	*testing.T
	seed    int
	text    string
	grammar *grammar.Grammar
	trees   []*tree.Tree
}

// constructs lists the sets of constructs that the random grammars draw from.
var constructs = map[string]oracle.Class{
	"records":   {Patterns: true, Records: true},
	"operators": {Patterns: true, Operators: true},
	"both":      {Patterns: true, Records: true, Operators: true},
}

func newTrial(t *testing.T, seed int, class oracle.Class) trial {
	rng := oracle.Rand(seed)
	made := oracle.Grammar(rng, class)
	c := trial{T: t, seed: seed, text: made.String(), trees: oracle.Samples(rng, made, 24)}
	c.grammar = oracle.MustGrammar(c.text)
	c.sameVerdicts("the printed grammar", made)
	return c
}

// eachTrial runs check on so many grammars for each set of constructs.
func eachTrial(t *testing.T, count, maxRank int, check func(trial)) {
	for name, class := range constructs {
		t.Run(name, func(t *testing.T) {
			for seed := range count {
				class.MaxRank = seed % (maxRank + 1)
				class.Copying = class.MaxRank > 1
				check(newTrial(t, seed, class))
			}
		})
	}
}

func (c trial) failf(format string, args ...any) {
	c.Helper()
	c.Fatalf("seed %d:\n%s\n%s", c.seed, c.text, fmt.Sprintf(format, args...))
}

func (c trial) has(t *tree.Tree) bool { return oracle.Member(c.grammar, t) }

// sameVerdicts checks that other, as it is printed, has the trial's language.
func (c trial) sameVerdicts(what string, other *grammar.Grammar) {
	c.Helper()
	c.hasVerdicts(what, other, c.trees, c.has)
}

func (c trial) hasVerdicts(what string, g *grammar.Grammar, trees []*tree.Tree, want func(*tree.Tree) bool) {
	c.Helper()
	printed := oracle.MustGrammar(g.String())
	for _, t := range trees {
		if verdict := want(t); oracle.Member(g, t) != verdict || oracle.Member(printed, t) != verdict {
			c.failf("%s does not say %v of %s:\n%s", what, verdict, t, g)
		}
	}
}

func smallBudget() *budget.Budget { return budget.New(context.Background(), 3_000_000) }

// gaveUp reports whether the budget ran out, and fails on any other error.
func (c trial) gaveUp(err error) bool {
	c.Helper()
	if _, exceeded := errors.AsType[*budget.Exceeded](err); err != nil && !exceeded {
		c.failf("%v", err)
	}
	return err != nil
}

func TestSamplesHaveBothVerdicts(t *testing.T) {
	counts := map[bool]int{}
	eachTrial(t, 60, 2, func(c trial) {
		for _, t := range c.trees {
			counts[c.has(t)]++
		}
	})
	if 4*counts[true] < counts[false] || 4*counts[false] < counts[true] {
		t.Errorf("%d are members, and %d are not", counts[true], counts[false])
	}
}

func TestEngines(t *testing.T) {
	eachTrial(t, 150, 2, func(c trial) {
		r := recognize.Compile(c.grammar)
		for _, t := range c.trees {
			chart, err := r.Analyze(nil, t)
			if err != nil || chart.Accepts("") != c.has(t) {
				c.failf("%s is wrong on %s: %v", r.Describe(), t, err)
			}
			d, err := chart.Derive(nil, "", tree.None)
			if err != nil || (d != nil) != c.has(t) {
				c.failf("deriving %s gives %v, %v", t, d, err)
			}
			if d == nil && chart.Rejection("").Message == "" {
				c.failf("the rejection of %s says nothing", t)
			}
		}
	})
}

func TestCKY(t *testing.T) {
	eachTrial(t, 40, 1, func(c trial) {
		cky, err := recognize.CKY(smallBudget(), c.grammar)
		if c.gaveUp(err) {
			return
		}
		for _, t := range c.trees {
			if got, err := cky.Match(nil, t, ""); err != nil || got != c.has(t) {
				c.failf("CKY is wrong on %s: %v", t, err)
			}
		}
	})
}

// sift runs a sieve over a tree, as a reader does over its text.
func sift(s *recognize.Sieve, t *tree.Tree, n tree.Node) int32 {
	if t.IsString(n) {
		return s.OpenString(t.Label(n))
	}
	state := s.Open(t.Label(n))
	for child := range t.Children(n) {
		state = s.Attach(state, sift(s, t, child))
	}
	return state
}

func TestSieve(t *testing.T) {
	eachTrial(t, 100, 0, func(c trial) {
		sieve := recognize.Compile(c.grammar).Sieve(nil, "")
		defer sieve.Close()
		for _, t := range c.trees {
			if sieve.Passes(sift(sieve, t, tree.Root)) != c.has(t) {
				c.failf("the sieve is wrong on %s", t)
			}
		}
	})
}

func TestGenerate(t *testing.T) {
	eachTrial(t, 50, 2, func(c trial) {
		for _, trees := range []generate.Trees{
			generate.Cheapest(smallBudget(), c.grammar, ""),
			generate.Random(smallBudget(), c.grammar, "", 1, 15),
		} {
			seen := map[string]bool{}
			for t, err := range trees {
				if err != nil || len(seen) == 10 || t.Len() > oracle.MaxNodes {
					break
				}
				if !c.has(t) || !c.has(oracle.MustTree(t.String())) {
					c.failf("%s is no member", t)
				}
				seen[t.String()] = true
			}
		}
		empty, err := generate.Empty(smallBudget(), c.grammar)
		for _, t := range c.trees {
			if err == nil && empty && c.has(t) {
				c.failf("it is called empty, but has %s", t)
			}
		}
	})
}

func TestNormalForms(t *testing.T) {
	eachTrial(t, 30, 1, func(c trial) {
		for form, convert := range map[grammar.Property]func(*budget.Budget, *grammar.Grammar) (*grammar.Grammar, error){
			grammar.Chomsky: normal.Chomsky, grammar.Greibach: normal.Greibach,
		} {
			g, err := convert(smallBudget(), c.grammar)
			if c.gaveUp(err) || len(g.Rules) > 300 {
				continue
			}
			c.sameVerdicts(normal.Name(form), g)
			if len(g.Rules) > 0 && !oracle.MustGrammar(g.String()).Is(form) {
				c.failf("this is not in %s:\n%s", normal.Name(form), g)
			}
		}
	})
}

func TestRefactorings(t *testing.T) {
	applied := 0
	eachTrial(t, 60, 2, func(c trial) {
		g := c.grammar
		r := g.Rules[c.seed%len(g.Rules)]
		changes := []*refactor.Change{
			refactor.Inline(smallBudget(), g, r.Left.Name),
			refactor.RuleToForm(smallBudget(), g, r, grammar.Greibach),
		}
		changes = append(changes, refactor.Mend(smallBudget(), g, r, grammar.Regular)...)
		for part := range r.Right.All() {
			changes = append(changes, refactor.Extract(g, r, part.Span))
		}
		for _, change := range changes {
			if change == nil {
				continue
			}
			edits, err := change.Edits(c.text)
			if err != nil && len(g.Ignore) > 0 && strings.Contains(change.Title, "form") {
				continue
			}
			if err != nil {
				c.failf("%s: %v", change.Title, err)
			}
			c.sameVerdicts(change.Title, oracle.MustGrammar(source.Apply(c.text, edits)))
			applied++
		}
	})
	if applied < 100 {
		t.Errorf("only %d changes were tried", applied)
	}
}

func TestAlgebra(t *testing.T) {
	for name, class := range constructs {
		t.Run(name, func(t *testing.T) {
			for seed := range 20 {
				class.MaxRank = 0
				other := newTrial(t, 1000+seed, class)
				class.MaxRank = seed % 2
				checkAlgebra(newTrial(t, seed, class), other)
			}
		})
	}
}

func checkAlgebra(c, other trial) {
	c.text += "\n" + other.text
	g, h := c.grammar, other.grammar
	trees := append(c.trees, other.trees...)
	check := func(what string, want func(*tree.Tree) bool) func(*grammar.Grammar, error) {
		return func(result *grammar.Grammar, err error) {
			if !c.gaveUp(err) && len(result.String()) < 20_000 {
				c.hasVerdicts(what, result, trees, want)
			}
		}
	}
	check("the union", func(t *tree.Tree) bool { return c.has(t) || other.has(t) })(algebra.Union(g, h), nil)
	check("the intersection", func(t *tree.Tree) bool { return c.has(t) && other.has(t) })(algebra.Intersect(smallBudget(), g, h))
	check("the difference", func(t *tree.Tree) bool { return c.has(t) && !other.has(t) })(algebra.Subtract(smallBudget(), g, h))
	check("the minimal grammar", other.has)(algebra.Minimize(smallBudget(), h))
	check("the second with itself", other.has)(algebra.Intersect(smallBudget(), h, h))
	if complement, err := algebra.Complement(smallBudget(), h); err != nil || complement.Terminals == nil {
		check("the complement", func(t *tree.Tree) bool { return !other.has(t) })(complement, err)
	}

	difference, err := algebra.Subset(smallBudget(), g, h)
	if c.gaveUp(err) {
		return
	}
	if difference != nil {
		if printed := oracle.MustTree(difference.Tree.String()); !c.has(printed) || other.has(printed) {
			c.failf("%s shows no difference", printed)
		}
		return
	}
	for _, t := range trees {
		if c.has(t) && !other.has(t) {
			c.failf("the second is said to include the first, but lacks %s", t)
		}
	}
}

// The minimal grammar must be equal on all trees, and not just on the samples.
func TestMinimizeKeepsTheLanguage(t *testing.T) {
	eachTrial(t, 50, 0, func(c trial) {
		least, err := algebra.Minimize(smallBudget(), c.grammar)
		if c.gaveUp(err) {
			return
		}
		difference, err := algebra.Equal(smallBudget(), c.grammar, oracle.MustGrammar(least.String()))
		if !c.gaveUp(err) && difference != nil {
			c.failf("%s tells it from\n%s", difference.Tree, least)
		}
	})
}

func TestConversionsKeepVerdictsOrRefuse(t *testing.T) {
	eachTrial(t, 100, 1, func(c trial) {
		converted, err := automaton.Convert(smallBudget(), c.grammar, nil, automaton.Pushdown, false)
		if err != nil {
			return
		}
		m, _ := automaton.Load(oracle.MustGrammar(converted.String()), "")
		for _, t := range c.trees {
			if run, err := m.Run(nil, t); err != nil || run.Accepted != c.has(t) {
				c.failf("this is wrong on %s: %v\n%s", t, err, converted)
			}
		}
	})
}

func TestGeneratedRecordsAreUsualOnes(t *testing.T) {
	g := oracle.MustGrammar("@ignore loc\nS -> E & !..N{v: <null>}\nE -> N{v: <null> | <boolean>, ...} | L{items: [E*]}")
	var got []string
	for tr, err := range generate.Cheapest(smallBudget(), g, "") {
		if err != nil || len(got) == 4 {
			break
		}
		got = append(got, tr.String())
	}
	slices.Sort(got[:min(3, len(got))])
	if want := "L(items(array)) N(v(false)) N(v(true)) L(items(array("; !strings.HasPrefix(strings.Join(got, " "), want) {
		t.Errorf("got %q", got)
	}
	example, err := generate.Example(nil, oracle.MustGrammar("S -> F(a)\nF(x) -> f(x, (a | b) & !a)"), "F")
	if err != nil || example.String() != "f(x, b)" {
		t.Errorf("the example is %v: %v", example, err)
	}
}
