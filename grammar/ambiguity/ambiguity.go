// Package ambiguity finds a smallest tree that a grammar derives in two ways, or
// on which an automaton has two accepting runs.
//
// Two derivations differ if at some node they apply other rules, or the same rules
// in another order. How a pattern within a rule matches is no part of a derivation,
// and neither is anything that _, !, & or .. matches.
//
// Start at [Find]. The question is decided for a regular grammar, by running its
// automaton (automaton.go) twice on one tree (product.go). For any other it is
// undecidable, and search.go tries the smallest trees.
package ambiguity

import (
	"errors"
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/walking"
	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/tree"
)

// A Witness is a tree with two of its derivations or runs.
type Witness struct {
	// Tree is nil, and there are no steps, if it has more than MaxNodes nodes.
	Tree *tree.Tree
	// Derivations have their steps from the root down and from left to right. Those
	// of a walk are in the order in which it takes them.
	Derivations [2][]Step
}

// A Step applies a rule at the root of a subtree.
type Step struct {
	Rule *grammar.Rule
	Node tree.Node
}

// MaxNodes is the size of the largest tree that a Witness holds. A few rules can
// make the smallest one exponentially large.
const MaxNodes = 1_000_000

const task = "looking for a tree with two derivations"

// Find returns a witness, or nil if it is proved that there is none. An error
// means that the answer is unknown. For a machine, m is what was loaded from g;
// for a tree grammar it is nil.
func Find(b *budget.Budget, g *grammar.Grammar, m grammar.Machine) (*Witness, error) {
	var w *Witness
	var err error
	if m == nil {
		w, err = inGrammar(b, g, itself)
	} else {
		w, err = inMachine(b, g, m)
	}
	if w != nil {
		w.putEarlierRuleFirst()
	}
	return w, err
}

func inMachine(b *budget.Budget, g *grammar.Grammar, m grammar.Machine) (*Witness, error) {
	if g == nil {
		return nil, errors.New("the grammar is nil")
	}
	if m.Describe().Properties[grammar.Deterministic] {
		return nil, nil
	}
	if kinds.Of(g.Kind).Family == kinds.Transducer {
		return nil, fmt.Errorf("this %s is not deterministic, and runs are compared only for automata", g.Kind)
	}
	core, err := m.Core(b)
	if err != nil {
		return nil, err
	}
	if w, ok := m.(*walking.Walker); ok && !w.Grouped() {
		return inWalker(b, w, core)
	}
	return inGrammar(b, core, func(r *grammar.Rule) *grammar.Rule { return r.Origin })
}

func itself(r *grammar.Rule) *grammar.Rule { return r }

// inGrammar is Find for a tree grammar. Applying r counts as a step of stepOf(r),
// or as no step if that is nil.
func inGrammar(b *budget.Budget, g *grammar.Grammar, stepOf func(*grammar.Rule) *grammar.Rule) (*Witness, error) {
	rules, err := newRuleSet(b, g, stepOf)
	if err != nil {
		return nil, err
	}
	rules.specialize()
	w, err := smallestWitness(b, newAutomaton(b, rules))
	if w == nil || rules.Is(grammar.Regular) {
		return w, err
	}
	// The automaton has all the derivations of the grammar, and more. So no
	// smaller tree has two, but this one may have fewer.
	isForced, err := rules.leavesNoChoice(b)
	if isForced || err != nil {
		return nil, err
	}
	d := newDeriver(b, rules)
	if w.Tree != nil {
		if confirmed := d.witness(w.Tree); confirmed != nil {
			return confirmed, nil
		}
	}
	return search(b, rules.Grammar, d.witness, "ambiguity is undecidable where rules have parameters")
}

// putEarlierRuleFirst orders the derivations by the first step in which they differ.
func (w *Witness) putEarlierRuleFirst() {
	first := w.Derivations[0]
	second := w.Derivations[1]
	byPlace := func(s, t Step) int {
		if s.Node != t.Node {
			return int(s.Node - t.Node)
		}
		return s.Rule.Span.Start - t.Rule.Span.Start
	}
	if slices.CompareFunc(first, second, byPlace) > 0 {
		w.Derivations = [2][]Step{second, first}
	}
}
