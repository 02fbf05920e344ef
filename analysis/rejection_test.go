package analysis

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/treespine/treespine/tree/source"
)

// checked returns the diagnostics that check gives the fixture, which it streams.
func (p *scratch) checked() (ds []source.Diagnostic) {
	targets := []Target{{Path: p.path(edited), Kind: FixtureFile}}
	p.must(p.Snapshot().Check(p.t.Context(), targets, nil, func(r *Report) { ds = r.Diagnostics }))
	return ds
}

// explained returns the diagnostics that explain gives the fixture under a grammar.
func (p *scratch) explained(grammarName string) (ds []source.Diagnostic) {
	s := p.Snapshot()
	l, err := s.Language(p.path(grammarName))
	p.must(err)
	p.must(s.Explain(p.t.Context(), p.path(edited), l, func(x *Explanation) { ds = append(ds, x.Report.Diagnostics...) }))
	return ds
}

func placesAndMessages(ds []source.Diagnostic) (lines []string) {
	for _, d := range ds {
		lines = append(lines, fmt.Sprint(d.Span, d.NodePath, d.Message))
	}
	return lines
}

func TestBlameIsTheSameEverywhere(t *testing.T) {
	const truth = "@kind bottom-up automaton\n@final t\ntrue -> t\nfalse -> f\nand(t, t) -> t\nnot(f) -> t\n"
	for _, c := range []struct {
		name, rules, tree string
		mistakes          int
	}{
		{"g.tg", listGrammar, "cons(ture, cons(true, cons(nil)))", 2},
		{"g.tg", "S -> A(e)\nA(x) -> a(A(b(x))) | x\n", "a(a(b(b(b(e)))))", 1},
		{"g.tg", truth, "and(not(true), and(true))", 2},
		{"g.asdl", "module M { e = Add(e left, e right) | Zero }\n", "Add(left(Zeor))", 2},
	} {
		text := "@grammar " + c.name + "\n" + strings.Repeat(c.tree+"\n", 400)
		p := newScratch(t, c.name, c.rules, edited, text)
		want := placesAndMessages(p.checked())
		if len(want) != 400*c.mistakes {
			t.Fatalf("%s: %d diagnostics, from %q", c.tree, len(want), want[0])
		}
		p.Open(p.path(edited), FixtureFile, text)
		for where, got := range map[string][]source.Diagnostic{
			"at once in the editor": p.diagnose(Quick),
			"later in the editor":   p.diagnose(Full),
			"in explain":            p.explained(c.name),
		} {
			if !slices.Equal(placesAndMessages(got), want) {
				t.Errorf("%s: %s it is %q, but in check %q", c.tree, where, placesAndMessages(got)[0], want[0])
			}
		}
	}
}

func TestBlameOutlastsTheAllowanceForRepairs(t *testing.T) {
	const trees, mistakes = 100, 100
	wrong := strings.Repeat("cons(ture, ", mistakes) + "nil" + strings.Repeat(")", mistakes) + "\n"
	p := newScratch(t, "g.tg", listGrammar, edited, "@grammar g.tg\n"+strings.Repeat(wrong, trees))
	ds := p.checked()
	if len(ds) != trees*mistakes {
		t.Fatalf("got %d diagnostics", len(ds))
	}
	first, last := ds[0], ds[len(ds)-1]
	if len(first.Fixes) < 2 || len(last.Fixes) != 1 || last.Message != first.Message {
		t.Errorf("the first is %+v\nand the last %+v", first, last)
	}
}

func TestAnInferredGrammarIsWidenedFirst(t *testing.T) {
	const rules = `// Inferred from 2 trees.
NP -> "NP"(NN, NP.after-NN*)
NP.after-NN -> NN | PP
NN -> "NN"(_)
PP -> "PP"(VP)
VP -> "VP"(NN)
`
	p := newScratch(t, "g.tg", rules, edited, "@grammar g.tg\n(NP (NN a) (VP (NN b)))\n(NP (NN a) (PPP (VP (NN b))))\n")
	var got []string
	for _, d := range p.checked() {
		got = append(got, d.Message, d.Related[0].Message, d.Fixes[0].Title, d.Fixes[1].Title)
	}
	want := []string{
		"NP expects NN or PP as child 2, found VP", "by the rule for NP", "Widen g.tg to allow VP in NP", "Relabel as NN",
		"NP expects PP or NN as child 2, found PPP", "by the rule for NP", "Relabel as PP", "Widen g.tg to allow PPP in NP",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q\nwant %q", got, want)
	}
}

