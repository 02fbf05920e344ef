package normal_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/normal"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree/source"
)

type conversion func(*budget.Budget, *grammar.Grammar) (*grammar.Grammar, error)

var forms = []struct {
	form    grammar.Property
	convert conversion
}{{grammar.Chomsky, normal.Chomsky}, {grammar.Greibach, normal.Greibach}}

func randomGrammar(seed int) *grammar.Grammar {
	if seed%5 == 0 {
		return oracle.PathGrammar(oracle.Rand(seed))
	}
	return oracle.Grammar(oracle.Rand(seed), oracle.Class{MaxRank: min(seed%4, 1), Patterns: seed%2 == 0})
}

// readBack prints a grammar and reads it again. Only an empty language may draw a warning.
func readBack(t *testing.T, g *grammar.Grammar) *grammar.Grammar {
	t.Helper()
	text := g.String()
	read, ds := grammar.Parse(text)
	for _, d := range append(ds, grammar.Check(read, text)...) {
		if len(g.Rules) > 0 || d.Severity == source.Error {
			t.Fatalf("%s: %s in\n%s", d.Code, d.Message, text)
		}
	}
	return read
}

func sameLanguage(t *testing.T, seed int, g, h *grammar.Grammar) {
	t.Helper()
	rng := oracle.Rand(seed)
	for _, tr := range append(oracle.Samples(rng, g, 12), oracle.Samples(rng, h, 6)...) {
		if tr.Len() > 16 {
			continue // the definition takes exponential time
		}
		if want := oracle.Member(g, tr); oracle.Member(h, tr) != want {
			t.Fatalf("seed %d: %s should have the verdict %v\n%s\nbecame\n%s", seed, tr, want, g, h)
		}
	}
}

func TestFormsKeepTheLanguage(t *testing.T) {
	for seed := range 200 {
		g := randomGrammar(seed)
		for _, f := range forms {
			h, err := f.convert(nil, g)
			if err != nil {
				t.Fatal(err)
			}
			read := readBack(t, h)
			if !read.Is(f.form) {
				t.Fatalf("seed %d: not in %s form:\n%s", seed, f.form, h)
			}
			sameLanguage(t, seed, g, read)
			if again, _ := f.convert(nil, h); len(again.Rules) != len(h.Rules) {
				t.Fatalf("seed %d: converting again changes\n%s\ninto\n%s", seed, h, again)
			}
		}
	}
}

func TestOneRuleKeepsTheLanguage(t *testing.T) {
	local := 0
	for seed := range 200 {
		g := randomGrammar(seed)
		f, i := forms[seed/4%2], seed%len(g.Rules)
		replacements, helpers, ok := normal.Rule(nil, g, g.Rules[i], f.form)
		if !ok {
			continue
		}
		local++
		h := &grammar.Grammar{Kind: g.Kind, Start: g.Start, Rules: append(replacements, helpers...)}
		if !h.Is(f.form) {
			t.Fatalf("seed %d: %s became\n%s", seed, g.Rules[i], h)
		}
		h.Rules = append(append(h.Rules, g.Rules[:i]...), g.Rules[i+1:]...)
		sameLanguage(t, seed, g, h)
	}
	if local < 60 {
		t.Errorf("only %d rules had a local fix", local)
	}
}

