package tree

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestFormat(t *testing.T) {
	long := strings.Repeat("x", 60)
	for text, want := range map[string]string{
		"\n\n@GRAMMAR   a b.tg   // g \r\n\r\n\r\nf( a  \"b\" ,g() ) g(a)\r\n": "@grammar a b.tg // g\n\nf(a, \"b\", g)\ng(a)\n",
		"@reject   g(a)=>b\r\n@reject\r\n  a":                                  "@reject g(a) => b\r\n@reject\r\na",
		"f(a, // one\n// two\n g(b))\n":                                        "f(\n  a, // one\n  // two\n  g(b))\n",
		"a( // none\n)\n":                                                      "// none\na\n",
		"g(a) // why\n => b\n":                                                 "// why\ng(a) => b\n",
		"( (S\n (NP  a) ) )\n":                                                 "( (S (NP a)))\n",
		`f("a","a"( ),"a b" (),a(),"g"("b"))`:                                  `f("a", "a"(), "a b"(), a, "g"("b"))`,
		"f   a g b\n":                                                          "f a g b\n",
		"{ \"a\":1 }":                                                          "{ \"a\":1 }",
		"f(g(" + long + "), g(" + long + "))\n":                                "f(\n  g(" + long + "),\n  g(" + long + "))\n",
		"(f (g " + long + ") (g " + long + "))\n":                              "(f\n  (g " + long + ")\n  (g " + long + "))\n",
	} {
		if got, err := ReadFile(text, Options{Ranks: testRanks}).Format(); got != want || err != nil {
			t.Errorf("%q: got %q, %v; want %q", text, got, err, want)
		}
	}
	if _, err := ReadFile("a\nf(a", Options{}).Format(); err == nil || !strings.HasPrefix(err.Error(), "line 2: ") {
		t.Errorf("a broken file gives %v", err)
	}
}

// checkFormat holds the formatter to keeping trees, and to being idempotent.
func checkFormat(t testing.TB, f *File) string {
	t.Helper()
	text, err := f.Format()
	if err != nil {
		if len(f.Diagnostics()) == 0 {
			t.Fatalf("%q: %v", f.Text, err)
		}
		return f.Text
	}
	formatted := ReadFile(text, f.options)
	if again, _ := formatted.Format(); again != text || summary(formatted) != summary(f) {
		t.Fatalf("%q is formatted as\n%s\nand then as\n%s", f.Text, text, again)
	}
	return text
}

func TestFormatKeepsTreesAndComments(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	for round := range 300 {
		in := []Notation{Term, Bracket, Polish}[round%3]
		text := randomFile(rng, in, 4, 150)
		if in == Term {
			text = strings.Replace(strings.Replace(text, "a, ", "a, // x\n ", 2), "b)", "b\n // y\n )", 2)
		}
		if got := checkFormat(t, ReadFile(text, Options{Ranks: testRanks})); strings.Count(got, "//") != strings.Count(text, "//") {
			t.Fatalf("%q lost a comment:\n%s", text, got)
		}
	}
}

func TestFormatOfDeepTreesIsLinear(t *testing.T) {
	const n = 10_000
	for _, level := range [][2]string{{"g(", ")"}, {"cons(true, ", ")"}, {"f(", ", b)"}, {"f(g(a), ", ", g(b))"}, {"(g ", ")"}} {
		text := strings.Repeat(level[0], n) + "a" + strings.Repeat(level[1], n)
		got := checkFormat(t, ReadFile(text, Options{}))
		longest := len(slices.MaxFunc(strings.Split(got, "\n"), func(a, b string) int { return len(a) - len(b) }))
		if len(got) > 4*len(text) || longest > lineWidth+1 {
			t.Errorf("%s: %d bytes became %d, in lines of up to %d", level, len(text), len(got), longest)
		}
	}
}

func TestConvert(t *testing.T) {
	for _, test := range []struct {
		text string
		to   Notation
		want string
	}{
		{"@grammar g\n@reject f(a, // c\n b) => \"x y\"\na", Bracket, "@grammar g\n@reject\n// c\n(f a b) => \"x y\"\n(a)\n"},
		{"f(a, g(b))", Polish, "@notation polish\nf a g b\n"},
		{"@notation polish\nf a b", Term, "@notation term\nf(a, b)\n"},
		{"( (S (, ,)))", Term, "S(\",\"(\",\"()))\n"},
		{"% c\nf(a b) # 0.5", Term, "// c\nf(a, b)\n"},
		{"; a\n/* b\n c */\n7\t(S x) # d", Term, "// a\n// /* b\n//  c */\n// 7\nS(x) // d\n"},
		{"CD(\"1\u00a02\")", Bracket, "(CD 1\u00a02)\n"},
		{"f(\"\u3000\", a)", Bracket, `line 1: the label "\u3000" cannot be written in bracket notation, which has no quotes`},
		{"<a b='c'/>", Bracket, "(a (@b c))\n"},
		{"(a b: (c))", Bracket, "(a (b: c))\n"},
		{"a\nf(\"x y\")", Bracket, `line 2: the label "x y" cannot be written in bracket notation, which has no quotes`},
		{"f(a)", Polish, "line 1: this tree cannot be written in Polish notation, where the formula ends early: expected child 2 of f, which takes 2"},
		{"f(g(a, b))", Polish, "line 1: this tree cannot be written in Polish notation: by the grammar's ranks it would be read as another"},
	} {
		got, err := ReadFile(test.text, Options{Ranks: testRanks}).Convert(test.to)
		if err != nil {
			got = err.Error()
		}
		if got != test.want {
			t.Errorf("%q in %s notation: got %q, want %q", test.text, test.to, got, test.want)
		}
	}
}
