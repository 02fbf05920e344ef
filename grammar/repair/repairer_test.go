package repair

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

const (
	lists    = "List -> nil | cons(Bool, List)\nBool -> false | true"
	anbn     = "S -> A(#)\nA(x) -> a(A(b(x))) | x"
	mirrored = "S -> A(#)\nA(x) -> a(A(a(x))) | b(A(b(x))) | c(x)"
	yields   = "S -> A(e)\nA(x) -> t(a, A(s(b, x, c)), d) | x"
	programs = `Program -> program(Stmt*)
Stmt -> let(Name, Expr) | return(Expr?) | block(Stmt+)
Expr -> Name | /[0-9]+/ | add(Expr, Expr)
Name -> /[x-z]/`
)

func report(mistakes []Mistake) string {
	var b strings.Builder
	for _, m := range mistakes {
		fmt.Fprintf(&b, "\n%d: %s", m.Node, m.Message)
		for _, note := range m.Related {
			fmt.Fprintf(&b, "\n  %d: %s", note.Node, note.Message)
		}
		if m.Rule != nil {
			fmt.Fprintf(&b, "\n  by %s", m.Rule)
		}
		for _, r := range m.Repairs[:min(2, len(m.Repairs))] {
			fmt.Fprintf(&b, "\n  %s", r.Title)
		}
		if m.Missing != nil {
			fmt.Fprintf(&b, "\n  or add %s", m.Missing)
		}
	}
	return b.String()
}

func TestMessages(t *testing.T) {
	for _, c := range []struct{ rules, tree, want string }{
		{lists, "cons(true, cons(nil, nil))", ``},
		{lists, "cons(true, conz(true, nil))", ``},
		{lists, "cons(true)", ``},
		{lists, "cons(nil, true)", ``},
		{lists, "cons(true, nil, nil)", ``},
		{lists, "true", ``},
		{lists, "cons(ture, cons(true, cons(flase, cons(true))))", ``},
		{anbn, "a(a(b(b(b(#)))))", ``},
		{anbn, "a(a(a(a(a(b(#))))))", ``},
		{anbn, "a(#)", ``},
		{mirrored, "a(b(c(a(a(#)))))", ``},
		{yields, "t(a, s(b, s(b, e, c), c), d)", ``},
		{yields, "t(a, s(c, e, c), b)", ``},
		{programs, "program(let(x, 12x), block, x)", ``},
		{programs, "program(add(1, add(2, 3)))", ``},
		{programs, "program(let(x, block(return(1), return(2))))", ``},
	} {
		if got := report(New(oracle.MustGrammar(c.rules)).Mistakes(nil, oracle.MustTree(c.tree), "")); got != c.want {
			t.Errorf("%s: got%s\nwant%s", c.tree, got, c.want)
		}
	}
}

func firsts(mistakes []Mistake) (repairs []Repair) {
	for _, m := range mistakes {
		repairs = append(repairs, m.Repairs[:min(1, len(m.Repairs))]...)
	}
	return repairs
}

// spoiled yields random grammars with a tree that has that many mistakes of a
// kind and is outside the language.
func spoiled(seeds int, kind oracle.Mistake, times int, visit func(seed int, g *grammar.Grammar, t *tree.Tree)) {
	for seed := range seeds {
		rng := oracle.Rand(seed)
		g := oracle.Grammar(rng, oracle.Shape{MaxRank: seed % 2, Patterns: seed%3 == 0})
		var t *tree.Tree
		for range 4 { // the largest of a few, as tiny trees prove little
			if next := oracle.Derive(rng, g); t == nil || next != nil && next.Len() > t.Len() {
				t = next
			}
		}
		for i := 0; i < times && t != nil; i++ {
			t = oracle.Mutate(rng, t, (kind+oracle.Mistake(i))%oracle.Mistakes)
		}
		if t != nil && !oracle.Member(g, t) {
			visit(seed, g, t)
		}
	}
}

