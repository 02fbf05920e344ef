package grammar_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree/source"
)

func parse(t testing.TB, text string) *grammar.Grammar {
	t.Helper()
	g, ds := grammar.Parse(text)
	if source.HasErrors(ds) {
		t.Fatalf("%s\nhas errors: %v", text, ds)
	}
	return g
}

// diagnose returns what check says of a file.
func diagnose(text string) []source.Diagnostic {
	g, ds := grammar.Parse(text)
	return append(ds, grammar.Check(g, text)...)
}

// shape spells a term with the Op of each part.
func shape(t *grammar.Term) string {
	s := [...]string{
		"T", "N", "P", "any", "re", "or", "seq", "star", "plus", "opt", "word",
		grammar.Not: "not", "and", "below", "either",
	}[t.Op]
	if t.Op <= grammar.Parameter || t.Op == grammar.Regexp {
		s += ":" + t.Name
	}
	var args []string
	for _, a := range t.Args {
		args = append(args, shape(a))
	}
	if len(args) > 0 {
		s += "(" + strings.Join(args, " ") + ")"
	}
	return s
}

func shapes(g *grammar.Grammar) string {
	var rules []string
	for _, r := range g.Rules {
		s := shape(r.Left) + " = " + shape(r.Right)
		if r.HasCost {
			s += fmt.Sprint(" $", r.Cost)
		}
		rules = append(rules, s)
	}
	return strings.Join(rules, "; ")
}

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"S -> A(#) A(x) → a(x)|x":             "N:S = N:A(T:#); N:A(P:x) = T:a(P:x); N:A(P:x) = P:x",
		`NP -> "NP"(NP-SBJ, q', a.b, f())`:    "N:NP = T:NP(T:NP-SBJ T:q' T:a.b T:f)",
		"S->a\n(\nb // c\n)":                  "N:S = T:a(T:b)",
		"S -> A(S)\nA(S) -> S":                "N:S = N:A(N:S); N:A(P:S) = P:S",
		"@start B\nA -> B":                    "N:A = N:B",
		`S -> "\u00e9\n"("", "_", _, _a, 木)`:  "N:S = T:é\n(T: T:_ any T:_a T:木)",
		`S -> /[-+*\/]\\/(S*, S+, (a)?)`:      `N:S = re:[-+*/]\\(star(N:S) plus(N:S) opt(T:a))`,
		"S -> f((a | b, c)*, (a, b), ())":     "N:S = T:f(star(or(T:a seq(T:b T:c))) seq(T:a T:b) seq)",
		"S -> a @cost 2.5 | b @COST 1e+3 | c": "N:S = T:a $2.5; N:S = T:b $1000; N:S = T:c",
		"S -> a // \x00\xff":                  "N:S = T:a",

		"@kind pushdown automaton\nq(x, A) -> p(x, [A Z]) | p(x, [])": "T:q(T:x T:A) = T:p(T:x word(T:A T:Z)); T:q(T:x T:A) = T:p(T:x word)",
	} {
		if got := shapes(parse(t, text)); got != want {
			t.Errorf("%q\ngot  %s\nwant %s", text, got, want)
		}
	}
}

func TestDirectives(t *testing.T) {
	const want = `@kind pushdown automaton
@require linear real-time
@allow nonlinear
@terminals f/2 "a b"/0
@restricted
@start q Z
@final q
@bottom Z Y
@lookahead f(p, p) -> p
`
	text := strings.NewReplacer("@kind pushdown", "@KIND Pushdown", "Z Y", "Z // two\n@bottom Y", "\n", "\r").Replace(want)
	if got := parse(t, strings.TrimSpace(text)).String(); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestSpans(t *testing.T) {
	const text = "// é\nA ( x ) -> f(x) @cost 1 // one\n | \"b\"\n@start S // two\nS -> A(e)"
	g := parse(t, text)
	var got []string
	r := g.Rules[0]
	for _, at := range []source.Span{
		r.Left.Span,
		r.Left.NameSpan,
		r.Right.Span,
		r.Span,
		r.Group,
		g.Rules[1].Right.NameSpan,
		g.Directives[0].Span,
		g.Comments[1],
	} {
		got = append(got, text[at.Start:at.End])
	}
	want := []string{
		"A ( x )",
		"A",
		"f(x)",
		"f(x) @cost 1",
		"A ( x ) -> f(x) @cost 1 // one\n | \"b\"",
		`"b"`,
		"@start S",
		"// one",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const clean = "// note\n@start Café\n\nCafé -> f(\"é\", /é/)\n      | é\n"
	for _, change := range [][2]string{
		{"\n", "\r"},
		{"\n", "\r\n"},
		{" ", "\u00a0"},
		{" ", "\t"},
		{"é", "e\u0301"},
		{"@start", "@Start"},
		{"//", "\ufeff//"},
	} {
		text := strings.ReplaceAll(clean, change[0], change[1])
		if got := parse(t, text).String(); got != parse(t, clean).String() || len(diagnose(text)) > 0 {
			t.Errorf("%q reads as %q with %v", text, got, diagnose(text))
		}
	}
}

func TestHalfTypedRulesKeepTheirNames(t *testing.T) {
	g, _ := grammar.Parse("S -> A(e)\nA(x) -> f(x, S, g(")
	var got []string
	for name := range g.Names() {
		got = append(got, shape(&grammar.Term{Op: name.Op, Name: name.Name}))
	}
	if want := "N:S N:A T:e N:A P:x T:f P:x N:S T:g"; strings.Join(got, " ") != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestHugeMistakesGetShortAnswers(t *testing.T) {
	deep := "S -> " + strings.Repeat("f(", 100_000) + "a" + strings.Repeat(")", 100_000)
	for _, test := range []struct {
		text, last string
		count      int
	}{
		{strings.Repeat("S -> f(a b)\n", 50_000), "49900 more errors", 101},
		{"S -> f" + strings.Repeat("(", 1_000_000), "1000000 brackets open", 1},
		{"S -> " + strings.Repeat("f() ", 20_000), "expected | or the next rule", 1},
		{strings.Repeat(") -> ", 50_000), "expected a rule", 1},
		{"S -> " + strings.Repeat("!", 1_000_000) + "a", "nested more than 1000 deep", 1},
		{deep, "nested more than 1000 deep", 1},
	} {
		ds := diagnose(test.text)
		if len(ds) != test.count || !strings.Contains(ds[len(ds)-1].Message, test.last) {
			t.Errorf("%.30q: %d diagnostics, the last %v", test.text, len(ds), ds[len(ds)-1])
		}
	}
	if g, ds := grammar.ParseLimited(deep, 100_000); len(ds)+len(grammar.Check(g, deep)) > 0 || g.String() != deep+"\n" {
		t.Errorf("with a higher limit: %v", ds)
	}
}

func BenchmarkLoad(b *testing.B) {
	for _, rules := range []int{10_000, 100_000} {
		var text strings.Builder
		for i := range rules / 2 {
			fmt.Fprintf(&text, "N%d -> f(N%d, N%d) | a%[1]d\n", i, (i+1)%(rules/2), i/2)
		}
		b.Run(fmt.Sprint(rules), func(b *testing.B) {
			for b.Loop() {
				if ds := diagnose(text.String()); len(ds) > 0 {
					b.Fatal(ds[0])
				}
			}
		})
	}
}
