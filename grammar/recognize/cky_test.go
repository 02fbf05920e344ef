package recognize_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/normal"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

func newCKY(t testing.TB, g *grammar.Grammar) *recognize.CKYRecognizer {
	t.Helper()
	c, err := recognize.CKY(nil, g)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestCKYAgreesWithDefinition(t *testing.T) {
	for seed := range 400 {
		rng := oracle.Rand(seed)
		g := oracle.Grammar(rng, linearMonadic(seed))
		if seed%5 == 0 {
			g = oracle.PathGrammar(rng)
		}
		c := newCKY(t, g)
		for _, tr := range oracle.Samples(rng, g, 12) {
			if tr.Len() > 16 {
				continue // the definition takes exponential time
			}
			if got, err := c.Match(nil, tr, ""); err != nil || got != oracle.Member(g, tr) {
				t.Fatalf("seed %d: got %v, %v for %s and\n%s", seed, got, err, tr, g)
			}
		}
	}
}

func TestCKYWithManyNonterminalsAndAnotherStart(t *testing.T) {
	text := "S -> e\nOther -> A0(e)\nA100(x) -> b(x)\n"
	for i := range 100 {
		text += fmt.Sprintf("A%d(x) -> a(A%d(x))\n", i, i+1)
	}
	c := newCKY(t, oracle.MustGrammar(text))
	for n, want := range map[int]bool{99: false, 100: true, 101: false} {
		tr := oracle.MustTree(strings.Repeat("a(", n) + "b(e)" + strings.Repeat(")", n))
		if got, _ := c.Match(nil, tr, "Other"); got != want {
			t.Errorf("%d a's: got %v", n, got)
		}
	}
}

func TestCKYRefusesALongPathAtOnce(t *testing.T) {
	const n = 100_000
	tr := oracle.MustTree(strings.Repeat("a(", n) + "e" + strings.Repeat(")", n))
	var exceeded *budget.Exceeded
	if _, err := newCKY(t, oracle.MustGrammar("S -> a(S) | e")).Match(budget.New(context.Background(), 0), tr, ""); !errors.As(err, &exceeded) {
		t.Errorf("got %v", err)
	}
}

// withMarks writes the marks into the labels, as the marking grammar has them.
func withMarks(tr *tree.Tree, marked []bool) *tree.Tree {
	var b tree.Builder
	var copyNode func(n tree.Node)
	copyNode = func(n tree.Node) {
		b.Open(map[bool]string{true: "^"}[marked[n]] + tr.Label(n))
		for child := range tr.Children(n) {
			copyNode(child)
		}
		b.Close()
	}
	copyNode(tree.Root)
	return b.Tree()
}

func TestMarkedAlgorithmAgreesWithMarkingGrammar(t *testing.T) {
	verdicts := map[bool]int{}
	for seed := range 200 {
		rng := oracle.Rand(seed)
		g, _ := normal.Chomsky(nil, oracle.Grammar(rng, linearMonadic(seed)))
		marking, err := normal.Marking(nil, g)
		if err != nil {
			continue // a pattern could match a mark
		}
		c := newCKY(t, g)
		for _, tr := range oracle.Samples(rng, g, 6) {
			marked := make([]bool, tr.Len())
			for n := range tree.Node(tr.Len()) {
				if children := slices.Collect(tr.Children(n)); len(children) > 0 {
					marked[children[max(rng.IntN(len(children)), rng.IntN(len(children)))]] = true
				}
			}
			if flipped := rng.IntN(5 * tr.Len()); flipped < tr.Len() {
				marked[flipped] = !marked[flipped]
			}
			wrong, err := c.MatchMarked(nil, tr, marked, "")
			if err != nil || (wrong == nil) != oracle.Member(marking, withMarks(tr, marked)) {
				t.Fatalf("seed %d: got %v, %v for %s and\n%s", seed, wrong, err, withMarks(tr, marked), marking)
			}
			verdicts[wrong == nil]++
		}
	}
	if verdicts[true] < 100 || verdicts[false] < 100 {
		t.Errorf("too few cases of a kind: %v", verdicts)
	}
}

func TestMarkedMessages(t *testing.T) {
	c := newCKY(t, oracle.MustGrammar("S -> F(B)\nF(x) -> f(A, x) | F(F(x))\nA -> a\nB -> b"))
	for term, want := range map[string]string{
		"f(a, f(a, ^b))": "0: f has no marked child; put ^ before the one in which its spine goes on",
		"f(^a, ^b)":      "0: f has 2 marked children, but its spine goes on in exactly one",
		"^f(a, ^b)":      "0: the root f is marked, but a mark means that a node continues its parent's spine",
		"f(^a, b)":       "1: no rule that fits here takes the spine of f through child 1",
		"f(a, ^a)":       "0: no nonterminal derives the marked spine that starts at f",
		"a":              "0: no derivation from the start symbol follows these marks",
	} {
		tr, marked := oracle.MustTree(term).Unmark()
		if wrong, _ := c.MatchMarked(nil, tr, marked, ""); wrong == nil || fmt.Sprintf("%d: %s", wrong.Node, wrong.Message) != want {
			t.Errorf("%s: got %v", term, wrong)
		}
	}
}
