package transducer

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

func load(t testing.TB, text string) (*Transducer, []source.Diagnostic) {
	t.Helper()
	g, ds := grammar.Parse(text)
	m, more := Load(g, text)
	ds = append(ds, more...)
	if source.HasErrors(ds) {
		t.Fatalf("%v in\n%s", ds, text)
	}
	return m, ds
}

func mustLoad(t testing.TB, text string) *Transducer {
	t.Helper()
	m, _ := load(t, text)
	return m
}

func defaultBudget() *budget.Budget { return budget.New(context.Background(), 0) }

// first returns at most n outputs, each as show writes it.
func first(t testing.TB, n int, show func(Output, *budget.Budget) (string, error), input *tree.Tree, chain ...*Transducer) (texts []string) {
	t.Helper()
	b := defaultBudget()
	for o, err := range Apply(b, input, chain...) {
		var text string
		if err == nil {
			text, err = show(o, b)
		}
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, text)
		if len(texts) == n {
			break
		}
	}
	return texts
}

func sorted(texts []string) []string { return slices.Sorted(slices.Values(texts)) }

var smallInputs = oracle.Trees([]grammar.Symbol{{Name: "a"}, {Name: "b"}, {Name: "g", Rank: 1}, {Name: "f", Rank: 2}}, 4)

// eachRandom runs a test on random transducers of the named models. The test
// returns how many of its checks were telling, and there must be enough.
func eachRandom(t *testing.T, count, enough int, names string, test func(t *testing.T, r generator, m *Transducer) int) {
	for name := range strings.FieldsSeq(names) {
		t.Run(name, func(t *testing.T) {
			telling := 0
			for seed := range count {
				r := generator{oracle.Rand(seed)}
				text := models[name](r)
				func() {
					defer func() {
						if t.Failed() {
							t.Logf("seed %d:\n%s", seed, text)
						}
					}()
					telling += test(t, r, mustLoad(t, text))
				}()
			}
			if telling < enough {
				t.Errorf("only %d telling checks", telling)
			}
		})
	}
}

const allModels = "top-down bottom-up extended walking restricted"

func TestOutputsAreThoseOfTheDefinition(t *testing.T) {
	eachRandom(t, 60, 40, allModels, func(t *testing.T, r generator, m *Transducer) (telling int) {
		var others []string // outputs for other inputs are the near misses
		for range 8 {
			input := pick(r, smallInputs...)
			want, complete := rewrite(m.grammar, input)
			if complete {
				if got := sorted(first(t, len(want)+1, Output.Text, input, m)); !slices.Equal(got, want) {
					t.Fatalf("%s gives %q, want %q", input, got, want)
				}
				if len(want) > 1 && m.Describe().Properties[grammar.Deterministic] && !m.Describe().Properties[extended] {
					t.Fatalf("deterministic, but %s gives %q", input, want)
				}
				telling += min(len(want), 3)
			}
			for i := 0; i < 3 && len(want) > 0; i++ {
				others = append(others, pick(r, want...))
			}
			for _, text := range others[max(0, len(others)-8):] {
				if holds := slices.Contains(want, text); holds || complete {
					checkComparison(t, m, input, oracle.MustTree(text), holds, want)
				}
			}
		}
		return telling
	})
}

func checkComparison(t *testing.T, m *Transducer, input, output *tree.Tree, holds bool, all []string) {
	c, err := m.Compare(defaultBudget(), input, output)
	if err != nil || c.Holds != holds || c.Accepted != (len(all) > 0) {
		t.Fatalf("%s => %s: %+v, %v; its outputs are %q", input, output, c, err, all)
	}
	if c.Accepted && !c.Holds {
		if nearest, _ := c.Nearest.Text(nil); !slices.Contains(all, nearest) || c.Unique != (len(all) == 1) {
			t.Fatalf("%s => %s: nearest %s, unique %t; its outputs are %q", input, output, nearest, c.Unique, all)
		}
	}
	if holds && !m.isGrouped() {
		run, _ := m.RunTo(defaultBudget(), input, output)
		if written := oracle.MustTree(run.Output(1000)); written.String() != output.String() {
			t.Fatalf("%s => %s: the run writes %s", input, output, written)
		}
	}
}

func TestOutputsComeSmallestFirst(t *testing.T) {
	eachRandom(t, 150, 30, "top-down", func(t *testing.T, r generator, m *Transducer) (telling int) {
		for _, input := range smallInputs {
			got := first(t, 12, Output.Text, input, m)
			if !slices.IsSortedFunc(got, func(a, b string) int { return oracle.MustTree(a).Len() - oracle.MustTree(b).Len() }) {
				t.Fatalf("%s gives %q", input, got)
			}
			telling += len(got) / 12
		}
		return telling
	})
}

