package refactor_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/refactor"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree/source"
)

// commented prints a grammar with a comment after each line, inside some terms,
// and for some seeds with CRLF or without a last line end.
func commented(g *grammar.Grammar, seed int) (text string, comments int) {
	text = strings.Replace(g.String(), ", ", ",\n", seed%3)
	if seed%2 == 0 {
		text = strings.ReplaceAll(text, "\n", " // note\n")
	}
	if seed%5 == 0 {
		text = strings.TrimSuffix(text, "\n")
	}
	if seed%7 == 0 {
		text = strings.ReplaceAll(text, "\n", "\r\n")
	}
	return text, strings.Count(text, "// note")
}

func apply(t *testing.T, c *refactor.Change, text string) string {
	t.Helper()
	edits, err := c.Edits(text)
	if err != nil {
		t.Fatalf("%s: %v in\n%s", c.Title, err, text)
	}
	return source.Apply(text, edits)
}

// allChanges returns every change that is offered anywhere in g.
func allChanges(g *grammar.Grammar) []*refactor.Change {
	b := budget.New(context.Background(), 1_000_000)
	var changes []*refactor.Change
	for i, r := range g.Rules {
		if i == 0 || g.Rules[i-1].Left.Name != r.Left.Name {
			changes = append(changes, refactor.Inline(b, g, r.Left.Name), refactor.DropParameters(b, g, r.Left.Name))
		}
		for _, p := range []grammar.Property{grammar.Linear, grammar.Monadic} {
			if !r.Is(p) {
				changes = append(changes, refactor.Mend(b, g, r, p)...)
			}
		}
	}
	r := g.Rules[len(g.Rules)/2]
	for part := range r.Right.All() {
		changes = append(changes, refactor.Extract(g, r, part.Span))
	}
	for _, form := range []grammar.Property{grammar.Chomsky, grammar.Greibach} {
		whole, _ := refactor.ToForm(b, g, form)
		changes = append(changes, whole, refactor.RuleToForm(b, g, r, form))
	}
	return slices.DeleteFunc(changes, func(c *refactor.Change) bool { return c == nil })
}

func TestChangesKeepTheLanguageAndTheComments(t *testing.T) {
	offered := map[string]int{}
	for seed := range 150 {
		rng := oracle.Rand(seed)
		text, comments := commented(oracle.Grammar(rng, oracle.Class{
			MaxRank:  1 + seed/2%2,
			Copying:  seed%3 == 0,
			Patterns: seed%5 < 2,
		}), seed)
		g, done := oracle.MustGrammar(text), map[string]bool{}
		samples := oracle.Samples(rng, g, 9)
		for _, c := range allChanges(g) {
			if done[c.Title] {
				continue
			}
			done[c.Title] = true
			offered[strings.Fields(c.Title)[0]]++
			after := apply(t, c, text)
			h := oracle.MustGrammar(after)
			story := fmt.Sprintf("seed %d: %s:\n%s\nbecame\n%s", seed, c.Title, text, after)
			if strings.Count(after, "// note") != comments ||
				strings.Contains(text, "\r") && strings.Count(after, "\r\n") != strings.Count(after, "\n") {
				t.Fatalf("comments or line ends changed; %s", story)
			}
			if strings.HasPrefix(c.Title, "Put the grammar in C") && !h.Is(grammar.Chomsky) ||
				strings.HasPrefix(c.Title, "Put the grammar in G") && !h.Is(grammar.Greibach) {
				t.Fatalf("not in form; %s", story)
			}
			for _, tr := range append(oracle.Samples(rng, h, 3), samples...) {
				if oracle.Member(g, tr) != oracle.Member(h, tr) {
					t.Fatalf("%s has another verdict; %s", tr, story)
				}
			}
		}
	}
	for _, kind := range []string{"Inline", "Drop", "Specialize", "Extract", "Put"} {
		if offered[kind] < 10 {
			t.Errorf("only %d changes start with %s", offered[kind], kind)
		}
	}
}

func TestMend(t *testing.T) {
	for _, c := range []struct {
		text string
		p    grammar.Property
		want []string
	}{
		{"S -> A(e)\nA(x) -> A(a(x)) | b(x, x)\n", grammar.Linear, nil},
		{"S -> A(e, e)\nA(x, y) -> A(a(x), b(y)) | f(x, y)\n", grammar.Monadic, nil},
		{"S -> D(C)\nD(x) -> f(x, x)\nC -> a | b\n", grammar.Linear, []string{
			"S -> f(C, C)\nC -> a | b\n",
			"S -> D_C\nD_C -> f(C, C)\nC -> a | b\n",
		}},
		{"S -> A(e)\nA(x) -> B(x, x)\nB(x, y) -> B(a(x), y) | x\n", grammar.Linear, []string{
			"S -> A(e)\nA(x) -> B(x)\nB(x) -> B(a(x)) | x\n",
			"S -> B(e, e)\nB(x, y) -> B(a(x), y) | x\n",
			"S -> A_e\nA_e -> B(e, e)\nB(x, y) -> B(a(x), y) | x\n",
		}},
		{"S -> A(e, x)\nA(x, y) -> A(a(x), y) | f(x, y)\n", grammar.Monadic, []string{
			"S -> A_x(e)\nA_x(x) -> A_x(a(x)) | f(x, \"x\")\n",
		}},
	} {
		g := oracle.MustGrammar(c.text)
		r := g.Rules[slices.IndexFunc(g.Rules, func(r *grammar.Rule) bool { return !r.Is(c.p) && len(r.Left.Args) > 0 })]
		var got []string
		for _, change := range refactor.Mend(nil, g, r, c.p) {
			got = append(got, apply(t, change, c.text))
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s\n got %q\nwant %q", c.text, got, c.want)
		}
	}
}

func TestInlineLeavesCopiesIndependent(t *testing.T) {
	const copying = "D(x) -> f(x, x)\nC -> a | b\n"
	if c := refactor.Inline(nil, oracle.MustGrammar("S -> D(C)\n"+copying), "C"); c != nil {
		t.Error("D(a) | D(b) would lose f(a, b)")
	}
	text := "S -> D(g(C)) | h(C) | k(C*)\n" + copying
	got := apply(t, refactor.Inline(nil, oracle.MustGrammar(text), "C"), text)
	if want := "S -> D(g((a | b))) | h(a) | h(b) | k((a | b)*)\nD(x) -> f(x, x)\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestNonterminalIsNotCapturedByParameter(t *testing.T) {
	const text = "S -> A(a)\nA(y) -> f(y, B)\nB -> g(y)\ny -> b\n"
	if _, err := refactor.Inline(nil, oracle.MustGrammar(text), "B").Edits(text); err == nil {
		t.Error("the nonterminal y became the parameter y")
	}
}

func TestToFormTouchesOnlyWhatItMust(t *testing.T) {
	const text = "// Statements.\nS    -> ret(E?) // perhaps a value\n      | stop    // in form\nE    -> e\nIdle -> g(E)\n"
	c, err := refactor.ToForm(nil, oracle.MustGrammar(text), grammar.Chomsky)
	if err != nil {
		t.Fatal(err)
	}
	const want = "// Statements.\nS    -> \"ret\" | T_ret(E) // perhaps a value\n      | stop    // in form\nE    -> e\nIdle -> T_g(E)\nT_ret(x) -> ret(x)\nT_g(x)   -> g(x)\n"
	if got := apply(t, c, text); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
