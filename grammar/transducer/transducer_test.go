package transducer

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

const (
	topDown  = "@kind top-down transducer\n@start q\n"
	bottomUp = "@kind bottom-up transducer\n@final q\n"

	relabel        = topDown + "q(a(x)) -> b(q(x))\nq(e) -> e"
	relabelUp      = bottomUp + "a(q(x)) -> q(b(x))\ne -> q(e)"
	doubling       = topDown + "q(a(x)) -> f(q(x), q(x))\nq(e) -> e"
	copyThenChoose = topDown + "q(top(x)) -> f(p(x), p(x))\np(a(x)) -> b(p(x)) | c(p(x))\np(e) -> e"
	chooseThenCopy = bottomUp + "top(p(x)) -> q(f(x, x))\na(p(x)) -> p(b(x)) | p(c(x))\ne -> p(e)"

	pathWalker = "@kind walking transducer\n@terminals a/1 e/0\n@start down\n@final done\n"
	echo       = pathWalker + "down(a) -> down(1, [in])\ndown(e) -> back(up)\nback(a) -> back(up, [out]) | done(stay, [out])"
	echoGroups = pathWalker + "@restricted\ndown(a) -> down(1, [in])\nback(a) -> back(up, [out])\n" +
		"down(a) -> down(1, [in])\nback(a) -> done(stay, [out])\ndown(e) -> back(up)"
)

func path(n int) string { return strings.Repeat("a(", n) + "e" + strings.Repeat(")", n) }

func TestDiagnostics(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{topDown + "q(f(x1)) -> g(q(x2))", "unbound-variable at x2: x2 is not on this rule's left side, so it stands for no tree"},
		{bottomUp + "a -> q(x1)", "unbound-variable at x1: x1 is not on this rule's left side, so it stands for no tree"},
		{topDown + "q(f(x1, x1)) -> a", "syntax at x1: x1 stands twice on the left side; a rule cannot test whether two subtrees are equal"},
		{topDown + "q(f(x1)) -> g(a, x1)", "syntax at x1: x1 is input, which reaches the output only through a state; quote a terminal with such a name"},
		{topDown + "q(f(x1, x2)) -> q(x1, x2)", "rank-mismatch at q: state q has 2 arguments here, but a top-down state reads one tree"},
		{topDown + "q -> a", "syntax at q: expected a state over what it reads, such as q(f(x1, x2)), found q"},
		{topDown + "q(/a/) -> a", "syntax at /a/: expected a terminal, found the pattern /a/; patterns are for grammars only"},
		{bottomUp + "a -> q(a)\nf(q(x1, x2)) -> q(x1)", "rank-mismatch at q: state q holds 2 trees here, but 1 in its first rule"},
		{bottomUp + "f(x1) -> q(x1)", "syntax at x1: expected a child's state over variables, such as q(x1), found x1"},
		{bottomUp + "f(q(x1)) -> x1", "syntax at x1: expected a state over the output, such as q(x1), found x1"},
		{bottomUp + "@start q\na -> q(a)", "syntax at @start q: a bottom-up transducer has no @start"},
		{"@kind top-down transducer\nq(a) -> a", "syntax at @kind top-down transducer: a top-down transducer needs @start, the states in which it starts at the root"},
		{topDown + "@terminals a/0\nq(a) -> b", "unknown-terminal at b: b is not in @terminals"},
		{doubling, ""},
		{"@require linear\n" + doubling, "nonlinear at x: not linear: this rule copies x"},
		{"@require deterministic\n" + doubling, ""},
		{"@require deterministic\n" + chooseThenCopy, "not-deterministic at p(c(x)): not deterministic: there is a choice between a(p(x)) -> p(b(x)) and a(p(x)) -> p(c(x))"},
		{topDown + "@require deterministic\nq(f(a, x1)) -> a\nq(f(b, x1)) -> b\nq(f(x1(c), x2)) -> c", ""},
		{topDown + "@require deterministic\nq(f(a, x1)) -> a\nq(f(x1, b)) -> b", "not-deterministic at b: not deterministic: there is a choice between q(f(a, x1)) -> a and q(f(x1, b)) -> b"},
		{bottomUp + "@require monadic\na -> q(a, b)", "nonmonadic at b: not monadic: state q holds 2 trees"},
		{topDown + "@require real-time\nq(x) -> a", "not-real-time at a: not real-time: this rule reads no symbol"},
		{topDown + "q(a) -> a\np(a) -> b", "unreachable at b: no run that gives an output gets to state p, so this rule is never used"},
		{bottomUp + "a -> q(a) | p(b)", "unreachable at p(b): state p leads to no final state, so this rule is never used"},
		{topDown + "q(a) -> a\nq(g(x)) -> qq(x)", "unproductive at qq: state qq has no rules, so this rule never gives an output"},
		{topDown + "q(g(x)) -> f(p(x), r(x)) | p(x) | r(x)\np(a) -> a\nr(b) -> b",
			"unproductive at f(p(x), r(x)): no input lets a run with this rule finish: the states and patterns that meet on one subtree accept no tree in common"},
		{topDown + "q(a) -> a\nq(g(x1)) -> q(x1)\nq(g(x2)) -> q(x2)", "duplicate-rule at q(x2): this rule repeats q(g(x1)) -> q(x1)"},
		{bottomUp + "a -> p(a)", "empty-language at @final q: this bottom-up transducer accepts no tree: no run gives an output"},
	} {
		g, ds := grammar.Parse(c.text)
		_, more := Load(g, c.text)
		var got []string
		for _, d := range append(ds, more...) {
			got = append(got, fmt.Sprintf("%s at %s: %s", d.Code, c.text[d.Span.Start:d.Span.End], d.Message))
		}
		if strings.Join(got, "\n") != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.text, strings.Join(got, "\n"), c.want)
		}
	}
}

