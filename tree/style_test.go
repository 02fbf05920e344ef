package tree

import (
	"context"
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/treespine/treespine/internal/space"
)

// ownLayouts are in the manner of well-known treebanks.
var ownLayouts = map[string]string{
	"indented": "(ROOT\n  (S\n    (NP (DT the) (NN dog))\n    (VP (VBD slept))))\n\n(ROOT (X (LS 2.)))\n\n",
	"indented, with padding": "\n( (S \n    (NP (DT the) (NN dog) )\n    (VP (VBD slept) \n      (PP (IN in) \n" +
		"        (NP (NN bed) )))\n    (. .) ))\n",
	"indented by tabs": "(S\r\n\t(NP (DT a)\r\n\t\t(NN b))\r\n\t(VP c))\r\n",
	"aligned": "/~*\nThe dog slept.\n*~/\n( (IP-MAT (NP-SBJ (D the) (N dog))\n\t  (PP (P in)\n\t      (NP (N bed)))\n" +
		"\t  (. .)) (ID 1)) \n\n\n( (META (CODE x)\n\t(N y))\n  (ID 2))\n",
	"one line": "( (TITLE (NN Dogs)) )\n( (S" + strings.Repeat(" (NN dog)", 20) + ") )\n",
	"numbered": "1\t((S (A a)\n\t    (B (b))))\n2\t((S (A a)\n\t    (B b)))\n",
}

func TestFormatKeepsAFilesOwnLayout(t *testing.T) {
	for name, text := range ownLayouts {
		if got := checkFormat(t, ReadFile(text, Options{})); got != text {
			t.Errorf("%s: %q became %q", name, text, got)
		}
	}
}

func TestFormatMendsATreeInItsFilesLayout(t *testing.T) {
	long := "(S" + strings.Repeat(" (NP (NN dog))", 8) + ")\n"
	for _, test := range []struct{ layout, tree, want string }{
		{"indented", "(ROOT\n(S  (A a )\n         (B b)))\n", "(ROOT\n  (S (A a)\n    (B b)))\n"},
		{"indented", long, "(S" + strings.Repeat("\n  (NP (NN dog))", 8) + ")\n"},
		{"indented, with padding", "( (S \n(NP (NN a))\n(B b)))\n", "( (S \n    (NP (NN a) )\n    (B b) ))\n"},
		{"aligned", "( (IP-MAT  (A a)\n(B b)))\n", "( (IP-MAT (A a)\n\t  (B b)))\n"},
		{"aligned", long, "(S (NP (NN dog))" + strings.Repeat("\n   (NP (NN dog))", 7) + ")\n"},
		{"one line", "((S\n  (A a)))\n", "( (S (A a)) )\n"},
	} {
		clean := strings.Repeat(ownLayouts[test.layout], 5)
		got := checkFormat(t, ReadFile(clean+test.tree, Options{}))
		if got != clean+test.want {
			t.Errorf("%s: %q became %q, want %q", test.layout, test.tree, strings.TrimPrefix(got, clean), test.want)
		}
	}
}

func TestNamedStyles(t *testing.T) {
	const aligned = "(S (NP (D the) (N dog))\n   (VP (V slept)\n       (PP (P in)\n           (NP (N bed)))))\n"
	const line = "(S (NP (D the) (N dog)) (VP (V slept) (PP (P in) (NP (N bed)))))\n"
	longTerm := "f(" + strings.Repeat("g(a), ", 30) + "b) => b\n"
	for _, test := range []struct {
		text  string
		style Style
		want  string
	}{
		{line, Aligned, aligned},
		{aligned, OneLine, line},
		{aligned, Compact, line},
		{aligned, Indented, line},
		{ownLayouts["aligned"], Aligned, ownLayouts["aligned"]},
		{ownLayouts["indented"], Indented, ownLayouts["indented"]},
		{strings.ReplaceAll(longTerm, " ", "\n "), OneLine, longTerm},
	} {
		if got, err := ReadFile(test.text, Options{}).FormatContext(t.Context(), test.style); got != test.want || err != nil {
			t.Errorf("%q in the style %s: got %q, %v; want %q", test.text, test.style, got, err, test.want)
		}
	}
}

// checkOnlySpaceChanges formats a file in bracket notation in every style.
func checkOnlySpaceChanges(t *testing.T, f *File, remarks []string) {
	t.Helper()
	withoutSpace := func(text string) string { return strings.Join(space.Fields(text), "") }
	trees := summary(f)
	for _, style := range Styles() {
		text, err := f.FormatContext(t.Context(), style)
		formatted := ReadFile(text, f.options)
		if err != nil || withoutSpace(text) != withoutSpace(f.Text) || summary(formatted) != trees {
			t.Fatalf("%.2000q in the style %s: %v\n%.2000s", f.Text, style, err, text)
		}
		for _, remark := range remarks {
			if !strings.Contains(text, remark) {
				t.Fatalf("%q in the style %s loses %q:\n%s", f.Text, style, remark, text)
			}
		}
		if again, _ := formatted.FormatContext(t.Context(), style); again != text {
			t.Fatalf("%.2000q in the style %s is\n%.2000s\nand then\n%.2000s", f.Text, style, text, again)
		}
	}
}

func TestFormatChangesOnlyWhiteSpace(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(13, 14))
	for round := range 400 {
		bank := randomTreebank(rng, 1+rng.IntN(4), []int{5, 60}[round%2])
		checkOnlySpaceChanges(t, ReadFile(bank.text, Options{}), bank.remarks)
	}
	checkOnlySpaceChanges(t, ReadFile("(a) ; one\n => // two\n/* three */ (b (c))\nd => \"e  f\"\n", Options{}), []string{"e  f"})
}

func TestSafetyNetNoticesALoss(t *testing.T) {
	f := ReadFile("; note\n@reject (S (CD 1\u00a02) (b))\n(T e\u0301)\n", Options{})
	for _, change := range [][2]string{
		{"; note", ";"}, {"\u00a0", " "}, {"\u00a0", "\u2009"}, {"@reject", ";@reject\n"}, {"(b)", "b"}, {"e\u0301", "é"},
		{") (b))", " (b)))"}, {"(T e\u0301)", ""}, {"; note", "note ;"},
	} {
		if f.checkNothingLost(strings.Replace(f.Text, change[0], change[1], 1)) == nil {
			t.Errorf("%q in place of %q goes unnoticed", change[1], change[0])
		}
	}
}

func TestFormatAndConvertHeedCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	f := ReadFile("(S a)", Options{})
	_, formatting := f.FormatContext(ctx, OwnStyle)
	_, converting := f.ConvertContext(ctx, Term)
	if !errors.Is(formatting, context.Canceled) || !errors.Is(converting, context.Canceled) {
		t.Errorf("got %v and %v", formatting, converting)
	}
}