func TestDomainRunAndUselessRules(t *testing.T) {
	eachRandom(t, 60, 100, allModels, func(t *testing.T, r generator, m *Transducer) (telling int) {
		core, err := m.Core(defaultBudget())
		if err != nil {
			t.Fatal(err)
		}
		core = oracle.MustGrammar(core.String())
		g, _ := grammar.Parse(m.grammar.String())
		_, ds := Load(g, m.grammar.String())
		g.Rules = slices.DeleteFunc(g.Rules, func(rule *grammar.Rule) bool {
			return !g.Restricted && slices.ContainsFunc(ds, func(d source.Diagnostic) bool { return d.Unused && d.Span == rule.Span })
		})
		trimmed := mustLoad(t, g.String())
		for _, input := range append([]*tree.Tree{r.tree(3), r.tree(4)}, smallInputs...) {
			outputs := first(t, 6, Output.Text, input, m)
			run, err := m.Run(defaultBudget(), input)
			if in := len(outputs) > 0; err != nil || run.Accepted != in || oracle.Member(core, input) != in {
				t.Fatalf("%s gives %q; the run is %+v, %v; the domain is\n%s", input, outputs, run, err, core)
			}
			if !run.Accepted && (run.Reason == "" || run.Stuck < 0 || m.Describe().Properties[total] && len(m.inputAlphabet()) == len(inputs)) {
				t.Fatalf("%s is rejected: %+v, %+v", input, run, m.Describe())
			}
			if got := first(t, 6, Output.Text, input, trimmed); len(got) != len(outputs) || len(got) < 6 && !slices.Equal(sorted(got), sorted(outputs)) {
				t.Fatalf("%s gives %q, but %q without the useless rules", input, outputs, got)
			}
			telling += min(len(outputs), 1)
		}
		return telling
	})
}

func TestConversionsKeepTheOutputs(t *testing.T) {
	eachRandom(t, 150, 20, "top-down bottom-up restricted", func(t *testing.T, r generator, m *Transducer) (telling int) {
		show := Output.Text
		if m.walker != nil {
			show = Output.Yield
		}
		for kind, convert := range map[grammar.Kind]func(*budget.Budget) (*grammar.Grammar, error){
			grammar.TopDownTransducer: m.TopDown, grammar.BottomUpTransducer: m.BottomUp,
		} {
			g, err := convert(defaultBudget())
			if err != nil && (m.walker != nil || !strings.HasPrefix(err.Error(), "the rule ")) || err == nil && g.Kind != kind {
				t.Fatalf("to %s: %v", kind, err)
			}
			if err != nil || g == m.grammar {
				continue
			}
			converted := mustLoad(t, g.String())
			for _, input := range smallInputs {
				if m.Describe().Properties[deleting] && !isOver(m.inputAlphabet(), input) {
					continue // top-down, a dropped subtree may have any symbols
				}
				const most = 60
				got := first(t, most, show, input, converted)
				want := first(t, most, show, input, m)
				if len(got) < most && !slices.Equal(slices.Compact(sorted(got)), sorted(want)) {
					t.Fatalf("%s gives %q, but %q with\n%s", input, want, got, g)
				}
				telling += min(len(want), 1)
			}
		}
		return telling
	})
}

func isOver(alphabet []symbol, t *tree.Tree) bool {
	for n := range tree.Node(t.Len()) {
		if !slices.Contains(alphabet, symbol{t.Label(n), t.Rank(n)}) {
			return false
		}
	}
	return true
}

var schemas = []string{
	"S -> _",
	"S -> a | b | g(S) | f(S, S)",
	"S -> a | g(S) | f(S, S)",
	"S -> a | b | g(g(S)) | f(S, _)",
	"S -> /[ab]/ | /f|g/(S?, a) | f(b, S)",
	"S -> a | b | f(T+) | g(T)\nT -> a | b | f(_, _)",
	"S -> f(A, A) | f(B, B) | a | b | g(_)\nA -> a | g(A) | f(_*)\nB -> b | g(B)",
}

func TestTypeCheckAgreesWithTryingInputs(t *testing.T) {
	eachRandom(t, 60, 5, "top-down bottom-up extended", func(t *testing.T, r generator, m *Transducer) (telling int) {
		in := oracle.MustGrammar(pick(r, schemas...))
		out := oracle.MustGrammar(pick(r, schemas[1:]...))
		found, err := m.TypeCheck(defaultBudget(), in, out)
		if err != nil {
			t.Fatal(err)
		}
		report := fmt.Sprintf("from\n%sto\n%s", in, out)
		if found != nil {
			output, _ := found.Output.Tree(nil)
			if c, _ := m.Compare(nil, found.Input, output); !c.Holds || !oracle.Member(in, found.Input) || oracle.Member(out, output) {
				t.Fatalf("%s => %s breaks nothing %s", found.Input, output, report)
			}
			return 0
		}
		for _, input := range smallInputs {
			for _, output := range first(t, 8, Output.Text, input, m) {
				if !oracle.Member(in, input) {
					break
				}
				telling = 1
				if !oracle.Member(out, oracle.MustTree(output)) {
					t.Fatalf("%s => %s was missed %s", input, output, report)
				}
			}
		}
		return telling
	})
}

func TestConflictsAreTheOverlaps(t *testing.T) {
	eachRandom(t, 200, 100, "top-down", func(t *testing.T, _ generator, m *Transducer) int {
		found := m.conflicts(nil)
		for i, r := range m.rules {
			want := slices.ContainsFunc(m.rules[:i], func(s *rule) bool { return s.state == r.state && s.left.overlaps(r.left) })
			if slices.ContainsFunc(found, func(c conflict) bool { return c.rule == r }) != want {
				t.Fatalf("%s should conflict: %t", r.source, want)
			}
		}
		return len(found)
	})
}
