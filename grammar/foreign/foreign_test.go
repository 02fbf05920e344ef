package foreign_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/foreign"
	"github.com/treespine/treespine/internal/testenv"
	"github.com/treespine/treespine/tree/source"
)

const bottomUp = "@kind bottom-up automaton "

// Each file is given with its grammar on one line, and a line for each
// diagnostic: its code, the text it points at, and its message.
var files = []struct{ name, text, want string }{
	{
		"Timbuk", "Ops e:0 s:1\nAutomaton even\nStates p:0 q:0\nFinal States p\nTransitions\ne -> p\ns(p) -> q\ns(q)->p\n",
		bottomUp + "@terminals e/0 s/1 @final p e -> p s(p) -> q s(q) -> p",
	},
	{
		"sections in any order", "Final States\n 7 Transitions e() -> [a|b] f([a|b],\n[c,d])\n-> 7 States Ops\ne: 0\nf : 2",
		bottomUp + "@terminals e/0 f/2 @final 7 e -> a_b f(a_b, c_d) -> 7",
	},
	{
		"symbols named as states", "States a b\nOps a:0 #:0 +:1\nTransitions\na -> a\n# -> a\n+(a) -> b\nb() -> b\na -> b",
		bottomUp + `@terminals a/0 #/0 "+"/1 b/0 @final Empty "a" -> a # -> a "+"(a) -> b "b" -> b "a" -> b` + "\n" +
			"unknown-terminal b: b is not in Ops; it is taken as a symbol of rank 0",
	},
	{
		"contradictions", "Ops f:2 f:2 a:0 a:1\nTransitions\nf -> q\nf -> p",
		bottomUp + "@terminals f/2 a/0 a/1 f/0 @final Empty f -> q | p\n" +
			"duplicate-rule f: Ops already has f:2\n" +
			"rank-conflict a: a has rank 1 here but 0 earlier, so these are two different terminals\n" +
			"rank-conflict f: f has rank 0 here but 2 earlier, so these are two different terminals",
	},
	{
		"older Timbuk", "(* old\n*) Ops a:0 # one\nVars x y\nTRS R\n f(x) -> x\nAutomaton A\nStates q[1--4]\nFinal States q[1--2]\nTransitions\na -> q1\nq1 -> q2\nq3 -> q4\nAutomaton B\nTransitions b -> q",
		bottomUp + "@terminals a/0 @final q1 q2 a -> q1 q1 -> q2\n" +
			"skipped-block Vars: the Vars block is no part of the automaton, and is passed over\n" +
			"skipped-block TRS: the TRS block is no part of the automaton, and is passed over\n" +
			"unproductive q3 -> q4: no tree reaches the state q3, so this ε-rule is never used\n" +
			"skipped-block Automaton: only the first automaton of a file is read",
	},
	{
		"Timbuk mistakes", "States q[0--999999999]\nTransitions\nf(p,q -> q\nf(p q) -> q\na ->\nb -> q\nc q\n(* more",
		bottomUp + "@final Empty b -> q\n" +
			"limit q[0--999999999]: the ranges up to q[0--999999999] have more than 1048576 states; list only the states in use\n" +
			"syntax (: the ( after f is never closed: expected )\n" +
			"syntax q: expected a comma or ), found q\n" +
			"syntax ->: expected a state after ->\n" +
			"syntax q: expected ->, found q\n" +
			"syntax (*: this comment is never closed: expected *)",
	},
	{"no transitions", "Ops a:0", bottomUp + "@terminals a/0 @final Empty\nsyntax Ops: this Timbuk automaton has no rules: expected a section Transitions"},
	{
		"Tiburon grammar", "% TYPE RTG\r\nq % start\r\nq -> S(np q(, \"\"\" \"a%\\\")) # 1 @ 3\r\nnp -> f(f \"np\") # .5 % half\r\nnp->np",
		`q -> "S"(np, "q"(",", "\"", "a%\\")) @cost 0 np -> "f"("f", "np") @cost 0.6931471805599453 | np @cost 0`,
	},
	{"no final states", "Ops a:0\nFinal States\nTransitions\na -> Empty", bottomUp + "@terminals a/0 @final Empty2 a -> Empty"},
	{"a symbol like a comment", "Ops //:0\nFinal States q\nTransitions\n// -> q", bottomUp + `@terminals "//"/0 @final q "//" -> q`},
	{
		"Tiburon's quoted states", "\"my state\"\n\"my state\".c -> d\n\"my state\".f(x0:) -> g(\"a.b\".x0)\n\"a.b\".\"c d\" -> \"e.x0\"",
		`@kind top-down transducer @start my_state my_state(c) -> d @cost 0 my_state(f(x0)) -> g(a_b(x0)) @cost 0 a_b("c d") -> "e.x0" @cost 0`,
	},
	{"no weights", "q\nq -> a\nq -> g(q)", "q -> a | g(q)"},
	{
		"Tiburon mistakes", "q\nq -> a # 2\nq -> b # 0\nq -> f(a\nq -> a b\nq -> c # one\nq -> \"a",
		"q -> a @cost 0 | b @cost 745.693147\n" +
			"unusable-weight 2: the weight 2 is above 1, and no cost is negative; so a tree of weight p costs 0.693147 − ln p, which keeps the order\n" +
			"unusable-weight 0: the weight 0 is not above 0, so it has no cost −ln p; the rule costs 745 instead\n" +
			"syntax (: the ( after f is never closed: expected )\n" +
			"syntax b: expected a weight or the end of the rule, as a right side is one tree, found b\n" +
			"syntax one: expected a number, found one\n" +
			`syntax ": this quoted name is never closed: expected " before the end of the line`,
	},
	{
		"Tiburon transducer", "q\nq.A(x0: b(x1:NP x2:\",\")) -> C(r.x1 q.x0 x1)\nq.x0: -> r.x0 # 1\nr.\"a b\" -> e.g.",
		`@kind top-down transducer @start q q("A"(x0, b(x1("NP"), x2(",")))) -> "C"(r(x1), q(x0), "x1") @cost 0 q(x0) -> r(x0) @cost 0 r("a b") -> "e.g." @cost 0`,
	},
}

