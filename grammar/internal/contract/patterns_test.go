package contract

import (
	"context"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/internal/testenv"
	"github.com/treespine/treespine/tree"
)

// A pattern is a right side as a user writes it, with only the parentheses that
// it needs, and what it says of a node. It shares nothing with the grammar's terms.
type pattern struct {
	text          string
	isConjunction bool
	holds         func(t *tree.Tree, n tree.Node) bool
}

func (p pattern) asOperand() string {
	if p.isConjunction {
		return "(" + p.text + ")"
	}
	return p.text
}

// A patternMaker draws patterns that are modelled on the nodes of a tree.
type patternMaker struct {
	*rand.Rand
	model *tree.Tree
}

func (m patternMaker) pattern(n tree.Node, depth int) pattern {
	inside := n + tree.Node(m.IntN(m.model.Size(n)))
	switch kind := m.IntN(7); {
	case depth == 0 || kind > 3:
		return m.node(n, depth)
	case kind == 0:
		p := m.pattern(inside, depth-1)
		return pattern{text: "!" + p.asOperand(), holds: func(t *tree.Tree, n tree.Node) bool { return !p.holds(t, n) }}
	case kind == 1:
		return below(m.pattern(inside, depth-1))
	case kind == 2:
		p := m.pattern(n, depth-1)
		q := m.pattern(n, depth-1)
		return pattern{p.text + " & " + q.text, true, func(t *tree.Tree, n tree.Node) bool { return p.holds(t, n) && q.holds(t, n) }}
	}
	p := m.pattern(n, depth-1)
	q := m.pattern(inside, depth-1)
	return pattern{"(" + p.text + " | " + q.text + ")", false, func(t *tree.Tree, n tree.Node) bool { return p.holds(t, n) || q.holds(t, n) }}
}

func below(p pattern) pattern {
	holds := func(t *tree.Tree, root tree.Node) bool {
		for n := root; n < t.Next(root); n++ {
			if p.holds(t, n) {
				return true
			}
		}
		return false
	}
	return pattern{text: ".." + p.asOperand(), holds: holds}
}

// node returns a label with any children, with one such child, or with only such children.
func (m patternMaker) node(n tree.Node, depth int) pattern {
	label := m.model.Label(n)
	head := strconv.Quote(label)
	fits := func(other string) bool { return other == label }
	if first := label[:min(1, len(label))]; m.IntN(3) == 0 && regexp.MustCompile(`^[A-Za-z]$`).MatchString(first) {
		head = "/" + first + ".*/"
		fits = func(other string) bool { return strings.HasPrefix(other, first) }
	}
	children := slices.Collect(m.model.Children(n))
	if depth == 0 || len(children) == 0 {
		return pattern{text: head + "(_*)", holds: func(t *tree.Tree, n tree.Node) bool { return fits(t.Label(n)) }}
	}
	child := m.pattern(children[m.IntN(len(children))], depth-1)
	wantsAll := m.IntN(3) == 0
	holds := func(t *tree.Tree, n tree.Node) bool {
		decides := func(c tree.Node) bool { return child.holds(t, c) != wantsAll }
		return fits(t.Label(n)) && slices.ContainsFunc(slices.Collect(t.Children(n)), decides) != wantsAll
	}
	if wantsAll {
		return pattern{text: head + "(" + child.asOperand() + "*)", holds: holds}
	}
	return pattern{text: head + "(_*, " + child.text + ", _*)", holds: holds}
}

