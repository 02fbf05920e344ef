package childnfa

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
)

func leaf(name string) *grammar.Term { return grammar.NewTerm(grammar.Terminal, name) }

func row(terms ...*grammar.Term) *grammar.Term {
	return grammar.NewTerm(grammar.Sequence, "", terms...)
}

// randomRow returns a row of patterns over the leaves a and b.
func randomRow(r *rand.Rand, depth int) []*grammar.Term {
	terms := make([]*grammar.Term, r.IntN(4))
	for i := range terms {
		terms[i] = randomPattern(r, depth)
	}
	return terms
}

func randomPattern(r *rand.Rand, depth int) *grammar.Term {
	if depth == 0 || r.IntN(4) == 0 {
		return leaf(string("ab"[r.IntN(2)]))
	}
	ops := []grammar.Op{grammar.Sequence, grammar.Choice, grammar.Star, grammar.Plus, grammar.Optional}
	op := ops[r.IntN(len(ops))]
	args := []*grammar.Term{randomPattern(r, depth-1)}
	if op == grammar.Sequence || op == grammar.Choice {
		args = append(args, randomRow(r, depth-1)...)
	}
	return grammar.NewTerm(op, "", args...)
}

// wordsUpTo returns every word over the letters with at most that length.
func wordsUpTo(length int, letters string) []string {
	words := []string{""}
	for i := 0; len(words[i]) < length; i++ {
		for _, letter := range letters {
			words = append(words, words[i]+string(letter))
		}
	}
	return words
}

// matches reads the definition of a pattern directly. Each letter is a child.
func matches(t *grammar.Term, word string) bool {
	splits := func(from int, first, rest *grammar.Term) bool {
		for i := from; i <= len(word); i++ {
			if matches(first, word[:i]) && matches(rest, word[i:]) {
				return true
			}
		}
		return false
	}
	switch t.Op {
	case grammar.Sequence:
		if len(t.Args) == 0 {
			return word == ""
		}
		return splits(0, t.Args[0], row(t.Args[1:]...))
	case grammar.Choice:
		return slices.ContainsFunc(t.Args, func(option *grammar.Term) bool { return matches(option, word) })
	case grammar.Optional:
		return word == "" || matches(t.Args[0], word)
	case grammar.Star:
		return word == "" || splits(1, t.Args[0], t)
	case grammar.Plus:
		return splits(0, t.Args[0], grammar.NewTerm(grammar.Star, "", t.Args[0]))
	}
	return word == t.Name
}

func accepts(nfa NFA, closures *Closures, start int32, word string) bool {
	states := []int32{start}
	for _, letter := range word {
		var next []int32
		for _, state := range states {
			for _, read := range closures.Of(state).Reads {
				if nfa[read].Child.Name == string(letter) {
					next = append(next, nfa[read].Next)
				}
			}
		}
		slices.Sort(next)
		states = slices.Compact(next)
	}
	return slices.ContainsFunc(states, func(state int32) bool { return closures.Of(state).Accepts })
}

func TestAgreesWithDirectMatching(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	words := wordsUpTo(5, "ab")
	var nfa NFA
	for range 500 {
		pattern := row(randomRow(r, 3)...)
		before := len(nfa)
		start := nfa.Add(pattern.Args)
		terms := len(slices.Collect(pattern.All()))
		if len(nfa)-before > 2*terms {
			t.Fatalf("%s has %d terms and %d states", pattern, terms, len(nfa)-before)
		}
		closures := NewClosures(nil, nfa)
		for _, word := range words {
			want := matches(pattern, word)
			if accepts(nfa, closures, start, word) != want {
				t.Fatalf("%s on %q: want %v", pattern, word, want)
			}
		}
	}
}

func TestOptionalChildrenStayLinear(t *testing.T) {
	optional := grammar.NewTerm(grammar.Optional, "", leaf("a"))
	var nfa NFA
	start := nfa.Add(slices.Repeat([]*grammar.Term{optional}, 40))
	if len(nfa) != 81 {
		t.Errorf("got %d states, want 81", len(nfa))
	}
	b := budget.New(context.Background(), 0)
	closures := NewClosures(b, nfa)
	for n := range 43 {
		if accepts(nfa, closures, start, strings.Repeat("a", n)) != (n <= 40) {
			t.Errorf("wrong verdict on %d children", n)
		}
	}
	if b.Spent() < 40*40/2 {
		t.Errorf("the closures cost only %d steps", b.Spent())
	}
}

func TestSplitKeepsTheListsThatUseTheChild(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	words := wordsUpTo(4, "abx")
	for range 200 {
		// The one x lies under rows, choices and options.
		pattern := leaf("x")
		for range r.IntN(4) {
			op := []grammar.Op{grammar.Sequence, grammar.Choice, grammar.Optional}[r.IntN(3)]
			args := []*grammar.Term{pattern}
			if op != grammar.Optional {
				args = slices.Concat(randomRow(r, 1), args, randomRow(r, 1))
			}
			pattern = grammar.NewTerm(op, "", args...)
		}
		var cut *grammar.Term
		EachChild([]*grammar.Term{pattern}, func(child *grammar.Term, route Route) {
			if child.Name == "x" {
				before, x, after := Split([]*grammar.Term{pattern}, route)
				cut = row(row(before...), x, row(after...))
			}
		})
		for _, word := range words {
			want := strings.Contains(word, "x") && matches(pattern, word)
			if matches(cut, word) != want {
				t.Fatalf("%s, split as %s, on %q: want %v", pattern, cut, word, want)
			}
		}
	}
}
