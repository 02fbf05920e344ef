package picture

import (
	"errors"
	"fmt"
	"strings"

	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/kinds"
)

const machinePreamble = `digraph {
  graph [nodesep=0.4, fontname=Helvetica]
  node [shape=ellipse, width=0.5, fontname=Helvetica]
  edge [fontname=Helvetica, fontsize=11]
`

// Automaton returns the states and rules of a machine as a graph for Graphviz.
// A rule from one state to one state is an arrow, unless it writes a tree. Any
// other is a box, with an arrow from each state on its left side and to each on
// its right.
func Automaton(l *language.Language) (string, error) {
	if !l.Usable() {
		return "", errors.New("the file has errors")
	}
	if l.Machine == nil {
		return "", errors.New("a grammar has no states to draw; convert it to an automaton first")
	}
	g := &graph{ids: map[string]string{}, prefix: "q", final: l.Grammar.Final}
	g.out.WriteString(machinePreamble)
	g.addStarts(l.Grammar.Start)
	for _, final := range l.Grammar.Final {
		g.state(final.Name)
	}
	var transitions []transition
	for _, r := range l.Grammar.Rules {
		transitions = append(transitions, transitionOf(l, r))
	}
	g.add(transitions)
	if len(l.Grammar.Lookahead) > 0 {
		fmt.Fprintf(&g.out, "  subgraph cluster_lookahead {\n  graph [label=\"look-ahead\"]\n%s  }\n", lookaheadGraph(l.Grammar))
	}
	return g.out.String() + "}\n", nil
}

// lookaheadGraph draws the automaton that runs first, whose states are its own.
func lookaheadGraph(of *grammar.Grammar) string {
	var transitions []transition
	for _, r := range of.Lookahead {
		transitions = append(transitions, bottomUp(r))
	}
	g := &graph{ids: map[string]string{}, prefix: "a"}
	g.add(transitions)
	return g.out.String()
}

// A transition is a rule as it is drawn.
type transition struct {
	label    string
	from, to []end
	// isWholeRule is set for a transducer's, whose label has the output too.
	isWholeRule bool
}

// An end is a state of a transition, with what the rule says beside it: a stack
// word, a move or a variable.
type end struct{ state, detail string }

func transitionOf(l *language.Language, r *grammar.Rule) transition {
	traits := kinds.Of(l.Grammar.Kind)
	switch {
	case traits.ReadsWords:
		return schemeRule(l, r)
	case traits.Family == kinds.Transducer && !traits.WritesWords:
		from := endsIn(r.Left, isVariable)
		to := endsIn(r.Right, isVariable)
		return transition{label: language.Quote(l, r), from: from, to: to, isWholeRule: true}
	case len(r.Right.Args) == 0 && r.Right.Op == grammar.State:
		return bottomUp(r)
	}

	// The left side is a state, with what it reads.
	var read []string
	if traits.Ranks == kinds.RanksPushed && len(r.Left.Args) == 1 {
		read = append(read, "ε")
	}
	for _, t := range r.Left.Args {
		if isVariable(t) {
			read = append(read, "ε")
		} else if t.Op == grammar.Word {
			read = append(read, t.String())
		} else {
			read = append(read, symbol(t))
		}
	}
	isDetail := func(t *grammar.Term) bool { return !isVariable(t) }
	return transition{label: strings.Join(read, ", "), from: []end{{state: r.Left.Name}}, to: endsIn(r.Right, isDetail)}
}

// schemeRule leads from the left side to each nonterminal of the string that is read.
func schemeRule(l *language.Language, r *grammar.Rule) transition {
	t := transition{label: language.Quote(l, r), from: []end{{state: r.Left.Name}}, isWholeRule: true}
	for part := range r.Right.Args[0].All() {
		if part.Op == grammar.Nonterminal {
			t.to = append(t.to, end{state: part.Name})
		}
	}
	return t
}

// bottomUp reads f(p, q) -> r, or the ε-rule p -> r.
func bottomUp(r *grammar.Rule) transition {
	t := transition{label: symbol(r.Left), to: []end{{state: r.Right.Name}}}
	if r.Left.Op == grammar.State {
		t.label = "ε"
		t.from = []end{{state: r.Left.Name}}
	}
	for _, child := range r.Left.Args {
		t.from = append(t.from, end{state: child.Name})
	}
	return t
}

// symbol returns the name of t, in quotes if it could be taken for an ε-rule.
func symbol(t *grammar.Term) string {
	if t.Name == "ε" || t.Name == "" {
		return `"` + t.Name + `"`
	}
	return t.Name
}

func isVariable(t *grammar.Term) bool { return t.Op == grammar.Variable }

// endsIn returns the states in one side of a rule, each with some of its arguments.
func endsIn(side *grammar.Term, isDetail func(*grammar.Term) bool) (ends []end) {
	for t := range side.All() {
		if t.Op != grammar.State {
			continue
		}
		var details []string
		for _, arg := range t.Args {
			if isDetail(arg) {
				details = append(details, arg.String())
			}
		}
		ends = append(ends, end{t.Name, strings.Join(details, ", ")})
	}
	return ends
}
