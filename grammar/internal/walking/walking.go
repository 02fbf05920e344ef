// Package walking reads and runs Momouchi's tree-walking machines. An
// automaton is a transducer that writes no words.
//
// Start with [Load] and [Walker.Run]. groups.go and tours.go are about restricted
// walkers, which visit each child once; core.go makes a grammar of any other.
package walking

import (
	"fmt"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/grammar/internal/words"
)

// The moves that do not go to a child. Children count from 1.
const (
	Up   = -1
	Stay = 0
)

// A Rule is From(Label) -> To(Move, [Words]). It applies at every rank of Label.
type Rule struct {
	Source   *grammar.Rule
	From, To int32 // indices into States
	Label    string
	Move     int
	Words    []string
}

// A Walker is a walking automaton or transducer, and a grammar.Machine.
type Walker struct {
	States       []string
	Start, Final int32
	Symbols      []grammar.Symbol // no other may stand in a tree, visited or not
	Rules        []*Rule          // without repeats

	kind      grammar.Kind
	declared  map[grammar.Symbol]bool
	rules     map[situation][]*Rule
	conflicts []machine.Flaw
	// grouped is set by @restricted, which holds runs to the groups listed.
	grouped bool
	groups  []Group
	groupOf map[*grammar.Rule]Group // by its first rule
	// unrestricted says why not every run is a tour. It is nil if all are.
	unrestricted error
	compiled     machine.Compiled
}

// A situation is all that a walker sees.
type situation struct {
	state int32
	label string
}

// Grouped reports whether @restricted holds runs to the groups. A search over
// Rules alone then finds too many runs: go by Groups.
func (w *Walker) Grouped() bool { return w.grouped }

// Core returns a regular grammar for the trees that w accepts.
func (w *Walker) Core(b *budget.Budget) (*grammar.Grammar, error) { return w.compiled.Core(b) }

// Direct reports whether trees are decided by searching for a walk.
func (w *Walker) Direct() bool { return !w.grouped }

// Describe says whether w is deterministic, and whether it is restricted.
func (w *Walker) Describe() grammar.Description {
	d := grammar.Description{
		Class: "general " + string(w.kind),
		Cost:  fmt.Sprintf("linear time: a search through %s at each node", words.Count(len(w.States), "state", "states")),
		Properties: map[grammar.Property]bool{
			grammar.Linear: true, grammar.Monadic: true, grammar.Regular: true,
			grammar.Deterministic: len(w.conflicts) == 0,
			grammar.RealTime:      len(w.realTimeFlaws()) == 0,
			"restricted":          w.unrestricted == nil,
		},
	}
	if w.unrestricted == nil {
		d.Class = "restricted " + string(w.kind)
	}
	if w.grouped {
		d.Cost = machine.RegularCost
	}
	d.Class = machine.Determinism(len(w.conflicts) == 0) + " " + d.Class
	return d
}

// realTimeFlaws returns the rules that stay where they are, other than to accept.
func (w *Walker) realTimeFlaws() []machine.Flaw {
	var flaws []machine.Flaw
	for _, r := range w.Rules {
		if r.Move == Stay && r.To != w.Final {
			flaws = append(flaws, machine.Flaw{
				Rule:   r.Source,
				At:     r.Source.Span,
				Reason: r.Source.String() + " does not move",
			})
		}
	}
	return flaws
}
