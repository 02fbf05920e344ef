package tree

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestPrintedTreesReadBack(t *testing.T) {
	rng := rand.New(rand.NewPCG(11, 12))
	labels := slices.Concat(plainLabels, oddLabels)
	for round := range 10_000 {
		want, in := randomTree(rng, 1+rng.IntN(5), labels), []Notation{Term, Bracket}[round%2]
		text, err := want.Format(Root, in)
		if err != nil && in == Bracket {
			continue
		}
		o := Options{}
		if in == Bracket {
			o.Notation = in // with a: before a parenthesis it could be tree-sitter's
		}
		if got := ReadFile(text+"\n", o); summary(got) != want.String() || !Equal(got.Entries[0].Tree, Root, want, Root) {
			t.Fatalf("%s reads back in %s notation as %s", text, got.Notation, summary(got))
		}
	}
}

func TestBrief(t *testing.T) {
	sentence := mustParse(t, "S(NP(Det(the), N(dog)), VP(barks))")
	for width, want := range map[int]string{
		40: "S(NP(Det(the), N(dog)), VP(barks))",
		28: "S(NP(Det(the), N(…)), VP(…))",
		16: "S(NP(…), VP(…))",
		1:  "S(…)",
	} {
		if got := sentence.Brief(Root, width); got != want {
			t.Errorf("in %d columns: got %s, want %s", width, got, want)
		}
	}
}

func TestNodeAt(t *testing.T) {
	const text = "f(g(a)b, c)"
	parsed := mustParse(t, text)
	for offset, want := range []Node{0, 0, 1, 1, 2, 2, 3, 3, 0, 4, 4, 0, None} {
		if got := parsed.NodeAt(offset); got != want {
			t.Errorf("at %d: got node %d, want %d", offset, got, want)
		}
	}
}

func TestYield(t *testing.T) {
	if got := mustParse(t, "f(a, g(ε), b)").Yield(); !slices.Equal(got, []string{"a", "b"}) {
		t.Errorf("got %v", got)
	}
}

func TestUnmark(t *testing.T) {
	original := mustParse(t, `f(^a, "^b", ^"c d", ^)`)
	plain, marked := original.Unmark()
	if plain.String() != `f(a, "^b", "c d", ^)` || !slices.Equal(marked, []bool{false, true, false, true, false}) || plain.LabelSpan(3) != original.LabelSpan(3) {
		t.Errorf("got %s and %v", plain, marked)
	}
}

func TestParseRefusesAllButOneTree(t *testing.T) {
	for _, text := range []string{"", "a b", "f(a", "f(a))", "(a)", `"a`} {
		if parsed, err := Parse(text); err == nil {
			t.Errorf("%q gives %s", text, parsed)
		}
	}
}