const programGrammar = `Module -> module(Stmt*)
Stmt -> assign(Name, Expr) | return(Expr?) | if(Expr, body(Stmt*))
Expr -> Name | /[0-9]+/ | add(Expr, Expr) | call(Name, args(Expr*))
Name -> name(_)
`

const jsonGrammar = `Module -> Module{body: [Stmt*]}
Stmt -> Assign{target: Expr, value: Expr} | Return{value: Expr | <null>}
Expr -> Name{id: <string>} | Call{func: Expr, args: [Expr*]}
`

// A shape is a kind of large file: a part that is repeated between a head and a tail.
type shape struct {
	name, rules string
	head, tail  string
	right       string
	wrong       []string // stand in for it now and then
	nodes       int      // in right
	closing     string   // comes before the tail, once for each part
}

var shapes = []shape{
	{
		name: "wide", rules: programGrammar, head: "module(\n", tail: "return)", nodes: 13,
		right: "if(name(a), body(assign(name(b), call(name(f), args(1))))),\n",
		wrong: []string{
			"if(name(a), body(assgn(name(b), call(name(f), args(1))))),\n",
			"if(name(a), body(assign(name(b), call(args(1))))),\n",
			"if(name(a), body(assign(name(b), call(name(f), args(return(1)))))),\n",
		},
	},
	{
		name: "many", rules: programGrammar, nodes: 14,
		right: "module(if(name(a), body(assign(name(b), call(name(f), args(1))))))\n",
		wrong: []string{"module(if(name(a), body(assign(name(b), call(name(f), args(1), 2)))))\n"},
	},
	{
		name: "json", rules: jsonGrammar, head: `{"type": "Module", "body": [` + "\n", tail: `{"type": "Return", "value": null}]}`, nodes: 13,
		right: `{"type": "Assign", "target": {"type": "Name", "id": "a"}, "value": {"type": "Call", "func": {"type": "Name", "id": "f"}, "args": []}},` + "\n",
		wrong: []string{
			`{"type": "Assign", "target": {"type": "Name", "id": null}, "value": {"type": "Name", "id": "f"}},` + "\n",
			`{"type": "Assign", "target": {"type": "Name", "id": "a"}, "value": {"type": "Call", "args": []}},` + "\n",
		},
	},
	{name: "deep", rules: listGrammar, right: "cons(true,\n", wrong: []string{"cons(ture,\n"}, nodes: 2, closing: ")", tail: "\n"},
}

// text returns a fixture of about so many nodes, with so many mistakes.
func (s shape) text(nodes, mistakes int) string {
	parts := slices.Repeat([]string{s.right}, nodes/s.nodes)
	for i := range mistakes {
		parts[(i+1)*len(parts)/mistakes-1] = s.wrong[i%len(s.wrong)]
	}
	if s.closing != "" {
		parts = append(parts, "nil", strings.Repeat(s.closing, len(parts)))
	}
	return "@grammar g.tg\n" + s.head + strings.Join(parts, "") + s.tail
}

func TestFiftyMistakesInALargeFile(t *testing.T) {
	for _, s := range shapes {
		p := newScratch(t, "g.tg", s.rules, edited, s.text(100_000, 50))
		ds := p.checked()
		isUnfixed := func(d source.Diagnostic) bool { return d.Code != source.Rejected || len(d.Fixes) < 2 }
		if len(ds) != 50 || slices.ContainsFunc(ds, isUnfixed) {
			t.Errorf("%s: got %d diagnostics, from %+v", s.name, len(ds), ds[0])
		}
	}
}

// BenchmarkDiagnosis checks a file with fifty mistakes, fixes included, and the
// same file without them. It reports how many times as long the first takes.
func BenchmarkDiagnosis(b *testing.B) {
	for _, s := range shapes {
		for _, nodes := range []int{100_000, 1_000_000} {
			b.Run(fmt.Sprint(s.name, "/", nodes), func(b *testing.B) {
				clean := newScratch(b, "g.tg", s.rules, edited, s.text(nodes, 0))
				spoiled := newScratch(b, "g.tg", s.rules, edited, s.text(nodes, 50))
				accepting, diagnosing := time.Hour, time.Hour // the least, which other work disturbs least
				for b.Loop() {
					accepting = min(accepting, timeOf(clean.checked))
					diagnosing = min(diagnosing, timeOf(spoiled.checked))
				}
				b.ReportMetric(float64(diagnosing)/float64(accepting), "times")
				b.ReportMetric(float64(diagnosing)/float64(nodes), "ns/node")
			})
		}
	}
}

func timeOf(check func() []source.Diagnostic) time.Duration {
	start := time.Now()
	check()
	return time.Since(start)
}
