package grammar_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
)

func TestRuleProperties(t *testing.T) {
	for rule, want := range map[string]string{
		"A -> a":                     "linear monadic regular chomsky greibach",
		"A -> _":                     "linear monadic regular chomsky greibach",
		"A -> C":                     "linear monadic regular",
		"A -> B(C)":                  "linear monadic regular chomsky",
		"A -> B(a)":                  "linear monadic regular",
		"A -> b(C, C*)":              "linear monadic regular greibach",
		"A -> b(C, B(B(C)))":         "linear monadic regular greibach",
		"A -> b(B(C), B(C))":         "linear monadic regular",
		"A -> b(a)":                  "linear monadic regular",
		"A(x) -> x":                  "linear monadic",
		"A(x) -> a":                  "linear monadic",
		"A(x) -> b(C)":               "linear monadic",
		"A(x) -> B(x)":               "linear monadic",
		"A(x) -> B(B(x))":            "linear monadic chomsky",
		"A(x) -> /b/(C, x, (C, C)+)": "linear monadic chomsky greibach",
		"A(x) -> b(C, B(B(x)))":      "linear monadic greibach",
		"A(x) -> b(B(C), x)":         "linear monadic",
		"A(x) -> b((x | g(x)))":      "linear monadic",
		"A(x) -> b((x | a), x?)":     "monadic",
		"A(x, y) -> b(y, x)":         "linear",
	} {
		r := parse(t, "B(x) -> x\nC -> c\n@start C\n"+rule).Rules[2]
		var got []string
		for _, p := range grammar.Properties()[:5] {
			if r.Is(p) {
				got = append(got, string(p))
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s is %v, want %s", rule, got, want)
		}
	}
}

func TestAlphabetAndWeight(t *testing.T) {
	g := parse(t, "@terminals z/3 a/0\nS -> f(a, (b | S), _) | f(/c/) | list(S*) @cost 0.5")
	if got := fmt.Sprint(g.Alphabet(), g.Rules[0].Weight(), g.Rules[2].Weight()); got != "[a/0 b/0 f/1 f/3 z/3] 4 0.5" {
		t.Errorf("got %s", got)
	}
}

func TestSamples(t *testing.T) {
	for expression, want := range map[string]string{
		`[0-9]+`:            `["0" "1" "2"]`,
		`NP-.*`:             `["NP-" "NP-a" "NP-b"]`,
		`long|s|mid|s`:      `["s" "mid" "long"]`,
		`a?`:                `["a" ""]`,
		`(?i)é`:             `["É" "é"]`,
		`\p{Greek}x`:        `["Ͱx" "ͱx" "Ͳx"]`,
		`a\b.`:              `["a#" "a$" "a'"]`,
		`a^b|[^\s\S]`:       `[]`,
		`\Qa)`:              `["a)"]`,
		`(a|b)*a(a|b){20}c`: `["aaaaaaaaaaaaaaaaaaaaac" "aaaaaaaaaaaaaaaaaaaabc" "aaaaaaaaaaaaaaaaaaabac"]`,
	} {
		term := grammar.NewTerm(grammar.Regexp, expression)
		samples, matches := term.Samples(3), term.Matcher()
		if got := fmt.Sprintf("%q", samples); got != want {
			t.Errorf("/%s/ gives %s, want %s", expression, got, want)
		}
		if slices.ContainsFunc(samples, func(s string) bool { return !matches(s) || matches("\n"+s) }) {
			t.Errorf("/%s/ does not match just the whole of each of %q", expression, samples)
		}
	}
}

func TestSubstitute(t *testing.T) {
	g := parse(t, "S -> A(a, b)\nA(x, y) -> f(y, g(c), x)")
	body := g.Rules[1].Right
	got := body.Substitute(map[string]*grammar.Term{"x": body.Args[0], "y": g.Rules[0].Right, "c": body})
	if got.String() != "f(A(a, b), g(c), y)" || body.String() != "f(y, g(c), x)" {
		t.Errorf("got %s from %s", got, body)
	}
}

func TestNamer(t *testing.T) {
	namer := grammar.NewNamer(parse(t, "@terminals t/0\nA -> \"A2\"(q1)"))
	var got []string
	for _, base := range []string{"A", "A", "B", "B", "q1", "t", "[a|b]", "", "_", "x", "x1"} {
		got = append(got, namer.Fresh(base))
	}
	if want := "A3 A4 B B2 q1_2 t2 a_b N N2 x_2 x1_2"; strings.Join(got, " ") != want {
		t.Errorf("got %v", got)
	}
}

func TestConstructedGrammarsReadBack(t *testing.T) {
	terminal := func(name string, args ...*grammar.Term) *grammar.Term {
		return grammar.NewTerm(grammar.Terminal, name, args...)
	}
	s, x := grammar.NewTerm(grammar.Nonterminal, "s t"), grammar.NewTerm(grammar.Parameter, "x")
	shadowed := grammar.NewTerm(grammar.Nonterminal, "x")
	a := grammar.NewTerm(grammar.Nonterminal, "a", x)
	g := &grammar.Grammar{Start: []*grammar.Term{s}, Rules: []*grammar.Rule{
		{Left: a, Right: terminal("a", x, terminal("x"), shadowed)},
		{
			Left: s,
			Right: terminal("f", terminal("f"), terminal("Up"), terminal("_"), terminal("\x00\"\u00a0"),
				grammar.NewTerm(grammar.Regexp, "/\n")),
		},
	}}
	const want = `@start s_t

a(x) -> "a"(x, "x", x_2)
s_t  -> "f"("f", "Up", "_", "\u0000\"\u00a0", /\/\x0a/)
x_2  -> x_2
`
	if g.String() != want {
		t.Errorf("got\n%s", g)
	}
	for seed := range 50 {
		g := randomGrammar(seed)
		checkSameLanguage(t, g, parse(t, grammar.Trim(g).String()), "trimming and printing")
	}
}
