package recognize_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

// easySteps is what an easy question may take: half the default budget, or about
// a second.
const easySteps = budget.Default / 2

// An easyCase is a tree that is easy to decide, and grammars for one language.
type easyCase struct {
	name      string
	spellings []string
	member    func(scale int) string
}

func repeatedPath(word string, times int) string { return path(strings.Repeat(word, times) + "e") }

// balanced returns a random word of so many pairs of a and b, nested as brackets are.
func balanced(pairs int) string {
	rng := oracle.Rand(pairs)
	var word strings.Builder
	for opened, depth := 0, 0; opened < pairs || depth > 0; {
		if opened < pairs && (depth == 0 || rng.IntN(2) == 0) {
			word.WriteString("a")
			opened++
			depth++
		} else {
			word.WriteString("b")
			depth--
		}
	}
	return word.String()
}

func full(depth int, leaf string) string {
	if depth == 0 {
		return leaf
	}
	half := full(depth-1, leaf)
	return "f(" + half + ", " + half + ")"
}

// randomBinary returns a tree over f, a and b with so many leaves.
func randomBinary(leaves int) string {
	rng := oracle.Rand(leaves)
	var trees []string
	for range leaves {
		trees = append(trees, []string{"a", "b"}[rng.IntN(2)])
	}
	for len(trees) > 1 {
		i := rng.IntN(len(trees) - 1)
		trees = slices.Replace(trees, i, i+2, "f("+trees[i]+", "+trees[i+1]+")")
	}
	return trees[0]
}

const dyck = "A(x) -> A(A(x)) | a(A(b(x))) | x\n"

// tangled concatenates in a way that takes pruning long to see through. Reading a
// derivation back from its states is too slow for a test.
const tangled = "S -> A(e)\nA(x) -> B(C(x)) | a(x)\nB(x) -> A(x) | C(A(x))\nC(x) -> B(B(x)) | A(x)"

var easyCases = []easyCase{
	{"an unreachable rule", []string{
		"S -> A(e)\n" + dyck + "U(x, y) -> f(x, y)",
		"S -> A(e)\n" + dyck + "T -> U(e, e)\nU(x, y) -> U(U(x, y), g(x)) | a(x) | b(y) | f(x, y)",
		"S -> A(e) | U(e, e)\n" + dyck + "U(x, y) -> f(U(a(x), y), U(y, b(x)))",
	}, func(scale int) string { return path(balanced(500*scale) + "e") }},
	{"a wrapper", []string{
		"S -> P(A(e), e)\n" + dyck + "P(x, y) -> f(x, y)",
		"S -> Q(e)\nQ(x) -> P(e, B(x))\nP(y, x) -> f(x, y)\nB(x) -> C(B(x)) | x\nC(x) -> B(x) | a(B(b(x)))",
	}, func(scale int) string { return "f(" + path(balanced(500*scale)+"e") + ", e)" }},
	{"a list", []string{
		"S -> List(Bool)\nBool -> t | f\nList(x) -> nil | cons(x, List(x))",
		"S -> Seq(t, f, nil)\nSeq(x, y, end) -> end | Cell((x | y), Seq(y, x, end))\nCell(head, tail) -> cons(head, tail)",
	}, func(scale int) string {
		return strings.Repeat("cons(t, cons(f, ", 2500*scale) + "nil" + strings.Repeat("))", 2500*scale)
	}},
	{"trees of trees", []string{
		"S -> Tree(Tree(a))\nTree(x) -> x | f(Tree(x), Tree(x))",
		"S -> Tree(a)\nTree(x) -> x | Tree(Tree(x)) | Both(Tree(x))\nBoth(x) -> f(x, x)",
	}, func(scale int) string { return full(4+scale, "a") }},
	{"copies of copies", []string{
		"S -> A(e)\nA(x) -> A(A(x)) | f(x, x) | g(x)",
		"S -> A(e)\nA(x) -> B(A(x)) | P(x, x) | g(x)\nB(x) -> A(x)\nP(x, y) -> f(y, x)",
	}, func(scale int) string { return full(5+scale, "e") }},
	{"swapped parameters", []string{
		"S -> A(a, b)\nA(x, y) -> f(A(y, x), A(x, y)) | A(g(x), y) | x | y",
		"S -> A(a, b, a)\nA(x, y, z) -> f(B(y, x), A(z, y, x)) | A(g(x), y, g(z)) | (x | y)\nB(x, y) -> A(x, y, x)",
	}, func(scale int) string { return randomBinary(20 * scale * scale) }},
	{"two paths", []string{
		"S -> A(e, e)\nA(x, y) -> A(B(x), B(y)) | f(x, y)\nB(x) -> a(x) | B(B(x))",
		"S -> A(e, e)\nA(x, y) -> A(C(y), B(x)) | f(x, y)\nB(x) -> a(x) | C(B(x))\nC(x) -> B(x)",
	}, func(scale int) string {
		return "f(" + repeatedPath("a", 100*scale) + ", " + repeatedPath("a", 100*scale) + ")"
	}},
	{"concatenation", []string{
		"S -> A(e)\nA(x) -> A(B(x)) | a(x)\nB(x) -> A(x)",
		tangled,
		"S -> A(e)\nA(x) -> A(a(A(x))) | A(A(A(x))) | a(x) | x",
	}, func(scale int) string { return repeatedPath("a", 3000*scale) }},
	{"as many of each", []string{
		"S -> A(e)\nA(x) -> A(A(x)) | a(A(b(x))) | b(A(a(x))) | x",
		"S -> A(e)\nA(x) -> a(A(b(A(x)))) | b(A(a(A(x)))) | x",
		"S -> A(e)\nA(x) -> A(P(x)) | x\nP(x) -> U(D(x)) | D(U(x))\nU(x) -> a(A(x))\nD(x) -> b(A(x))",
	}, func(scale int) string { return repeatedPath("ab", 1500*scale) }},
}