// checkPatterns looks for random patterns in all the trees.
func checkPatterns(t *testing.T, count int, trees []*tree.Tree) {
	selective := 0
	for seed := range count {
		m := patternMaker{Rand: oracle.Rand(seed)}
		m.model = trees[m.IntN(len(trees))]
		p := m.pattern(tree.Node(m.IntN(1+m.model.Len()/4)), 4)
		g, ds := grammar.ParsePattern(p.text, nil)
		if g == nil {
			t.Fatalf("%s: %v", p.text, ds)
		}
		f := recognize.NewFinder(g)
		found, nodes := 0, 0
		for _, tr := range trees {
			var want []tree.Node
			for n := range tree.Node(tr.Len()) {
				if p.holds(tr, n) {
					want = append(want, n)
				}
			}
			if matches, err := f.Find(nil, tr); err != nil || !slices.Equal(nodesOf(matches, 0), want) {
				t.Fatalf("%s in %s: got %v, %v; want %v", p.text, tr, matches, err, want)
			}
			found += len(want)
			nodes += tr.Len()
		}
		if 0 < found && found < nodes {
			selective++
		}
	}
	if 2*selective < count {
		t.Errorf("only %d of %d patterns match some nodes and not others", selective, count)
	}
}

func TestPatternsOnRandomTrees(t *testing.T) {
	g := oracle.MustGrammar("S -> f(S, S) | k(S*) | g(S) | h(S) | a | b")
	checkPatterns(t, 300, oracle.Samples(oracle.Rand(1), g, 100))
}

func TestPatternsOnATreebank(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(testenv.Shared(t, "data", "gum", "academic"), "*.ptb"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no treebank: %v", err)
	}
	var trees []*tree.Tree
	for _, path := range paths[:min(4, len(paths))] {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, entry := range tree.ReadFile(string(text), tree.Options{Path: path}).Entries {
			trees = append(trees, entry.Tree)
		}
	}
	checkPatterns(t, 150, trees)
}

// Written out, this negation would have 2^40 states.
func TestOperatorsBuildOnlyTheStatesThatATreeReaches(t *testing.T) {
	g := oracle.MustGrammar("S -> !..f(_*, a" + strings.Repeat(", _", 40) + ") & ..b")
	const depth = 100_000
	r := recognize.Compile(g)
	for more, want := range map[int]bool{39: true, 40: false, 41: true} {
		row := "f(a" + strings.Repeat(", b", more) + ")"
		spine := oracle.MustTree(strings.Repeat("g(", depth) + row + strings.Repeat(")", depth))
		if got, err := r.Match(budget.New(context.Background(), 1000), spine, ""); got != want || err != nil {
			t.Errorf("with %d children after a: %v, %v", more, got, err)
		}
	}
}

func TestRejectionsPointIntoOperators(t *testing.T) {
	const rules = "\nT -> f(T, T) | g(T) | a"
	for _, test := range []struct {
		right, tree string
		node        tree.Node
		message     string
	}{
		{"T & !..g(g(_))", "f(a, g(g(a)))", 2, "g cannot stand anywhere in this f, because it matches g(g(_))"},
		{"T & !..g(g(_))", "f(a, b)", 2, "f expects T as child 2, found b"},
		{"T & !..g(g(_))", "h", 0, "expected T at the root, found h"},
		{"k(T & ..g(_))", "k(f(a, a))", 1, "nothing in this f matches g(_), which must stand at some depth"},
		{"k(!a*)", "k(b, a)", 2, "a cannot stand here, because it matches a"},
		{"k(_) & ..a | h(_) & ..b", "h(a)", 0, "nothing in this h matches b, which must stand at some depth"},
		{"S & T", "a", 0, "expected S at the root, found a"},
	} {
		chart, err := recognize.Compile(oracle.MustGrammar("S -> "+test.right+rules)).Analyze(nil, oracle.MustTree(test.tree))
		if err != nil {
			t.Fatal(err)
		}
		if got := chart.Rejection(""); got.Node != test.node || got.Message != test.message {
			t.Errorf("%s under %s: at node %d, %s", test.tree, test.right, got.Node, got.Message)
		}
	}
}

func TestConstructedGrammarsWithoutAMeaningAreRefused(t *testing.T) {
	s := grammar.NewTerm(grammar.Nonterminal, "S")
	g := &grammar.Grammar{Start: []*grammar.Term{s}, Rules: []*grammar.Rule{{Left: s, Right: grammar.NewTerm(grammar.Not, "", s)}}}
	if _, err := recognize.Compile(g).Match(nil, oracle.MustTree("a"), ""); err == nil {
		t.Error("S -> !S gives a verdict")
	}
}
