package infer

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/train"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

func TestProductionsReadBackAndAcceptTheirTrees(t *testing.T) {
	for _, text := range []string{
		"(S (NP (NN S)) (, ,) (-LRB- x) (x _))\n(NP (NN NP))",
		"( (S (NN ε)) )",
		"(a (a a) (A a) (a a a))",
		"( (S (CODE x) (NP *T*-1) (C 0)) (ID A,1))\n( (S (NP *) (CODE <p>) (CODE <q>) (C that)))\n( (CODE y) (ID 2))",
		"( (S (NP (CODE {a}) *T*) (NP *T*) (METADATA (BY me))))",
		"(S (-NONE- 0) (-NONE- *U*) (CD 0))",
	} {
		samples := read(t, tree.Bracket, text)
		g, err := Productions(nil, samples)
		if err != nil {
			t.Fatal(err)
		}
		printed := g.String()
		g = oracle.MustGrammar(printed)
		if ds := grammar.Check(g, printed); len(ds) > 0 {
			t.Errorf("%v in\n%s", ds, printed)
		}
		for _, s := range samples {
			if !oracle.Member(g, s.Tree) {
				t.Errorf("%s is rejected by\n%s", s.Tree, printed)
			}
		}
	}
}

// rowKey spells a label above the labels of its children.
func rowKey(t *tree.Tree, n tree.Node) string {
	key := t.Label(n)
	for child := range t.Children(n) {
		key += " " + t.Label(child)
	}
	return key
}

// The costs of phrases are held to a direct count, and those of unseen words to
// how well they tell the tags in another genre.
func TestTrainedProductionsOfATreebank(t *testing.T) {
	samples := slices.Concat(documents(t, "gum/academic/*.ptb")...)
	g, err := Productions(nil, samples)
	if err != nil {
		t.Fatal(err)
	}
	trainer, err := train.New(g, g)
	if err != nil {
		t.Fatal(err)
	}
	counts := map[string]float64{} // of labels, of rows, and of words after a space
	for _, s := range samples {
		if accepted, err := trainer.Add(nil, s.Tree, ""); !accepted {
			t.Fatalf("%s is rejected: %v", s.Tree, err)
		}
		for n := range tree.Node(s.Tree.Len()) {
			if s.Tree.Size(n) == 1 {
				counts[" "+s.Tree.Label(n)]++
				continue
			}
			counts[s.Tree.Label(n)]++
			counts[rowKey(s.Tree, n)]++
		}
	}
	e, err := trainer.Estimate(nil, 1)
	if err != nil || e.Ambiguous > 0 || len(e.Unused) > 0 {
		t.Fatalf("%+v, %v", e, err)
	}
	labels := map[string]string{}
	for _, r := range g.Rules {
		labels[r.Left.Name] = r.Right.Name
	}
	for _, r := range g.Rules {
		if r.Right.Args[0].Op != grammar.Nonterminal {
			continue
		}
		row := []string{r.Right.Name}
		for _, child := range r.Right.Args {
			row = append(row, labels[child.Name])
		}
		want := -math.Log(counts[strings.Join(row, " ")] / counts[r.Right.Name])
		if math.Abs(e.Costs[r]-want) > 1e-6 {
			t.Errorf("%s costs %v, want %v", r, e.Costs[r], want)
		}
	}

	matchers := map[*grammar.Rule]func(string) bool{}
	for _, r := range e.Fallbacks {
		matchers[r] = r.Right.Args[0].Matcher()
		if matchers[r]("ε") {
			t.Errorf("%s matches ε", r)
		}
	}
	likeliestTag := func(word string) (tag string) {
		least := math.Inf(1)
		for _, r := range e.Fallbacks {
			cost := e.Costs[r] - math.Log(counts[r.Right.Name])
			if cost < least && matchers[r](word) {
				least = cost
				tag = r.Right.Name
			}
		}
		return tag
	}
	unseen, right := 0, 0
	for _, s := range slices.Concat(documents(t, "gum/court/*.ptb")...) {
		for n := range tree.Node(s.Tree.Len()) {
			if s.Tree.Size(n) == 2 && counts[" "+s.Tree.Label(n+1)] == 0 {
				unseen++
				if likeliestTag(s.Tree.Label(n+1)) == s.Tree.Label(n) {
					right++
				}
			}
		}
	}
	t.Logf("the shape alone gives the tag of %d of %d unseen words", right, unseen)
	if 2*right < unseen {
		t.Errorf("only %d of %d unseen words get their tag", right, unseen)
	}
}