func (c easyCase) each(t *testing.T, check func(t *testing.T, rules, member string, scale int)) {
	for i, rules := range c.spellings {
		for _, scale := range []int{1, 5} {
			t.Run(fmt.Sprintf("%s, spelling %d, scale %d", c.name, i, scale), func(t *testing.T) {
				check(t, rules, c.member(scale), scale)
			})
		}
	}
}

func easyBudget() *budget.Budget { return budget.New(context.Background(), easySteps) }

// misspelled returns a tree with another label for its last leaf, and that node.
func misspelled(text string) (*tree.Tree, tree.Node) {
	end := len(strings.TrimRight(text, ")"))
	t := oracle.MustTree(text[:end] + "z" + text[end:])
	return t, tree.Node(t.Len() - 1)
}

func TestEasyQuestionsAreAnswered(t *testing.T) {
	for _, c := range easyCases {
		c.each(t, func(t *testing.T, rules, member string, _ int) {
			r := recognize.Compile(oracle.MustGrammar(rules))
			wrong, _ := misspelled(member)
			for tr, want := range map[*tree.Tree]bool{oracle.MustTree(member): true, wrong: false} {
				got, err := r.Match(easyBudget(), tr, "")
				if got != want || err != nil {
					t.Errorf("got %t and %v, want %t", got, err, want)
				}
			}
		})
	}
}

func easyChart(t *testing.T, rules string, tr *tree.Tree) *recognize.Chart {
	t.Helper()
	chart, err := recognize.Compile(oracle.MustGrammar(rules)).For("").Analyze(easyBudget(), tr)
	if err != nil {
		t.Fatal(err)
	}
	return chart
}

// checkDerived requires a derivation of the tree by the written rules.
func checkDerived(t *testing.T, rules string, tr *tree.Tree) {
	t.Helper()
	d, err := easyChart(t, rules, tr).Derive(easyBudget(), "", tree.None)
	if d == nil {
		t.Fatalf("no derivation: %v", err)
	}
	for _, step := range d.Steps {
		if step.Rule.Written() != step.Rule {
			t.Fatalf("the step %s is no written rule", step.Rule)
		}
	}
	if got := d.Form(len(d.Steps), tree.Root, 0); got != tr.String() {
		t.Errorf("the derivation ends in %.80s", got)
	}
}

func TestEasyQuestionsAreExplained(t *testing.T) {
	for _, c := range easyCases {
		c.each(t, func(t *testing.T, rules, member string, scale int) {
			wrong, leaf := misspelled(member)
			if got := easyChart(t, rules, wrong).Rejection(""); got.Node != leaf {
				t.Errorf("node %d is blamed, not %d: %s", got.Node, leaf, got.Message)
			}
			if scale == 1 && rules != tangled {
				checkDerived(t, rules, oracle.MustTree(member))
			}
		})
	}
}

