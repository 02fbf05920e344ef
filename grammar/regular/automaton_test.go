package regular

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/treespine/treespine/grammar/budget"
)

// A node is a tree for run, which reads an automaton by its definition.
type node struct {
	label    string
	children []node
}

func run(a *Automaton, n node) map[State]bool {
	var below []map[State]bool
	for _, child := range n.children {
		below = append(below, run(a, child))
	}
	states := map[State]bool{}
	for _, t := range a.Transitions {
		fits := t.Label == n.label && len(t.From) == len(below)
		for i := 0; fits && i < len(below); i++ {
			fits = below[i][t.From[i]]
		}
		if fits {
			states[t.To] = true
		}
	}
	return states
}

func accepts(a *Automaton, n node) bool {
	states := run(a, n)
	return slices.ContainsFunc(a.Final, func(q State) bool { return states[q] })
}

func randomNode(rng *rand.Rand, depth int) node {
	n := node{label: string(rune('a' + rng.IntN(2)))}
	for range rng.IntN(depth + 1) {
		n.children = append(n.children, randomNode(rng, depth-1))
	}
	return n
}

func randomAutomaton(rng *rand.Rand, transitions int) *Automaton {
	a := &Automaton{States: []string{"p", "a", "[q|r]", "p"}, Final: []State{rng.Int32N(4)}}
	for range transitions {
		t := Transition{Label: string(rune('a' + rng.IntN(2))), To: rng.Int32N(4)}
		for range rng.IntN(4) {
			t.From = append(t.From, rng.Int32N(4))
		}
		a.Transitions = append(a.Transitions, t)
	}
	return a
}

func TestConstructionsKeepTheLanguage(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 150 {
		a := randomAutomaton(rng, rng.IntN(30))
		deterministic, err := a.Determinize(nil)
		if err != nil {
			t.Fatal(err)
		}
		back, err := FromGrammar(nil, a.Grammar())
		if err != nil {
			t.Fatal(err)
		}
		trimmed := a.Trim()
		for range 30 {
			n := randomNode(rng, 3)
			want := accepts(a, n)
			if accepts(deterministic, n) != want || accepts(back, n) != want || accepts(trimmed, n) != want {
				t.Fatalf("a construction on %v changes the verdict %v on %v", a, want, n)
			}
		}
		seen := map[string]bool{}
		for _, tr := range deterministic.Transitions {
			left := fmt.Sprint(tr.Label, tr.From)
			if seen[left] {
				t.Fatalf("determinizing %v gives two transitions for %s", a, left)
			}
			seen[left] = true
		}
	}
}

// nthFromRoot accepts the paths whose nth label is a. Its deterministic
// automaton has 2ⁿ states.
func nthFromRoot(n State) *Automaton {
	a := &Automaton{States: []string{"q"}, Final: []State{n}, Transitions: []Transition{
		{"e", nil, 0}, {"a", []State{0}, 0}, {"b", []State{0}, 0}, {"a", []State{0}, 1},
	}}
	for q := State(1); q <= n; q++ {
		a.States = append(a.States, "q"+strconv.Itoa(int(q)))
		if q < n {
			a.Transitions = append(a.Transitions, Transition{"a", []State{q}, q + 1}, Transition{"b", []State{q}, q + 1})
		}
	}
	return a
}

func TestDeterminizeKeepsToItsBudget(t *testing.T) {
	b := budget.New(context.Background(), 100_000)
	small, err := nthFromRoot(5).Determinize(b)
	if err != nil || len(small.States) != 32 {
		t.Fatalf("got %v, %v; want 32 states", small, err)
	}
	_, err = nthFromRoot(40).Determinize(b)
	if _, ok := errors.AsType[*budget.Exceeded](err); !ok {
		t.Fatalf("got %v; want a refusal", err)
	}
}