func TestLoadSurvivesHalfTypedText(t *testing.T) {
	for _, text := range []string{copyThenChoose, chooseThenCopy, echo, echoGroups, topDown + `q(f(x1("NP"), _)) -> p([x1], (a | b)*)`} {
		for i := range len(text) {
			for _, broken := range []string{text[:i], text[:i] + text[i+1:]} {
				if g, _ := grammar.Parse(broken); strings.HasSuffix(string(g.Kind), "transducer") {
					if m, _ := Load(g, broken); m != nil && m.Describe().Class == "" {
						t.Errorf("no class for\n%s", broken)
					}
				}
			}
		}
	}
}

func TestDescribe(t *testing.T) {
	for _, c := range []struct {
		text, class string
		total       bool
	}{
		{relabel, "deterministic linear top-down transducer", true},
		{chooseThenCopy, "nondeterministic copying bottom-up transducer", false},
		{topDown + "q(f(x1, x2)) -> q(x1)\nq(a) -> a", "deterministic linear deleting top-down transducer", true},
		{topDown + "@terminals f/2 a/0 b/0\nq(f(x1, x2)) -> q(x1)\nq(a) -> a", "deterministic linear deleting top-down transducer", false},
		{bottomUp + "a -> q(a, b)\ng(q(x1, x2)) -> q(x2, x1)", "deterministic linear extended bottom-up transducer", true},
	} {
		d := mustLoad(t, c.text).Describe()
		if isTotal, known := d.Properties[total]; d.Class != c.class || !known || isTotal != c.total {
			t.Errorf("%s\nis %+v", c.text, d)
		}
	}
}

func TestWhereARunIsStuck(t *testing.T) {
	for _, c := range []struct {
		text, input string
		node        tree.Node
		reason      string
	}{
		{relabel, "a(a(z))", 2, "state q has no rule for z/0, only for a/1 or e/0"},
		{topDown + "q(f(a, x)) -> a", "f(b, c)", 0, "no rule of state q for f/2 matches f(b, c)"},
		{topDown + "q(f(x)) -> p(x)\np(x) -> g(p(x))\np(a) -> a", "f(b)", 1, "the ε-rules of state p never get past b/0"},
		{relabelUp, "a(a(z))", 2, "no rule reads z/0"},
		{chooseThenCopy, "a(top(e))", 0, "no rule reads a over a child in state q"},
		{chooseThenCopy, "a(e)", 0, "the run ends in state p, not in the final state q"},
	} {
		run, err := mustLoad(t, c.text).Run(nil, oracle.MustTree(c.input))
		if err != nil || run.Accepted || run.Stuck != c.node || run.Reason != c.reason {
			t.Errorf("%s: %+v, %v", c.input, run, err)
		}
	}
}

func TestDifference(t *testing.T) {
	for _, c := range []struct {
		text, input, want string
		at                tree.Node
		difference        string
	}{
		{relabel, "a(a(e))", "b(c(e))", 1, "has b(e) here, not c(e)"},
		{chooseThenCopy, "top(a(a(e)))", "f(c(c(e)), c(b(e)))", 5, "has c(e) here, not b(e)"},
		{copyThenChoose, "top(a(a(e)))", "f(c(c(e)), c(b(z)))", 6, "has e here, not z"},
		{echo, "a(e)", `"in in"`, 0, `has "out" as word 2, not "in"`},
		{echo, "a(e)", `"in out out"`, 0, `ends before word 3, "out"`},
		{echoGroups, "a(a(e))", `in`, 0, `goes on with "in out out"`},
		{echo, "a(e)", `in(out)`, 0, "is a string of words, not a tree"},
	} {
		got, err := mustLoad(t, c.text).Compare(nil, oracle.MustTree(c.input), oracle.MustTree(c.want))
		if err != nil || got.Holds || got.At != c.at || got.Difference != c.difference {
			t.Errorf("%s => %s: %+v, %v", c.input, c.want, got, err)
		}
	}
}

