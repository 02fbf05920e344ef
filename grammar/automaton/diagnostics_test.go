package automaton_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

const (
	bottomUp = "@kind bottom-up automaton\n@final q\na -> q\n"
	topDown  = "@kind top-down automaton\n@start q\nq(a) -> a\n"
	pushdown = "@kind pushdown automaton\n@start q Z\nq(a, Z) -> a\n"
	graded   = "@kind graded automaton\n@start q Z\n@final q\nq(a, Z) -> q([])\n"
	walker   = "@kind walking automaton\n@terminals f/2 a/0\n@start q\n@final done\nq(a) -> done(stay)\n"
)

// Each machine has one finding, at the text between « and ». Where it has a fix,
// the first leaves the machine without findings.
func TestDiagnostics(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{
			"«@kind bottom-up automaton»\na -> q",
			"error syntax: a bottom-up automaton needs @final, the states in which it accepts at the root; fix: Add @final q",
		},
		{
			"«@kind pushdown automaton»\nq(a, Z) -> a",
			"error syntax: a pushdown automaton needs @start, its first state and stack symbol, such as @start q Z; fix: Add @start q Z",
		},
		{
			"@kind pushdown automaton\n«@start q»\nq(a, Z) -> a",
			"error syntax: a pushdown automaton starts with one state and one stack symbol, such as @start q Z",
		},
		{bottomUp + "«@start q»", "error syntax: a bottom-up automaton has no @start; fix: Remove @start"},
		{
			bottomUp + "«@require chomsky»",
			"error not-chomsky: chomsky is a form of grammars, and this is a bottom-up automaton",
		},
		{bottomUp + "f(«g(q)») -> q", "error syntax: expected a state, found g(q)"},
		{bottomUp + "f(«q*») -> q", "error syntax: expected a state, found q*"},
		{
			bottomUp + "«/f/(q)» -> q",
			"error syntax: expected a terminal, found the pattern /f/(q); patterns are for grammars only",
		},
		{bottomUp + `b -> «"q"»`, "error syntax: expected a state, but a quoted name is always a terminal"},
		{
			bottomUp + "@terminals a/0 cons/2\n«cnos»(q, q) -> q",
			"error unknown-terminal: cnos is not in @terminals; fix: Replace with cons",
		},
		{
			bottomUp + "@terminals a/0\n«wrap»(q) -> q",
			"error unknown-terminal: wrap is not in @terminals; fix: Declare wrap/1",
		},
		{
			bottomUp + "@terminals a/0 f/2\n«f»(q) -> q",
			"error rank-mismatch: f is declared with rank 2, but has 1 child here; fix: Declare f/1",
		},
		{
			bottomUp + "«a»(q) -> q",
			"warning rank-conflict: a has 1 child here but no children earlier, so a/1 and a/0 are two different terminals; see a",
		},
		{bottomUp + "a -> «q»", "warning duplicate-rule: this rule repeats a -> q; see q; fix: Remove this rule"},
		{
			bottomUp + "b -> «p»",
			"warning unreachable: state p never leads to a final state, so no accepting run uses this rule; fix: Remove this rule",
		},
		{
			bottomUp + "@final list\nb -> list\nf(«lsit») -> q",
			"warning unproductive: no rule leads to state lsit, so this rule never applies; fix: Replace with list",
		},
		{
			bottomUp + "@final p\nf(p) -> «p»",
			"warning unproductive: no tree reaches state p, so this rule never applies; fix: Remove this rule",
		},
		{
			"@kind bottom-up automaton\n«@final p»\na -> q",
			"warning empty-language: this bottom-up automaton accepts no tree: no tree reaches a final state",
		},
		{
			bottomUp + "@require deterministic\n@final p\na -> «p»",
			"error not-deterministic: not deterministic: there is a choice between a -> q and a -> p; see q",
		},
		{bottomUp + "@require real-time\n@final p\nq -> «p»", "error not-real-time: not real-time: q -> p is an ε-rule"},

		{
			topDown + "«q» -> a",
			"error syntax: expected a state and the node it reads, such as q(f(x1, x2)) or q(a), found q",
		},
		{
			topDown + "q(g(«a»)) -> g(q(x1)) | g(q(x2))",
			"error syntax: expected a variable such as x1, found a; an automaton reads one node at a time",
		},
		{
			topDown + "q(f(x1, «x1»)) -> f(q(x1), q(x1))",
			"error syntax: x1 stands for two children; give each its own variable",
		},
		{
			topDown + "q(f(x1, x2)) -> f(q(x1), q(«x1»))",
			"error syntax: expected x2, found x1; an automaton keeps each subtree in its place; fix: Replace with x2",
		},
		{
			topDown + "q(g(x1)) -> «h»(q(x1))",
			"error syntax: this rule reads g, so its right side starts with g too; only a transducer changes labels; fix: Replace with g",
		},
		{
			topDown + "q(f(x1, x2)) -> «f»(q(x1))",
			"error rank-mismatch: f has 2 children on the left of this rule, and 1 here",
		},
		{topDown + "q(g(x1)) -> g(«x1»)", "error syntax: expected a state applied to x1, such as p(x1), found x1"},
		{
			"@kind top-down automaton\n@require deterministic\n«@start p q»\np(a) -> a\nq(b) -> b",
			"error not-deterministic: not deterministic: there are several start states",
		},

		{
			pushdown + "«q(a)» -> a",
			"error syntax: expected a state, what it reads and a stack symbol, such as q(f(x1, x2), Z) or q(x, Z), found q(a)",
		},
		{
			pushdown + "q(g(x1), Z) -> g(q(x1, «[]»))",
			"error rank-mismatch: this word replaces the bottom symbol Z, so it must end in a bottom symbol; fix: Replace with [Z]",
		},
		{
			pushdown + "q(g(x1), Z) -> g(q(x1, [«Z» Z]))",
			"error rank-mismatch: Z is a bottom symbol, so nothing can lie below it",
		},
		{
			pushdown + "q(b, A) -> «b»",
			"warning unreachable: no run gets to state q with A on top, so this rule is never used; fix: Remove this rule",
		},
		{
			pushdown + "q(g(x1), Z) -> «g(q(x1, [A Z]))»",
			"warning unproductive: a run that takes this rule never accepts; fix: Remove this rule",
		},
		{pushdown + "q(g(x1), Z) -> g(q(x1, [A Z]))\nq(f(x1, x2), A) -> f(q(x1, []), q(x2, «[]»))",
			"warning nonlinear: not linear: q(f(x1, x2), A) -> f(q(x1, []), q(x2, [])) duplicates the stack below A, for x1 and x2; fix: Add @allow nonlinear"},
		{
			pushdown + "@require deterministic\nq(x, Z) -> «p(x, Z)»\np(b, Z) -> b",
			"error not-deterministic: not deterministic: there is a choice between q(a, Z) -> a and q(x, Z) -> p(x, Z); see a",
		},
		{pushdown + "@allow unproductive\nq(g(x1), Z) -> g(p(x1, Z))\np(x, Z) -> «p(x, [A Z])»\np(x, A) -> p(x, [])",
			"warning endless-loop: from state p with Z on top, ε-rules come back to this rule for ever, so a tree that gets here is rejected"},
		{
			pushdown + "@lookahead a -> u\n@lookahead a -> «v»",
			"error not-deterministic: not deterministic: there is a choice between a -> u and a -> v, and a subtree has one look-ahead state; see u",
		},
		{
			pushdown + "@lookahead b -> leaf\nq(b, Z, «laef») -> b",
			"warning unproductive: no @lookahead line leads to laef, so this rule never applies; fix: Replace with leaf",
		},

		{
			graded + "q(«a», Z) -> q([Z])",
			"error rank-mismatch: this rule for a pushes 1 symbol, but an earlier rule gives it rank 0; a rule pushes one symbol for each child; see a",
		},
		{
			graded + "@terminals a/0 f/2\nq(«f», Z) -> q([Z])",
			"error rank-mismatch: this rule for f pushes 1 symbol, but @terminals gives it rank 2; a rule pushes one symbol for each child",
		},
		{
			graded + "q(Z) -> q(«[Z Z]»)",
			"error rank-mismatch: an ε-rule replaces the top by one symbol, and this one pushes 2",
		},
		{
			graded + "q(g, Z) -> «q»",
			"error syntax: expected a state and the word it pushes, such as p([Y Z]) or p([]), found q",
		},

		{
			"«@kind walking automaton»\n@start q\n@final p\nq(a) -> p(stay)",
			"error syntax: a walking automaton needs @terminals, such as @terminals f/2 a/0, because its rules do not show the ranks",
		},
		{walker + "q(f) -> q(«3»)", "error rank-mismatch: f has 2 children, so there is no child 3 to go to"},
		{
			walker + "q(f) -> q(«down»)",
			"error syntax: expected a move (up, stay, or a child's number from 1), found down; fix: Replace with 1",
		},
		{walker + "«done»(f) -> q(1)", "error syntax: done is the final state, and no move leaves it"},
		{
			walker + "q(f) -> «p(1)»",
			"warning unproductive: no rules lead from p to the final state, so a walk that takes this rule never accepts; fix: Remove this rule",
		},
		{
			walker + "@restricted\nq(f) -> «p(2)»\np(f) -> p(1)\np(f) -> done(stay)",
			"error syntax: under @restricted the rules come in groups, and child 1 comes next in this one",
		},
		{
			walker + "@restricted\nq(f) -> p(1)\np(f) -> «done(stay)»",
			"error syntax: under @restricted the rules come in groups, and this one visits 1 child, but f has 2",
		},
	} {
		text := strings.NewReplacer("«", "", "»", "").Replace(c.text)
		at := source.Span{Start: strings.Index(c.text, "«"), End: strings.Index(c.text, "»") - len("«")}
		_, _, ds := diagnose(text)
		if len(ds) != 1 || ds[0].Span != at || summary(text, ds[0]) != c.want {
			t.Errorf("%s\nwant %s", c.text, c.want)
			for _, d := range ds {
				t.Logf("got  %s, at %q", summary(text, d), text[d.Span.Start:d.Span.End])
			}
			continue
		}
		if fixes := ds[0].Fixes; len(fixes) > 0 {
			fixed := source.Apply(text, fixes[0].Edits)
			if _, _, ds := diagnose(fixed); len(ds) > 0 {
				t.Errorf("%s\nis left with %v", fixed, ds)
			}
		}
	}
}