func TestRead(t *testing.T) {
	for _, f := range files {
		g, ds, ok := foreign.Read(f.text, 0)
		if !ok {
			t.Errorf("%s is not recognized", f.name)
			continue
		}
		got := strings.Join(strings.Fields(g.String()), " ")
		for _, d := range ds {
			got += fmt.Sprintf("\n%s %s: %s", d.Code, f.text[d.Span.Start:d.Span.End], d.Message)
		}
		if got != f.want {
			t.Errorf("%s\ngot  %s\nwant %s", f.name, got, f.want)
		}
	}
}

func TestGrammarFilesAreNotForeign(t *testing.T) {
	for _, text := range []string{
		"", "S", "S\n-> a", "S\nA -> f(a, b)", "// Transitions\nS -> a", "@restricted\nq -> a",
		"States -> Transitions", "Ops → Transitions", "Set(x) -> Transitions", "S→a\nS -> b", "S\n→ a\nS -> b", "Set // Transitions\n-> a",
	} {
		if _, _, ok := foreign.Read(text, 0); ok {
			t.Errorf("%q is taken for another tool's file", text)
		}
	}
}

func manyRanks(count int) string {
	var ops strings.Builder
	for rank := range count {
		fmt.Fprintf(&ops, "f:%d ", rank)
	}
	return ops.String()
}