// TestOneMistake verifies every repair against the definition, and logs the
// figures of docs/repair.md.
func TestOneMistake(t *testing.T) {
	for kind := range oracle.Mistakes {
		var trees, single, small int
		spoiled(500, kind, 1, func(seed int, g *grammar.Grammar, tr *tree.Tree) {
			mistakes := New(g).Mistakes(nil, tr, "")
			if trees++; len(mistakes) == 0 {
				t.Fatalf("seed %d: no mistake in %s under\n%s", seed, tr, g)
			}
			if len(mistakes) > 1 {
				return
			}
			m := mistakes[0]
			for _, r := range m.Repairs {
				if fixed := patch(tr, []Repair{r}); fixed.Len() <= oracle.MaxNodes && !oracle.Member(g, fixed.Tree) {
					t.Fatalf("seed %d: %q makes %s of %s under\n%s", seed, r.Title, fixed, tr, g)
				}
			}
			if wider := *g; m.Missing != nil {
				if wider.Rules = append(slices.Clip(g.Rules), m.Missing); !oracle.Member(&wider, tr) {
					t.Fatalf("seed %d: %s does not allow %s under\n%s", seed, m.Missing, tr, g)
				}
			}
			if len(m.Repairs) > 0 {
				if single++; m.Repairs[0].cost == 1 {
					small++
				}
			}
		})
		t.Logf("%-16s %d trees, one diagnostic with a fix %.1f%%, of one node %.1f%%", kind, trees, percent(single, trees), percent(small, trees))
		if kind == oracle.WrongLabel && percent(small, trees) < 95 {
			t.Errorf("only %d of %d wrong labels got one small fix", small, trees)
		}
	}
}

func percent(part, whole int) float64 { return 100 * float64(part) / float64(whole) }

func TestFirstRepairsGoTogether(t *testing.T) {
	several := 0
	for kind := range oracle.Mistakes {
		spoiled(250, kind, 2+int(kind)%3, func(seed int, g *grammar.Grammar, tr *tree.Tree) {
			mistakes := New(g).Mistakes(nil, tr, "")
			if len(mistakes) > 1 {
				several++
			}
			repairs := firsts(mistakes)
			if len(mistakes) == 0 || len(repairs) < len(mistakes) {
				t.Fatalf("seed %d: %s is not mended:%s\nunder\n%s", seed, tr, report(mistakes), g)
			}
			if fixed := patch(tr, repairs); fixed.Len() <= oracle.MaxNodes && !oracle.Member(g, fixed.Tree) {
				t.Fatalf("seed %d: %s became %s by%s\nunder\n%s", seed, tr, fixed, report(mistakes), g)
			}
		})
	}
	if several < 200 {
		t.Errorf("only %d trees had several mistakes", several)
	}
}

func TestLargeTrees(t *testing.T) {
	const n = 50_000
	good, bad := strings.Repeat("cons(true, ", n), "cons(nil, "
	wide := strings.Repeat("return(1), ", n)
	for _, c := range []struct {
		rules, tree string
		blamed      []tree.Node
	}{
		{lists, good + bad + good + bad + "nil" + strings.Repeat(")", 2*n+2), []tree.Node{2*n + 1, 4*n + 3}},
		{programs, "program(" + wide + "retrun(1), " + wide + "let(1, 1))", []tree.Node{2*n + 1, 4*n + 4}},
		{anbn, strings.Repeat("a(", n) + strings.Repeat("b(", n+1) + "#" + strings.Repeat(")", 2*n+1), []tree.Node{n}},
	} {
		var blamed []tree.Node
		mistakes := New(oracle.MustGrammar(c.rules)).Mistakes(nil, oracle.MustTree(c.tree), "")
		for _, m := range mistakes {
			blamed = append(blamed, m.Node)
		}
		if !slices.Equal(blamed, c.blamed) || len(firsts(mistakes)) != len(mistakes) {
			t.Errorf("%s: want nodes %v, got%s", c.rules, c.blamed, report(mistakes))
		}
	}
}

func TestCandidates(t *testing.T) {
	const someTrue = "Some -> cons(true, List) | cons(false, Some)\n" + lists
	for _, c := range []struct{ rules, tree, want string }{
		{lists, "here", "nil cons(Bool, List)"},
		{lists, "cons(here)", "false true"},
		{someTrue, "cons(here, nil)", "true"},
		{someTrue, "cons(false, here)", "cons(true, List) cons(false, Some)"},
		{lists, "cons(wrong, here)", "nil cons(Bool, List)"},
		{lists, "wrong(cons(here))", "false true"},
		{lists, "wrong(here)", ""},
		{anbn, "a(b(here))", "#"},
		{mirrored, "a(b(c(here)))", "b(x)"},
		{programs, "program(return(here))", "/[0-9]+/ add(Expr, Expr) /[x-z]/"},
	} {
		tr := oracle.MustTree(c.tree)
		here := tree.Root
		for tr.Label(here) != "here" {
			here++
		}
		var got []string
		for _, candidate := range New(oracle.MustGrammar(c.rules)).Candidates(nil, tr, "", here) {
			got = append(got, candidate.Term.String())
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s: got %q, want %s", c.tree, got, c.want)
		}
	}
}
