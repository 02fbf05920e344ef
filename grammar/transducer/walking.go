package transducer

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/walking"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// loadWalking reads a walking transducer. One that is held to groups becomes
// the bottom-up transducer whose outputs yield its words. In any other, a rule
// writes its words as a path above the output of the rest of the walk.
func loadWalking(g *grammar.Grammar, text string) (*Transducer, []source.Diagnostic) {
	w, ds := walking.Load(g, text)
	if w == nil {
		return nil, ds
	}
	m := newTransducer(g)
	m.walker = w
	if w.Grouped() {
		groups, _ := w.Groups(nil) // they are listed, so there is nothing to refuse
		m.addGroups(w, groups)
		return m, ds
	}
	for _, name := range w.States {
		m.states = append(m.states, state{name: name, width: 1})
	}
	m.addEntry(w.Start + 1)
	m.walkRules = map[*walking.Rule]*rule{}
	for _, r := range w.Rules {
		out := &template{hole: true}
		words := wordsOf(r)
		for _, word := range slices.Backward(words) {
			out = &template{label: word, children: []*template{out}}
		}
		step := &rule{
			source: r.Source, state: r.From + 1,
			calls: []call{{state: r.To + 1}}, out: []*template{out}, size: len(words),
		}
		step.cost = costOf(step)
		m.walkRules[r] = step
	}
	return m, ds
}

func wordsOf(r *walking.Rule) []string { return splitWords(strings.Join(r.Words, " ")) }

// splitWords returns the words of a string, without ε.
func splitWords(text string) []string {
	return slices.DeleteFunc(strings.Fields(text), func(word string) bool { return word == emptyWord })
}

// isGrouped reports whether m is a walker that is held to groups.
func (m *Transducer) isGrouped() bool { return m.walker != nil && m.walker.Grouped() }

// halt ends a walk.
var halt = &rule{out: []*template{{label: endOfWords}}}

// expandByMoves returns a function that gives an item an edge for each move.
func (m *Transducer) expandByMoves(t *tree.Tree) func(*graphBuilder[item], item) {
	input := m.walker.On(t)
	return func(x *graphBuilder[item], at item) {
		switch {
		case input.Foreign != tree.None:
		case at.state == entry:
			x.addEdge(m.states[entry].rules[0], 0, item{m.walker.Start + 1, tree.Root, 1})
		case at.state == m.walker.Final+1 && at.node == tree.Root:
			x.addEdge(halt, 0)
		default:
			for _, r := range input.Rules(at.node, at.state-1) {
				if next := input.Target(at.node, r); x.budget.Spend(1+r.Move) && next != tree.None {
					x.addEdge(m.walkRules[r], m.walkRules[r].cost, item{r.To + 1, next, 1})
				}
			}
		}
	}
}

// addGroups adds a bottom-up rule for each group, with a state for each visit
// (Momouchi's Theorem 5.1).
func (m *Transducer) addGroups(w *walking.Walker, groups []walking.Group) {
	var visits container.Interner[walking.Visit]
	stateOf := func(v walking.Visit) int32 {
		q := visits.ID(v) + 1
		if int(q) == len(m.states) {
			m.states = append(m.states, state{name: w.VisitName(v), width: 1})
		}
		return q
	}
	m.addEntry(stateOf(w.Accepting()))
	for _, g := range groups {
		r := &rule{source: g[0].Source, state: stateOf(g.Visit()), variables: len(g) - 1}
		r.left = shallowPattern(symbol{g[0].Label, r.variables})
		for i, v := range g.Children() {
			r.calls = append(r.calls, call{stateOf(v), i})
		}
		out := &template{label: g[0].Label}
		for _, step := range g {
			words := wordsOf(step)
			for _, word := range words {
				out.children = append(out.children, &template{label: word})
			}
			if step.Move > 0 {
				out.children = append(out.children, &template{hole: true, call: step.Move - 1})
			}
			r.cost = saturatingAdd(r.cost, fixedCost(step.Source, len(words)))
		}
		if len(out.children) == 0 {
			out.label = emptyWord
		} else if len(out.children) == 1 && !out.children[0].hole {
			out = out.children[0]
		}
		r.out = []*template{out}
		m.add(r)
	}
}

// withWords adds to an accepting walk the words that its moves write.
func withWords(run *grammar.Run, err error) (*grammar.Run, error) {
	if err != nil || !run.Accepted {
		return run, err
	}
	between := func(from, to, width int) string {
		var words []string
		for i := from; i < to && len(words) <= width; i++ {
			for _, arg := range run.Move(i).Rule.Right.Args[1:] {
				for t := range arg.All() {
					words = append(words, splitWords(t.Name)...)
				}
			}
		}
		return source.Clip(quoteWords(strings.Join(words, " ")), width)
	}
	run.Output = func(width int) string { return between(0, run.Len, width) }
	run.Writes = func(move, width int) string { return between(move, move+1, width) }
	return run, nil
}
