package regular

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
)

// leaves returns a grammar with a leaf for each label, or /expression/.
func leaves(labels ...string) *grammar.Grammar {
	g := emptyGrammar()
	for _, label := range labels {
		t := grammar.NewTerm(grammar.Terminal, label)
		if expr, ok := strings.CutPrefix(label, "/"); ok {
			t = grammar.NewTerm(grammar.Regexp, strings.TrimSuffix(expr, "/"))
		}
		g.Rules = append(g.Rules, &grammar.Rule{Left: g.Start[0], Right: t})
	}
	return g
}

func randomExpr(rng *rand.Rand, depth int) string {
	atoms := []string{"a", "b", "[ab]", "[^a]", ".", "(?s:.)", "(?i:a)", `\b`, `\B`, "^", "$", "(?m:^)", `\pL`, "é", `\n`, "-", `\.`, "/", ""}
	if depth == 0 {
		return atoms[rng.IntN(len(atoms))]
	}
	e, f := randomExpr(rng, depth-1), randomExpr(rng, rng.IntN(depth))
	return []string{e + f, e + f, "(" + e + "|" + f + ")", "(" + e + ")*", "(" + e + "){1,2}"}[rng.IntN(5)]
}

func shortLabels() []string {
	labels := []string{""}
	for i := 0; len([]rune(labels[i])) < 3; i++ {
		for _, r := range "abA\n-.é木" {
			labels = append(labels, labels[i]+string(r))
		}
	}
	return labels
}

// Go's regexp is the second opinion: each short label must behave as the sample
// of exactly one class, and a set of classes must be spelled as just its labels.
func TestClassesAgreeWithRegexp(t *testing.T) {
	rng, labels := rand.New(rand.NewPCG(2, 2)), shortLabels()
	for range 120 {
		g := leaves("/"+randomExpr(rng, 2)+"/", "/"+randomExpr(rng, 3)+"/", labels[rng.IntN(9)], labels[rng.IntN(70)])
		alphabet, err := newAlphabet(nil, g)
		if err != nil {
			t.Fatal(g, err)
		}
		var written []*grammar.Term
		for _, r := range g.Rules[1:] {
			written = append(written, r.Right)
		}
		behaviour, classOf := matchAll(written), map[string]int32{}
		var chosen []int32
		for class, sample := range alphabet.samples {
			classOf[behaviour(sample)] = int32(class)
			if class == 0 || rng.IntN(2) == 0 {
				chosen = append(chosen, int32(class))
			}
		}
		spelled, err := alphabet.spell(nil, chosen)
		if err != nil || len(classOf) != len(alphabet.samples) {
			t.Fatalf("%vhas samples %q, and error %v", g, alphabet.samples, err)
		}
		matches := matchAll(spelled)
		for _, label := range labels {
			class, ok := classOf[behaviour(label)]
			if !ok {
				t.Fatalf("%vhas no class for %q among %q", g, label, alphabet.samples)
			}
			if want := slices.Contains(chosen, class); strings.Contains(matches(label), "y") != want {
				t.Fatalf("%v%v for classes %v of %q should give %v on %q", g, spelled, chosen, alphabet.samples, want, label)
			}
		}
	}
}

// matchAll returns a function that gives y or n for each term.
func matchAll(terms []*grammar.Term) func(label string) string {
	var matchers []func(string) bool
	for _, t := range terms {
		matchers = append(matchers, t.Matcher())
	}
	return func(label string) (verdicts string) {
		for _, matches := range matchers {
			verdicts += map[bool]string{true: "y", false: "n"}[matches(label)]
		}
		return verdicts
	}
}

func TestSamples(t *testing.T) {
	for _, c := range []struct{ labels, want []string }{
		{[]string{"/[0-9]+/"}, []string{"a", "0"}},
		{[]string{"a", "b", "/[ab]/"}, []string{"a", "b", "c"}},
		{[]string{"/(?s).+/"}, []string{"a", ""}},
		// The Kelvin sign folds to k, but no label in NFC holds it.
		{[]string{"k", "K", "/(?i)k/"}, []string{"k", "K", "a"}},
	} {
		alphabet, err := newAlphabet(nil, leaves(c.labels...))
		if err != nil || !slices.Equal(alphabet.samples, c.want) {
			t.Errorf("%q: got %v, %v; want %q", c.labels, alphabet, err, c.want)
		}
	}
}

func TestDecomposedPatternIsRefused(t *testing.T) {
	if _, err := newAlphabet(nil, leaves(`/e\x{301}/`)); err == nil || !strings.Contains(err.Error(), "NFC") {
		t.Errorf("got %v; want an error about NFC", err)
	}
}
