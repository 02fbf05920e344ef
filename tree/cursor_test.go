package tree

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestCursorAt(t *testing.T) {
	for text, want := range map[string]string{
		"f(a, tr|ue)":             "f(a, true) 2 «true»",
		"f(a, g|(b))":             "f(a, g(b)) 2 «g» opened",
		"f(a, |)":                 "f(a, …) 2 «»",
		"f(|, b)":                 "f(…, b) 1 «»",
		"f(a, g(|\ng(b)":          "f(a, g(…)) 3 «»",
		"f(a,\n  |":               "f(a, …) 2 «»",
		"f(a, co|":                "f(a, …) 2 «co»",
		"f(a,, |, b,)":            "f(a, …, b) 2 «»",
		`f("a|, b)`:               `f(…, b) 1 «"a»`,
		"g(a)\n|":                 "… 0 «»",
		"@reject |":               "… 0 «»",
		"g(a) => f(|":             "f(…) 1 «» output",
		"g(a) => |":               "… 0 «» output",
		"(S (NP a) (|":            "S(NP(a), …) 3 «» opened",
		"( (S a |))":              "S(a, …) 2 «»",
		"@notation polish\nf g |": "f(g(…), …) 2 «»",
		"f a b\nf a z|":           "f(a, z) 2 «z»",
		"f a b |":                 "",
		"f(a, // b|\n b)":         "",
		"(a)\n/*\n|\n*/":          "",
		"(a)\n/* b|":              "",
		"(a) ; b|":                "",
		"/* b */\n(a |)":          "a(…) 1 «»",
		"g(a) // |":               "",
		"@grammar |":              "",
		"g(a)|":                   "",
		"<a>|</a>":                "",
	} {
		f := ReadFile(strings.Replace(text, "|", "", 1), Options{Ranks: testRanks})
		got := ""
		if c, ok := f.CursorAt(strings.Index(text, "|")); ok {
			got = fmt.Sprintf("%s %d «%s»", c.Tree, c.Node, f.Text[c.Span.Start:c.Span.End])
			if c.Opened {
				got += " opened"
			}
			if c.InOutput {
				got += " output"
			}
		}
		if got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestTreeOfHalfTypedEntry(t *testing.T) {
	for text, want := range map[string]string{
		"f(a, g(b":      "f(a, g(b))",
		"f(a, g(b),":    "f(a, g(b))",
		"f(a,, g(b))":   "f(a, g(b))",
		"f(a, g(b)))":   "f(a, g(b))",
		"(S (NP a) (VP": "S(NP(a), VP)",
		"g(a) =>":       "g(a)",
	} {
		f := ReadFile(text, Options{})
		if got := f.TreeOf(f.Entries[0]); got == nil || got.String() != want || got.Span(Root).End > len(text) {
			t.Errorf("%q: got %v, want %s", text, got, want)
		}
	}
}

func TestTreeSitterAgreesWithTheReader(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	labels := slices.DeleteFunc(slices.Concat(plainLabels, oddLabels), func(label string) bool { return label == "\x00" })
	for round := range 1000 {
		in := []Notation{Term, Bracket}[round%2]
		text := randomFile(rng, in, 3, 8)
		if odd, err := randomTree(rng, 4, labels).Format(Root, in); err == nil {
			text += odd
		}
		f := ReadFile(text, Options{Notation: in})
		got, i := recoverTrees(text, in), 0
		for _, e := range f.Entries {
			for _, want := range []*Tree{e.Tree, e.Output} {
				if want == nil {
					continue
				}
				if i >= len(got) || !Equal(got[i], Root, want, Root) {
					t.Fatalf("%q: tree-sitter finds %v, the reader %s", text, got, summary(f))
				}
				for n := range Node(want.Len()) {
					if got[i].Span(n) != want.Span(n).Shift(e.Offset) || got[i].LabelSpan(n) != want.LabelSpan(n).Shift(e.Offset) {
						t.Fatalf("%q: the spans of node %d of tree %d differ", text, n, i)
					}
				}
				i++
			}
		}
		if i != len(got) {
			t.Fatalf("%q: tree-sitter finds %d trees, the reader %d", text, len(got), i)
		}
	}
}