func summary(text string, d source.Diagnostic) string {
	s := fmt.Sprintf("%s %s: %s", d.Severity, d.Code, d.Message)
	for _, r := range d.Related {
		s += "; see " + text[r.Span.Start:r.Span.End]
	}
	if len(d.Fixes) > 0 {
		s += "; fix: " + d.Fixes[0].Title
	}
	return s
}

func TestClasses(t *testing.T) {
	for text, want := range map[string]string{
		bottomUp:                       "deterministic bottom-up automaton",
		topDown + "q(x) -> q(x)":       "nondeterministic top-down automaton with ε-rules",
		graded:                         "deterministic graded automaton",
		counter:                        "deterministic real-time linear pushdown automaton",
		unwinder:                       "deterministic general pushdown automaton",
		counter + "q(x, Z) -> p(x, Z)": "nondeterministic linear pushdown automaton",
		pushdown + "@lookahead b -> u\nq(b, Z, u) -> b": "deterministic real-time linear pushdown automaton with regular look-ahead",
		walker:                  "deterministic restricted walking automaton",
		walker + "q(f) -> q(2)": "deterministic general walking automaton",
	} {
		if got := load(t, text).machine.Describe().Class; got != want {
			t.Errorf("%s\nis a %s, want a %s", text, got, want)
		}
	}
}