func TestExponentiallyManyOutputs(t *testing.T) {
	const n = 2000
	input := oracle.MustTree("top(" + path(n) + ")")
	mixed := strings.Repeat("b(c(", n/2) + "e" + strings.Repeat(")", n)
	other := strings.Replace(mixed, "c(e", "b(e", 1)
	for text, differ := range map[string]bool{copyThenChoose: true, chooseThenCopy: false} {
		m := mustLoad(t, text)
		if got := first(t, 50, Output.Text, input, m); len(slices.Compact(sorted(got))) != 50 {
			t.Errorf("%d distinct outputs", len(got))
		}
		for second, want := range map[string]bool{mixed: true, other: differ} {
			if c, err := m.Compare(defaultBudget(), input, oracle.MustTree("f("+mixed+", "+second+")")); err != nil || c.Holds != want {
				t.Errorf("holds: %t, %v; want %t", !want, err, want)
			}
		}
	}
}

func TestExponentiallyManyRunsWithOneOutput(t *testing.T) {
	m := mustLoad(t, bottomUp+"e -> q(e) | p(e)\na(q(x)) -> q(b(x)) | p(b(x))\na(p(x)) -> q(b(x)) | p(b(x))")
	if got := first(t, 2, Output.Text, oracle.MustTree(path(500)), m); len(got) != 1 {
		t.Errorf("%d outputs", len(got))
	}
}

func TestExponentiallyLargeOutput(t *testing.T) {
	m, input := mustLoad(t, doubling), oracle.MustTree(path(200))
	for o, err := range Apply(defaultBudget(), input, m) {
		if err != nil || o.Brief(8) != "f(f(f(f(…" {
			t.Fatal(o.Brief(8), err)
		}
		_, err = o.Text(defaultBudget())
		if _, ok := errors.AsType[*budget.Exceeded](err); !ok || !strings.Contains(err.Error(), "more than 10^18 nodes") {
			t.Errorf("writing it out: %v", err)
		}
	}
	if c, err := m.Compare(defaultBudget(), input, oracle.MustTree("f(e, e)")); err != nil || c.At != 1 || !c.Unique {
		t.Errorf("%+v, %v", c, err)
	}
}

func TestVerticesArePaidForWhenFound(t *testing.T) {
	const limit, fanOut = 100_000, 1000
	x := &graphBuilder[int]{budget: budget.New(t.Context(), limit)}
	next := 0
	x.explore(next, func(x *graphBuilder[int], _ int) {
		for range fanOut {
			next++
			x.addEdge(nil, 0, next)
		}
	})
	if len(x.keys) > limit/vertexSteps {
		t.Errorf("%d vertices for %d steps", len(x.keys), limit)
	}
}