func TestVerdictsOfOriginSetsAreExplained(t *testing.T) {
	// No item of this grammar simulates another.
	const rules = "S -> A(e)\nA(x) -> a(A(a(x))) | a(A(a(a(x)))) | a(x)"
	member := oracle.MustTree(repeatedPath("a", 1200))
	if easyChart(t, rules, member).Reading().Table != nil {
		t.Fatal("the states finished first")
	}
	checkDerived(t, rules, member)
	// States locate the first mistake, and are too costly for the second.
	for _, below := range []int{1200, 2500} {
		chart := easyChart(t, rules, oracle.MustTree("a(a(z("+repeatedPath("a", below)+")))"))
		if chart.Reading().Table != nil {
			t.Fatalf("the states finished first above %d nodes", below)
		}
		if got := chart.Rejection(""); chart.Accepts("") || got.Node != 2 {
			t.Errorf("node %d is blamed: %s", got.Node, got.Message)
		}
	}
}

// The second derivation begins at an item that pruning drops.
func TestPruningHidesNoAmbiguity(t *testing.T) {
	const rules = "S -> B(A(e))\nA(x) -> A(a(x)) | x\nB(x) -> B(a(x)) | C(x)\nC(x) -> c(x) | b(C(b(x)))"
	for size := range 30 {
		d := derive(t, oracle.MustGrammar(rules), oracle.MustTree("c("+repeatedPath("a", size)+")"), tree.None)
		if d.Ambiguous != (size > 0) {
			t.Errorf("Ambiguous is %t for %d", d.Ambiguous, size)
		}
	}
	for seed := range 300 {
		rng := oracle.Rand(seed)
		g := oracle.PathGrammar(rng)
		tr := oracle.MustTree(path(strings.Repeat([]string{"g", "gh", "ggh"}[seed%3], 10+rng.IntN(20)) + "a"))
		if oracle.Member(g, tr) && derive(t, g, tr, tree.None).Ambiguous != deriveBySets(t, g, tr).Ambiguous {
			t.Errorf("seed %d: the engines disagree on whether %s is ambiguous under\n%s", seed, tr, g)
		}
	}
}

func TestDescribe(t *testing.T) {
	for rules, want := range map[string]string{
		"S -> a":                               "state engine: linear time, one look-up for each node",
		"S -> A(e)\nA(x) -> A(A(x)) | a(x)":    "state engine: linear time, one look-up for each node, once the rules are simplified",
		anbn:                                   "state engine: usually linear time, cubic at worst",
		anbn + "\nU(x, y) -> f(x, y)":          "state engine: usually linear time, cubic at worst, once the rules are simplified",
		"S -> A(e)\nA(x) -> A(a(x)) | f(x, x)": "demand engine and argument sets: exponential time at worst, so it may answer unknown",
	} {
		if got := recognize.Compile(oracle.MustGrammar(rules)).Describe(); got != want {
			t.Errorf("got %q for\n%s", got, rules)
		}
	}
}

// Whatever is simplified away for one start, every other must still be decided.
func TestEveryStartAgreesWithDefinition(t *testing.T) {
	for seed := range 400 {
		rng := oracle.Rand(seed)
		g := oracle.Grammar(rng, oracle.Class{
			MaxRank: 1 + seed%3, Copying: seed%2 == 0, Patterns: seed%5 < 2, Records: seed%7 == 0, Operators: seed%11 == 0,
		})
		r := recognize.Compile(g)
		for _, tr := range oracle.Samples(rng, g, 6) {
			whole := analyze(t, r, tr)
			for _, rule := range g.Rules {
				if len(rule.Left.Args) > 0 {
					continue
				}
				start := rule.Left.Name
				want := slices.Contains(oracle.Matches(g, rule.Left, tr), tree.Root)
				got, err := r.Match(nil, tr, start)
				if got != want || whole.Accepts(start) != want || analyze(t, r.For(start), tr).Accepts(start) != want {
					t.Fatalf("seed %d: want %t from %s for %s (error: %v) under\n%s", seed, want, start, tr, err, g)
				}
			}
		}
	}
}
