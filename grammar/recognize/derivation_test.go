package recognize_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

func derive(t *testing.T, g *grammar.Grammar, tr *tree.Tree, focus tree.Node) *recognize.Derivation {
	t.Helper()
	d, err := analyze(t, recognize.Compile(g), tr).Derive(nil, "", focus)
	if d == nil {
		t.Fatalf("no derivation of %s (%v) under\n%s", tr, err, g)
	}
	return d
}

func TestFormsAndSpine(t *testing.T) {
	for _, c := range []struct {
		rules, tree, forms string
		spine              []tree.Node
	}{
		{anbn, "a(a(b(b(#))))", "S => A(#) => a(A(b(#))) => a(a(A(b(b(#))))) => a(a(b(b(#))))", []tree.Node{0, 1, 2, 3, 4}},
		{"S -> f(D(L), B)\nD(x) -> a\nL -> g(L)\nB -> b", "f(a, b)", "S => f(D(L), B) => f(a, B) => f(a, b)", []tree.Node{1}},
		{"S -> F(b)\nF(x) -> f(x, A*)\nA -> a", "f(b, a, a)", "S => F(b) => f(b, A, A) => f(b, a, A) => f(b, a, a)", []tree.Node{0, 1}},
	} {
		d := derive(t, oracle.MustGrammar(c.rules), oracle.MustTree(c.tree), tree.None)
		var forms []string
		for i := range len(d.Steps) + 1 {
			forms = append(forms, d.Form(i, tree.Root, 0))
		}
		if got := strings.Join(forms, " => "); got != c.forms {
			t.Errorf("got %s, want %s", got, c.forms)
		}
		if got := d.Spine(1); !slices.Equal(got, c.spine) {
			t.Errorf("%s: got spine %v, want %v", c.tree, got, c.spine)
		}
	}
}

func TestFormIsElided(t *testing.T) {
	d := derive(t, oracle.MustGrammar(anbn), oracle.MustTree(path("aaaaaabbbbbb#")), tree.None)
	if got, want := d.Form(4, 2, 9), "a(A(b(…)))"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// rewriteAt applies a step to the form that becomes the subtree at n.
func rewriteAt(t *testing.T, form *grammar.Term, tr *tree.Tree, n tree.Node, s recognize.Step) *grammar.Term {
	if n == s.Node {
		if form.Op != grammar.Nonterminal || form.Name != s.Rule.Left.Name {
			t.Fatalf("%s does not apply to %s", s.Rule, form)
		}
		args := map[string]*grammar.Term{}
		for i, p := range s.Rule.Left.Args {
			args[p.Name] = form.Args[i]
		}
		return s.Rule.Right.Substitute(args)
	}
	if form.Op != grammar.Terminal {
		t.Fatalf("the step at node %d is below %s", s.Node, form)
	}
	out := grammar.NewTerm(form.Op, form.Name, slices.Clone(form.Args)...)
	for i, c := range slices.Collect(tr.Children(n)) {
		if c <= s.Node && s.Node < tr.Next(c) {
			out.Args[i] = rewriteAt(t, form.Args[i], tr, c, s)
		}
	}
	return out
}

func deriveByDefault(t *testing.T, g *grammar.Grammar, tr *tree.Tree) *recognize.Derivation {
	t.Helper()
	return derive(t, g, tr, tree.None)
}

func deriveBySets(t *testing.T, g *grammar.Grammar, tr *tree.Tree) *recognize.Derivation {
	t.Helper()
	d, err := recognize.DeriveBySets(g, tr)
	if err != nil {
		t.Fatalf("no derivation of %s (%v) under\n%s", tr, err, g)
	}
	return d
}

// A deriver returns a derivation of a member.
type deriver func(*testing.T, *grammar.Grammar, *tree.Tree) *recognize.Derivation

func TestDerivationsReplay(t *testing.T) {
	checkReplay(t, 1500, deriveByDefault, func(rng *rand.Rand, seed int) *grammar.Grammar {
		g := oracle.Grammar(rng, oracle.Class{MaxRank: min(seed%4, 1)})
		if seed%2 == 0 {
			return oracle.PathGrammar(rng)
		}
		return g
	})
}

// Many of these grammars are simplified, and their derivations must not show it.
func TestDerivationsOfAnyClassReplay(t *testing.T) {
	for _, derive := range []deriver{deriveByDefault, deriveBySets} {
		checkReplay(t, 600, derive, func(rng *rand.Rand, seed int) *grammar.Grammar {
			return oracle.Grammar(rng, oracle.Class{MaxRank: 1 + seed%3, Copying: seed%2 == 0})
		})
	}
}

// checkReplay applies the steps of derivations, and counts the others that there are.
func checkReplay(t *testing.T, seeds int, derive deriver, random func(*rand.Rand, int) *grammar.Grammar) {
	ambiguous := map[bool]int{}
	for seed := range seeds {
		rng := oracle.Rand(seed)
		g := random(rng, seed)
		tr := oracle.Derive(rng, g)
		if tr == nil {
			continue
		}
		d, form := derive(t, g, tr), g.Start[0]
		for i, s := range d.Steps {
			form = rewriteAt(t, form, tr, tree.Root, s)
			if got := d.Form(i+1, tree.Root, 0); got != form.String() && !strings.Contains(got, "…") {
				t.Fatalf("seed %d: form %d is %s, want %s under\n%s", seed, i+1, got, form, g)
			}
		}
		if form.String() != tr.String() {
			t.Fatalf("seed %d: derived %s, want %s under\n%s", seed, form, tr, g)
		}
		if count, complete := oracle.CountDerivations(g, tr); count > 1 || complete {
			ambiguous[d.Ambiguous]++
			if d.Ambiguous != (count > 1) {
				t.Fatalf("seed %d: %s has %d derivations, but Ambiguous is %t under\n%s", seed, tr, count, d.Ambiguous, g)
			}
		}
	}
	if ambiguous[true] < 100 || ambiguous[false] < 100 {
		t.Errorf("too one-sided to show much: %v", ambiguous)
	}
}

func TestProductionsMatchTheirNodes(t *testing.T) {
	checkProductions(t, 2, deriveByDefault)
	checkProductions(t, 4, deriveBySets)
}

func checkProductions(t *testing.T, ranks int, derive deriver) {
	for seed := range 600 {
		rng := oracle.Rand(seed)
		g := oracle.Grammar(rng, oracle.Class{MaxRank: seed % ranks, Patterns: true})
		tr := oracle.Derive(rng, g)
		if tr == nil {
			continue
		}
		d := derive(t, g, tr)
		for n := tree.Root; int(n) < tr.Len(); n++ {
			p, ok := d.At(n)
			if !ok || !slices.Contains(slices.Collect(d.Steps[p.Step].Rule.Right.All()), p.Term) {
				t.Fatalf("seed %d: node %d of %s has no term of its rule under\n%s", seed, n, tr, g)
			}
			if p.Term.Op == grammar.Any {
				n = tr.Next(n) - 1
			} else if !p.Term.Matcher()(tr.Label(n)) {
				t.Fatalf("seed %d: node %d of %s is not %s", seed, n, tr, p.Term)
			}
		}
	}
}

func TestFocusLeavesOutWhatIsFar(t *testing.T) {
	tr := oracle.MustTree("f(" + strings.Repeat("g(a), ", 5000) + "g(a))")
	d := derive(t, oracle.MustGrammar("S -> f(G*)\nG -> g(a)"), tr, 5000)
	if _, ok := d.At(5000); !ok || len(d.Steps) > 500 {
		t.Errorf("focus derived: %t, in %d steps", ok, len(d.Steps))
	}
}