func TestHugeMistakes(t *testing.T) {
	for text, want := range map[string]string{
		"q\nq -> " + strings.Repeat("f(", 100_000):              "nested more than 1000 deep",
		"Transitions\n" + strings.Repeat("f(a b)\n", 50_000):    "49899 more errors",
		"Ops " + manyRanks(100_000) + "Transitions":             "more warnings",
		"Transitions a -> q " + strings.Repeat("[a,", 20_000):   "expected ->",
		"Transitions f" + strings.Repeat("(", 1_000_000) + "\n": "expected a state",
	} {
		if _, ds, _ := foreign.Read(text, 0); len(ds) == 0 || len(ds) > 101 || !strings.Contains(ds[len(ds)-1].Message, want) {
			t.Errorf("%.30q: %d diagnostics, none last with %q", text, len(ds), want)
		}
	}
}

func TestWriteTimbuk(t *testing.T) {
	g, _ := grammar.Parse("@kind bottom-up automaton\n@final Set\n\"a\" -> a\n# -> p\na -> p\n\"*\"(a, p) -> Set")
	const want = "Ops a:0 #:0 *:2\n\nAutomaton A\nStates q_a:0 p:0 q_Set:0\nFinal States q_Set\nTransitions\na -> q_a\n# -> p\nq_a -> p\n*(q_a,p) -> q_Set\n"
	if got, err := foreign.Timbuk(g); got != want {
		t.Errorf("got %s, %v", got, err)
	}
	g, _ = grammar.Parse("@kind bottom-up automaton\n\"a b\" -> q")
	if _, err := foreign.Timbuk(g); err == nil || !strings.Contains(err.Error(), `"a b" -> q`) {
		t.Errorf("a label with a space gives %v", err)
	}
}

func TestARTMC(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(testenv.Shared(t, "data", "artmc"), "A*"))
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		g, ds, ok := foreign.Read(string(data), 0)
		if !ok || len(ds) > 0 || len(g.Rules) != strings.Count(string(data), "->") || len(g.Final) == 0 {
			t.Fatalf("%s is misread: %v", path, ds)
		}
		if len(g.Rules) < 1000 {
			checkRoundTrip(t, g)
		}
	}
}

// checkRoundTrip checks that writing g, reading that and writing again changes nothing.
func checkRoundTrip(t *testing.T, g *grammar.Grammar) {
	written, err := foreign.Timbuk(g)
	if err != nil {
		return
	}
	back, ds, ok := foreign.Read(written, 0)
	if !ok || source.HasErrors(ds) || len(back.Rules) != len(g.Rules) {
		t.Fatalf("%s\nreads back with %v", written, ds)
	}
	if again, _ := foreign.Timbuk(back); again != written {
		t.Fatalf("%s\nreads back as\n%s", written, again)
	}
}

func fuzz(f *testing.F, prefix string) {
	for _, file := range files {
		f.Add(file.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		text = prefix + text
		g, ds, ok := foreign.Read(text, 0)
		if !ok {
			return
		}
		for _, d := range append(ds, grammar.Check(g, "")...) {
			if d.Span.Start > d.Span.End || d.Span.End > len(text) {
				t.Fatalf("%v lies outside the text", d)
			}
		}
		if _, ds := grammar.Parse(g.String()); source.HasErrors(ds) {
			t.Fatalf("%s\nreads back with %v", g, ds)
		}
		checkRoundTrip(t, g)
	})
}

func FuzzTimbuk(f *testing.F)  { fuzz(f, "Transitions\n") }
func FuzzTiburon(f *testing.F) { fuzz(f, "%\n") }

func BenchmarkTimbuk(b *testing.B) {
	for _, rules := range []int{3_000, 30_000} {
		var text strings.Builder
		text.WriteString("Ops f:2\nFinal States q0\nTransitions\n")
		for i := range rules {
			fmt.Fprintf(&text, "f(q%d,q%d) -> q%d\n", i%997, i%991, i%983)
		}
		b.Run(fmt.Sprint(rules), func(b *testing.B) {
			b.SetBytes(int64(text.Len()))
			for b.Loop() {
				foreign.Read(text.String(), 0)
			}
		})
	}
}
