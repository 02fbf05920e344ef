package repair

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/grammar/repair/internal/diagnosis"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A trial is a random tree, perhaps with mistakes, under a random regular grammar.
type trial struct {
	seed     int
	text     string // of the grammar
	grammar  *grammar.Grammar
	tree     *tree.Tree
	mistakes []Mistake
}

func (c trial) String() string {
	return fmt.Sprintf("seed %d: %s has%s\nunder\n%s", c.seed, c.tree, report(c.mistakes), c.text)
}

// trials holds trees with up to three random mistakes. A third of the grammars
// have patterns, and another third records too.
var trials = sync.OnceValue(func() (all []trial) {
	seeds := 1500
	if *whole {
		seeds = 8000
	}
	for seed := range seeds {
		rng := oracle.Rand(seed)
		text := oracle.Grammar(rng, oracle.Class{Patterns: seed%3 > 0, Records: seed%3 == 2}).String()
		g, _ := grammar.Parse(text)
		r := New(g)
		for times := range 4 {
			t := oracle.Derive(rng, g)
			for i := 0; i < times && t != nil; i++ {
				t = oracle.Mutate(rng, t, oracle.Mistake(rng.IntN(int(oracle.Mistakes))))
			}
			if t != nil && t.Len() <= oracle.MaxNodes {
				t = oracle.MustTree(t.String())
				all = append(all, trial{seed, text, g, t, r.Mistakes(nil, t, nil, "")})
			}
		}
	}
	return all
})

func eachTrial(visit func(trial)) {
	for _, c := range trials() {
		visit(c)
	}
}

func isMember(g *grammar.Grammar, t *tree.Tree) bool {
	return t.Len() > oracle.MaxNodes || oracle.Member(g, t)
}

func TestMistakesAreFoundExactlyInRejectedTrees(t *testing.T) {
	eachTrial(func(c trial) {
		if oracle.Member(c.grammar, c.tree) != (len(c.mistakes) == 0) {
			t.Fatal(c)
		}
		found := New(c.grammar).Diagnose(nil, c.tree, nil, "")
		isSame := func(a, b Mistake) bool { return a.Node == b.Node && a.Message == b.Message }
		if !slices.EqualFunc(found, c.mistakes, isSame) {
			t.Fatalf("%s\nand without repairs%s", c, report(found))
		}
	})
}

func TestMendingAllMistakesMendsTheTree(t *testing.T) {
	eachTrial(func(c trial) {
		repairs := firsts(c.mistakes)
		if len(repairs) < len(c.mistakes) {
			t.Fatalf("a mistake has no repair; %s", c)
		}
		uncovers := slices.ContainsFunc(repairs, func(r Repair) bool { return r.uncovers })
		mended := patch(c.tree, repairs).Tree
		if !uncovers && !isMember(c.grammar, mended) {
			t.Fatalf("%s is still rejected; %s", mended, c)
		}
	})
}

func TestEveryFixOfALoneMistakeWorks(t *testing.T) {
	widened := 0
	eachTrial(func(c trial) {
		if len(c.mistakes) != 1 {
			return
		}
		m := c.mistakes[0]
		for _, r := range m.Repairs {
			mended := c.tree.Reread(r.Edits(c.tree))
			if mended == nil || !r.uncovers && !isMember(c.grammar, mended) {
				t.Fatalf("%q gives %s; %s", r.Title, mended, c)
			}
		}
		edits := m.Widening
		if m.Missing != nil {
			edits = grammar.AddAlternative(c.grammar, c.text, m.Missing)
		}
		if edits == nil {
			return
		}
		widened++
		text := source.Apply(c.text, edits)
		wider, ds := grammar.Parse(text)
		if source.HasErrors(ds) || !oracle.Member(wider, c.tree) {
			t.Fatalf("it is not allowed by\n%s%s", text, c)
		}
	})
	if widened < 300 {
		t.Errorf("only %d grammars were widened", widened)
	}
}

// hasLabel reports whether a rule could give a node that label.
func hasLabel(g *grammar.Grammar, label string) bool {
	for _, r := range g.Rules {
		for t := range r.Right.All() {
			if (t.Op == grammar.Terminal || t.Op == grammar.Regexp) && t.Matcher()(label) {
				return true
			}
		}
	}
	return false
}

func TestNothingIsBlamedBelowAnUnknownLabel(t *testing.T) {
	eachTrial(func(c trial) {
		for _, m := range c.mistakes {
			for _, above := range c.tree.Path(m.Node) {
				if above != m.Node && !hasLabel(c.grammar, c.tree.Label(above)) {
					t.Fatal(c)
				}
			}
		}
	})
}

// TestListedLabelsAreThoseThatFit holds each list to the labels with which the
// whole tree can be completed.
func TestListedLabelsAreThoseThatFit(t *testing.T) {
	listed := regexp.MustCompile(`^\w expects (.*) as child \d, found \w$`)
	lists := 0
	eachTrial(func(c trial) {
		if c.seed%3 > 0 || len(c.mistakes) != 1 {
			return
		}
		m := NewWithoutNames(c.grammar).Diagnose(nil, c.tree, nil, "")[0]
		parts := listed.FindStringSubmatch(m.Message)
		if parts == nil {
			return
		}
		lists++
		got := strings.Split(strings.Replace(parts[1], " or ", ", ", 1), ", ")
		s := New(c.grammar).newSearch(nil, c.tree, nil, "")
		defer s.close()
		path := s.placesDownTo(m.Node)
		var want []string
		for _, symbol := range oracle.Symbols {
			anyBelow := s.Close(s.Extend(s.Open(symbol.Name)))
			if anyBelow != states.Dead && s.accepts(path[len(path)-1].place, anyBelow) {
				want = append(want, symbol.Name)
			}
		}
		slices.Sort(got)
		slices.Sort(want)
		if len(want) <= 6 && !slices.Equal(got, want) && !slices.Contains(want, c.tree.Label(m.Node)) {
			t.Fatalf("%s, but %v fit; %s", m.Message, want, c)
		}
	})
	if lists < 100 {
		t.Errorf("only %d messages listed labels", lists)
	}
}

