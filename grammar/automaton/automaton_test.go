package automaton_test

import (
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/automaton"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/internal/testenv"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A language is a grammar or a machine, loaded without errors.
type language struct {
	text     string
	g        *grammar.Grammar
	machine  grammar.Machine
	warnings []source.Diagnostic
	core     *recognize.Recognizer
}

func diagnose(text string) (*grammar.Grammar, grammar.Machine, []source.Diagnostic) {
	g, ds := grammar.Parse(text)
	if g.Kind == grammar.TreeGrammar {
		return g, nil, append(ds, grammar.Check(g, text)...)
	}
	m, more := automaton.Load(g, text)
	return g, m, append(ds, g.Filter(more)...)
}

func load(t testing.TB, text string) *language {
	t.Helper()
	l := &language{text: text}
	l.g, l.machine, l.warnings = diagnose(text)
	if source.HasErrors(l.warnings) {
		t.Fatalf("%s\nhas errors: %v", text, l.warnings)
	}
	return l
}

// accepts decides a tree by the core.
func (l *language) accepts(t testing.TB, tr *tree.Tree) bool {
	t.Helper()
	if l.core == nil {
		core := l.g
		if l.machine != nil {
			core = must(l.machine.Core(nil))
		}
		l.core = recognize.Compile(core)
	}
	return must(l.core.Match(nil, tr, ""))
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func movesOf(run *grammar.Run) []grammar.Move {
	moves := make([]grammar.Move, run.Len)
	for i := range moves {
		moves[i] = run.Move(i)
	}
	return moves
}

func smallTrees(maxSize int) []*tree.Tree {
	var symbols []grammar.Symbol
	for _, label := range labels {
		symbols = append(symbols, grammar.Symbol{Name: label, Rank: ranks[label]})
	}
	return oracle.Trees(symbols, maxSize)
}

// eachModel runs a test for each model, with its own seeded source of machines.
func eachModel(t *testing.T, test func(t *testing.T, next func() model)) {
	for name, random := range models {
		t.Run(name, func(t *testing.T) {
			r := rand.New(rand.NewPCG(1, uint64(crc32.ChecksumIEEE([]byte(name)))))
			test(t, func() model { return random(r) })
		})
	}
}

func TestMachinesFollowTheirMoveRelations(t *testing.T) {
	trees := smallTrees(6)
	eachModel(t, func(t *testing.T, next func() model) {
		accepted := 0
		for range 30 {
			accepted += checkAgainstModel(t, next(), trees)
		}
		if accepted < 30 {
			t.Errorf("only %d trees were accepted, too few to show much", accepted)
		}
	})
}

func checkAgainstModel(t *testing.T, m model, trees []*tree.Tree) (accepted int) {
	l := load(t, m.text())
	used := map[source.Span]bool{}
	for _, tr := range trees {
		run := must(l.machine.Run(nil, tr))
		moves := movesOf(run)
		switch {
		case run.Accepted != l.accepts(t, tr):
			t.Fatalf("%s\non %s the run says %v, and the core does not", l.text, tr, run.Accepted)
		case run.Accepted && !m.follows(tr, moves):
			t.Fatalf("%s\non %s these moves are no computation: %v", l.text, tr, moves)
		case !run.Accepted && m.accepts(tr):
			t.Fatalf("%s\nrejects %s: %s", l.text, tr, run.Reason)
		case !run.Accepted && (run.Reason == "" || run.Stuck < 0 || int(run.Stuck) >= tr.Len()):
			t.Fatalf("%s\nrejects %s at node %d with reason %q", l.text, tr, run.Stuck, run.Reason)
		}
		at := make([][]int, tr.Len())
		for i, move := range moves {
			at[move.Node] = append(at[move.Node], i)
			used[move.Rule.Span] = used[move.Rule.Span] || run.Accepted
		}
		for n, want := range at {
			if got := run.At(tree.Node(n)); !slices.Equal(got, want) {
				t.Fatalf("%s\non %s the moves at node %d are %v, want %v", l.text, tr, n, got, want)
			}
		}
		if run.Accepted {
			accepted++
		}
	}
	for _, d := range l.warnings {
		if d.Code == source.EmptyLanguage && accepted > 0 || d.Unused && used[d.Span] {
			t.Fatalf("%s\nan accepting run belies %q at %v", l.text, d.Message, d.Span)
		}
	}
	return accepted
}

func TestCoresAreInTheLeastClass(t *testing.T) {
	eachModel(t, func(t *testing.T, next func() model) {
		for range 40 {
			l := load(t, next().text())
			is, core := l.machine.Describe().Properties, must(l.machine.Core(nil))
			if is[grammar.Linear] && (!core.Is(grammar.Linear) || !core.Is(grammar.Monadic)) ||
				is[grammar.Regular] && !core.Is(grammar.Regular) {
				t.Fatalf("%s\nis %v, but its core is\n%s", l.text, is, core)
			}
			if strings.Contains(t.Name(), "deterministic") && !is[grammar.Deterministic] {
				t.Fatalf("%s\nis not found deterministic", l.text)
			}
		}
	})
}

func TestSharedCases(t *testing.T) {
	found := 0
	for _, path := range must(filepath.Glob(filepath.Join(testenv.Shared(t, "cases"), "*.tg"))) {
		text := string(must(os.ReadFile(path)))
		if !strings.Contains(text, "automaton\n") {
			continue
		}
		found++
		l := load(t, text)
		if len(l.warnings) > 0 {
			t.Errorf("%s: %v", path, l.warnings)
		}
		rankOf := func(label string) (ranks []int) {
			for _, s := range must(l.machine.Core(nil)).Alphabet() {
				if s.Name == label {
					ranks = append(ranks, s.Rank)
				}
			}
			return ranks
		}
		fixtures := string(must(os.ReadFile(strings.TrimSuffix(path, ".tg") + ".tree")))
		for _, e := range tree.ReadFile(fixtures, tree.Options{Ranks: func(string) tree.RankFunc {
			return rankOf
		}}).Entries {
			if run := must(l.machine.Run(nil, e.Tree)); run.Accepted == e.Reject || l.accepts(t, e.Tree) == e.Reject {
				t.Errorf("%s: wrong verdict on %s", path, e.Tree)
			}
		}
	}
	if found == 0 {
		t.Error("no automaton among the cases")
	}
}

// counter accepts a^n(b^n(e)), n > 0, deterministically.
const counter = `@kind pushdown automaton
@start p Z
p(a(x1), Z) -> a(p(x1, [A Z]))
p(a(x1), A) -> a(p(x1, [A A]))
p(b(x1), A) -> b(q(x1, []))
q(b(x1), A) -> b(q(x1, []))
q(e, Z) -> e
`

// unwinder copies a long stack to each leaf of a comb, and pops it there by ε-rules.
const unwinder = `@kind pushdown automaton
@allow nonlinear
@start p Z
p(f(x1, x2), Z) -> f(pop(x1, Z), p(x2, [A Z]))
p(f(x1, x2), A) -> f(pop(x1, A), p(x2, [A A]))
p(e, A) -> e
pop(x, A) -> pop(x, [])
pop(e, Z) -> e
`

func counted(n int) *tree.Tree {
	return must(tree.Parse(strings.Repeat("a(", n/2) + strings.Repeat("b(", n/2) + "e" + strings.Repeat(")", n)))
}

func comb(n int) *tree.Tree {
	return must(tree.Parse(strings.Repeat("f(e, ", n/2) + "e" + strings.Repeat(")", n/2)))
}

func TestDeterministicRunsTakeLinearWork(t *testing.T) {
	const size = 40_000
	for text, tr := range map[string]*tree.Tree{counter: counted(size), unwinder: comb(size)} {
		run, err := load(t, text).machine.Run(budget.New(context.Background(), 40*size), tr)
		if err != nil || !run.Accepted {
			t.Fatalf("%s\nrun: %+v, %v", text, run, err)
		}
		if last := run.Move(run.Len - 1); last.Node != size {
			t.Errorf("%s\nthe last move is %+v", text, last)
		}
	}
}

func TestExponentialRunIsRefused(t *testing.T) {
	text := "@kind pushdown automaton\n@start q Z\nq(x, Z) -> p(x, [A0 Z])\np(a, Z) -> a\np(x, A40) -> p(x, [])\n"
	for i := range 40 {
		text += fmt.Sprintf("p(x, A%d) -> p(x, [A%d A%d])\n", i, i+1, i+1)
	}
	_, err := load(t, text).machine.Run(budget.New(context.Background(), 100_000), must(tree.Parse("a")))
	if exceeded := new(budget.Exceeded); !errors.As(err, &exceeded) {
		t.Errorf("got %v, want the budget to run out", err)
	}
}

func TestRejectionsSayWhy(t *testing.T) {
	const walker = "@kind walking automaton\n@terminals f/2 a/0 b/0\n@start p\n@final done\n"
	const ahead = "@kind pushdown automaton\n@start q Z\n@lookahead a -> u\n@lookahead b -> v\n@lookahead g(u) -> u\n@lookahead g(v) -> v\n" +
		"q(g(x1), Z, u) -> g(q(x1, Z))\nq(a, Z) -> a\n"
	const graded = "@kind graded automaton\n@start p Z\n@final q\np(g, Z) -> p(Z)\np(a, Z) -> q([])\np(b, Z) -> p([])\n"
	const guessing = "@kind pushdown automaton\n@start q Z\nq(g(x1), Z) -> g(q(x1, [A Z])) | g(p(x1, Z))\nq(a, A) -> a\np(b, Z) -> b\n" +
		"q(f(x1, x2), Z) -> f(q(x1, [A Z]), p(x2, Z)) | f(p(x1, Z), q(x2, [A Z]))\n"
	for _, c := range []struct {
		machine, tree string
		at            tree.Node
		want          string
	}{
		{counter, "a(a(b(e)))", 3, "state q with stack [A Z] expects b, found e"},
		{counter, "a(b(e, e))", 1, "state p with stack [A Z] expects a or b/1, found b/2"},
		{
			counter,
			strings.Repeat("a(", 20) + "e" + strings.Repeat(")", 20),
			20,
			"state p with stack [A A A A A A A A … 13 more] expects a or b, found e",
		},
		{
			"@kind pushdown automaton\n@start q Z\nq(x, Z) -> q(x, [A Z])\nq(x, A) -> q(x, [A A])\n",
			"a",
			0,
			"state q with stack [Z] takes ε-rules for ever, and never reads a",
		},
		{ahead, "g(b)", 0, "state q with stack [Z] goes on at g with a look-ahead such as u, but this subtree has v"},
		{graded, "g(b)", 1, "the tree ends after b in state p, which is not final"},
		{graded, "g(c)", 1, "state p with stack [Z] expects g, a or b, found c"},
		{guessing, "c", 0, "state q with stack [Z] expects g or f, found c"},
		{guessing, "g(c)", 1, "state q with stack [A Z] (or 1 other configuration) expects a or b, found c"},
		{guessing, "f(a, a)", 2, "f cannot take a as child 2"},
		{guessing + "q(x, A) -> q(x, [A A])", "g(c)", 1, "g cannot take c as child 1"},
		{
			ahead + "q(g(x1), Z, u) -> g(p(x1, Z))",
			"g(b)",
			0,
			"state q goes on at g with a look-ahead such as u, but this subtree has v",
		},
		{graded + "p(b, Z) -> r([])", "g(b)", 1, "the tree ends after b in state p or r, which is not final"},
		{
			graded + "p(Z) -> r([Y])\nr(c, Y) -> q([])",
			"g(d)",
			1,
			"state p with stack [Z] (or 1 other configuration) expects g, a, b or c, found d",
		},
		{
			walker + "@restricted\np(f) -> p(1)\nq(f) -> p(2)\nq(f) -> done(stay)\np(a) -> q(up)\n",
			"f(a, b)",
			2,
			"f cannot take b as child 2",
		},
		{walker + "p(f) -> p(2)\np(a) -> done(up)\n", "f(a, b)", 2, "the walk is stuck at b: state p has no rule for it"},
		{walker + "p(f) -> p(2)\np(a) -> done(up)\n", "f(c, a)", 1, "c/0 is not in @terminals"},
		{
			walker + "p(f) -> p(2)\np(a) -> done(up)\n",
			"a",
			0,
			"the walk is stuck at the root: p(a) -> done(up) cannot go up from there",
		},
		{
			walker + "p(f) -> p(2)\np(a) -> done(up)\n",
			"f(a, f(a, a))",
			2,
			"the walk reaches the final state done at f, which is not the root",
		},
		{
			walker + "p(f) -> p(2)\np(a) -> p(up)\n",
			"f(a, a)",
			2,
			"the walk goes in circles through state p at a, and never accepts",
		},
	} {
		run := must(load(t, c.machine).machine.Run(nil, must(tree.Parse(c.tree))))
		if run.Accepted || run.Stuck != c.at || run.Reason != c.want {
			t.Errorf("%s: node %d, %q; want node %d, %q", c.tree, run.Stuck, run.Reason, c.at, c.want)
		}
	}
}

// BenchmarkDeterministic shows linear time: the cost of a node stays level.
func BenchmarkDeterministic(b *testing.B) {
	for _, c := range []struct {
		name, text string
		tree       func(int) *tree.Tree
	}{{"linear", counter, counted}, {"copying", unwinder, comb}} {
		m := load(b, c.text).machine
		for _, size := range []int{10_000, 100_000, 1_000_000} {
			b.Run(fmt.Sprint(c.name, "/", size), func(b *testing.B) {
				tr := c.tree(size)
				for b.Loop() {
					if !must(m.Run(budget.New(context.Background(), 0), tr)).Accepted {
						b.Fatal("rejected")
					}
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N*size), "ns/node")
			})
		}
	}
}

// BenchmarkLoad shows that the cost of reading and checking a rule stays level.
func BenchmarkLoad(b *testing.B) {
	for _, c := range []struct{ name, header, rule string }{
		{"bottom-up", "@kind bottom-up automaton\n@final q0\na -> q0\n", "f(q%[1]d, q%[2]d) -> q%[3]d\n"},
		{
			"graded",
			"@kind graded automaton\n@start p Z0\n@final p\np(a, Z0) -> p([])\n",
			"p(f, Z%[3]d) -> p([Z%[1]d Z%[2]d])\n",
		},
		{
			"pushdown",
			"@kind pushdown automaton\n@start q0 Z\nq0(a, Z) -> a\n",
			"q%[3]d(f(x1, x2), Z) -> f(q%[1]d(x1, Z), q%[2]d(x2, Z))\n",
		},
	} {
		for _, rules := range []int{3_000, 30_000} {
			b.Run(fmt.Sprint(c.name, "/", rules), func(b *testing.B) {
				var text strings.Builder
				text.WriteString(c.header)
				for i, states := 0, rules/10; i < rules; i++ {
					fmt.Fprintf(&text, c.rule, i%states, max(i%states-i/states, 0), (i+1)%states)
				}
				for b.Loop() {
					load(b, text.String())
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N*rules), "ns/rule")
			})
		}
	}
}
