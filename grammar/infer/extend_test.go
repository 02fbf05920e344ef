package infer

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

func goalsOf(samples []Sample) (goals []Goal) {
	for _, s := range samples {
		goals = append(goals, Goal{Tree: s.Tree})
	}
	return goals
}

func comments(text string) (found []string) {
	for _, at := range oracle.MustGrammar(text).Comments {
		found = append(found, text[at.Start:at.End])
	}
	return found
}

// extend checks what every widening must do, and returns the new text.
func extend(t *testing.T, text string, samples []Sample) string {
	t.Helper()
	wider, err := Extend(budget.New(context.Background(), 200_000_000), text, 0, goalsOf(samples))
	if err != nil {
		t.Fatalf("%v, for %s and others with\n%s", err, samples[0].Tree.Brief(tree.Root, 200), text)
	}
	g := oracle.MustGrammar(wider)
	r := recognize.Compile(g)
	for _, s := range samples {
		accepted, err := r.Match(nil, s.Tree, "")
		if !accepted || err != nil {
			t.Fatalf("%s is rejected by\n%s", s.Tree.Brief(tree.Root, 200), wider)
		}
	}
	if !slices.Equal(comments(text), comments(wider)) {
		t.Fatalf("the comments differ in\n%s\nand\n%s", text, wider)
	}
	again, err := Extend(nil, wider, 0, goalsOf(samples))
	if again != wider || err != nil {
		t.Fatalf("a second run gives %v and\n%s", err, again)
	}
	return wider
}

func TestExtendMakesSmallChanges(t *testing.T) {
	const lists = "List -> nil | cons(Bool, List) // lists\nBool -> true | false\n"
	const syntax = "@ignore loc\n\nExpr -> Id{name: <string>} | Neg{of: Expr, n: <integer>}\n"
	for _, c := range []struct {
		name, text string
		in         tree.Notation
		trees      string
		from, to   string
	}{
		{"nothing", lists, tree.Term, "cons(true, nil)", "", ""},
		{"a constant", lists, tree.Term, "cons(maybe, nil)", "false\n", "false | maybe\n"},
		{"a constructor", lists, tree.Term, "cons(not(not(true)), nil)", "false\n", "false | not(Bool)\n"},
		{"another rank", lists, tree.Term, "cons(true)", ") //", `) | "cons"(true) //`},
		{"a known node elsewhere", lists, tree.Term, "cons(true, true)", "Bool, List", "Bool, (List | true)"},
		{"declared terminals", "@terminals a/0 f/1\nS -> f(a)\n", tree.Term, "f(b)", "f/1\nS -> f(a)", "f/1 b/0\nS -> f((a | b))"},
		{"an optional child", "S -> f(a, b*)\n", tree.Term, "f(b)", "a,", "a?,"},
		{"an empty repeat", "S -> f(a+)\n", tree.Term, "f", "+", "*"},
		{"a repeat", "S -> f(a?, b)\n", tree.Term, "f(a, a, b, b)", "a?, b", "a*, b+"},
		{"a child", "S -> f(a?, b, c)\n", tree.Term, "f(a, b, d, c)", "b, c", "b, d?, c"},
		{"an option in a repeat", "S -> f(a, (b | c)*)\n", tree.Term, "f(a, b, d)", "| c", "| c | d"},
		{"a parameter", "S -> A(e)\nA(x) -> a(A(x)) | x\n", tree.Term, "b(a(e))", "A(e)\nA(x) -> a(A(x)) | x\n", "A(e) | b(A2)\nA(x) -> a(A(x)) | x\n\nA2 -> a(e)\n"},
		{"beside a negation", "S -> f(A & !B)\nA -> a | b\nB -> b\n", tree.Term, "f(b)", "A & !B", "(A & !B | B)"},
		{"within a conjunction", "S -> f(a, b*) & !..c\n", tree.Term, "f(b)", "a,", "a?,"},
		{"a start under a negation", "S -> a\nT -> f(!S)\n", tree.Term, "b", "S -> a\nT -> f(!S)\n", "@start S Tree\n\nS -> a\nT -> f(!S)\n\nTree -> b\n"},
		{
			"what a check forbids", "@forbid Bad \"no\"\nS -> f(S) | a\nBad -> g(S)\n", tree.Term, "f(g(a))",
			"| a", "| a | g(a)",
		},

		{"a member", syntax, tree.JSON, `{"type": "Id", "name": "a", "loc": 1, "raw": true}`, "<string>", "<string>, raw?: <boolean>"},
		{"a missing member", syntax, tree.JSON, `{"type": "Id"}`, "name:", "name?:"},
		{"null", syntax, tree.JSON, `{"type": "Neg", "of": null, "n": 1}`, "of: Expr", "of: Expr | <null>"},
		{"a fraction", syntax, tree.JSON, `{"type": "Neg", "of": {"type": "Id", "name": "a"}, "n": 1.5}`, "<integer>", "<number>"},
		{
			"a tag", syntax, tree.JSON, `{"type": "Neg", "n": 1, "of": {"type": "Seq", "loc": 1, "all": [{"type": "Id", "name": "a"}]}}`,
			"<integer>}", "<integer>} | Seq{all: [Expr*]}",
		},
		{"a kind", `S -> {kind_: <string "a"> | <null>}` + "\n", tree.JSON, `{"kind_": "b"}`, `"a">`, `"a"> | <string "b">`},
		{"items", "S -> {of: []}\n", tree.JSON, `{"of": [1, "a", 2]}`, "[]", "[(<integer> | <string>)*]"},
		{
			"a member on its own line", "S->{\r\n\ta: _ // why\r\n}", tree.JSON, `{"a": 1, "b": 2}`,
			"_ // why", "_, // why\r\n\tb?: <integer>",
		},
		{"an attribute and a child", "S -> a{}\n", tree.XML, `<a id="1">b</a>`, "{}", `{"@id"?: <string>}(<string>?)`},
		{"another head", "S -> \"S\"(A*, B)\nA -> a(_)\nB -> b(_)\n", tree.Bracket, "(S (a w) (a w))", "B)", `B) | "S"(A, A)`},
		{
			"a token named like a node", syntax, tree.JSON, `{"type": "Id", "value": "a"}`,
			"<integer>}", "<integer>} | Id{value: <string>}",
		},
		{
			"a phrase", "S -> \"S\"(N+)\nN -> \"N\"(W)\nW -> /.+/\n", tree.Bracket, "(S (N a) (V b))",
			"(N+)\nN -> \"N\"(W)\nW -> /.+/\n", "((N | V)+)\nN -> \"N\"(W)\nW -> /.+/\n\nV -> \"V\"(W)\n",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := extend(t, c.text, read(t, c.in, c.trees))
			want := strings.Replace(c.text, c.from, c.to, 1)
			if got != want {
				t.Errorf("got\n%swant\n%s", got, want)
			}
		})
	}
}

func TestExtendRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"S -> f(":                                "never closed",
		"@kind bottom-up automaton\na -> q":      "this is a bottom-up automaton",
		"@require deterministic\nS -> f(a, a)\n": "widened, the grammar would have an error",
	} {
		_, err := Extend(nil, text, 0, goalsOf(read(t, tree.Term, "f(b, b)", "f(a, g(b))")))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

func TestExtendAnotherStart(t *testing.T) {
	got, err := Extend(nil, "S -> f(A)\nA -> a\n", 0, []Goal{{oracle.MustTree("b"), "A"}})
	if got != "S -> f(A)\nA -> a | b\n" || err != nil {
		t.Errorf("got %v and\n%s", err, got)
	}
}

// commented returns a grammar with a comment after some of its lines and commas.
func commented(rng *rand.Rand, text string) string {
	var out strings.Builder
	for i, token := range strings.SplitAfter(strings.ReplaceAll(text, "\n", " \n"), " ") {
		isLineEnd := strings.HasPrefix(token, "\n")
		if isLineEnd && rng.IntN(2) == 0 {
			fmt.Fprintf(&out, "// line %d", i)
		}
		out.WriteString(token)
		if strings.HasSuffix(token, "), ") && rng.IntN(2) == 0 {
			fmt.Fprintf(&out, "// comma %d\n  ", i)
		}
	}
	return out.String()
}

func TestExtendOnRandomGrammars(t *testing.T) {
	for seed := range 350 {
		rng := oracle.Rand(seed)
		class := extendClasses[seed%len(extendClasses)]
		old := oracle.Grammar(rng, class)
		text := old.String()
		if seed%3 > 0 {
			text = commented(rng, text)
		}
		var samples []Sample
		for _, tr := range slices.Concat(oracle.Samples(rng, old, 3), oracle.Samples(rng, oracle.Grammar(rng, class), 2)) {
			samples = append(samples, Sample{Tree: tr})
		}
		if seed%4 == 0 {
			samples = append(samples, randomData(t, rng, seed/4, 2)...)
		}
		wider := extend(t, text, samples)
		g := oracle.MustGrammar(wider)
		for _, tr := range oracle.Samples(rng, old, 20) {
			if oracle.Member(old, tr) && !oracle.Member(g, tr) {
				t.Fatalf("%s is lost from\n%s\nto\n%s", tr, text, wider)
			}
		}
		if seed < 10 {
			_, err := oracle.CheckBudgets(func(b *budget.Budget) (string, error) { return Extend(b, text, 0, goalsOf(samples)) })
			if err != nil {
				t.Fatal(err)
			}
		}
	}
}

var extendClasses = []oracle.Class{
	{},
	{Patterns: true},
	{Patterns: true, Records: true},
	{MaxRank: 1, Patterns: true},
	{MaxRank: 2, Copying: true},
	{Patterns: true, Operators: true},
	{MaxRank: 1, Patterns: true, Records: true, Operators: true},
}

// An inferred grammar has no warning, and neither has what it is widened to.
func TestExtendInferredGrammars(t *testing.T) {
	for seed := range 200 {
		rng := oracle.Rand(seed)
		samples := randomData(t, rng, seed, 8)
		text, _ := infer(t, Grammar, samples[:4])
		wider := extend(t, text, samples[4:])
		if extend(t, wider, samples[:4]) != wider {
			t.Fatalf("trees are lost from\n%s\nto\n%s", text, wider)
		}
		checkClean(t, wider)
	}
}

func checkClean(t *testing.T, text string) {
	t.Helper()
	for _, d := range grammar.Check(oracle.MustGrammar(text), text) {
		t.Fatalf("%s in\n%s", d.Message, text)
	}
	formatted, _ := grammar.Format(text, 0)
	if formatted != text {
		t.Fatalf("not formatted:\n%s", text)
	}
}

func TestExtendDeepAndWideTrees(t *testing.T) {
	const n = 20_000
	for _, samples := range [][]Sample{
		read(t, tree.Term, strings.Repeat("a(b(", n)+"e"+strings.Repeat("))", n)),
		read(t, tree.JSON, strings.Repeat("[", n)+strings.Repeat("]", n)),
		read(t, tree.JSON, strings.Repeat(`{"a": [`, n)+strings.Repeat("]}", n)),
		read(t, tree.XML, "<a>"+strings.Repeat("<b/><c/>", n)+"</a>"),
	} {
		wider := extend(t, "S -> e\n", samples)
		if len(wider) > 400 {
			t.Errorf("the grammar has %d bytes", len(wider))
		}
	}
}

// changedLines counts the lines of one text that another lacks.
func changedLines(old, wider string) (count int) {
	lines := strings.Split(old, "\n")
	for line := range strings.SplitSeq(wider, "\n") {
		if !slices.Contains(lines, line) {
			count++
		}
	}
	return count
}

func TestExtendOnPublicData(t *testing.T) {
	var files [][]Sample
	for _, text := range esprimaFiles(t) {
		files = append(files, read(t, tree.JSON, text))
	}
	esprima := byDocument(files, 5)[0]
	gum := documents(t, "gum/academic/*.ptb")
	for name, s := range map[string]split{"Esprima": esprima, "GUM": {slices.Concat(gum[1:]...), gum[0]}} {
		text, _ := infer(t, Grammar, s.train)
		wider := extend(t, text, s.test)
		checkClean(t, wider)
		changed := changedLines(text, wider)
		t.Logf("%s: %d more trees change %d of %d lines", name, len(s.test), changed, strings.Count(wider, "\n"))
		if changed == 0 || 4*changed > strings.Count(wider, "\n") || extend(t, wider, s.train) != wider {
			t.Errorf("%s: widened to\n%s", name, wider)
		}
	}
}