func TestCostsOrderTheOutputs(t *testing.T) {
	m := mustLoad(t, topDown+"q(f(x1, x2)) -> f(q(x1), q(x2)) @cost 0\nq(a) -> u @cost 3 | v @cost 0.5\nq(b) -> u @cost 1 | v @cost 2")
	want := []string{"f(v, u)", "f(v, v)", "f(u, u)", "f(u, v)"}
	if got := first(t, 9, Output.Text, oracle.MustTree("f(a, b)"), m); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestChain(t *testing.T) {
	onlyC := mustLoad(t, topDown+"q(f(x1, x2)) -> q(x2)\nq(c(x)) -> a(q(x))\nq(e) -> e")
	got := first(t, 9, Output.Text, oracle.MustTree("top(a(a(e)))"), mustLoad(t, copyThenChoose), onlyC, mustLoad(t, echo))
	if !slices.Equal(got, []string{`"in in out out"`}) {
		t.Errorf("got %q", got)
	}
}

func TestRefusedConversions(t *testing.T) {
	for text, want := range map[string]string{
		chooseThenCopy: "the rule top(p(x)) -> q(f(x, x)) copies an output that a(p(x)) -> p(c(x)) chooses",
		bottomUp + "a -> p(a)\nf(p(x1), p(x2)) -> q(x1)": "the rule f(p(x1), p(x2)) -> q(x1) checks that a subtree reaches p and then drops it",
		bottomUp + "a -> q(a, b)":                        "the rule a -> q(a, b) gives its state 2 trees",
		pathWalker + "down(a) -> done(stay)":             "this walking transducer is not restricted: the rule down(a) -> done(stay)",
	} {
		if _, err := mustLoad(t, text).TopDown(nil); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
	// The choice lies above the copy, so it is made once either way.
	if _, err := mustLoad(t, bottomUp+"e -> p(e)\na(p(x)) -> p(f(x, x))\ntop(p(x)) -> q(b(x)) | q(c(x))").TopDown(nil); err != nil {
		t.Error(err)
	}
}

func TestDroppingWhatIsNotChecked(t *testing.T) {
	// Every tree reaches all, whose own rules could not be turned round.
	g, err := mustLoad(t, bottomUp+"a -> q(a) | all(a, a) | all(a, b)\nf(all(x1, x2), all(x3, x4)) -> all(x1, x1)\nf(q(x1), all(x2, x3)) -> q(g(x1))").TopDown(nil)
	if err != nil {
		t.Fatal(err)
	}
	if len(g.Rules) != 2 || g.Rules[1].String() != "q(f(x1, x2)) -> g(q(x1))" {
		t.Errorf("got\n%s", g)
	}
}

func TestOneOpenRuleIsNotComparedWithEveryPair(t *testing.T) {
	const rules = 50_000 // a billion pairs
	m := newTransducer(&grammar.Grammar{Kind: grammar.TopDownTransducer})
	m.states = append(m.states, state{name: "q", width: 1})
	for i := range rules {
		m.add(&rule{state: 1, left: &pattern{symbol: symbol{label: strconv.Itoa(i)}}})
	}
	m.add(&rule{state: 1, left: &pattern{anyTree: true}})
	if found := m.conflicts(nil); len(found) != 1 || !found[0].rule.left.anyTree {
		t.Errorf("%d conflicts", len(found))
	}
}

func TestWalkerThatIsRestrictedUndeclared(t *testing.T) {
	g, err := mustLoad(t, echo).BottomUp(nil)
	if err != nil {
		t.Fatal(err)
	}
	if got := first(t, 2, Output.Yield, oracle.MustTree(path(2)), mustLoad(t, g.String())); !slices.Equal(got, []string{"in in out out"}) {
		t.Errorf("got %q with\n%s", got, g)
	}
}

// A bottom-up transducer's copies are equal; a top-down one's are not.
func TestTypeCheckTellsTheModelsApart(t *testing.T) {
	in := oracle.MustGrammar("S -> top(a(_))")
	out := oracle.MustGrammar("S -> f(b(_), b(_)) | f(c(_), c(_))")
	if found, err := mustLoad(t, chooseThenCopy).TypeCheck(defaultBudget(), in, out); found != nil || err != nil {
		t.Errorf("bottom-up: %v, %v", found, err)
	}
	if found, err := mustLoad(t, copyThenChoose).TypeCheck(defaultBudget(), in, out); err != nil || found.Input.String() != "top(a(e))" {
		t.Errorf("top-down: %v, %v", found, err)
	}
}

func TestTypeCheckSeesStringsAsOutputsArePrinted(t *testing.T) {
	m := mustLoad(t, "@kind top-down transducer\n@start q\nq(array(x1)) -> R(n(1), s(q(x1)))\nq(a) -> \"a b\"\nq(b) -> b")
	out := oracle.MustGrammar("S -> R{s: <string>, n: <integer>, ...}")
	if found, err := m.TypeCheck(defaultBudget(), oracle.MustGrammar(`S -> [<string "a">]`), out); found != nil || err != nil {
		t.Errorf("for a: %v, %v", found, err)
	}
	found, err := m.TypeCheck(defaultBudget(), oracle.MustGrammar("S -> [<string>]"), out)
	if err != nil || found == nil || found.Input.String() != `array("b")` {
		t.Errorf("for any string: %v, %v", found, err)
	}
}

var linear = []struct{ name, text string }{{"top-down", relabel}, {"bottom-up", relabelUp}, {"walking", echo}, {"restricted", echoGroups}}

// The budget bounds the work, so a tenth of it must do for a tenth of the
// million nodes that BenchmarkPath runs.
func TestLongPath(t *testing.T) {
	const n = 100_000
	input := oracle.MustTree(path(n))
	for _, c := range linear {
		b := budget.New(t.Context(), budget.Default/10)
		m := mustLoad(t, c.text)
		want := strings.ReplaceAll(path(n), "a", "b")
		if m.walker != nil {
			want = `"` + strings.Repeat("in ", n) + strings.Repeat("out ", n-1) + `out"`
		}
		if got, err := m.Compare(b, input, oracle.MustTree(want)); err != nil || !got.Holds {
			t.Errorf("%s: %v", c.name, err)
		}
	}
}

func BenchmarkPath(b *testing.B) {
	for _, c := range linear {
		for _, n := range []int{100_000, 1_000_000} {
			b.Run(fmt.Sprint(c.name, "/", n), func(b *testing.B) {
				m, input := mustLoad(b, c.text), oracle.MustTree(path(n))
				for b.Loop() {
					first(b, 2, Output.Text, input, m)
				}
			})
		}
	}
}