func TestOutput(t *testing.T) {
	for _, c := range []struct {
		name     string
		convert  conversion
		in, want string
	}{
		{"helpers are named after terminals", normal.Chomsky, "S -> A(#)\nA(x) -> a(A(b(x))) | x",
			`S -> A(T_#) | #; A(x) -> T_a(A_1(x)); T_# -> #; T_a(x) -> a(x); A_1(x) -> A(T_b(x)) | b(x); T_b(x) -> b(x)`},
		{"the user's nonterminals serve as helpers", normal.Chomsky, "S -> f(a, b)\nA -> a\nB -> b",
			`S -> T_f(B); A -> a; B -> b; T_f(x) -> f(A, x)`},
		{"a list is cut at its last child", normal.Chomsky, "S -> list(Item*)\nItem -> /[a-z]+/ | _",
			`S -> list | T_list(Item); Item -> /[a-z]+/ | _; T_list(x) -> list(Item*, x)`},
		{"a deleting rule", normal.Chomsky, "S -> D(Loop) | D(b)\nD(y) -> a | g(y)\nLoop -> g(Loop)",
			`S -> D(T_b) | a; D(y) -> g(y); T_b -> b`},
		{"an empty language", normal.Chomsky, "S -> g(S)",
			`@start S`},
		{"rules in form stay", normal.Greibach, "@require linear\nS -> f(A(B), B) @cost 3\nA(z) -> g(z)\nB -> b",
			`@require linear; ; S -> f(A(B), B) @cost 3; A(z) -> g(z); B -> b`},
		{"left recursion", normal.Greibach, "S -> A(e)\nA(x) -> A(a(x)) | b(x)",
			`S -> b(S_after_A); S_after_A -> e | a(S_after_A)`},
		{"marking", normal.Marking, "S -> F(B)\nF(x) -> f(A, x) | F(F(x))\nA -> a\nB -> b",
			`S -> F(B'); F(x) -> f(A, x) | F(F'(x)); A -> a; F'(x) -> "^f"(A, x) | F'(F'(x)); B' -> "^b"`},
		{"spines", normal.Spines, "S -> F(B)\nF(x) -> f(A, x) | f(x, B) | F(F(x))\nA -> a\nB -> b",
			`@allow unreachable; ; S -> F(B); F(x) -> f(x) | F(F(x)); A -> a; B -> b`},
	} {
		h, err := c.convert(nil, oracle.MustGrammar(c.in))
		if err != nil {
			t.Fatalf("%s: %v", c.name, err)
		}
		readBack(t, h)
		if got := strings.Join(strings.Fields(strings.ReplaceAll(strings.TrimSpace(h.String()), "\n", "; ")),
			" "); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
	}
}

func TestRefusalsNameTheRule(t *testing.T) {
	for in, want := range map[string]string{
		"S -> A(e)\nA(x) -> b(x, x) | A(a(x))":             "A(x) -> b(x, x) copies an argument",
		"S -> A(e, e)\nA(x, y) -> f(x, y) | A(a(x), a(y))": "A(x, y) -> f(x, y) has more than one parameter",
		"S -> f(/.+/)": "S -> f(/.+/) may give a label that starts with ^",
	} {
		if _, err := normal.Marking(nil, oracle.MustGrammar(in)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", in, err, want)
		}
	}
}

// Substituting rules into each other, or leaving out each choice of collapsing
// nonterminals, would give 2⁴⁰ rules here.
func TestGrowthIsPolynomial(t *testing.T) {
	var text strings.Builder
	text.WriteString("S -> A0(e) | " + strings.Repeat("P(", 40) + "e" + strings.Repeat(")", 40) +
		"\nP(x) -> x | p(x)\nA40(x) -> c(x)\n")
	for i := range 40 {
		fmt.Fprintf(&text, "A%d(x) -> A%d(a(x)) | A%[2]d(b(x))\n", i, i+1)
	}
	g := oracle.MustGrammar(text.String())
	for _, f := range forms {
		if h, err := f.convert(budget.New(context.Background(), 0), g); err != nil || len(h.Rules) > 5000 {
			t.Errorf("%s: too many rules, or %v", f.form, err)
		}
		var exceeded *budget.Exceeded
		if _, err := f.convert(budget.New(context.Background(), 30_000), g); !errors.As(err, &exceeded) {
			t.Errorf("%s on a small budget: got %v", f.form, err)
		}
	}
}

// Each optional child could be the last, so the result is quadratic in the rule.
func TestWideRuleIsRefusedWithinTheBudget(t *testing.T) {
	g := oracle.MustGrammar("S -> f(" + strings.Repeat("A?, ", 20_000) + "A?)\nA -> a")
	var exceeded *budget.Exceeded
	if _, err := normal.Chomsky(budget.New(context.Background(), 1_000_000), g); !errors.As(err, &exceeded) {
		t.Errorf("got %v", err)
	}
}