func TestLoadTellsNamesApart(t *testing.T) {
	for text, want := range map[string][]grammar.Op{
		bottomUp + "q -> q": {grammar.State, grammar.State},
		pushdown + "q(g(x1), Z) -> g(q(x1, [Z]))": {
			grammar.State,
			grammar.Terminal,
			grammar.Variable,
			grammar.StackSymbol,
			grammar.Terminal,
			grammar.State,
			grammar.Variable,
			grammar.Word,
			grammar.StackSymbol,
		},
		graded + "q(g, Z) -> q(Z)": {
			grammar.State,
			grammar.Terminal,
			grammar.StackSymbol,
			grammar.State,
			grammar.StackSymbol,
		},
		walker + "q(f) -> q(1)": {grammar.State, grammar.Terminal, grammar.State, grammar.Keyword},
	} {
		r := load(t, text).g.Rules[1]
		var got []grammar.Op
		for _, term := range slices.AppendSeq(slices.Collect(r.Left.All()), r.Right.All()) {
			got = append(got, term.Op)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s has the ops %v, want %v", r, got, want)
		}
	}
}

// A damaged machine gets findings inside its text, and if it loads, it runs.
func TestDamagedMachines(t *testing.T) {
	trees := smallTrees(3)
	r := rand.New(rand.NewPCG(4, 4))
	scraps := []string{
		"",
		"",
		"_",
		"/a/",
		"[A]",
		"[]",
		"x1",
		"x",
		`"p"`,
		"a*",
		"(a | b)",
		"g(x1)",
		"p(x, Z)",
		"Z",
		"up",
		"7",
		"\n@restricted\n",
		"\n@final p\n",
		",",
	}
	eachModel(t, func(t *testing.T, next func() model) {
		for range 80 {
			text := next().text()
			tokens := grammar.Tokens(text)[3:]
			text = source.Apply(text, []source.Edit{{Span: one(r, tokens...).Span, Text: one(r, scraps...)}})
			_, m, ds := diagnose(text)
			for _, d := range ds {
				if d.Span.Start < 0 || d.Span.Start > d.Span.End || d.Span.End > len(text) {
					t.Fatalf("%s\nhas a finding outside it: %v", text, d)
				}
			}
			if m == nil && !source.HasErrors(ds) {
				t.Fatalf("%s\ndoes not load, and no error says why", text)
			}
			for _, tr := range trees {
				if m != nil && must(m.Run(nil, tr)).Stuck >= tree.Node(tr.Len()) {
					t.Fatalf("%s\nis stuck outside %s", text, tr)
				}
			}
		}
	})
}
