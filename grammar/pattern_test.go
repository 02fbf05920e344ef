package grammar_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree/source"
)

func TestParsePattern(t *testing.T) {
	lender := parse(t, "@ignore loc\nS -> f(Noun) | Wrap(a)\nNoun -> n(_)\nWrap(x) -> g(x)\nPattern -> p")
	golden(t, "pattern.txtar", func(text string) string {
		text = strings.TrimSuffix(text, "\n")
		g, ds := grammar.ParsePattern(text, lender)
		var b strings.Builder
		if g != nil {
			b.WriteString(g.String())
		}
		for _, d := range ds {
			fmt.Fprintf(&b, "‹%s› %s: %s\n", text[d.Span.Start:d.Span.End], d.Severity, d.Message)
			for _, fix := range d.Fixes {
				mended := source.Apply(text, fix.Edits)
				if again, ds := grammar.ParsePattern(mended, lender); again == nil {
					t.Errorf("the fix for %s gives %s: %v", text, mended, ds)
				}
				fmt.Fprintf(&b, "  %s\n", mended)
			}
		}
		return b.String()
	})
}

func FuzzParsePattern(f *testing.F) {
	_, inputs := examples(f, "pattern.txtar")
	for _, text := range inputs {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		g, ds := grammar.ParsePattern(text, nil)
		if (g == nil) != source.HasErrors(ds) {
			t.Fatalf("%q gives %v and %v", text, g, ds)
		}
		for _, d := range ds {
			if d.Span.Start < 0 || d.Span.Start > d.Span.End || d.Span.End > len(text) {
				t.Fatalf("%q: %v", text, d)
			}
			for _, fix := range d.Fixes {
				source.Apply(text, fix.Edits) // panics if they are out of range
			}
		}
		if g != nil {
			parse(t, g.String())
		}
	})
}

func TestPrecedence(t *testing.T) {
	for text, want := range map[string]string{
		"f(!a*, ..b?)":      "T:f(star(not(T:a)) opt(below(T:b)))",
		"f(a & !b, c)":      "T:f(and(T:a not(T:b)) T:c)",
		"f((a & b | c)*)":   "T:f(star(or(and(T:a T:b) T:c)))",
		"!f(a) & ..!b & c":  "and(not(T:f(T:a)) below(not(T:b)) T:c)",
		"!((a | b) & (c))":  "not(and(either(T:a T:b) T:c))",
		"{k: a & b | !c}":   "T:object(T:k(or(and(T:a T:b) not(T:c))))",
		"(a | (b | c)) & d": "and(either(T:a either(T:b T:c)) T:d)",
	} {
		g := parse(t, "S -> "+text)
		if got := shape(g.Rules[0].Right); got != want || shapes(parse(t, g.String())) != shapes(g) {
			t.Errorf("%s is %s, and prints as %s", text, got, g)
		}
	}
}

func TestLanguageLeavesOutTheChecks(t *testing.T) {
	for text, want := range map[string]string{
		"@forbid A\nA -> f(B)\nB -> b":                                        "Tree -> _\n",
		"@forbid A\n@start A\nA -> f(B)\nB -> b":                              "A -> f(B)\nB -> b\n",
		"@warn A\nS -> g(B)\nA -> f(B, C, D)\nB -> b\nC -> c\nD -> d\nU -> D": "S -> g(B)\nB -> b\nD -> d\nU -> D\n",
	} {
		g := parse(t, text)
		if got := g.Language().String(); got != want || parse(t, g.String()).Language().String() != want {
			t.Errorf("%s\nhas the language\n%s\nand prints as\n%s", text, got, g)
		}
	}
}
