package analysis

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
)

// sumGrammar has a context-free spine in each summand, so that states differ.
const sumGrammar = "Int -> add(Int, Int) | if(Bool, Int, Int) | Even(one)\nEven(x) -> l(Even(r(x))) | x\nBool -> true | less(Int, Int)\n"

func sum(rng *rand.Rand, depth int) string {
	switch n := rng.IntN(3); {
	case depth == 0:
		return strings.Repeat("l(", n) + strings.Repeat("r(", n) + "one" + strings.Repeat(")", 2*n)
	case n == 0:
		return fmt.Sprintf("if(true, %s, %s)", sum(rng, depth-1), sum(rng, depth-1))
	}
	return fmt.Sprintf("add(%s, %s)", sum(rng, depth-1), sum(rng, depth-1))
}

// The versions of a large tree share their nodes and states, and its cursors are
// abridged. None of that may show.
func TestLargeEditedTreeAgreesWithAFreshOne(t *testing.T) {
	keys := []string{"", "true", "one", "l(one)", "r(one)", "l(r(one))", "add(one, ", "if(", "if(true, one, )", "one, "}
	p := newScratch(t, "a.tg", sumGrammar)
	rng := rand.New(rand.NewPCG(1, 2))
	text, abridged := sum(rng, 11), 0
	p.Open(p.path(edited), FixtureFile, text)
	for range 60 {
		p.expectCodes()
		from, key := rng.IntN(len(text)-100), keys[rng.IntN(len(keys))]
		start := from + strings.Index(text[from:], "one")
		p.replace(start, start+len("one"), key)
		if got, want := p.diagnose(Full), p.streamed().Diagnostics; !reflect.DeepEqual(got, want) {
			t.Fatalf("%q at %d\nedited: %v\nfresh:  %v", key, start, got, want)
		}

		f, offset := p.fixture(), start+len(strings.TrimSuffix(key, ")"))
		l, _ := f.LanguageAt(offset)
		if whole, ok := f.File.CursorAt(offset); ok {
			c, chart, _ := f.CursorAt(t.Context(), offset)
			if c.Whole != nil {
				abridged++
			}
			got, want := l.Repairer(nil).Candidates(nil, c.Tree, chart, "", c.Node), l.Repairer(nil).Candidates(nil, whole.Tree, nil, "", whole.Node)
			if !reflect.DeepEqual(got, want) {
				t.Fatalf("%q at %d: got the candidates %v, want %v", key, start, got, want)
			}
		}

		// Some edits stay, so that the versions drift apart.
		if len(p.diagnose(Quick)) == 0 {
			text = text[:start] + key + text[start+len("one"):]
		} else {
			p.replace(start, start+len(key), "one")
		}
	}
	if abridged < 10 {
		t.Errorf("only %d cursors were abridged", abridged)
	}
}

// The scope between trees is read as that of a tree is: in NFC.
func TestDecomposedStartHoldsBetweenTrees(t *testing.T) {
	const text = "@grammar a.tg\n@start E\u0301\nb\n"
	p := newScratch(t, "a.tg", "S -> f(\u00c9)\n\u00c9 -> b\n")
	p.Open(p.path(edited), FixtureFile, text)
	if _, start := p.fixture().LanguageAt(len(text)); start != "\u00c9" {
		t.Errorf("the start at the end is %+q", start)
	}
	p.expectCodes()
}
