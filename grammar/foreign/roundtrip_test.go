package foreign_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/automaton"
	"github.com/treespine/treespine/grammar/foreign"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// awkwardParts are what Timbuk, Tiburon or a grammar file give a meaning to.
var awkwardParts = []string{
	"a", "q0", "q1", "7", "x1", "é", "//", "/", "→", "-", ">", "->", "#", "%", "@", "*", "(*", ":", ":0", ".", "[", "]", "[0--1]", "|", `"`, "'", "_",
	",", " ", "\u00a0", "\u200b", "\ufeff", "\x00", "Ops", "States", "Final", "Transitions", "Automaton", "Set", "Empty",
}

// awkwardStates are names that a grammar file allows.
var awkwardStates = []string{"q0", "q1", "7", "a", "#", "#a", "q'", "States", "Final", "Transitions", "Set", "Empty", "q_a", "a-b"}

// A transition reads a label above some states, or is an ε-rule from one state.
type transition struct {
	label     string
	isEpsilon bool
	from      []string
	to        string
}

func pick(rng *rand.Rand, among []string) string { return among[rng.IntN(len(among))] }

func randomTransitions(rng *rand.Rand, labels, states []string) []transition {
	var all []transition
	for i := range 2 + rng.IntN(6) {
		t := transition{label: pick(rng, labels), to: pick(rng, states)}
		for range min(i, rng.IntN(3)) {
			t.from = append(t.from, all[rng.IntN(i)].to)
		}
		t.isEpsilon = len(t.from) == 1 && rng.IntN(3) == 0
		all = append(all, t)
	}
	return all
}

func (t transition) String() string {
	if t.isEpsilon {
		return t.from[0] + " -> " + t.to
	}
	label := strings.ReplaceAll(fmt.Sprintf("%q", t.label), `\x00`, `\u0000`)
	return label + "(" + strings.Join(t.from, ", ") + ") -> " + t.to
}

// reached returns the states of a subtree, by the definition of a run.
func reached(all []transition, t *tree.Tree, n tree.Node) map[string]bool {
	var below []map[string]bool
	for child := range t.Children(n) {
		below = append(below, reached(all, t, child))
	}
	states := map[string]bool{}
	for range all {
		for _, rule := range all {
			applies := rule.label == t.Label(n) && len(rule.from) == len(below)
			for i := 0; applies && i < len(below); i++ {
				applies = below[i][rule.from[i]]
			}
			if rule.isEpsilon {
				applies = states[rule.from[0]]
			}
			states[rule.to] = states[rule.to] || applies
		}
	}
	return states
}

func growTree(rng *rand.Rand, b *tree.Builder, all []transition, depth int) {
	rule := all[rng.IntN(len(all))]
	b.Open(rule.label)
	for i := 0; depth > 0 && i < len(rule.from); i++ {
		growTree(rng, b, all, depth-1)
	}
	b.Close()
}

// Whatever is written as Timbuk reads back as the same language, or is refused.
func TestTimbukReadsBack(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	written, accepted := 0, 0
	for range 2500 {
		labels := []string{pick(rng, awkwardParts), pick(rng, awkwardParts) + pick(rng, []string{"", pick(rng, awkwardParts)})}
		all := randomTransitions(rng, labels, []string{pick(rng, awkwardStates), pick(rng, awkwardStates), pick(rng, awkwardStates)})
		final := all[rng.IntN(len(all))].to
		text := "@kind bottom-up automaton\n@final " + final
		for _, rule := range all {
			text += "\n" + rule.String()
		}
		g, ds := grammar.Parse(text)
		if source.HasErrors(ds) {
			t.Fatalf("%s\n%v", text, ds)
		}
		if rng.IntN(2) == 0 {
			automaton.Load(g, text)
		}
		timbuk, err := foreign.Timbuk(g)
		if err != nil {
			continue
		}
		written++
		machine := readBack(t, timbuk)
		for range 10 {
			var b tree.Builder
			growTree(rng, &b, all, 2)
			sample := b.Tree()
			run, err := machine.Run(nil, sample)
			if err != nil || run.Accepted != reached(all, sample, tree.Root)[final] {
				t.Fatalf("%s\nis written as\n%s\nwhich differs on %s: %v", text, timbuk, sample, err)
			}
			if run.Accepted {
				accepted++
			}
		}
	}
	if written < 600 || accepted < written {
		t.Errorf("only %d automata were written, and %d trees accepted", written, accepted)
	}
}

func readBack(t *testing.T, timbuk string) grammar.Machine {
	t.Helper()
	text, _, err := source.Decode([]byte(timbuk), "")
	g, ds, ok := foreign.Read(text, 0)
	if err != nil || !ok || source.HasErrors(ds) {
		t.Fatalf("%s\ndoes not read back: %v %v", timbuk, err, ds)
	}
	machine, ds := automaton.Load(g, text)
	if source.HasErrors(ds) {
		t.Fatalf("%s\nreads back with %v", timbuk, ds)
	}
	return machine
}
