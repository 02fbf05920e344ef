// Package automaton gives meaning to the tree automata in grammar files:
// bottom-up, top-down, pushdown (Fujiyoshi), graded (Kasai) and walking
// (Momouchi). Each compiles to a tree grammar, its core, and [Convert] goes
// between the models.
//
// Start with [Load]. Each model has a file of its name that reads and checks it.
// The two with a stack share summaries.go, and the write*.go files hold the
// constructions behind Convert.
package automaton

import (
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/grammar/internal/walking"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree/source"
)

// Load reads the automaton g, as grammar.Parse gave it from text, and checks
// it. It sets the Ops of g's terms, so g must not be shared yet. The machine is
// nil if rules or directives are malformed. Without text there are no fixes.
func Load(g *grammar.Grammar, text string) (grammar.Machine, []source.Diagnostic) {
	if g.Kind == grammar.WalkingAutomaton {
		w, ds := walking.Load(g, text)
		if w == nil {
			return nil, ds
		}
		return w, ds
	}
	l := &loader{Checker: machine.NewChecker(g, text)}
	var m checkable
	switch g.Kind {
	case grammar.BottomUpAutomaton, grammar.TopDownAutomaton:
		m = l.finite()
	case grammar.PushdownAutomaton:
		m = l.pushdown()
	case grammar.GradedAutomaton:
		m = l.graded()
	default:
		l.Refuse(source.Errorf(l.Directive("kind"), source.Syntax, "a %s is not an automaton", g.Kind))
	}
	if l.Refused() {
		return nil, l.Findings()
	}
	l.alphabet = l.Alphabet()
	m.check(l)
	return m, l.Findings()
}

// A checkable is a machine with checks that need all its rules well formed.
type checkable interface {
	grammar.Machine
	check(l *loader)
}

// A symbol is a terminal.
type symbol struct {
	label string
	rank  int
}

// epsilon stands for the symbol of a rule that reads none.
const epsilon = -1

// A vocabulary numbers a machine's names.
type vocabulary struct {
	states  container.Interner[string]
	stack   container.Interner[string]
	symbols container.Interner[symbol]

	alphabet []grammar.Symbol // with the symbols that are only declared
}
