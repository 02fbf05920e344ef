package repair

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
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
		if m.Widening != nil {
			fmt.Fprintf(&b, "\n  or allow %s", m.Allows)
		}
	}
	return b.String()
}

func TestMessages(t *testing.T) {
	for _, c := range []struct{ rules, tree, want string }{
		{lists, "cons(true, cons(nil, nil))", `
3: cons expects Bool as child 1, found nil; Bool can be false or true
  by List -> cons(Bool, List)
  Replace with false
  Replace with true
  or add List -> cons(List, List)`},
		{lists, "cons(true, conz(true, nil))", `
2: cons expects List as child 2, found conz; List can be cons or nil
  by List -> cons(Bool, List)
  Relabel as cons
  Unwrap conz, keeping nil
  or add List -> conz(Bool, List)`},
		{lists, "cons(true)", `
0: cons lacks its second child, which can be nil or cons
  by List -> cons(Bool, List)
  Insert nil as child 2 of cons
  or add List -> "cons"(Bool)`},
		{lists, "cons(nil, true)", `
1: cons has nil before true, but expects them the other way round
  2: this child belongs there
  by List -> cons(Bool, List)
  Swap children 1 and 2 of cons
  or add List -> cons(List, Bool)`},
		{lists, "cons(true, nil, nil)", `
3: nil is surplus as child 3 of cons
  by List -> cons(Bool, List)
  Delete nil, child 3 of cons
  or add List -> "cons"(Bool, List, List)`},
		{lists, "true", `
0: expected List at the root, found true; List can be nil or cons
  Replace with nil
  Wrap true in cons(…, nil)
  or add List -> true`},
		{lists, "cons(ture, cons(true, cons(flase, cons(true))))", `
1: cons expects Bool as child 1, found ture; Bool can be true or false
  by List -> cons(Bool, List)
  Replace with true
  Replace with false
  or add Bool -> ture
5: cons expects Bool as child 1, found flase; Bool can be false or true
  by List -> cons(Bool, List)
  Replace with false
  Replace with true
  or add Bool -> flase
6: cons lacks its second child, which can be nil or cons
  by List -> cons(Bool, List)
  Insert nil as child 2 of cons
  or add List -> "cons"(Bool)`},
		{lists, "List", `
0: expected List at the root, found List; List can be nil or cons
  Replace with nil
  or add List -> "List"`},
		{"S -> e | f(S*)", "f(x, y, z)", `
1: f expects S as child 1, found x; S can be e or f
  by S -> f(S*)
  Replace with e
  Replace with f
  or add S -> x
2: f expects S as child 2, found y; S can be e or f
  by S -> f(S*)
  Replace with e
  Replace with f
  or add S -> y
3: f expects S as child 3, found z; S can be e or f
  by S -> f(S*)
  Replace with e
  Replace with f
  or add S -> z`},
		{anbn, "a(a(b(b(b(#)))))", `
2: this spine has 3 b below 2 a, but A adds them in pairs
  0: the upper end: 2 a from here
  2: the lower end: 3 b from here
  by A(x) -> a(A(b(x)))
  Unwrap b (child 1 of b), keeping #
  Wrap b in a(…)`},
		{anbn, "a(a(a(a(a(b(#))))))", `
5: this spine has 1 b below 5 a, but A adds them in pairs
  0: the upper end: 5 a from here
  5: the lower end: 1 b from here
  by A(x) -> a(A(b(x)))
  Unwrap 4 levels from a (child 1 of a), keeping b(#)
  Replace a(a(b(#))) (child 1 of a) with b(b(b(#)))`},
		{anbn, "a(#)", `
1: this spine has no b and 1 a, but A adds them in pairs
  0: the upper end: 1 a from here
  by A(x) -> a(A(b(x)))
  Wrap # in b(…)
  Unwrap a at the root, keeping #`},
		{mirrored, "a(b(c(a(a(#)))))", `
3: c expects b as child 1, found a; it has to match the b 2 levels above
  1: the other end is this b
  by A(x) -> b(A(b(x)))
  Relabel as b
  Relabel b (child 1 of a) as a`},
		{"S -> A(e)\nA(x) -> up(a, A(down(a, x))) | up(b, A(down(b, x))) | x", "up(a, down(b, e))", `
1: up expects b as child 1, found a; it has to match the b 1 level below
  3: the other end is this b
  by A(x) -> up(b, A(down(b, x)))
  Replace with b
  Replace b (child 1 of down) with a`},
		{yields, "t(a, s(b, s(b, e, c), c), d)", `
2: this spine has 2 s below 1 t, but A adds them in pairs
  0: the upper end: 1 t from here
  2: the lower end: 2 s from here
  by A(x) -> t(a, A(s(b, x, c)), d)
  Unwrap s (child 2 of s), keeping e
  Wrap s in t(a, …, d)`},
		{yields, "t(a, s(c, e, c), b)", `
3: s expects b as child 1, found c
  by A(x) -> t(a, A(s(b, x, c)), d)
  Replace with b
6: t expects d as child 3, found b
  by A(x) -> t(a, A(s(b, x, c)), d)
  Replace with d`},
		{programs, "program(let(x, 12x), block, x)", `
3: let expects Expr as child 2, found 12x; Expr can be /[0-9]+/, add or /[x-z]/
  by Stmt -> let(Name, Expr)
  Replace with 12
  Replace with 0
  or add Expr -> 12x
4: block lacks its first child, which can be let, return or block
  by Stmt -> block(Stmt+)
  Insert return as child 1 of block
  Relabel block as return
  or add Stmt -> "block"
5: program expects Stmt as child 3, found x; Stmt can be let, return or block
  by Program -> program(Stmt*)
  Replace with return
  Wrap x in return(…)
  or allow x in program`},
		{programs, "program(add(1, add(2, 3)))", `
1: program expects Stmt as child 1, found add; Stmt can be let, return or block
  by Program -> program(Stmt*)
  Wrap add in return(…)
  Wrap add in let(x, …)
  or allow add in program`},
		{programs, "program(let(x, block(return(1), return(2))))", `
3: let expects Expr as child 2, found block; Expr can be /[0-9]+/, add or /[x-z]/
  by Stmt -> let(Name, Expr)
  Replace with 0
  Replace with x
  or add Stmt -> let(Name, Stmt)`},
	} {
		if got := report(New(oracle.MustGrammar(c.rules)).Mistakes(nil, oracle.MustTree(c.tree), nil, "")); got != c.want {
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

type member struct {
	grammar *grammar.Grammar
	tree    *tree.Tree
}

var members = sync.OnceValue(func() (all []member) {
	for seed := range 600 {
		rng := oracle.Rand(seed)
		m := member{grammar: oracle.Grammar(rng, oracle.Class{MaxRank: seed % 2, Patterns: seed%3 == 0})}
		m.tree = oracle.Derive(rng, m.grammar)
		for i := 0; i < 4 && m.tree != nil; i++ { // the largest of a few, as tiny trees prove little
			if next := oracle.Derive(rng, m.grammar); next != nil && next.Len() > m.tree.Len() {
				m.tree = next
			}
		}
		all = append(all, m)
	}
	return all
})

// spoiled visits random grammars with a tree that has that many mistakes, the
// first of the kind given, and is outside the language.
func spoiled(seeds int, kind oracle.Mistake, times int, visit func(seed int, g *grammar.Grammar, t *tree.Tree)) {
	for seed, m := range members()[:seeds] {
		rng, g, t := oracle.Rand(seed), m.grammar, m.tree
		for i := 0; i < times && t != nil; i++ {
			t = oracle.Mutate(rng, t, (kind+oracle.Mistake(i))%oracle.Mistakes)
		}
		if t != nil && !oracle.Member(g, t) {
			visit(seed, g, oracle.MustTree(t.String()))
		}
	}
}

// TestOneMistake verifies every repair against the definition, and logs the
// figures of docs/repair.md.
func TestOneMistake(t *testing.T) {
	for kind := range oracle.Mistakes {
		var trees, single, small int
		spoiled(600, kind, 1, func(seed int, g *grammar.Grammar, tr *tree.Tree) {
			mistakes := New(g).Mistakes(nil, tr, nil, "")
			trees++
			if len(mistakes) == 0 {
				t.Fatalf("seed %d: no mistake in %s under\n%s", seed, tr, g)
			}
			if kind == oracle.WrongLabel && *showMisses && (len(mistakes) > 1 || mistakes[0].Repairs[0].cost > 1) {
				t.Logf("seed %d: %s was %s under\n%s%s", seed, tr, members()[seed].tree, g, report(mistakes))
			}
			if len(mistakes) > 1 {
				return
			}
			m := mistakes[0]
			for _, r := range m.Repairs {
				fixed := oracle.MustTree(source.Apply(tr.String(), r.Edits(tr)))
				if fixed.String() != patch(tr, []Repair{r}).String() || fixed.Len() <= oracle.MaxNodes && !oracle.Member(g, fixed) {
					t.Fatalf("seed %d: %q makes %s of %s under\n%s", seed, r.Title, fixed, tr, g)
				}
			}
			if wider := *g; m.Missing != nil {
				wider.Rules = append(slices.Clip(g.Rules), m.Missing)
				if !oracle.Member(&wider, tr) {
					t.Fatalf("seed %d: %s does not allow %s under\n%s", seed, m.Missing, tr, g)
				}
			}
			if len(m.Repairs) > 0 {
				single++
				if m.Repairs[0].cost == 1 {
					small++
				}
			}
		})
		t.Logf("%-16s %d trees, one diagnostic with a fix %.1f%%, of one node %.1f%%", kind, trees, percent(single, trees), percent(small, trees))
		if kind == oracle.WrongLabel && small < trees {
			t.Errorf("only %d of %d wrong labels got one small fix", small, trees)
		}
	}
}

func percent(part, whole int) float64 { return 100 * float64(part) / float64(whole) }

func TestFirstRepairsGoTogether(t *testing.T) {
	several := 0
	for kind := range oracle.Mistakes {
		spoiled(250, kind, 2+int(kind)%3, func(seed int, g *grammar.Grammar, tr *tree.Tree) {
			mistakes := New(g).Mistakes(nil, tr, nil, "")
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

// The list is something as it stands, so no count of edits shows how wrong it is.
func TestManyMistakesInWhatIsValidElsewhere(t *testing.T) {
	g := oracle.MustGrammar("S -> top(list(Item*))\nItem -> item(a)\nOther -> list(_*)")
	tr := oracle.MustTree("top(list(" + strings.Repeat("item(a), item(b), ", 6) + "item(a)))")
	mistakes := New(g).Mistakes(nil, tr, nil, "")
	if len(mistakes) != 6 || slices.ContainsFunc(mistakes, func(m Mistake) bool { return tr.Label(m.Node) != "b" }) {
		t.Errorf("want each b blamed, got%s", report(mistakes))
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
		g, tr := oracle.MustGrammar(c.rules), oracle.MustTree(c.tree)
		chart, _ := recognize.Compile(g).Analyze(nil, tr)
		mistakes := New(g).Mistakes(nil, tr, chart, "")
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
		{someTrue, "cons(false, cons(here, nil, nil))", "true false"},
		{someTrue, "cons(false, cons(false, here, nil))", "cons(true, List) cons(false, Some)"},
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
		for _, candidate := range New(oracle.MustGrammar(c.rules)).Candidates(nil, tr, nil, "", here) {
			got = append(got, candidate.Term.String())
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s: got %q, want %s", c.tree, got, c.want)
		}
	}
}