func TestCountsAreTrue(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 30 {
		// The labels are spread over nonterminals, and some have several rules.
		var rules strings.Builder
		rules.WriteString("S -> f(A) | f(B)\nA -> B | a\n")
		labels := map[int]bool{-1: true}
		for i := range 10 + rng.IntN(300) {
			label := rng.IntN(200)
			labels[label] = true
			fmt.Fprintf(&rules, "%c -> label%d%s\n", "AB"[i%2], label, []string{"", "(A)"}[rng.IntN(2)])
		}
		g, _ := grammar.Parse(rules.String() + "B -> a")
		mistakes := New(g).Diagnose(nil, oracle.MustTree("f(other)"), nil, "")
		want := fmt.Sprintf(" or one of %d others as child 1", len(labels)-5)
		if len(mistakes) != 1 || !strings.Contains(mistakes[0].Message, want) {
			t.Fatalf("got%s\nwant%s", report(mistakes), want)
		}
	}
}

// TestALegalLabelIsDoubtedOnlyToExplainMore takes trees in which one missing
// leaf is all that is wrong, so no other label has fewer mistakes.
func TestALegalLabelIsDoubtedOnlyToExplainMore(t *testing.T) {
	spoiled(600, oracle.MissingChild, 1, func(seed int, g *grammar.Grammar, tr *tree.Tree) {
		if !g.Is(grammar.Regular) {
			return
		}
		s := New(g).newSearch(nil, tr, nil, "")
		defer s.close()
		found := s.diagnose(false)
		if len(found) != 1 {
			t.Fatalf("seed %d: %s has %d mistakes under\n%s", seed, tr, len(found), g)
		}
		m := found[0]
		if m.Kind == diagnosis.Mislabeled && len(m.Wanted) == 1 {
			t.Fatalf("seed %d: in %s, %s, under\n%s", seed, tr, m.Message, g)
		}
	})
}

// TestOperators allows a rejected tree to go without a diagnosis now and then, for
// the place where its reading breaks down to stand in.
func TestOperators(t *testing.T) {
	rejected, diagnosed := 0, 0
	for seed := range 1000 {
		rng := oracle.Rand(seed)
		g := oracle.Grammar(rng, oracle.Class{Patterns: seed%2 == 0, Operators: true})
		r := New(g)
		samples := oracle.Samples(rng, g, 4)
		if !slices.ContainsFunc(samples, func(t *tree.Tree) bool { return oracle.Member(g, t) }) {
			continue
		}
		for _, tr := range samples {
			c := trial{seed, g.String(), g, tr, r.Mistakes(nil, tr, nil, "")}
			if oracle.Member(g, tr) {
				if len(c.mistakes) > 0 {
					t.Fatal(c)
				}
				continue
			}
			rejected++
			diagnosed += min(1, len(c.mistakes))
			for i := 0; len(c.mistakes) == 1 && i < len(c.mistakes[0].Repairs); i++ {
				if !isMember(g, patch(tr, c.mistakes[0].Repairs[i:i+1]).Tree) {
					t.Fatalf("repair %d fails; %s", i+1, c)
				}
			}
		}
	}
	t.Logf("%d of %d rejected trees have a diagnosis", diagnosed, rejected)
	if rejected < 500 || percent(diagnosed, rejected) < 97 {
		t.Error("that is too few")
	}
}

// TestMistakesAmongMembers spoils several members of one JSON object at once, and
// takes the first fix, as text, until nothing is wrong.
func TestMistakesAmongMembers(t *testing.T) {
	g, _ := grammar.Parse(`S -> R{alpha: <string>, beta?: <number>, delta: [S*], gamma: <boolean>, omega?: <null>}`)
	r := New(g)
	keys := []string{"alpha", "beta", "delta", "gamma", "omega", "alpah", "xamma", "bet", "a", "epsilon", "zeta"}
	values := []string{`"s"`, "1", "[]", "true", "null", "[1]"}
	for seed := range 500 {
		rng := oracle.Rand(seed)
		text := `{"type": "R"`
		for range rng.IntN(7) {
			i := rng.IntN(len(keys))
			text += fmt.Sprintf(`, %q: %s`, keys[i], values[(i+rng.IntN(4)/3)%len(values)])
		}
		text += "}"
		for round := 0; ; round++ {
			tr := readTrees(text, "t.json")[0]
			c := trial{seed, text, g, tr, r.Mistakes(nil, tr, nil, "")}
			if len(c.mistakes) == 0 {
				break
			}
			for _, m := range c.mistakes {
				if round > 20 || len(m.Repairs) == 0 || m.Repairs[0].Edits(tr) == nil {
					t.Fatal(c)
				}
			}
			repairs := firsts(c.mistakes)
			uncovers := slices.ContainsFunc(repairs, func(r Repair) bool { return r.uncovers })
			if !uncovers && !oracle.Member(g, patch(tr, repairs).Tree) {
				t.Fatalf("they do not go together; %s", c)
			}
			text = source.Apply(text, repairs[rng.IntN(len(repairs))].Edits(tr))
		}
	}
}
